"""The proof that levels bound the looks, on the searches of Holm's real structure."""

import math
from collections.abc import Sequence

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count, sub
from ...msf import events
from ...msf.edge import Edge
from ...msf.holm import HolmDynamicMSF
from ...scenes.graphs.changes import Step
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import named
from .recording import Moment, Recording, State, state_of
from .shelves import Shelves

STATEMENT = (
    r"While it stays in a slot of $N$ vertices, an edge is looked at in vain at most $\log_2 N$ "
    "times."
)
OUTLINE = Code(
    "why levels bound the looks",
    {
        "start": "level i has trees of ≤ N/2ⁱ vertices",
        "half": "the smaller half has ≤ N/2ⁱ⁺¹",
        "rise": "so no edge rises past log₂ N",
        "looks": "each look in vain is one rise",
    },
)
_LEGEND = {
    "edge kept": "forest",
    "edge plain": "spare",
    "edge leave": "▼ deleted",
    "edge absent": "not in the graph",
    "glow added": "looked at in vain",
    "glow focus": "the smaller half",
}
_MOST_DELETIONS = 12


def levels_film(history: History, steps: Sequence[Step]) -> Film:
    """The searches of the latest deletions among `steps`."""
    deletions = [nth for nth, (adds, _) in enumerate(steps) if not adds]
    first = deletions[-_MOST_DELETIONS:][0] if deletions else len(steps)
    msf = HolmDynamicMSF()
    for adds, edge in steps[:first]:
        (msf.apply if adds else msf.remove)(edge)
    proof = _Proof(history, msf, [*msf.edges(), *(edge for adds, edge in steps[first:] if adds)])
    for adds, edge in steps[first:]:
        (msf.apply if adds else proof.delete)(edge)
    if len(deletions) > _MOST_DELETIONS:
        proof.film.note += f" The film has the last {_MOST_DELETIONS} deletions only."
    if proof.untold:
        proof.film.note += " Of a long search it shows the start, but it counts all the looks."
    return proof.film


class _Proof:
    def __init__(self, history: History, msf: HolmDynamicMSF, edges: list[Edge]) -> None:
        self.msf, self.untold = msf, False
        self._slot: int | None = None
        self.graph = GraphPicture(history, "The graph", _LEGEND, edges)
        self.shelves = Shelves(history.added)
        self.film = Film([self.shelves.panel, self.graph.panel], Grid(["graph levels"], (1, 1.25)))
        self.film.note = self.graph.note
        self.graph.paint(msf.edges(), msf)
        say = (
            "A slot of N vertices starts with all its edges on level 0. We show that a tree of "
            "level i never has more than N/2ⁱ vertices. Each deletion of a forest edge tests that."
        )
        self._step("start", say, state_of(msf, None), None)

    def delete(self, edge: Edge) -> None:
        rest = [other for other in self.msf if other != edge]
        recording = Recording(self.msf, edge)
        self.untold |= bool(recording.untold)
        self.graph.panel.retitle(f"Deleting {named(edge)}")
        for moment in recording.moments:
            self._show(moment, edge, rest)
        if not recording.moments:
            return
        self.graph.paint(self.msf.edges(), self.msf)
        self.graph.tag({})
        say = (
            f"Deleting {named(edge)} took {count(len(recording.examined), 'look')}. Each one "
            "either raised an edge, or found the candidate that ends the search of its slot."
        )
        rises, found = recording.rises, recording.candidates
        claim = chain(
            r"\text{looks} = \text{rises} + \text{candidates}",
            len(recording.examined),
            ("=", (f"{rises:,} + {found}", rises + found)),
        )
        self._step(f"looks:{edge.arrival + 1}", say, state_of(self.msf, self._slot), claim)

    def _show(self, moment: Moment, deleted: Edge, rest: Sequence[Edge]) -> None:
        event, state, i = moment.event, moment.state, moment.level
        n, marks = state.vertices, dict[Edge, Role]()
        if isinstance(event, events.LevelSearched):
            name, slot = "half", sub("A", state.slot or 0)
            say = (
                f"Slot {slot} has N = {n:,} vertices. The cut splits one of its trees of level "
                f"i = {i}, so the smaller half U is small enough to be a tree of level {i + 1}."
            )
            most = (f"{n:,}/{2 ** (i + 1)}", n / 2 ** (i + 1))
            claim = chain(r"|U| \le N / 2^{i+1}", len(moment.half), ("≤", most))
        elif isinstance(event, events.Raised):
            name, marks[event.edge] = "rise", "added"
            say = (
                f"{named(event.edge)} is looked at in vain, and rises to level j = {event.level}. "
                "Its tree there has at most N/2ʲ vertices, so an edge cannot rise for ever."
            )
            claim = chain(r"j \le \log_2 N", event.level, ("≤", (f"log₂ {n:,}", math.log2(n))))
        else:
            return
        glows = {edge.arrival: role for edge, role in marks.items()}
        self.graph.paint(self.msf.edges(), rest, {deleted.arrival: "leave"}, glows)
        self.graph.tag(dict.fromkeys(moment.half, ""))
        self._step(f"{name}:{deleted.arrival + 1}", say, state, claim, marks)

    def _step(
        self,
        name: str,
        say: str,
        state: State,
        claim: Claim | None,
        marks: dict[Edge, Role] | None = None,
    ) -> None:
        self._slot = state.slot
        self.shelves.draw(state, marks or {})
        self.film.step(say, OUTLINE.at(name.partition(":")[0]), id=name, claim=claim)
