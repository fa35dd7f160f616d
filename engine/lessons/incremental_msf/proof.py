"""Why one swap is enough: a new edge leaves all but one edge of the forest where it is."""

from collections.abc import Mapping, Sequence
from typing import LiteralString

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.kruskal import kruskal
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, additions_only, edge_choice
from ...scenes.graphs.picture import (
    SWAP_LEGEND,
    GraphPicture,
    empty_film,
    path_between,
    swap_roles,
)
from ...scenes.view import View
from ...scenes.words import named, number, outcome, with_tie_rule
from ..lesson import Proof

_OUTLINE = Code(
    "one swap is enough",
    {
        "given": "F is the MSF, and e arrives",
        "out": "an edge that is out stays out",
        "within": "so the new MSF F′ is in F + e",
        "cycle": "F + e has at most one cycle",
        "heaviest": "its heaviest edge is not in F′",
        "rest": "all the rest is needed",
    },
)
_LEGEND = {
    "edge kept": "forest F",
    "edge focus": "new edge e",
    "glow focus": "counted in this step",
    **SWAP_LEGEND,
    "edge plain": "out",
    "edge absent": "to come",
}
_MOST_CYCLES = 3


def _film(scenario: Scenario, view: View) -> Film:
    """For the view's `arrival`, or else the user's last edge, or else the last edge in time."""
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The proof is about the edge that you add last.")
    edges = history.by_time
    usual = edges.index(history.edit) + 1 if history.edit else len(edges)
    nth = view.integer("arrival", 1, len(edges), usual)
    film = _OneSwap(history, edges[: nth - 1], edges[nth - 1]).film
    film.forms, film.controls = [history.form()], [edge_choice("Edge", "arrival", edges, nth)]
    return film


class _OneSwap:
    """F is what the real structure holds. F′ is what Kruskal's algorithm makes of all the edges."""

    def __init__(self, history: History, earlier: Sequence[Edge], edge: Edge) -> None:
        self.earlier, self.edge, self.msf = earlier, edge, IncrementalMSF()
        for other in earlier:
            self.msf.apply(other)
        self.forest, self.kruskal = set(self.msf), set(kruskal([*earlier, edge]))
        self.graph = GraphPicture(history, f"The forest F, as e = {named(edge)} arrives", _LEGEND)
        self.film = Film([self.graph.panel], Grid(["graph"], (1,)))
        self.film.note = self.graph.note
        say = (
            f"F is the minimum spanning forest of the {count(len(earlier), 'edge')} so far, and "
            f"e = {named(edge)} arrives. Call the new minimum spanning forest F′. To check the "
            "claims, Kruskal’s algorithm finds F′ from nothing."
        )
        self._step("given", say, None)
        self._out_stays_out()
        self._break_the_cycle()

    def _out_stays_out(self) -> None:
        out = [edge for edge in self.earlier if edge not in self.forest]
        closing = [edge for edge in out if edge.u != edge.v]
        for edge in closing[-_MOST_CYCLES:]:
            path = path_between(self.forest, edge.u, edge.v)
            say = (
                f"f = {named(edge)} is out because a path P of lighter edges joins its ends. That "
                "cycle is still in the graph, so by the cycle rule f stays out."
            )
            claim = _heaviest(r"w(f) \ge \max_{p \in P} w(p)", edge, path)
            self._step("out", with_tie_rule(say, edge, path), claim, [edge, *path])
        if len(closing) > _MOST_CYCLES:
            self.film.note += (
                f" The cycles of {_MOST_CYCLES} of the {len(out):,} edges that are out are shown."
            )
        say = (
            "Each edge that is out has such a cycle, so none of them can be in F′. Only e and the "
            "edges of F are left to choose from."
        )
        returning = len(self.kruskal.intersection(out))
        claim = chain(r"|F' \setminus (F + e)| = 0", returning, ("=", 0))
        self._step("within", say, claim, out)

    def _break_the_cycle(self) -> None:
        edge, size = self.edge, len(self.forest)
        closes = edge.u == edge.v or self.msf.heaviest(edge.u, edge.v) is not None
        path = path_between(self.forest, edge.u, edge.v) if closes and edge.u != edge.v else []
        say = (
            "F has no cycle, so a cycle in F + e is e with a path in F between its ends. A forest "
            f"has at most one such path. {'Here it glows.' if closes else 'Here there is none.'}"
        )
        cycles = size + 1 - len(kruskal([*self.forest, edge]))
        claim = chain(r"\text{cycles in } F + e \le 1", cycles, ("≤", 1))
        self._step("cycle", say, claim, [edge, *path] if closes else [])
        swap = self.msf.apply(edge)
        roles, gone = swap_roles(edge, swap), swap.left if swap else edge
        if gone and path:
            others = [other for other in (edge, *path) if other != gone]
            say = f"h = {named(gone)} is the heaviest edge of that cycle C, so it is not in F′."
            claim = _heaviest(r"w(h) \ge \max_{c \in C - h} w(c)", gone, others)
            marked: dict[int, Role] = {gone.arrival: "leave"}
            self._step("heaviest", with_tie_rule(say, gone, others), claim, others, marked)
        say = (
            "What is left has no cycle, so dropping any more would part two connected vertices. "
            f"It is F′. {outcome(edge, swap)}"
        )
        sums = (f"{size} + 1 − {cycles}", size + 1 - cycles)
        claim = chain(r"|F'| = |F| + 1 - \text{cycles}", len(self.kruskal), ("=", sums))
        agrees = claim.holds and set(self.msf) == self.kruskal
        self._step("rest", say, Claim(claim.symbols, claim.numbers, agrees), [], roles)

    def _step(
        self,
        step: str,
        say: str,
        claim: Claim | None,
        glowing: Sequence[Edge] = (),
        roles: Mapping[int, Role] | None = None,
    ) -> None:
        special: dict[int, Role] = {self.edge.arrival: "focus", **(roles or {})}
        self.graph.paint(self.earlier, self.forest, special, {e.arrival: "focus" for e in glowing})
        self.film.step(say, _OUTLINE.at(step), id=step, claim=claim)


def _heaviest(symbols: LiteralString, edge: Edge, others: Sequence[Edge]) -> Claim:
    """Weights are shown exactly, and compared with the rule for ties."""
    rival = max(others)
    return Claim(symbols, f"{number(edge.weight)} ≥ {number(rival.weight)}", rival < edge)


ONE_SWAP = Proof(
    "one-swap",
    "One swap is enough",
    "Let $F$ be the minimum spanning forest, and $e$ a new edge. The new one, $F'$, is $F + e$ "
    "less the heaviest edge of its cycle, if it has a cycle. An edge $f$ weighs $w(f)$.",
    additions_only(_film),
)
