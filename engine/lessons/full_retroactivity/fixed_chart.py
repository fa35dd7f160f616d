"""What rebuilding buys: the longest replay that a query can meet, with it and without."""

from itertools import pairwise
from math import isqrt
from typing import Any

from ...film.axes import coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...msf.degrees import MaxDegree
from ...msf.edge import Edge
from ...retro.checkpoints import Checkpoints
from ...retro.fixed import FixedCheckpoints
from ...retro.full import FullyRetroactive, RemovableCheckpoints
from ...scenes.graphs.changes import Step

_MOST = 600


class _Fixed(FixedCheckpoints[Edge, MaxDegree], RemovableCheckpoints[Edge, MaxDegree]):
    """Fixed checkpoints over a structure that can also cancel."""


def longest_replay_chart(steps: list[Step], nth: int) -> ChartPanel:
    """The fixed checkpoints know m and the span of the times beforehand, and space out evenly."""
    which = f"of the first {_MOST} operations" if len(steps) > _MOST else "operation"
    steps = steps[:_MOST]
    times = [coordinate(edge.time) for adds, edge in steps if adds]
    low, high, k = min(times), max(times), isqrt(len(times))
    fixed = _Fixed(MaxDegree, [low + (high - low) * i / k for i in range(1, k + 1)])
    curves = {}
    for role, checkpoints in (("added", fixed), ("kept", FullyRetroactive[Edge, Any](MaxDegree))):
        curves[role] = [0]
        for adds, edge in steps:
            (checkpoints.insert if adds else checkpoints.remove)(edge)
            curves[role].append(_longest_replay(checkpoints))
    legend = {"line kept": "rebuilt", "line added": "fixed at even times (Andrade and Seabra)"}
    x, y = counting_axis(0, len(steps) + 0.5), value_axis([3, *curves["kept"], *curves["added"]])
    chart = ChartPanel("replays", f"Longest replay, after each {which}", legend, x, y, left=46)
    for role, lengths in curves.items():
        chart.line(role, range(len(lengths)), lengths)
    if nth <= len(steps):
        chart.cursor("cursor", nth)
    return chart


def _longest_replay(checkpoints: Checkpoints[Edge, Any]) -> int:
    marks = [*checkpoints.sizes(), len(checkpoints.timeline) + 1]
    return max(after - before - 1 for before, after in pairwise(marks))
