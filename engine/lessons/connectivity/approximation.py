"""The second part of the connectivity lesson: weight classes, beside the exact answer."""

import math
from decimal import Decimal
from fractions import Fraction

from ...film.axes import Axis, coordinate, log_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice
from ...film.model import Code, Film, Grid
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
    if bad := next((edge for edge in edges if not 1e-100 < edge.weight < 1e100), None):
        raise InputError(
            f"The approximation needs positive weights, here from 1e-100 to 1e100, and "
            f"{named(bad)} has none such."
        )
    classes = sorted({msf.weight_class(edge.weight) for edge in edges})
    if len(classes) * len(edges) > _MOST_COPIES:
        raise InputError(
            f"{count(len(classes), 'class', 'classes')} times {count(len(edges), 'edge')} passes "
            f"this page’s limit of {_MOST_COPIES:,}. Choose a larger ε, or a smaller graph."
        )
    original = {msf.add_edge(e.u, e.v, e.weight, e.time).arrival: e for e in edges}
    legend = {"edge kept": "in both", "edge added": "only here", "edge plain": "other"}
    left = GraphPicture(history, "", legend, edges)
    right = GraphPicture(history, "", legend, edges, name="exact")
    chart = _class_chart(msf, classes)
    grid = Grid(["graph exact", "classes classes"], rows=(2.4, 1))
    film = Film([left.panel, right.panel, chart], grid)
    for t in stops:
        present = [edge for edge in edges if edge.time <= t]
        found, best = [original[edge.arrival] for edge in msf.get_msf(t)], kruskal(present)
        for picture, forest, name in ((left, found, "Approximate"), (right, best, "Exact")):
            only = set(forest) - (set(found) & set(best))
            picture.paint(present, forest, {edge.arrival: "added" for edge in only})
            picture.panel.retitle(f"{name} forest: true weight {number(total(forest))}")
        _draw_classes(chart, msf, t, present, found)
        estimate, exact = float(msf.get_msf_weight(t)), total(best)
        ratio = estimate / float(exact) if best else 1
        if arrived := [edge for edge in present if edge.time == t]:
            options = {f"class{j}": f"{float(msf.rounded(j)):,.4g}" for j in classes}
            answer = f"class{msf.weight_class(arrived[0].weight)}"
            why = f"It rounds up to the next power of {1 + Decimal(epsilon)}: {options[answer]}."
            prompt = f"{named(arrived[0])} arrives. What does its weight count as?"
            film.ask(Question(prompt, options, answer, why))
        film.step(
            f"At time {history.when(t)}, rounding each weight up "
            f"to its class gives {estimate:,.6g}, "
            f"against the exact {number(exact)}. That is {ratio:.2f} times as much, and it can "
            f"never pass 1 + ε = {1 + Decimal(epsilon)}.",
            ESTIMATE.at("sum"),
            {"Estimate": f"{estimate:,.6g}", "Exact": number(exact), "Classes": len(classes)},
            label=f"time {history.when(t)}",
            values={"time": history.when(t)},
        )
    film.controls = [Choice("ε", "epsilon", [(e, e) for e in _EPSILONS], epsilon, stay=True)]
    film.note = left.note
    return film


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
    chart = ChartPanel("classes", "Weight classes", legend, log_axis(ends), y, left=14)
    for j in classes:
        span = (_place(msf.rounded(j - 1)), _place(msf.rounded(j)))
        tip = f"Class {j}: weights here count as {float(msf.rounded(j)):,.4g}"
        chart.box(f"class{j}", "ghost", span, (0.03, 0.97), tip=tip)
    return chart


def _draw_classes(
    chart: ChartPanel, msf: ApproximateMSF, t: Number, present: list[Edge], found: list[Edge]
) -> None:
    chosen, counts = {edge.arrival for edge in found}, msf.class_counts(t)
    with chart.redraw("e"):
        for edge in present[:_MOST_POINTS]:
            role, height = ("kept", 0.42) if edge.arrival in chosen else ("plain", 0.17)
            chart.point(edge_key(edge), role, _place(edge.weight), height, tip=named(edge))
    for j, added in counts.items():
        width = _place(msf.rounded(1)) / (chart.x.stop - chart.x.start)
        text = f"{added} × {float(msf.rounded(j)):,.3g}" if width > 0.07 else str(added)
        if width > 0.015:
            middle = (_place(msf.rounded(j - 1)) + _place(msf.rounded(j))) / 2
            chart.text(f"count{j}", text, middle, 0.75, "middle")
