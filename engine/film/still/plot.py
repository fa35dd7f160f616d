"""A chart's axes: where a value stands, and the ticks and titles that say so."""

import html
from collections.abc import Iterator, Mapping
from typing import Any

from ..axes import round_ticks
from ..palette import MUTED
from .room import Box, Room
from .svg import QUIET, Type, stroke, tag, through

_TICK, _TITLE = Type(13), Type(13, QUIET)
_GRID = "#dde2e9"


class Plot:
    """The axes of a plotly layout, in a picture of some `size`."""

    def __init__(self, layout: Mapping[str, Any], size: complex) -> None:
        self.x, self.y, margin = layout["xaxis"], layout["yaxis"], layout["margin"]
        self.size = size
        self._x_ticks = _ticks(self.x, size.real / 80)
        self._y_ticks = _ticks(self.y, size.imag / 45)
        widest = max(map(_TICK.width, self._y_ticks.values()), default=-8)
        left = max(margin["l"], widest + 8 + (18 if _title(self.y) else 0))
        self.area = Box.between(
            complex(left, margin["t"]), size - complex(margin["r"], margin["b"])
        )
        self.crowded = False

    def at(self, x: float, y: float) -> complex:
        """Where a pair of values stands."""
        (left, right), (bottom, top), area = self.x["range"], self.y["range"], self.area
        across, down = (x - left) / ((right - left) or 1), (top - y) / ((top - bottom) or 1)
        return area.corner + complex(across * area.width, down * area.height)

    def axes(self, room: Room) -> Iterator[str]:
        """Draw the grid, the ticks' labels and the titles. Labels that would touch are thinned."""
        area, (left, right), (bottom, top) = self.area, self.x["range"], self.y["range"]
        labels = []
        for x, text in self._x_ticks.items():
            if self.x["showgrid"]:
                yield stroke(through([self.at(x, bottom), self.at(x, top)]), _GRID, 1)
            labels.append((text, _TICK.box(text, self.at(x, bottom) + 11j)))
        for y, text in self._y_ticks.items():
            if self.y["showgrid"]:
                yield stroke(through([self.at(left, y), self.at(right, y)]), _GRID, 1)
            labels.append((text, _TICK.box(text).beside(self.at(left, y), -1, 3)))
        for text, box in labels:
            inside = Box(self.size / 2, self.size.real - box.width, self.size.imag - box.height)
            box = box.at(inside.nearest(box.centre))
            if text and room.is_free(box):
                room.boxes.append(box)
                yield _TICK.write(text, box.centre)
            elif text:
                self.crowded = True
        if self._x_ticks:
            yield stroke(through([self.at(left, bottom), self.at(right, bottom)]), MUTED, 0.6)
        if title := _title(self.x):
            box = _TITLE.box(title, complex(area.centre.real, self.size.imag - 11))
            room.boxes.append(box)
            yield _TITLE.write(title, box.centre)
        if title := _title(self.y):
            upright = _TITLE.write(title, complex(-area.centre.imag, 11))
            yield tag("g", upright, transform="rotate(-90)")


def _title(axis: Mapping[str, Any]) -> str:
    return str(axis.get("title", {}).get("text", ""))


def _ticks(axis: Mapping[str, Any], most: float) -> dict[float, str]:
    low, high = sorted(axis["range"])
    if "tickvals" not in axis:
        return round_ticks(low, high, max(2, most))
    ticks = zip(axis["tickvals"], axis["ticktext"], strict=True)
    return {value: html.unescape(text) for value, text in ticks if low <= value <= high}
