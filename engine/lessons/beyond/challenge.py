"""The lesson's challenge, and the edits that its guide asks for."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from random import Random

from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...msf.events import Relabelled
from ...msf.zip import ZipMSF
from ...retro.staircase_events import Placed
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.graphs.proposals import SEEDS, addition_of
from ...scenes.words import named
from ..challenge import Challenge, Puzzle, Verdict
from .offers import USUAL_SEED, Offer, offer, zip_after
from .ripples import ripples
from .stairs import deleted_by, staircase_of

_VERTICES, _EDGES, _MOST = 8, 10, 3


def _offer_of(history: History, edge: Edge) -> Offer:
    earlier = history.by_time[: history.by_time.index(edge)]
    return offer(zip_after(history, USUAL_SEED, earlier), edge)


def _judge(wanted: int, start: Scenario, attempt: Scenario) -> Verdict:
    history = History(attempt)
    added, last = history.edges[len(start.edges) :], max(edge.time for edge in start.edges)
    if any(v not in start.vertices for edge in added for v in (edge.u, edge.v)):
        return False, "Your edges must join vertices of the graph as it was given."
    if any(edge.time <= last for edge in added):
        return False, f"Your edges must be later than time {last}."
    made = max((_offer_of(history, edge) for edge in added), key=lambda made: len(made.moves))
    say = f"Your slowest offer is {named(made.edge)}, with {count(len(made.moves), 'move')}."
    return len(made.moves) >= wanted, say


def _lengths(msf: ZipMSF, edges: list[Edge]) -> Iterator[tuple[int, Edge]]:
    for edge in edges:
        made = offer(msf, edge)
        msf.undo(made.receipt)
        yield len(made.moves), edge


def _attack(history: History) -> list[Edge] | None:
    """Two edges after which the second takes every move that there can be, if one alone cannot."""
    msf, last = zip_after(history, USUAL_SEED, history.by_time), history.by_time[-1].time
    pairs = list(combinations(history.scenario.vertices, 2))
    firsts, seconds = ([Edge(u, v, 0, last + i, _EDGES + i - 1) for u, v in pairs] for i in (1, 2))
    if max(_lengths(msf, firsts))[0] >= _VERTICES - 1:
        return None
    for first in firsts:
        receipt = msf.apply(first)
        moves, second = max(_lengths(msf, seconds))
        if moves == _VERTICES - 1:
            return [first, second]
        msf.undo(receipt)
    return None


def _pose(seed: int) -> Puzzle:
    rng = Random(seed)
    while True:
        history = History(random_graph(_VERTICES, _EDGES, rng.randrange(SEEDS), "rising"))
        named_all = len({v for edge in history.edges for v in (edge.u, edge.v)}) == _VERTICES
        if named_all and (solution := _attack(history)):
            break
    task = (
        f"You can see the priorities, so play the adversary. Add at most {_MOST} edges between "
        f"these vertices, all later than time {history.by_time[-1].time}. The offer of one of them "
        f"must take {_VERTICES - 1} moves: one at every vertex but the highest."
    )
    judge = partial(_judge, _VERTICES - 1)
    return Puzzle(task, history.scenario, _MOST, judge, list(map(addition_of, solution)))


def changes_two_labels(before: Scenario, after: Scenario) -> Verdict:
    """Zip's offer of the new edge writes at least two labels."""
    if len(after.edges) == len(before.edges):
        return False, "That adds no edge."
    history = History(after)
    made = _offer_of(history, history.edges[-1])
    changed = [move.vertex for move in made.moves if isinstance(move, Relabelled)]
    if not changed:
        return False, "Your edge stays out, so no label changes. Try a lighter one."
    if len(changed) == 1:
        return False, f"Only {changed[0]} gets a new label. Its old one must displace another."
    return True, f"{listing(changed)} get new labels."


def deletes_an_entry(before: Scenario, after: Scenario) -> Verdict:
    """The Staircase deletes an entry as it takes the new edge."""
    if len(after.edges) == len(before.edges):
        return False, "That adds no edge."
    *earlier, edge = History(after).edges
    events = ripples(staircase_of(earlier, USUAL_SEED), edge)
    losers = [e.item.u for e in events if isinstance(e, Placed) for _ in deleted_by(e)]
    if not losers:
        return False, "No entry is deleted. Try an edge that is earlier and lighter than one."
    deleted = count(len(losers), "entry", "entries")
    return True, f"Your edge deletes {deleted}, at {listing(dict.fromkeys(losers))}."


CHALLENGE = Challenge(
    "beyond",
    "You can see Zip’s priorities. Add edges so that one offer is as slow as an offer can be.",
    (ops.AddEdge,),
    _pose,
)
