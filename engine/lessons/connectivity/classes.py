"""The weight classes of a history, and their chart."""

import math
from decimal import Decimal
from fractions import Fraction

from ...film.axes import Axis, coordinate, log_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice
from ...film.typeset import count
from ...msf.edge import Edge
from ...retro.approximate import ApproximateMSF
from ...scenario.values import InputError, Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import edge_key
from ...scenes.view import View
from ...scenes.words import named

MOST_POINTS = 200
_EPSILONS = ("0.05", "0.1", "0.25", "0.5", "1", "2", "4")
_MOST_COPIES = 60_000


class Rounding:
    """The structure `msf` for the view's ε, with a history in it. `classes` are those in use."""

    def __init__(self, history: History, view: View) -> None:
        epsilon, edges = view.choice("epsilon", _EPSILONS, "1"), history.standing
        self.choice = Choice("ε", "epsilon", [(e, e) for e in _EPSILONS], epsilon, stay=True)
        self.base = 1 + Decimal(epsilon)
        self.msf = msf = ApproximateMSF(Decimal(epsilon))
        if bad := next((edge for edge in edges if not 1e-100 < edge.weight < 1e100), None):
            raise InputError(
                f"The approximation needs positive weights, here between 1e-100 and 1e100. "
                f"The weight of {named(bad)} is outside that range."
            )
        self.classes = classes = sorted({msf.weight_class(edge.weight) for edge in edges})
        if len(classes) * len(edges) > _MOST_COPIES:
            raise InputError(
                f"{count(len(classes), 'class', 'classes')} times {count(len(edges), 'edge')} "
                f"passes this page’s limit of {_MOST_COPIES:,}. Choose a larger ε, or a smaller "
                "graph."
            )
        self._original = {msf.add_edge(e.u, e.v, e.weight, e.time).arrival: e for e in edges}

    def forest(self, t: Number) -> list[Edge]:
        """The structure's forest at time t, as edges of the history."""
        return [self._original[edge.arrival] for edge in self.msf.get_msf(t)]

    def rounded(self, edge: Edge) -> Fraction:
        """What the weight of `edge` counts as."""
        return self.msf.rounded(self.msf.weight_class(edge.weight))


def _place(weight: Number | Fraction) -> float:
    """Rounded, since the last digit of a logarithm depends on the C library."""
    return round(math.log10(coordinate(weight)), 12)


def class_chart(msf: ApproximateMSF, classes: list[int]) -> ChartPanel:
    """An axis of weights with room for these `classes`."""
    ends = [float(msf.rounded(j + side)) for j in classes or [0] for side in (-1, 0)]
    legend = {
        "box ghost": "class, with the forest edges that it adds",
        "point kept": "in the forest",
        "point plain": "other edge",
    }
    y = Axis(0, 1, ticks={}, grid=False)
    return ChartPanel("classes", "Weight classes", legend, log_axis(ends), y, left=14)


def draw_classes(
    chart: ChartPanel, msf: ApproximateMSF, t: Number, present: list[Edge], found: list[Edge]
) -> None:
    """Each class at time t, and a point for each `present` edge: higher, if it was `found`."""
    chosen = {edge.arrival for edge in found}
    for j, added in msf.class_counts(t).items():
        _draw_class(chart, msf, j, added)
    with chart.redraw("e"):
        for edge in present[:MOST_POINTS]:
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
