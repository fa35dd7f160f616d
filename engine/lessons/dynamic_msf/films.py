"""Makes the film that a view asks for, with its forms and controls."""

import math
from collections.abc import Callable
from functools import cache

from ...film.axes import log_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice, Form
from ...film.model import Code, Film, Grid
from ...film.question import Question
from ...film.typeset import count
from ...msf import events
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...msf.hard_deletions import SIZES, hard_deletions
from ...msf.holm import HolmDynamicMSF
from ...msf.kruskal import DisjointSets
from ...msf.plain_dynamic import PlainDynamicMSF
from ...msf.spanning import Swap
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.graphs.changes import additions_and_cancellations, step_choice
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture, edge_key, empty_film, swap_roles
from ...scenes.graphs.rotations import ADD_EDGE
from ...scenes.view import View
from ...scenes.words import named, number, outcome, what_happens
from ...trace import Event

DELETE = Code(
    "delete(e)",
    {
        "spare": "if e is not in the forest: stop",
        "cut": "cut(e)",
        "search": "find the lightest edge across the gap",
        "link": "if there is one: link it",
    },
)
_BACK_ENDS: dict[str, tuple[str, Callable[[], DynamicMSF]]] = {
    "plain": ("Plain, O(m)", PlainDynamicMSF),
    "holm": ("Holm et al., O(log⁴ n)", HolmDynamicMSF),
}
_LEGEND = {
    "edge kept": "forest",
    "edge plain": "spare",
    **SWAP_LEGEND,
    "edge focus": "crosses the gap",
    "glow added": "looked at",
    "glow focus": "one half",
}
_MOST_PLAYED = 25
_MOST_OPTIONS = 12
_HOLM_UP_TO = 3000


def film(scenario: Scenario, view: View) -> Film:
    """Times play no part here. The film starts at the first deletion, or at the user's edit."""
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, "Then click an edge of the forest to delete it.")
    first = next((i for i, (adds, _) in enumerate(steps) if not adds), len(steps) - 1)
    first = len(steps) - 1 if len(scenario.operations) > scenario.given else first
    first = view.integer("op", 1, len(steps), first + 1) - 1
    key = view.choice("backend", _BACK_ENDS, "plain")
    if key == "holm" and len(steps) > _HOLM_UP_TO:
        raise InputError(f"This page runs the Holm back end on up to {_HOLM_UP_TO:,} operations.")
    msf = _BACK_ENDS[key][1]()
    for adds, edge in steps[:first]:
        (msf.apply if adds else msf.remove)(edge)
    played = steps[first : first + _MOST_PLAYED]
    scene = _Scene(history, msf, [*msf.edges(), *(edge for adds, edge in played if adds)])
    for adds, edge in played:
        (scene.add if adds else scene.delete)(edge)
    result = scene.film
    result.forms = [history.form(), Form("cancel_edge", "Delete edge", [history.edge_field()])]
    result.controls = [
        step_choice("Play from", steps, first + 1, ("delete", "add")),
        Choice("Back end", "backend", [(k, name) for k, (name, _) in _BACK_ENDS.items()], key),
    ]
    if first + _MOST_PLAYED < len(steps):
        result.note += f" This film stops after operation {first + _MOST_PLAYED:,}."
    return result


class _Scene:
    def __init__(self, history: History, msf: DynamicMSF, edges: list[Edge]) -> None:
        self.msf, self.opening = msf, msf.work
        self.graph = GraphPicture(history, "The graph and its forest", _LEGEND, edges)
        self.film = Film([self.graph.panel, _work_chart()], Grid(["graph work"], (1.3, 1)))
        self.film.note = self.graph.note

    def add(self, edge: Edge) -> None:
        change = self.msf.apply(edge)
        swap = change.entered and Swap(edge, change.left)
        line = "reject" if not swap else "swap" if swap.left else "link"
        self.graph.paint(self.msf.edges(), self.msf, swap_roles(edge, swap))
        self.film.ask(what_happens(edge, swap, "the forest"))
        self._step(outcome(edge, swap), (ADD_EDGE, line))

    def delete(self, edge: Edge) -> None:
        rest, going = [e for e in self.msf if e != edge], {edge.arrival: "leave"}
        spare = len(rest) == len(list(self.msf))
        self.graph.paint(self.msf.edges(), rest, going)
        if spare:
            self.msf.remove(edge)
            say = f"Delete {named(edge)}. It is not in the forest, so the forest stays as it is."
            return self._step(say, (DELETE, "spare"))
        halves = DisjointSets()
        for other in rest:
            halves.unite(other.u, other.v)
        ends = {v for e in self.msf for v in (e.u, e.v)}
        half = min(
            ({v for v in ends if halves.find(v) == halves.find(x)} for x in (edge.u, edge.v)),
            key=len,
        )
        self.graph.tag(dict.fromkeys(half, ""))
        say = f"Delete {named(edge)}. Its tree falls into two halves. Which edge will join them?"
        self._step(say, (DELETE, "cut"))
        examined: dict[int, str] = {}

        def trace(event: Event) -> None:
            if isinstance(event, events.Examined):
                examined[event.edge.arrival] = "added"

        self.msf.tracer = trace
        found = self.msf.remove(edge).entered
        self.msf.tracer = None
        across = [e for e in self.msf.edges() if (e.u in half) != (e.v in half)]
        self.graph.paint(self.msf.edges(), rest, {e.arrival: "focus" for e in across}, examined)
        say = (
            f"The gap is crossed by {count(len(across), 'spare edge')}. "
            "The search cannot know which, "
            f"and looks at {count(len(examined), 'edge')} to find the lightest."
        )
        if in_vain := len(examined.keys() - {e.arrival for e in across}):
            say += f" {count(in_vain, 'does', 'do')} not cross."
        standing = set(rest)
        spares = [e for e in self.msf.edges() if e not in standing]
        options = {edge_key(e): named(e) for e in spares[:_MOST_OPTIONS] + across} | {
            "none": "None"
        }
        why = f"{named(found)} is the lightest edge across the gap." if found else "None crosses."
        prompt, answer = f"Which edge replaces {named(edge)}?", edge_key(found) if found else "none"
        self.film.ask(Question(prompt, options, answer, why))
        self._step(say, (DELETE, "search"))
        self.graph.paint(self.msf.edges(), self.msf, {found.arrival: "enter"} if found else {})
        self.graph.tag({})
        say = "No edge crosses the gap, so the two halves stay apart."
        if found:
            say = (
                f"{named(found)} is the lightest edge across the gap, so it replaces {named(edge)}."
            )
        return self._step(say, (DELETE, "link"))

    def _step(self, say: str, line: tuple[Code, str]) -> None:
        counters = {
            "Forest weight": number(self.msf.get_msf_weight()),
            "Counted work": self.msf.work - self.opening,
        }
        self.film.step(say, line[0].at(line[1]), counters)


@cache
def _work(key: str) -> list[float]:
    return [hard_deletions(_BACK_ENDS[key][1], n) for n in SIZES]


def _work_chart() -> ChartPanel:
    roles = {"plain": "added", "holm": "kept"}
    legend = {f"line {role}": _BACK_ENDS[key][0] for key, role in roles.items()}
    x, y = log_axis(SIZES, "vertices n"), log_axis(work for key in roles for work in _work(key))
    chart = ChartPanel("work", "Work for one operation, where the plain one hurts", legend, x, y)
    for key, role in roles.items():
        chart.line(role, [*map(math.log10, SIZES)], [*map(math.log10, _work(key))])
        for n, work in zip(SIZES, _work(key), strict=True):
            tip = f"n = {n:,}: {work:,.0f} steps"
            chart.point(f"{key}{n}", role, math.log10(n), math.log10(work), tip=tip)
    return chart
