"""Charts, as plotly figures."""

import json
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from typing import Any, Unpack

import plotly.graph_objects as go

from .axes import Axis
from .items import BoxFields, Handles, Side, Stroke
from .palette import INK, LOOKS, Role
from .panel import Panel

Span = tuple[float, float]
Place = tuple[float, float]


class ChartPanel(Panel):
    """Lines, boxes and points on two fixed axes.

    The figure has one trace for the boxes of each role and one for its points, and the player
    pours the items of a step into them. *Guides* (cursors, frames, bands, links, sketches and
    texts) lie over the figure, so they move without a redraw. In a chart that is `scrubbed`, a
    drag goes to the step whose `at` is nearest.
    """

    def __init__(
        self,
        name: str,
        title: str,
        legend: Mapping[str, str],
        x: Axis,
        y: Axis,
        *,
        left: int = 52,
        right: int = 14,
        scrubbed: bool = False,
    ) -> None:
        super().__init__(name, title, legend)
        self.x, self.y = x, y
        self._margins = {"l": left, "r": right, "t": 4}
        self._scrubbed = scrubbed
        self._lines: list[dict[str, Any]] = []

    def line(
        self, role: Role, xs: Sequence[float], ys: Sequence[float], *, stairs: bool = False
    ) -> None:
        """Draw a line that stays for the whole film. With `stairs`, a value holds to the next."""
        self._lines.append(_plain(_line, role, stairs) | {"x": list(xs), "y": list(ys)})
        self._used.add(f"line {role}")

    def box(self, item_id: str, role: Role, x: Span, y: Span, **fields: Unpack[BoxFields]) -> None:
        """Draw a bar that covers the spans `x` and `y`."""
        self._put(item_id, {**_spanning("box", role, x, y), **fields})

    def point(
        self, item_id: str, role: Role, x: float, y: float, **fields: Unpack[BoxFields]
    ) -> None:
        """Draw a marker."""
        self._put(item_id, {**_spanning("point", role, (x, x), (y, y)), **fields})

    def cursor(self, item_id: str, x: float, role: Role = "focus", y: Span | None = None) -> None:
        """Draw a vertical line across the chart, or across the span `y`."""
        self._put(item_id, _spanning("cursor", role, (x, x), y or (self.y.start, self.y.stop)))

    def link(self, item_id: str, role: Role, start: Place, stop: Place) -> None:
        """Draw a thin line between two places."""
        self._put(item_id, _spanning("link", role, (start[0], stop[0]), (start[1], stop[1])))

    def arrow(self, item_id: str, role: Role, start: Place, stop: Place) -> None:
        """Draw an arrow from one place to another."""
        self._put(item_id, _spanning("arrow", role, (start[0], stop[0]), (start[1], stop[1])))

    def sketch(
        self,
        item_id: str,
        role: Role,
        x: Span,
        y: Span,
        dots: Sequence[Place] = (),
        strokes: Sequence[Stroke] = (),
        **fields: Unpack[Handles],
    ) -> None:
        """Draw a card with a small graph on it. `dots` are in percent, from its top left corner."""
        drawing = {"dots": dots, "strokes": strokes}
        self._put(item_id, {**_spanning("sketch", role, x, y), **drawing, **fields})

    def frame(self, item_id: str, role: Role, x: Span, y: Span) -> None:
        """Draw an outline."""
        self._put(item_id, _spanning("frame", role, x, y))

    def band(self, item_id: str, role: Role, x: Span, y: Span, text: str | None = None) -> None:
        """Draw a filled strip, with `text` in it if that fits."""
        self._put(item_id, _spanning("band", role, x, y) | {"text": text})

    def veil(self, item_id: str, x: float) -> None:
        """Fade everything to the right of `x`."""
        span = (x, self.x.stop)
        self._put(item_id, _spanning("veil", "absent", span, (self.y.start, self.y.stop)))

    def text(
        self,
        item_id: str,
        text: str,
        x: float,
        y: float,
        side: Side = "right",
        role: Role = "plain",
        room: float | None = None,
    ) -> None:
        """Write `text` to the `left` or `right` of a place, `above` it or at its `middle`.

        The player turns it upright where it is wider than its `room` along the x axis.
        """
        fields = {"text": text, "side": side, "room": room}
        self._put(item_id, _spanning("text", role, (x, x), (y, y)) | fields)

    def describe(self) -> dict[str, Any]:
        """The plotly figure, with an empty trace for each kind of box and point."""
        traces = [_plain(bars, role) for role in LOOKS if f"box {role}" in self._used]
        traces += self._lines
        traces += [_plain(markers, role) for role in LOOKS if f"point {role}" in self._used]
        layout = {
            "template": {},
            "xaxis": self.x.to_plotly(),
            "yaxis": self.y.to_plotly(),
            "margin": {
                **self._margins,
                "b": 40 if self.x.title else 4 if self.x.ticks == {} else 24,
            },
            "barmode": "overlay",
            "showlegend": False,
            "font": {"color": INK, "size": 14},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
        }
        figure = _plain(_empty_figure, json.dumps(layout)) | {"data": traces}
        return {
            **super().describe(),
            "kind": "chart",
            "figure": figure,
            "scrubbed": self._scrubbed,
            "logarithmic": self.y.logarithmic,
        }


def _spanning(form: str, role: Role, x: Span, y: Span) -> dict[str, Any]:
    return {"form": form, "role": role, "x0": x[0], "x1": x[1], "y0": y[0], "y1": y[1]}


def _plain(make: Callable[..., Any], *arguments: Hashable) -> dict[str, Any]:
    """The fields of a plotly object. plotly is slow to check them, and most recur in each film."""
    fields: dict[str, Any] = json.loads(_checked(make, *arguments))
    return fields


@lru_cache(maxsize=256)
def _checked(make: Callable[..., Any], *arguments: Hashable) -> str:
    return json.dumps(make(*arguments).to_plotly_json())


def _empty_figure(layout: str) -> Any:
    return go.Figure(layout=json.loads(layout))


def _line(role: Role, stairs: bool) -> Any:
    look = LOOKS[role]
    line = {
        "color": look.color,
        "width": min(look.width, 3),
        "dash": "dash" if look.dash else "solid",
        "shape": "hv" if stairs else "linear",
    }
    return go.Scatter(name=f"line {role}", mode="lines", line=line)


def bars(role: Role) -> Any:
    """An empty trace for the boxes of a role."""
    look = LOOKS[role]
    marker: dict[str, Any] = {"color": look.fill, "line": {"color": look.color, "width": 1.5}}
    if look.hatch:
        marker["pattern"] = {
            "shape": look.hatch,
            "fgcolor": look.color,
            "bgcolor": look.fill,
            "size": 7,
        }
    return go.Bar(name=f"box {role}", orientation="h", marker=marker)


def markers(role: Role) -> Any:
    """An empty trace for the points of a role."""
    look = LOOKS[role]
    marker = {
        "color": look.color,
        "symbol": look.marker,
        "size": 8 if look.marker == "circle" else 11,
    }
    return go.Scatter(name=f"point {role}", mode="markers", marker=marker)
