"""The second part of the connectivity lesson: weight classes, beside the exact answer."""

import math
from decimal import Decimal
from fractions import Fraction

from ...film.axes import Axis, coordinate, log_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.question import Question
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.kruskal import kruskal, total
from ...retro.approximate import ApproximateMSF
from ...scenario.values import InputError, Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, edge_key
from ...scenes.view import View
from ...scenes.words import named, number
from .form_values import form_values

ESTIMATE = Code(
    "get_msf_weight(t)",
    {
        "classes": "class j has all weights ≤ (1+ε)ʲ",
        "sizes": "aⱼ ← its forest’s size at t",
        "sum": "return Σ (aⱼ − aⱼ₋₁)·(1+ε)ʲ",
    },
)
_EPSILONS = ("0.05", "0.1", "0.25", "0.5", "1", "2", "4")
_MOST_COPIES = 60_000
_MOST_POINTS = 200


def approximation_film(history: History, stops: list[Number], view: View) -> Film:
    """The approximate forest and the exact one, at each of `stops`."""
    epsilon = view.choice("epsilon", _EPSILONS, "1")
    msf, edges = ApproximateMSF(Decimal(epsilon)), history.standing
    base = 1 + Decimal(epsilon)
    if bad := next((edge for edge in edges if not 1e-100 < edge.weight < 1e100), None):
        raise InputError(
            f"The approximation needs positive weights, here between 1e-100 and 1e100. "
            f"The weight of {named(bad)} is outside that range."
        )
    classes = sorted({msf.weight_class(edge.weight) for edge in edges})
    if len(classes) * len(edges) > _MOST_COPIES:
        raise InputError(
            f"{count(len(classes), 'class', 'classes')} times {count(len(edges), 'edge')} passes "
            f"this page’s limit of {_MOST_COPIES:,}. Choose a larger ε, or a smaller graph."
        )
    original = {msf.add_edge(e.u, e.v, e.weight, e.time).arrival: e for e in edges}
    legend = {
        "edge kept": "in both forests",
        "edge added": "only in this one",
        "edge plain": "left out",
    }
    left = GraphPicture(history, "", legend, edges)
    right = GraphPicture(history, "", legend, edges, name="exact")
    chart = _class_chart(msf, classes)
    grid = Grid(["graph exact", "classes classes"], rows=(2.4, 1))
    film = Film([left.panel, right.panel, chart], grid)
    for t in stops:
        present = [edge for edge in edges if edge.time <= t]
        found, best = [original[edge.arrival] for edge in msf.get_msf(t)], kruskal(present)
        in_both = set(found) & set(best)
        _draw_forest(left, present, found, in_both)
        _draw_forest(right, present, best, in_both)
        when, estimate, exact = history.when(t), float(msf.get_msf_weight(t)), total(best)
        left.panel.retitle(f"Approximate forest at time {when}: true weight {number(total(found))}")
        right.panel.retitle(f"Exact forest at time {when}: weight {number(exact)}")
        _draw_classes(chart, msf, t, present, found)
        if arrived := [edge for edge in present if edge.time == t]:
            film.ask(_which_class(msf, classes, arrived[0], base))
        say = f"At time {when}, the forest has no edge, so the estimate and the exact weight are 0."
        if best:
            say = (
                f"At time {when}, rounding each weight up to its class gives {estimate:,.6g}, "
                f"against the exact {number(exact)}. That is {estimate / float(exact):.2f} times "
                f"as much, and it can never pass 1 + ε = {base}."
            )
        film.step(
            say,
            ESTIMATE.at("sum"),
            {"Estimate": f"{estimate:,.6g}", "Exact": number(exact), "Classes": len(classes)},
            id=f"time:{when}",
            label=f"time {when}",
            values=form_values(history, t),
        )
    film.controls = [Choice("ε", "epsilon", [(e, e) for e in _EPSILONS], epsilon, stay=True)]
    film.note = left.note
    if len(edges) > _MOST_POINTS:
        film.note += f" The weight classes show at most {_MOST_POINTS} of the edges as points."
    return film


def _draw_forest(
    picture: GraphPicture, present: list[Edge], forest: list[Edge], in_both: set[Edge]
) -> None:
    only_here: dict[int, Role] = {edge.arrival: "added" for edge in forest if edge not in in_both}
    picture.paint(present, forest, only_here)


def _which_class(msf: ApproximateMSF, classes: list[int], edge: Edge, base: Decimal) -> Question:
    options = {f"class{j}": f"{float(msf.rounded(j)):,.4g}" for j in classes}
    answer = f"class{msf.weight_class(edge.weight)}"
    prompt = f"{named(edge)} arrives, and 1 + ε is {base}. What does its weight count as?"
    why = f"To four digits, the least power of {base} that is not below it is {options[answer]}."
    about = {"u": edge.u, "v": edge.v, "weight": edge.weight, "base": base}
    return Question(prompt, options, answer, why, kind="weight-class", about=about)


def _place(weight: Number | Fraction) -> float:
    return math.log10(coordinate(weight))


def _class_chart(msf: ApproximateMSF, classes: list[int]) -> ChartPanel:
    ends = [float(msf.rounded(j + side)) for j in classes or [0] for side in (-1, 0)]
    legend = {
        "box ghost": "class, with the forest edges that it adds",
        "point kept": "in the forest",
        "point plain": "other edge",
    }
    y = Axis(0, 1, ticks={}, grid=False)
    return ChartPanel("classes", "Weight classes", legend, log_axis(ends), y, left=14)


def _draw_classes(
    chart: ChartPanel, msf: ApproximateMSF, t: Number, present: list[Edge], found: list[Edge]
) -> None:
    chosen = {edge.arrival for edge in found}
    for j, added in msf.class_counts(t).items():
        _draw_class(chart, msf, j, added)
    with chart.redraw("e"):
        for edge in present[:_MOST_POINTS]:
            if edge.arrival in chosen:
                chart.point(edge_key(edge), "kept", _place(edge.weight), 0.42, tip=named(edge))
            else:
                chart.point(edge_key(edge), "plain", _place(edge.weight), 0.17, tip=named(edge))


def _draw_class(chart: ChartPanel, msf: ApproximateMSF, j: int, added: int) -> None:
    """The box of class j, which adds `added` edges. Its tip has what a narrow box cannot show."""
    rounded, (low, high) = float(msf.rounded(j)), (_place(msf.rounded(i)) for i in (j - 1, j))
    tip = f"Class {j} adds {count(added, 'edge')}. Weights here count as {rounded:,.4g}."
    chart.box(f"class{j}", "ghost", (low, high), (0.03, 0.97), tip=tip)
    share = (high - low) / (chart.x.stop - chart.x.start)
    if share > 0.015:
        text = f"{added} × {rounded:,.3g}" if share > 0.07 else str(added)
        chart.text(f"count{j}", text, (low + high) / 2, 0.75, "middle")
