"""Additions and deletions one by one: the gap, the search, and the replacement."""

from collections.abc import Mapping, Sequence

from ...film.model import Code, Film, Grid, Line
from ...film.palette import Role
from ...film.typeset import count
from ...forests.exact import Number, difference
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...msf.holm import HolmDynamicMSF
from ...msf.spanning import Swap
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture, swap_roles
from ...scenes.graphs.questions import what_happens
from ...scenes.graphs.rotations import ADD_EDGE, outcome_line
from ...scenes.words import named, number, outcome, with_tie_rule
from .gap import Gap, one_half
from .looks import Looks
from .questions import how_many_looks, which_replaces, why_it_replaces
from .recording import Recording, State, state_of
from .search import SEARCH, tell
from .shelves import Shelves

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
    "edge absent": "not in the graph",
    **SWAP_LEGEND,
    "edge focus": "crosses the gap",
    "glow added": "looked at",
    "glow focus": "one half",
}
_WHOSE_LEVELS = (
    " Holm’s structure is a row of slots that can only delete. Each has its own levels, and an "
    "older, shortened copy of the forest. One is drawn at a time, without its Euler tours."
)


class Scene:
    """Films operations on `msf`, drawing `edges`. The ids of the steps have the edge's number."""

    def __init__(self, history: History, msf: DynamicMSF, edges: list[Edge]) -> None:
        self.history, self.msf, self.opening = history, msf, msf.work
        self.levelled = isinstance(msf, HolmDynamicMSF)
        self.graph = GraphPicture(history, "", _LEGEND, edges)
        self.chart = Shelves(edges) if self.levelled else Looks()
        self.first_rise = 0
        self._slot: int | None = None
        panels = [self.chart.panel, self.graph.panel]
        if self.levelled:
            self.film = Film(panels, Grid(["graph levels"], (1, 1.25)))
        else:
            self.film = Film(panels[::-1], Grid(["graph levels"], (1.7, 1)))
        self.film.note = self.graph.note + (_WHOSE_LEVELS if self.levelled else "")

    def add(self, edge: Edge) -> None:
        """Film an addition, in one step."""
        change = self.msf.apply(edge)
        swap = Swap(edge, change.left) if change.entered else None
        self.graph.panel.retitle(f"Adding {named(edge)}")
        self.graph.paint(self.msf.edges(), self.msf, swap_roles(edge, swap))
        self.film.ask(what_happens(self.history, edge, swap, self.msf, "the forest"))
        line = ADD_EDGE.at(outcome_line(edge, swap))
        self._step("add", edge, outcome(edge, swap, self.msf), line, self._now())

    def delete(self, edge: Edge) -> None:
        """Film a deletion, with the searches that it sets off."""
        forest = list(self.msf)
        rest = [other for other in forest if other != edge]
        self.graph.panel.retitle(f"Deleting {named(edge)}")
        self.graph.paint(self.msf.edges(), rest, {edge.arrival: "leave"})
        if edge in forest:
            self._replace(edge, rest)
            return
        before, recording = self._now(), Recording(self.msf, edge)
        if recording.moments:
            say = (
                f"Delete {named(edge)}. It is a spare edge, but a slot has it in its own forest, "
                "and must mend that."
            )
            self._step("stale", edge, say, DELETE.at("spare"), before, {edge: "leave"})
            self._follow(edge, rest, recording)
            self.graph.paint(self.msf.edges(), rest, {edge.arrival: "leave"})
            self.graph.tag({})
        say = f"Delete {named(edge)}. It is not in the forest, so the forest stays as it is."
        self._step("spare", edge, say, DELETE.at("spare"), self._now())

    def _replace(self, edge: Edge, rest: Sequence[Edge]) -> None:
        """Film the deletion of a forest edge, which leaves the `rest` of the forest."""
        before, with_gap = self._now(), difference(self.msf.get_msf_weight(), edge.weight)
        recording = Recording(self.msf, edge)
        searched = next((moment.half for moment in recording.moments if moment.half), ())
        half = one_half(edge, rest, searched)
        self.graph.tag(dict.fromkeys(half, ""))
        say = f"Delete {named(edge)}. Its tree falls into two halves. Can another edge join them?"
        self._step("cut", edge, say, DELETE.at("cut"), before, {edge: "leave"}, with_gap)

        found, present = recording.found, self.msf.edges()
        standing = set(rest)
        gap = Gap(edge, half, [e for e in present if e not in standing], found)
        across = gap.across
        crossing: dict[int, Role] = {e.arrival: "focus" for e in across}
        self.film.ask(which_replaces(self.history, gap), *why_it_replaces(self.history, gap))
        if self.levelled:
            self.graph.paint(present, rest, crossing)
            say = (
                f"The gap is crossed by {count(len(across), 'spare edge')}. The structure cannot "
                "see that, so it asks each of its slots for a candidate."
            )
            self._step("search", edge, say, DELETE.at("search"), before, {edge: "leave"}, with_gap)
            self._follow(edge, rest, recording, with_gap)
        else:
            if gap.spares:
                self.film.ask(how_many_looks(self.history, gap, recording.examined))
            looked: dict[Edge, Role] = dict.fromkeys(recording.examined, "added")
            self.graph.paint(present, rest, crossing, {e.arrival: "added" for e in looked})
            say, state = _search_words(across, set(looked)), before._replace(work=self.msf.work)
            self._step("search", edge, say, DELETE.at("search"), state, looked, with_gap)

        self.graph.paint(present, self.msf, {found.arrival: "enter"} if found else {})
        self.graph.tag({})
        say = "No edge crosses the gap, so the two halves stay apart."
        if found:
            say = (
                f"{named(found)} is the lightest edge across the gap, so it replaces {named(edge)}."
            )
            if self.levelled:
                say += " It is found by testing each slot’s candidate on the real forest."
            say = with_tie_rule(say, found, across)
        marks: dict[Edge, Role] = {found: "enter"} if found else {}
        self._step("replace", edge, say, DELETE.at("link"), self._now(), marks)

    def _follow(
        self, edge: Edge, rest: Sequence[Edge], recording: Recording, weight: Number | None = None
    ) -> None:
        """Film what the slots did when `edge` was deleted."""
        present, moments = self.msf.edges(), recording.moments
        for moment, following in zip(moments, [*moments[1:], None], strict=False):
            telling = tell(moment, following, self.history.digest, edge)
            looked: dict[int, Role] = {each.arrival: "added" for each in telling.marks}
            self.graph.paint(present, rest, {edge.arrival: "leave"}, looked)
            self.graph.tag(dict.fromkeys(moment.half, ""))
            self.film.ask(telling.question)
            self._slot = moment.state.slot
            if telling.step == "rise" and not self.first_rise:
                self.first_rise = len(self.film.steps)
            line = SEARCH.at(telling.step)
            self._step(telling.step, edge, telling.say, line, moment.state, telling.marks, weight)
        if recording.untold:
            self.graph.paint(present, rest, {edge.arrival: "leave"})
            self.graph.tag({})
            say = (
                f"The slots go on in the same way, with {count(recording.untold, 'more step')} "
                "that this film leaves out."
            )
            self._step("untold", edge, say, SEARCH.at("slots"), self._now(), weight=weight)

    def _now(self) -> State:
        state = state_of(self.msf, self._slot)
        self._slot = state.slot
        return state

    def _step(
        self,
        step: str,
        edge: Edge,
        say: str,
        line: Line,
        state: State,
        marks: Mapping[Edge, Role] | None = None,
        weight: Number | None = None,
    ) -> None:
        """`weight` is that of the forest in the picture, where the structure holds another."""
        self.chart.draw(state, marks or {})
        counters = {
            "Forest weight": number(self.msf.get_msf_weight() if weight is None else weight),
            "Counted work": state.work - self.opening,
        }
        self.film.step(say, line, counters, id=f"{step}:{edge.arrival + 1}")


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
        return f"{say} One does not cross."
    return f"{say} {in_vain:,} do not cross." if in_vain else say
