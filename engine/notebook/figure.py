"""One step of a chart as a plotly figure, with all that the player lays over the chart."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import Any

import plotly.graph_objects as go

from ..film.chart import bars, markers
from ..film.palette import GRID, LOOKS, MUTED, PAPER, Role
from ..film.panel import Item
from ..film.still.caption import in_use
from ..film.still.chart import ChartDrawing
from ..film.still.lettering import Placed
from ..film.still.plot import Plot
from ..film.still.svg import FAMILY, Type
from ..film.typeset import count

_LAYERS = ("box", "band", "sketch", "link", "point")
_TITLE, _LEGEND_ROW, _PADDING = 36, 20, 10
_ENTRY = Type(13)


def figure_of(spec: Mapping[str, Any], title: str, items: Mapping[str, Item], size: complex) -> Any:
    """Boxes, points and lines are traces. Cursors, frames and the veil are shapes.

    Texts are annotations, which stand where a still of this `size` has room for them.
    """
    legend = in_use(spec["legend"], items.values())
    top = _TITLE + _LEGEND_ROW * _rows([entry["text"] for entry in legend], size.real) + _PADDING
    inner = complex(size.real - 2 * _PADDING, max(100, size.imag - top - _PADDING))
    drawing = ChartDrawing(spec, items, inner, questioning=False)
    _, left_out = drawing.draw()
    area = drawing.plot.area
    annotations = [_text(placed, drawing.plot) for placed in drawing.lettering.placed]
    annotations += [_arrow(item) for item in items.values() if item["form"] == "arrow"]
    if left_out:
        notice = f"There is no room for {count(left_out, 'more label')} at this size."
        place = {"xref": "paper", "yref": "paper", "x": 1, "y": 0}
        annotations.append({"text": notice, "showarrow": False, "bgcolor": PAPER, **place})
    layout = spec["figure"]["layout"] | {
        "title": {
            "text": f"<b>{_plain(title)}</b>",
            "font": {"size": 15},
            "x": _PADDING / size.real,
            "y": 1,
            "yanchor": "top",
            "pad": {"t": 12},
        },
        "width": size.real,
        "height": top + inner.imag + _PADDING,
        "margin": {
            "l": _PADDING + area.corner.real,
            "r": _PADDING + inner.real - area.corner.real - area.width,
            "t": top + area.corner.imag,
            "b": _PADDING + inner.imag - area.corner.imag - area.height,
        },
        "font": spec["figure"]["layout"]["font"] | {"family": FAMILY, "size": 13},
        "paper_bgcolor": PAPER,
        "plot_bgcolor": PAPER,
        "showlegend": bool(legend),
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1,
            "yanchor": "bottom",
            "itemclick": False,
            "itemdoubleclick": False,
            "font": {"size": _ENTRY.size},
        },
        "template": "none",
        "shapes": [_shape(item) for item in items.values() if item["form"] in _SHAPES],
        "annotations": annotations,
    }
    lines = [trace for trace in spec["figure"]["data"] if trace.get("mode") == "lines"]
    figure = go.Figure([*lines, *_traces(items.values())], layout)
    figure.update_traces(showlegend=False)
    figure.update_xaxes(showline=False, ticks="").update_yaxes(showline=False, ticks="")
    return figure.add_traces([_sample(entry) for entry in legend])


def _plain(text: str) -> str:
    """plotly reads tags in a text, and TeX between dollars."""
    return escape(text, quote=False).replace("$", "&#36;")


def _rows(entries: Sequence[str], width: float) -> int:
    """A legend that does not fit one row has columns of equal width."""
    widths, room = [_ENTRY.width(text) + 45 for text in entries], width - 100
    if sum(widths) <= room:
        return min(1, len(entries))
    return math.ceil(len(entries) / max(1, room // max(widths)))


def _traces(items: Iterable[Item]) -> Iterator[Any]:
    """One for each form and role, from the back to the front."""
    groups: dict[tuple[int, bool, bool, int], list[Item]] = defaultdict(list)
    for item in items:
        empty = item["form"] == "box" and (item["x0"] == item["x1"] or item["y0"] == item["y1"])
        if item["form"] in _LAYERS and not empty:
            solid, role = item["role"] not in ("absent", "ghost"), list(LOOKS).index(item["role"])
            groups[_LAYERS.index(item["form"]), bool(item.get("over")), solid, role].append(item)
    for _, group in sorted(groups.items()):
        form, role = group[0]["form"], group[0]["role"]
        tips = [_plain(item.get("tip", "")).replace("\n", "<br>") for item in group]
        hover = {"hovertext": tips, "hoverinfo": "text"}
        if form == "link":
            ends = [((i["x0"], i["y0"]), (i["x1"], i["y1"])) for i in group]
            yield _segments(f"link {role}", role, ends, 1.5)
        elif form == "point":
            xs, ys = [item["x0"] for item in group], [item["y0"] for item in group]
            yield markers(role).update(x=xs, y=ys, **hover)
        else:
            trace = _bars(role).update(
                name=f"{form} {role}",
                base=[item["x0"] for item in group],
                x=[item["x1"] - item["x0"] for item in group],
                y=[(item["y0"] + item["y1"]) / 2 for item in group],
                width=[abs(item["y1"] - item["y0"]) for item in group],
                **hover,
            )
            yield trace.update(marker_pattern_shape="") if form == "sketch" else trace
        if form == "sketch":
            yield from _sketches(group)


def _bars(role: Role) -> Any:
    """plotly cannot dash the outline of a bar, so a ghost is grey."""
    return bars(role).update(marker_color=GRID) if role == "ghost" else bars(role)


def _segments(
    name: str, role: Role, ends: Sequence[Sequence[tuple[float, float]]], width: float
) -> Any:
    xs, ys = ([each for a, b in ends for each in (a[i], b[i], None)] for i in (0, 1))
    line = {"color": LOOKS[role].color, "width": width, "dash": "dot" if LOOKS[role].dash else None}
    return go.Scatter(name=name, x=xs, y=ys, mode="lines", line=line, hoverinfo="skip")


def _sketches(cards: Sequence[Item]) -> Iterator[Any]:
    """The small graphs on cards. Their dots are in percent, from the corner (x0, y0)."""
    strokes: dict[Role, list[Sequence[tuple[float, float]]]] = defaultdict(list)
    every: list[tuple[float, float]] = []
    for card in cards:
        left, top = card["x0"], card["y0"]
        width, height = card["x1"] - left, card["y1"] - top
        dots = [
            (left + (x + 11) / 122 * width, top + (y + 11) / 122 * height)
            for x, y in card.get("dots", ())
        ]
        every += dots
        for start, end, role in card.get("strokes", ()):
            strokes[role].append((dots[start], dots[end]))
    for role, ends in strokes.items():
        yield _segments(f"edge {role}", role, ends, 0.45 * LOOKS[role].width)
    xs, ys = [x for x, _ in every], [y for _, y in every]
    marker = {"color": MUTED, "size": 4}
    yield go.Scatter(name="dot plain", x=xs, y=ys, mode="markers", marker=marker, hoverinfo="skip")


_SHAPES = {"cursor": "line", "frame": "rect", "veil": "rect"}


def _shape(item: Item) -> dict[str, Any]:
    shape = {"type": _SHAPES[item["form"]], "name": f"{item['form']} {item['role']}"}
    shape |= {side: item[side] for side in ("x0", "x1", "y0", "y1")}
    if item["form"] == "veil":
        return shape | {"fillcolor": PAPER, "opacity": 0.7, "line": {"width": 0}}
    line = {"color": LOOKS[item["role"]].color, "width": 2.5}
    return shape | {"line": line, "opacity": 1, "fillcolor": "rgba(0,0,0,0)"}


def _arrow(item: Item) -> dict[str, Any]:
    tail = {"ax": item["x0"], "ay": item["y0"], "axref": "x", "ayref": "y"}
    look = {"arrowhead": 2, "arrowwidth": 2, "arrowcolor": LOOKS[item["role"]].color}
    return {"x": item["x1"], "y": item["y1"], "text": "", **tail, **look}


def _text(placed: Placed, plot: Plot) -> dict[str, Any]:
    """plotly hides an annotation whose place is off the axes, so it is shifted there in pixels."""
    area, centre = plot.area, placed.box.centre
    inside = replace(area, width=area.width - 1, height=area.height - 1)
    point = inside.nearest(centre if placed.anchor is None else placed.anchor)
    (left, right), (bottom, top) = plot.x["range"], plot.y["range"]
    within, off = point - area.corner, centre - point
    text = {
        "text": _plain(placed.text),
        "x": left + (right - left) * within.real / area.width,
        "y": top + (bottom - top) * within.imag / area.height,
        "font": {"size": placed.face.size, "color": placed.face.color, "weight": 700},
        "bgcolor": "rgba(255,255,255,0.6)" if placed.backed else None,
        "borderpad": 0,
    }
    if placed.anchor is None:
        return text | {"showarrow": False, "xshift": off.real, "yshift": -off.imag}
    return text | {
        "ax": off.real,
        "ay": off.imag,
        "arrowhead": 0,
        "arrowwidth": 1,
        "arrowcolor": MUTED,
    }


def _sample(entry: Mapping[str, Any]) -> Any:
    """A trace with no data, which stands in the legend."""
    form, role = entry["form"], entry["role"]
    look = LOOKS[role]
    if form in ("box", "band", "sketch", "veil"):
        trace = _bars(role)
    elif form == "point":
        trace = markers(role)
    elif form in ("cursor", "frame"):
        symbol = "line-ns-open" if form == "cursor" else "square-open"
        marker = {"symbol": symbol, "color": look.color, "size": 13, "line": {"width": 2.5}}
        trace = go.Scatter(mode="markers", marker=marker)
    else:
        trace = _segments("", role, [], min(look.width, 3))
    return trace.update(name=_plain(entry["text"]), x=[None], y=[None], showlegend=True)
