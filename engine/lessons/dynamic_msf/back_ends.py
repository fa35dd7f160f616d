"""The two dynamic MSFs, and a chart of the work that each does on hard deletions."""

import math
from collections.abc import Callable
from functools import cache

from ...film.axes import log_axis
from ...film.chart import ChartPanel
from ...film.palette import Role
from ...msf.dynamic import DynamicMSF
from ...msf.hard_deletions import SIZES, hard_deletions
from ...msf.holm import HolmDynamicMSF
from ...msf.plain_dynamic import PlainDynamicMSF

BACK_ENDS: dict[str, tuple[str, Callable[[], DynamicMSF]]] = {
    "plain": ("Plain, O(m)", PlainDynamicMSF),
    "holm": ("Holm et al., O(log⁴ n)", HolmDynamicMSF),
}


@cache
def _work(key: str) -> list[float]:
    return [hard_deletions(BACK_ENDS[key][1], n) for n in SIZES]


def work_chart() -> ChartPanel:
    """Counted by running both, for each size."""
    roles: dict[str, Role] = {"plain": "added", "holm": "kept"}
    legend = {f"line {role}": BACK_ENDS[key][0] for key, role in roles.items()}
    x, y = log_axis(SIZES, "vertices n"), log_axis(work for key in roles for work in _work(key))
    chart = ChartPanel("work", "Work for one operation, where the plain one hurts", legend, x, y)
    for key, role in roles.items():
        chart.line(role, [*map(math.log10, SIZES)], [*map(math.log10, _work(key))])
        for n, work in zip(SIZES, _work(key), strict=True):
            tip = f"n = {n:,}: {work:,.0f} steps"
            chart.point(f"{key}{n}", role, math.log10(n), math.log10(work), tip=tip)
    return chart
