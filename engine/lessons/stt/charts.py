"""The rotations that each strategy takes, and the shape of the search tree at each step."""

from collections.abc import Iterator, Mapping

from ...film.axes import Axis, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.palette import Role


def strategy_chart(
    names: Mapping[str, str], totals: Mapping[str, int], shown: set[str]
) -> ChartPanel:
    """A bar for each of the structures in `names`."""
    x = Axis(0, 1.3 * max(1, *totals.values()), ticks={}, grid=False)
    y = Axis(len(totals) - 0.4, -0.6, ticks=dict(enumerate(names.values())), grid=False)
    legend = {"box kept": "shown", "box plain": "others"}
    chart = ChartPanel("totals", "Rotations in all", legend, x, y, left=104)
    for row, (key, total) in enumerate(totals.items()):
        role: Role = "kept" if key in shown else "plain"
        chart.box(key, role, (0, total), (row - 0.32, row + 0.32), tip=f"{names[key]}: {total}")
        chart.text(f"{key} total", str(total), total, row)
    return chart


def shape_chart(shapes: list[tuple[int, float]], potential: bool) -> ChartPanel:
    """`shapes` has the depth and the potential at each step. The latter is drawn if asked for."""
    heights = [max(shape) if potential else shape[0] for shape in shapes]
    x, y = counting_axis(0.5, len(shapes) + 0.5, most=4), value_axis([0, 4, *heights])
    legend = {"line kept": "depth of the search tree", "line ghost": "potential Φ"}
    chart = ChartPanel("shape", "At each step", legend, x, y, left=32, scrubbed=True)
    steps = [0.5, *range(1, len(shapes) + 1)]
    from_the_edge = [shapes[0], *shapes]
    chart.line("kept", steps, [depth for depth, _ in from_the_edge])
    if potential:
        chart.line("ghost", steps, [phi for _, phi in from_the_edge])
    return chart


def cursor(chart: ChartPanel, steps: int) -> Iterator[None]:
    """Move the chart's cursor on by one step at a time."""
    for step in range(steps):
        chart.cursor("cursor", step + 1)
        yield
