"""The lesson's challenge and the guide's goal, and how an attempt is judged."""

from functools import partial

from ...forests.exact import Number, difference
from ...msf.edge import Edge
from ...msf.kruskal import kruskal, total
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.words import named, number, signed
from ..challenge import Challenge, Puzzle, Verdict, prepared

_MOST = 3


def splits_a_tree(start: Scenario, attempt: Scenario) -> Verdict:
    """The guide's goal: a deletion that nothing mends."""
    before, after = (kruskal(History(each).standing) for each in (start, attempt))
    if not isinstance(attempt.operations[-1], ops.CancelEdge):
        return False, "That was not a deletion."
    if len(after) < len(before):
        return True, "No spare edge crosses that gap."
    if entered := set(after).difference(before):
        return False, f"{named(entered.pop())} replaces that edge."
    return False, "That was a spare edge, so the forest stays as it is."


def _judge(gain: Number, start: Scenario, attempt: Scenario) -> Verdict:
    edges = set(History(start).standing)
    first = forest = kruskal(edges)
    for _, edge in History(attempt).changes()[len(edges) :]:
        if edge not in forest:
            return False, f"{named(edge)} was not in the forest when you deleted it. Undo it."
        edges.remove(edge)
        forest = kruskal(edges)
    if len(forest) < len(first):
        return False, "The tree has fallen apart, since one deleted edge had no replacement."
    change = difference(total(forest), total(first))
    return change == gain, f"The forest’s weight has changed by {signed(change)}."


def _worst_deletions(start: Scenario, deletions: int) -> tuple[Number, list[Edge]]:
    """The most that so many deletions can add to the weight with no tree split, and how."""
    edges = History(start).standing
    first = kruskal(edges)
    forests = {frozenset[Edge](): (first, list[Edge]())}
    for _ in range(deletions):
        for gone, (forest, order) in list(forests.items()):
            for edge in forest:
                if (more := gone | {edge}) not in forests:
                    after = kruskal(other for other in edges if other not in more)
                    if len(after) == len(first):
                        forests[more] = after, [*order, edge]
    forest, order = max(forests.values(), key=lambda each: total(each[0]))
    return difference(total(forest), total(first)), order


def _pose(seed: int) -> Puzzle:
    start = random_graph(9, 16, seed) if seed else prepared("villages")
    gain, doomed = _worst_deletions(start, _MOST if seed else 1)
    task = (
        "Delete at most three edges, each of which is in the forest at that moment. The graph must "
        f"stay connected, and its forest must get heavier by exactly {number(gain)}."
    )
    solution = [ops.CancelEdge(edge.arrival + 1) for edge in doomed]
    return Puzzle(task, start, _MOST, partial(_judge, gain), solution)


CHALLENGE = Challenge(
    "dynamic_msf", "Delete the edges that are dearest to replace.", (ops.CancelEdge,), _pose
)
