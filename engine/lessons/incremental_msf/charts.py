"""Each edge's stay in the forest, and the forest's weight, against the arrivals."""

from collections.abc import Sequence

from ...film.axes import Axis, coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.items import Handles
from ...forests.exact import Number
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...scenes.graphs.picture import (
    edge_key,
)
from ...scenes.words import named

_MOST_ROWS = 22


def charts(msf: IncrementalMSF, first: int, played: Sequence[Edge]) -> list[ChartPanel]:
    """Run ahead on a copy of `msf`, which has had `first` edges, to chart those `played`."""
    ahead = msf.copy()
    weights: list[Number] = [ahead.get_msf_weight()]
    swaps: list[Swap | None] = []
    for edge in played:
        swaps.append(ahead.apply(edge))
        weights.append(ahead.get_msf_weight())
    end = first + len(played) + 0.5
    x = counting_axis(first - 0.3, end + 0.3)
    return [_stays(x, first, end, played, swaps), _weights(x, first, end, weights)]


def _stays(
    x: Axis, first: int, end: float, played: Sequence[Edge], swaps: Sequence[Swap | None]
) -> ChartPanel:
    labelled = len(played) <= _MOST_ROWS and all(len(named(edge)) <= 12 for edge in played)
    ticks: dict[float, str] = {i: named(edge) for i, edge in enumerate(played) if labelled}
    rows = Axis(len(played) - 0.4, -0.6, ticks=ticks, grid=False)
    legend = {"box kept": "in the forest", "point leave": "leaves or stays out"}
    title = "Each edge’s stay, by arrival"
    stays = ChartPanel("stays", title, legend, x, rows, left=76, scrubbed=True)
    left_at = {swap.left: nth for nth, swap in enumerate(swaps, first + 1) if swap and swap.left}
    # The ids name places, so that after an edit no edge's bar glides into another's.
    for row, (edge, swap) in enumerate(zip(played, swaps, strict=True)):
        nth = first + row + 1
        fields: Handles = {"key": edge_key(edge), "tip": named(edge)}
        if swap:
            span = (nth, left_at.get(edge, end))
            stays.box(f"stay{nth} to {span[1]}", "kept", span, (row - 0.33, row + 0.33), **fields)
        if not swap or edge in left_at:
            out = left_at.get(edge, nth)
            stays.point(f"out{nth} at {out}", "leave", out, row, **fields)
    return stays


def _weights(x: Axis, first: int, end: float, weights: Sequence[Number]) -> ChartPanel:
    y = value_axis(weights)
    legend = {"line kept": "after each arrival"}
    weight = ChartPanel("weight", "Forest weight", legend, x, y, left=76, scrubbed=True)
    xs = [*range(first, first + len(weights)), end]
    weight.line("kept", xs, [coordinate(w) for w in [*weights, weights[-1]]], stairs=True)
    return weight
