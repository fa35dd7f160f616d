"""Do it yourself: insert an edge that closes a cycle."""

from collections.abc import Iterator, Mapping, Sequence
from random import Random

from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.question import Move
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...scenario.generators import random_graph
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture, edge_key, path_between, swap_roles
from ...scenes.graphs.proposals import SEEDS
from ...scenes.graphs.rotations import ADD_EDGE, outcome_line
from ...scenes.words import named, outcome
from ..lesson import Task

_LEGEND = {
    "edge kept": "forest",
    "edge focus": "new",
    "glow focus": "your path",
    **SWAP_LEGEND,
    "edge plain": "out for good",
}


def _inputs(rng: Random) -> Iterator[History]:
    """Graphs whose last edge closes a cycle of four to six edges, with no two of one weight."""
    while True:
        history = History(random_graph(9, 13, rng.randrange(SEEDS), "rising"))
        *earlier, edge = history.by_time
        msf = _forest_of(earlier)
        if msf.heaviest(edge.u, edge.v):
            cycle = [edge, *path_between(msf, edge.u, edge.v)]
            if 4 <= len(cycle) <= 6 and len({e.weight for e in cycle}) == len(cycle):
                yield history


def _forest_of(edges: Sequence[Edge]) -> IncrementalMSF:
    msf = IncrementalMSF()
    for edge in edges:
        msf.apply(edge)
    return msf


class _Insertion:
    def __init__(self, history: History) -> None:
        *self.earlier, self.edge = history.by_time
        self.msf, self.walked = _forest_of(self.earlier), list[Edge]()
        self.graph = GraphPicture(history, "The graph and its forest", _LEGEND, timed=False)
        self.film = Film([self.graph.panel], Grid(["graph"], (1,)))
        edge, at = self.edge, self.edge.u
        self.graph.tag({at: "you are here"})
        self._step("arrive", f"{named(edge)} arrives. First find its path in the forest.", "ask")
        for hop in path_between(self.msf, edge.u, edge.v):
            prompt = f"Follow the forest from {edge.u} to {edge.v}. Click the next edge from {at}."
            self._ask(prompt, hop, {e: self._no_hop(e, at) for e in history.edges})
            at = hop.v if hop.u == at else hop.u
            self.walked.append(hop)
            self.graph.tag({at: "you are here"})
            self._step("walk", f"{named(hop)} leads to {at}.", "ask")
        self.graph.tag({})
        swap = self.msf.apply(edge)
        loser = swap.left if swap and swap.left else edge
        prompt = "That closes the cycle. Click the edge that the forest must do without."
        self._ask(prompt, loser, {e: self._no_loser(e) for e in history.edges})
        say = outcome(edge, swap)
        self._step("outcome", say, outcome_line(edge, swap), swap_roles(edge, swap))

    def _no_hop(self, other: Edge, at: object) -> str:
        if other == self.edge:
            return f"{named(other)} is the new edge. The path is in the forest as it was before."
        if other not in set(self.msf):
            return f"{named(other)} is out of the forest, so no path in the forest uses it."
        if other in self.walked:
            return f"You have already come along {named(other)}."
        if at not in (other.u, other.v):
            return f"{named(other)} does not touch {at}."
        return f"{named(other)} leads into a part of the tree that does not have {self.edge.v}."

    def _no_loser(self, other: Edge) -> str:
        if other == self.edge or other in self.walked:
            return f"{named(other)} is not the heaviest on the cycle, so a lighter forest keeps it."
        return f"{named(other)} is not on the cycle, so doing without it would not break the cycle."

    def _ask(self, prompt: str, right: Edge, reasons: Mapping[Edge, str]) -> None:
        options = {edge_key(e): named(e) for e in sorted(reasons, key=named)}
        why_not = {edge_key(e): reason for e, reason in reasons.items()}
        about = {"move": len(self.film.steps)}
        self.film.ask(
            Move(prompt, options, edge_key(right), kind="insert", about=about, why_not=why_not)
        )

    def _step(
        self, step: str, say: str, line: str, roles: Mapping[int, Role] | None = None
    ) -> None:
        glows: dict[int, Role] = {e.arrival: "focus" for e in self.walked if not roles}
        self.graph.paint(self.earlier, self.msf, roles or {self.edge.arrival: "focus"}, glows)
        self.film.step(say, ADD_EDGE.at(line), id=step)


INSERT = Task("insert", "Insert an edge", lambda seed: _Insertion(next(_inputs(Random(seed)))).film)
