"""Additions and deletions one by one: the gap, the search, and the replacement."""

from collections.abc import Hashable, Sequence

from ...film.model import Code, Film, Grid, Line
from ...film.question import Question
from ...film.typeset import count
from ...forests.exact import Number, difference
from ...msf import events
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...msf.kruskal import DisjointSets
from ...msf.spanning import Swap
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture, edge_key, swap_roles
from ...scenes.graphs.questions import choosing_among, edge_options, what_happens
from ...scenes.graphs.rotations import ADD_EDGE, outcome_line
from ...scenes.words import named, number, outcome, with_tie_rule
from ...trace import Event
from .back_ends import work_chart

DELETE = Code(
    "delete(e)",
    {
        "spare": "if e is not in the forest: stop",
        "cut": "cut(e)",
        "search": "find the lightest edge across the gap",
        "link": "if there is one: link it",
    },
)
_LEGEND = {
    "edge kept": "forest",
    "edge plain": "spare",
    **SWAP_LEGEND,
    "edge focus": "crosses the gap",
    "glow added": "looked at",
    "glow focus": "one half",
}
_MOST_DECOYS = 12


class Scene:
    """Films operations on `msf`, drawing `edges`. The ids of the steps have the edge's number."""

    def __init__(self, history: History, msf: DynamicMSF, edges: list[Edge]) -> None:
        self.history, self.msf, self.opening = history, msf, msf.work
        self.graph = GraphPicture(history, "The graph and its forest", _LEGEND, edges)
        self.film = Film([self.graph.panel, work_chart()], Grid(["graph work"], (1.3, 1)))
        self.film.note = self.graph.note

    def add(self, edge: Edge) -> None:
        """Film an addition, in one step."""
        change = self.msf.apply(edge)
        swap = Swap(edge, change.left) if change.entered else None
        self.graph.paint(self.msf.edges(), self.msf, swap_roles(edge, swap))
        self.film.ask(what_happens(self.history, edge, swap, self.msf, "the forest"))
        line = ADD_EDGE.at(outcome_line(edge, swap))
        self._step("add", edge, outcome(edge, swap, self.msf), line)

    def delete(self, edge: Edge) -> None:
        """Film a deletion: one step for a spare edge, and three for an edge of the forest."""
        forest = list(self.msf)
        rest = [other for other in forest if other != edge]
        self.graph.paint(self.msf.edges(), rest, {edge.arrival: "leave"})
        if edge in forest:
            self._replace(edge, rest)
        else:
            self.msf.remove(edge)
            say = f"Delete {named(edge)}. It is not in the forest, so the forest stays as it is."
            self._step("spare", edge, say, DELETE.at("spare"))

    def _replace(self, edge: Edge, rest: Sequence[Edge]) -> None:
        """Film the deletion of a forest edge, which leaves the `rest` of the forest."""
        half = _smaller_half(edge, rest)
        with_gap = difference(self.msf.get_msf_weight(), edge.weight)
        self.graph.tag(dict.fromkeys(half, ""))
        say = f"Delete {named(edge)}. Its tree falls into two halves. Can another edge join them?"
        self._step("cut", edge, say, DELETE.at("cut"), with_gap)

        found, examined = self._search(edge)
        across = [e for e in self.msf.edges() if (e.u in half) != (e.v in half)]
        self.graph.paint(
            self.msf.edges(),
            rest,
            {e.arrival: "focus" for e in across},
            {e.arrival: "added" for e in examined},
        )
        self.film.ask(self._which_replaces(edge, rest, across, found))
        self._step("search", edge, _search_words(across, examined), DELETE.at("search"), with_gap)

        self.graph.paint(self.msf.edges(), self.msf, {found.arrival: "enter"} if found else {})
        self.graph.tag({})
        say = "No edge crosses the gap, so the two halves stay apart."
        if found:
            say = (
                f"{named(found)} is the lightest edge across the gap, so it replaces {named(edge)}."
            )
            say = with_tie_rule(say, found, across)
        self._step("replace", edge, say, DELETE.at("link"))

    def _search(self, edge: Edge) -> tuple[Edge | None, set[Edge]]:
        """Delete `edge`. Return its replacement, and the edges that the search looked at."""
        log: list[Event] = []
        self.msf.tracer = log.append
        found = self.msf.remove(edge).entered
        self.msf.tracer = None
        return found, {event.edge for event in log if isinstance(event, events.Examined)}

    def _which_replaces(
        self, edge: Edge, rest: Sequence[Edge], across: Sequence[Edge], found: Edge | None
    ) -> Question:
        standing = set(rest)
        spares = [e for e in self.msf.edges() if e not in standing]
        offered = list(dict.fromkeys([*spares[:_MOST_DECOYS], *across]))
        answer, why = "none", "No edge crosses the gap."
        if found:
            answer, why = edge_key(found), f"{named(found)} is the lightest edge across the gap."
            why = with_tie_rule(why, found, across)
        return Question(
            choosing_among(offered, f"Which edge replaces {named(edge)}?"),
            edge_options(self.history, offered, lambda e: e.arrival + 1) | {"none": "None"},
            answer,
            why,
            kind="which-replaces",
            about={"scenario": self.history.digest, "edge": edge.arrival},
        )

    def _step(
        self, step: str, edge: Edge, say: str, line: Line, weight: Number | None = None
    ) -> None:
        """`weight` is that of the forest in the picture, where the structure holds another."""
        counters = {
            "Forest weight": number(self.msf.get_msf_weight() if weight is None else weight),
            "Counted work": self.msf.work - self.opening,
        }
        self.film.step(say, line, counters, id=f"{step}:{edge.arrival + 1}")


def _smaller_half(edge: Edge, rest: Sequence[Edge]) -> set[Hashable]:
    """The vertices of the smaller of the two trees of `rest` that `edge` joined."""
    trees = DisjointSets()
    for other in rest:
        trees.unite(other.u, other.v)
    vertices = {v for other in (edge, *rest) for v in (other.u, other.v)}

    def tree_of(end: Hashable) -> set[Hashable]:
        return {v for v in vertices if trees.find(v) == trees.find(end)}

    return min(tree_of(edge.u), tree_of(edge.v), key=len)


def _search_words(across: Sequence[Edge], examined: set[Edge]) -> str:
    looked_at = count(len(examined), "spare edge")
    if not across:
        return f"No spare edge crosses the gap. The search looks at {looked_at} to be sure."
    say = (
        f"The gap is crossed by {count(len(across), 'spare edge')}. The search cannot know which, "
        f"and looks at {count(len(examined), 'edge')} to find the lightest."
    )
    in_vain = len(examined.difference(across))
    if in_vain == 1:
        return f"{say} 1 does not cross."
    return f"{say} {in_vain:,} do not cross." if in_vain else say
