"""What rebuilding buys: the longest replay that a query can meet, with it and without."""

from bisect import bisect_left
from itertools import pairwise
from math import isqrt

from ...film.axes import coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.palette import Role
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
    title = "Longest replay, after each operation"
    if len(steps) > _MOST:
        title = f"Longest replay, after each of the first {_MOST} operations"
    steps = steps[:_MOST]
    times = [coordinate(edge.time) for adds, edge in steps if adds]
    low, high, k = min(times), max(times), isqrt(len(times))
    fixed = _Fixed(MaxDegree, [low + (high - low) * i / k for i in range(1, k + 1)])
    rebuilt = FullyRetroactive[Edge, MaxDegree](MaxDegree)
    curves: dict[Role, list[int]] = {"added": _curve(fixed, steps), "kept": _curve(rebuilt, steps)}
    legend = {"line kept": "rebuilt", "line added": "fixed at even times (Andrade and Seabra)"}
    x, y = counting_axis(0, len(steps) + 0.5), value_axis([3, *curves["kept"], *curves["added"]])
    chart = ChartPanel("replays", title, legend, x, y, left=46)
    for role, lengths in curves.items():
        chart.line(role, range(len(lengths)), lengths)
    if nth <= len(steps):
        chart.cursor("cursor", nth)
    return chart


def _curve(checkpoints: RemovableCheckpoints[Edge, MaxDegree], steps: list[Step]) -> list[int]:
    lengths = [0]
    for adds, edge in steps:
        (checkpoints.insert if adds else checkpoints.remove)(edge)
        lengths.append(_longest_replay(checkpoints))
    return lengths


def _longest_replay(checkpoints: Checkpoints[Edge, MaxDegree]) -> int:
    """A query sees all the updates of one time or none, so it cannot stop among equal times."""
    times, sizes = [edge.time for edge in checkpoints.timeline], checkpoints.sizes()
    longest = len(times) - sizes[-1]
    for size, following in pairwise(sizes):
        if following > size:
            seen_just_before = bisect_left(times, times[following - 1])
            longest = max(longest, seen_just_before - size)
    return longest
