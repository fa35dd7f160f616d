"""Why counting edges in weight classes gives the forest's weight to within a factor of 1+ε."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate

from ...film.claim import Claim, chain, figure
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.kruskal import kruskal
from ...scenario.model import Scenario
from ...scenario.values import parse_time
from ...scenes.graphs.history import History, ignoring_ends
from ...scenes.graphs.picture import GraphPicture, empty_film
from ...scenes.view import View
from ...scenes.words import named
from ..lesson import Proof
from .classes import MOST_POINTS, Rounding, class_chart, draw_classes
from .forms import forms

_OUTLINE = Code(
    "The argument",
    {
        "round": "r(e): e’s weight, rounded up",
        "class": "aⱼ counts T’s edges in class j",
        "sum": "so the estimate is r(T)",
        "bound": "and w(T) ≤ r(T) ≤ (1+ε)·w(T)",
    },
)
_LEGEND = {
    "edge kept": "in the exact forest T",
    "edge plain": "not in T",
    "edge absent": "later, or too heavy",
    "glow focus": "counted",
}
_MOST_CLASSES = 12


def _film(scenario: Scenario, view: View) -> Film:
    history = History(scenario)
    if not history.standing:
        return empty_film(history, "The proof needs an edge.")
    scene = _Scene(history, view)
    scene.rounds()
    scene.counts()
    scene.concludes()
    return scene.film


class _Scene:
    """The graph at the view's time, if it has an edge then, or else at the end."""

    def __init__(self, history: History, view: View) -> None:
        first, last = history.by_time[0].time, history.by_time[-1].time
        asked = parse_time(view["t"], history.scenario.clock) if "t" in view else last
        self.t = t = asked if asked >= first else last
        self.rounding = rounding = Rounding(history, view)
        self.edges = [edge for edge in history.standing if edge.time <= t]
        self.exact, self.base = kruskal(self.edges), Fraction(rounding.base)
        title = f"The graph at time {history.when(t)}; each edge shows its weight"
        self.graph = GraphPicture(history, title, _LEGEND, history.standing)
        chart = class_chart(rounding.msf, rounding.classes)
        draw_classes(chart, rounding.msf, t, self.edges, self.exact)
        self.film = Film([self.graph.panel, chart], Grid(["graph", "classes"], (1,), (2.6, 1)))
        self.film.forms, self.film.controls = forms(history, asks=False), [rounding.choice]
        self.film.note = self.graph.note
        if len(self.edges) > MOST_POINTS:
            self.film.note += f" The classes show at most {MOST_POINTS} of the edges as points."

    def rounds(self) -> None:
        growth = {edge: self.rounding.rounded(edge) / Fraction(edge.weight) for edge in self.edges}
        worst = max(growth, key=growth.__getitem__)
        say = (
            f"Round each weight w(e) up to a power r(e) of 1 + ε = {self.rounding.base}. The power "
            f"below was too small, so none grows by more than that factor. {named(worst)} grows "
            "most."
        )
        claim = chain(r"r(e) / w(e) \le 1 + \varepsilon", growth[worst], ("≤", self.base))
        self._step("round", "round", say, claim, self.edges, [worst])

    def counts(self) -> None:
        msf = self.rounding.msf
        counts = msf.class_counts(self.t)
        for j, size in list(zip(counts, accumulate(counts.values()), strict=True))[:_MOST_CLASSES]:
            held = [edge for edge in self.edges if Fraction(edge.weight) <= msf.rounded(j)]
            taken = [edge for edge in self.exact if Fraction(edge.weight) <= msf.rounded(j)]
            say = (
                f"Class {j} holds the weights up to {float(msf.rounded(j)):,.4g}, and its forest "
                f"has {count(size, 'edge')}. Kruskal takes those weights first, and spans them "
                "too. So T has just as many."
            )
            symbols = r"a_j = \text{edges of } T \text{ with } w(e) \le (1+\varepsilon)^j"
            self._step(
                f"class:{j}", "class", say, chain(symbols, size, ("=", len(taken))), held, taken
            )
        if len(counts) > _MOST_CLASSES:
            self.film.note += f" Only the lightest {_MOST_CLASSES} classes have a step each."

    def concludes(self) -> None:
        msf, exact = self.rounding.msf, self.exact
        estimate = sum(n * msf.rounded(j) for j, n in msf.class_counts(self.t).items())
        say = (
            "So aⱼ − aⱼ₋₁ edges of T are rounded to (1+ε)ʲ, as the boxes show. The estimate is the "
            "rounded weight of T, though the structure never finds T."
        )
        symbols = r"\sum (a_j - a_{j-1})(1+\varepsilon)^j = r(T)"
        claim = chain(symbols, estimate, ("=", sum(map(self.rounding.rounded, exact))))
        self._step("sum", "sum", say, claim, self.edges, exact)
        weight = sum(Fraction(edge.weight) for edge in exact)
        say = (
            "No edge of T is rounded down, and none grows by more than the factor 1 + ε. Adding "
            "that up over T gives the bound."
        )
        most = (f"{self.rounding.base}·{figure(weight)}", self.base * weight)
        symbols = r"w(T) \le r(T) \le (1+\varepsilon) \cdot w(T)"
        claim = chain(symbols, weight, ("≤", estimate), ("≤", most))
        self._step("bound", "bound", say, claim, self.edges, exact)

    def _step(
        self,
        step: str,
        line: str,
        say: str,
        claim: Claim,
        shown: list[Edge],
        counted: Iterable[Edge],
    ) -> None:
        glows: dict[int, Role] = {edge.arrival: "focus" for edge in counted}
        self.graph.paint(shown, set(self.exact).intersection(shown), glows=glows)
        self.film.step(say, _OUTLINE.at(line), id=step, claim=claim)


ROUNDING = Proof(
    "rounding",
    "Rounding costs a factor of 1 + ε",
    "Let $T$ be the minimum spanning forest, of weight $w(T)$, and $a_j$ the size of a spanning "
    r"forest of class $j$. The estimate lies between $w(T)$ and $(1+\varepsilon) \cdot w(T)$.",
    ignoring_ends(_film),
)
