"""The lesson's challenge, and the edits that its guide asks for."""

from collections.abc import Sequence
from functools import partial
from random import Random

from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, in_time_order
from ...scenes.graphs.proposals import SEEDS, Proposals, addition_of
from ...scenes.words import named, outcome
from ..challenge import Challenge, Puzzle, Verdict, prepared

_STAY = 8


def _swaps(edges: Sequence[Edge]) -> dict[Edge, Edge | None]:
    """Each edge that enters the forest, in order of time, and the one that it pushes out."""
    msf = IncrementalMSF()
    return dict(filter(None, map(msf.apply, in_time_order(edges))))


def _fate(edges: Sequence[Edge]) -> tuple[Edge | None, int]:
    """What pushes the last of `edges` out, and how many others arrive between the two."""
    pusher = next((new for new, left in _swaps(edges).items() if left == edges[-1]), None)
    order = in_time_order(edges)
    return pusher, order.index(pusher) - order.index(edges[-1]) - 1 if pusher else 0


def _judge(wanted: Edge, start: Scenario, attempt: Scenario) -> Verdict:
    edges = History(attempt).edges
    ends = {edges[-1].u, edges[-1].v}
    if len(ends) < 2 or not ends <= set(start.vertices):
        return False, "Your edge must join two different vertices of the graph as it was given."
    if any({edge.u, edge.v} == ends for edge in start.edges):
        return False, "Those two vertices already have an edge."
    if edges[-1] not in _swaps(edges):
        return False, "Your edge never enters the forest."
    pusher, stay = _fate(edges)
    if not pusher:
        return False, "Your edge enters, and stays to the end."
    say = f"{named(pusher)} pushes your edge out. Edges that arrive in between: {stay}."
    return pusher == wanted and stay >= _STAY, say


def _puzzle(start: Scenario, pusher: Edge, solution: ops.AddEdge) -> Puzzle:
    task = (
        "Add one edge, at any time, between two of these vertices that are not neighbours. It must "
        f"enter the forest, stay while at least {_STAY} more edges arrive, and then be pushed out "
        f"by {named(pusher)}, which arrives at time {pusher.time}."
    )
    return Puzzle(task, start, 1, partial(_judge, pusher), [solution])


def _pose(seed: int) -> Puzzle:
    if not seed:
        start, solution = prepared("villages"), ops.AddEdge("A", "F", 12, 1)
        pusher, _ = _fate(History(start.then(solution)).edges)
        assert pusher
        return _puzzle(start, pusher, solution)
    rng = Random(seed)
    while True:
        history = History(random_graph(10, 18, rng.randrange(SEEDS)))
        proposals, swaps = Proposals(history, rng), _swaps(history.edges)
        for _ in range(20):
            edge = proposals.edge(history.by_time[0].time - 1)
            pusher, stay = _fate([*history.edges, edge])
            # It closes a cycle anyway, so an edge that is merely very heavy leaves too early.
            if pusher and swaps.get(pusher) and _STAY <= stay <= _STAY + 2:
                return _puzzle(history.scenario, pusher, addition_of(edge))


def makes_a_swap(before: Scenario, after: Scenario) -> Verdict:
    """The new edge replaces another when it arrives."""
    if len(after.edges) == len(before.edges):
        return False, "That adds no edge."
    history, msf = History(after), IncrementalMSF()
    edge = history.edges[-1]
    *_, swap = map(msf.apply, history.by_time[: history.by_time.index(edge) + 1])
    return bool(swap and swap.left), outcome(edge, swap, msf)


CHALLENGE = Challenge(
    "incremental_msf",
    "Add one edge that stays in the forest for a while, until a given edge pushes it out.",
    (ops.AddEdge,),
    _pose,
)
