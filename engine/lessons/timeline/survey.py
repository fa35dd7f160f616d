"""Runs the queries that the timeline shows, before and after the user's last edge.

Loading a large graph takes far longer than adding an edge to it. So the structures of the latest
large graphs are kept, and an edit of one of those is a single insertion.
"""

import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from operator import is_

from ...forests.exact import Number
from ...msf.edge import Edge
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...scenario.operations import AddEdge
from ...scenes.graphs.history import History

KEPT_FROM = 500
"""Edges, below which a load is too quick to be worth saving."""
MOST_KEPT = 2
"""Structures on the whole server. One can take some tens of megabytes."""


@dataclass(frozen=True)
class Answer:
    """The `forest` at one time, in no set order, and its `weight`."""

    weight: Number
    forest: list[Edge]

    @cached_property
    def arrivals(self) -> set[int]:
        """Of the forest's edges."""
        return {edge.arrival for edge in self.forest}


Answers = dict[Number, Answer]


@dataclass
class _Loaded:
    """An `msf` that holds the edges of these `operations`, and `answers` that it has given."""

    operations: list[AddEdge]
    msf: SemiRetroactiveMSF
    answers: Answers = field(default_factory=dict)

    def ask(self, times: Sequence[Number]) -> Answers:
        query = self.msf.checkpoints.query
        return {
            t: self.answers.get(t) or query(t, lambda d: Answer(d.get_msf_weight(), list(d)))
            for t in times
        }


_kept = deque[_Loaded](maxlen=MOST_KEPT)
_turn = threading.Lock()


@contextmanager
def surveyed(
    history: History, times: Sequence[Number], edit: Edge | None
) -> Iterator[tuple[SemiRetroactiveMSF, Answers, Answers]]:
    """Lend the structure, its answers from the time of `edit` on without it, and all with it."""
    operations = [history.scenario.edges[edge.arrival] for edge in history.standing]
    earlier = operations[:-1] if edit else operations
    loaded = _take(earlier) or _Loaded(earlier, history.load(len(earlier)))
    before: Answers = {}
    if edit:
        before = loaded.ask([t for t in times if t >= edit.time])
        loaded.msf.add_edge(edit.u, edit.v, edit.weight, edit.time)
        loaded.answers = {t: answer for t, answer in loaded.answers.items() if t < edit.time}
    after = loaded.ask(times)
    yield loaded.msf, before, after
    if len(operations) >= KEPT_FROM:
        with _turn:
            _kept.append(_Loaded(operations, loaded.msf, after))


def _take(operations: list[AddEdge]) -> _Loaded | None:
    """A query changes a structure's inner shape, so only one film at a time may have it.

    The drafts of a scenario share the very same operations. Equal ones would not do: 1 equals 1.0.
    """
    with _turn:
        for place, loaded in enumerate(_kept):
            held = loaded.operations
            if len(held) == len(operations) and all(map(is_, held, operations)):
                del _kept[place]
                return loaded
    return None
