"""Chart axes. Their ranges are fixed for a whole film, so nothing jumps between steps."""

import html
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from ..scenario.values import Clock, Number, moment_of, seconds, show_time
from .palette import GRID, MUTED

_FARTHEST = 10**200
_YEAR = 365.25 * 86400


def coordinate(number: Number) -> float:
    """A number as a place on an axis."""
    return float(max(-_FARTHEST, min(number, _FARTHEST)))


@dataclass(frozen=True)
class Axis:
    """From `start` to `stop`, which may run backwards. Without `ticks`, plotly chooses them."""

    start: float
    stop: float
    title: str = ""
    ticks: Mapping[float, str] | None = None
    grid: bool = True
    logarithmic: bool = False

    def to_plotly(self) -> dict[str, Any]:
        """This axis in a plotly layout. plotly reads tags in its texts, so they are escaped."""
        axis = {
            "range": [self.start, self.stop],
            "type": "linear",
            "title": {"text": self.title, "standoff": 4, "font": {"color": MUTED, "size": 14}},
            "showgrid": self.grid,
            "gridcolor": GRID,
            "zeroline": False,
            "automargin": False,
            "tickangle": 0,
            "ticklabelstandoff": 3,
        }
        if self.ticks is not None:
            axis["tickvals"] = list(self.ticks)
            axis["ticktext"] = [html.escape(text, quote=False) for text in self.ticks.values()]
        return axis


def axis_around(values: Iterable[Number], title: str = "", margin: float = 0.07) -> Axis:
    """An axis that holds all `values`, with a little room at each end."""
    places = [coordinate(value) for value in values] or [0.0]
    low, high = min(places), max(places)
    room = max((high - low) * margin, abs(low) * 1e-9) if high - low > 1e-200 else 1 + abs(low) / 9
    return Axis(low - room, high + room, title)


def value_axis(values: Iterable[Number], below: float = 0) -> Axis:
    """An axis with a few round ticks around `values`, and a further share `below` with none."""
    axis = axis_around(values, margin=0.1)
    extent = axis.stop - axis.start
    return Axis(axis.start - below * extent, axis.stop, ticks=round_ticks(axis.start, axis.stop, 5))


def round_ticks(low: float, high: float, most: float) -> dict[float, str]:
    """About `most` ticks or fewer, at round numbers."""
    step = _round_step((high - low) / most)
    multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
    return {i * step: f"{i * step:,.7g}".replace("-", "−") for i in multiples}


def counting_axis(
    start: float, stop: float, title: str = "", every: int = 1, most: int = 9
) -> Axis:
    """An axis with about `most` ticks or fewer, at whole multiples of `every`."""
    step = every * int(_round_step(max(1, (stop - start) / every / most)))
    first = max(0, math.ceil(start / step) * step)
    return Axis(start, stop, title, {i: f"{i:,}" for i in range(first, int(stop) + 1, step)})


def log_axis(values: Iterable[float], title: str = "") -> Axis:
    """An axis on which a value stands at its log₁₀. It holds all `values`, which are positive."""
    axis = axis_around(map(math.log10, values), title, margin=0.08)
    first, last = math.floor(axis.start), math.ceil(axis.stop)
    sizes = (1, 2, 5) if axis.stop - axis.start < 2.2 else (1,)
    powers = range(first, last + 1, 1 + (last - first) // 8)
    ticks = {
        math.log10(size) + power: f"{size * 10.0**power:,g}" for power in powers for size in sizes
    }
    return replace(axis, ticks=ticks, logarithmic=True)


def _round_step(least: float) -> float:
    """The first of ..., 1, 2, 5, 10, 20, ... that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(size * power for size in (1, 2, 5, 10, 20) if size * power >= least)


def time_axis(times: Iterable[Number], clock: Clock) -> Axis:
    """An axis for `times`, on which dates show as dates."""
    times = list(times)
    axis = axis_around(times, "time" if clock == "number" else "")
    if clock == "number" or not times:
        return axis
    first, last = int(min(times)), int(max(times))
    if last - first > 3 * _YEAR:
        years = counting_axis(moment_of(first).year, moment_of(last).year).ticks or {}
        ticks = {float(seconds(datetime(int(y), 1, 1))): str(y) for y in years if y >= 1}
    else:
        ticks = {float(t): show_time(t, clock) for t in (first, last)}
        if last - first > 4 * 86400:
            middle = (first + last) // 2 // 86400 * 86400
            ticks[middle] = show_time(middle, clock)
    return replace(axis, ticks=ticks)
