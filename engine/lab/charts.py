"""The results of an experiment as plotly figures."""

from collections.abc import Iterator, Mapping
from math import log10
from typing import Any

import plotly.graph_objects as go

from ..film.palette import DARK, GROUPS, INK, LOOKS, MUTED, PURPLE
from .experiment import Experiment, Results, Row

_MARKERS = (
    "circle",
    "square",
    "diamond",
    "triangle-up",
    "x",
    "triangle-down",
    "star",
    "cross",
    "hexagon",
)
_TWIN = ", non-stable"
_MANY = 30


def figures(experiment: Experiment, results: Results, dark: bool) -> Iterator[tuple[str, Any]]:
    """A title and a figure for each operation and each kind of cost that it has."""
    costs = {
        "work": ("counted work", experiment.work),
        "microseconds": ("time", "microseconds"),
        "in_k": ("time against Kruskal", "K"),
        "megabytes": ("size", "megabytes"),
    }
    for operation in results.operations():
        for field, (kind, unit) in costs.items():
            rows = [r for r in results if r.operation == operation and getattr(r, field)]
            if rows:
                figure = _figure(experiment, results, rows, field, DARK if dark else {})
                figure.update_yaxes(title=unit)
                yield f"{operation.capitalize()}: {kind}", figure


def _figure(
    experiment: Experiment, results: Results, rows: list[Row], field: str, swaps: Mapping[str, str]
) -> Any:
    """A method keeps its colour and marker in every figure, and its non-stable twin is dashed."""
    families = list(dict.fromkeys(row.method.removesuffix(_TWIN) for row in results))
    colors = [LOOKS[group].color for group in GROUPS] + [INK, MUTED, PURPLE]
    figure, lone = go.Figure(), len(results.xs()) == 1  # with no curve to see, write the values
    dots = "markers" if experiment.labels else "lines+markers"
    for method in dict.fromkeys(row.method for row in rows):
        xs, ys = zip(*((r.x, getattr(r, field)) for r in rows if r.method == method), strict=True)
        place, twin = families.index(method.removesuffix(_TWIN)), method.endswith(_TWIN)
        figure.add_scatter(
            x=xs,
            y=ys,
            name=method,
            mode="lines" if len(xs) > _MANY else dots + "+text" * lone,
            texttemplate="%{y:,.3~r}",
            textposition="middle right",
            cliponaxis=False,
            line={
                "color": swaps.get(colors[place], colors[place]),
                "dash": "dash" if twin else "solid",
                "width": 1 if len(xs) > _MANY and not place else 2,
            },
            marker={"symbol": _MARKERS[place] + "-open" * twin, "size": 14 if lone else 8},
            hovertemplate="%{y:,.3~f}",
        )
        for curve in experiment.curves:
            if (curve.method, curve.operation) == (method, rows[0].operation) and len(xs) > 1:
                scale = ys[-1] / curve.shape(xs[-1])
                figure.add_scatter(
                    x=xs,
                    y=[scale * curve.shape(x) for x in xs],
                    name=f"theory: {curve.label}",
                    mode="lines",
                    line={"color": swaps.get(MUTED, MUTED), "width": 9},
                    opacity=0.25 if curve.method == _first_curve(experiment, rows) else 0.5,
                    hoverinfo="skip",
                    legendrank=2000,
                    zorder=-1,
                )
    xs = tuple(results.xs())
    ticks: dict[str, object] = {"tickvals": xs} if len(xs) <= _MANY else {"dtick": "D2"}
    if experiment.labels:
        ticks["ticktext"] = [experiment.label(x).replace(" (", "<br>(") for x in xs]
    figure.update_xaxes(title=experiment.variable, type="log" if xs[0] else "linear", **ticks)
    low, high = (bound(getattr(row, field) for row in rows) for bound in (min, max))
    figure.update_yaxes(
        type="log", dtick=1 if high > 300 * low else "D2", minorloglabels="complete"
    )
    if high < 2 * low:  # so narrow a range might hold no tick
        figure.update_yaxes(range=[log10(low / 2), log10(high * 2)])
    return figure.update_layout(
        height=220 if lone else 370,
        margin={"l": 0, "r": 0, "t": 8, "b": 0},
        hovermode="x unified",
        hoverlabel={"namelength": -1},
        legend={"font": {"size": 13}},
        showlegend=True,
        xaxis={"minorloglabels": "complete", "tickformat": ",~r"},
        yaxis={"tickformat": ",~r"},
    )


def _first_curve(experiment: Experiment, rows: list[Row]) -> str:
    return next(c.method for c in experiment.curves if c.operation == rows[0].operation)
