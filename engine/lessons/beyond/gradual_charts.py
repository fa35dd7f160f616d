"""The checkpoints on their way to their marks, and the cost of each insertion."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import sqrt

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.typeset import count
from ...scenes.graphs.picture import edge_key
from ...scenes.words import checkpoint
from .runs import Insertion

_MOST_NAMES, _MOST_BARS = 14, 64


class SizeChart:
    """A bar for each checkpoint, and an outline up to its mark. `last` is the last one shown."""

    def __init__(self, last: Insertion) -> None:
        legend = {
            "box kept": "updates held",
            "box enter": "the new update",
            "box added": "topped up now",
            "box ghost": "lacking, up to the mark i·k",
            "frame focus": "counted",
        }
        self._stride = stride = -(-(last.k + 1) // _MOST_NAMES)
        names: dict[float, str] = {i: checkpoint(i) for i in range(0, last.k + 1, stride)}
        x = counting_axis(-0.01 * last.m, 1.2 * last.m + 0.5, "updates, in order of time")
        y = Axis(max(3, last.k) + 0.6, -0.6, ticks=names, grid=False)
        self.panel = ChartPanel("sizes", "", legend, x, y, left=42)
        self.note = " Point at a bar to read its size." if stride > 1 else ""

    def draw(
        self,
        m: int,
        sizes: Sequence[int],
        reached: Mapping[int, int] | None = None,
        topped: Mapping[int, int] | None = None,
    ) -> None:
        """Show D_0 to D_k, with m updates in the timeline.

        `reached` has the position of the new update in each that took it, and `topped` the size
        from which each was topped up.
        """
        panel, k = self.panel, len(sizes) - 1
        panel.retitle(f"The checkpoints at m = {m:,}, with k = {k}")
        with panel.redraw():
            for i, size in enumerate(sizes):
                # A shift raises k by one and i by two, so a structure keeps this id, and glides.
                name, lane, mark = f"D{2 * k - i}", (i - 0.33, i + 0.33), i * k
                tip = f"{checkpoint(i)} holds {count(size, 'update')}, and its mark is {mark:,}"
                held = (topped or {}).get(i, size)
                panel.box(name, "kept", (0, held), lane, tip=tip)
                if held < size:
                    panel.box(f"{name} top-up", "added", (held, size), lane, tip=tip)
                if reached and i in reached:
                    span = (reached[i], reached[i] + 1)
                    panel.box(f"{name} new {m}", "enter", span, lane, tip=tip)
                if size < mark:
                    panel.box(f"{name} lack", "ghost", (size, mark), lane, tip=tip)
                if i % self._stride == 0:
                    text = f"{size:,} of {mark:,}" if size < mark else f"{size:,}"
                    panel.text(f"{name} size", text, max(size, mark), i)

    def outline(self, index: int, start: int, stop: int) -> None:
        """Frame some updates in the row of one checkpoint, until the next `draw`."""
        self.panel.frame(f"counted{index}", "focus", (start, stop), (index - 0.42, index + 0.42))


def cost_chart(
    gradual: Sequence[Insertion], paper: Sequence[Insertion], scrubbed: bool = True
) -> ChartPanel:
    """The updates that each insertion applied under both rules, and the gradual one's bound."""
    legend = {
        "box kept": "gradual",
        "line kept": "gradual",
        "box plain": "the paper’s",
        "line plain": "the paper’s",
        "line ghost": "proved bound, 2.5√m + 2",
        "frame focus": "this moment",
    }
    ms = [each.m for each in gradual]
    bounds = [2.5 * sqrt(m) + 2 for m in ms]
    x = replace(counting_axis(0.3, max(4, len(ms)) + 0.7, most=6), grid=False)
    y = counting_axis(0, 1.08 * max(bounds[-1], *(each.cost for each in paper)), most=4)
    title = "Updates applied by each insertion"
    chart = ChartPanel("costs", title, legend, x, y, left=46, scrubbed=scrubbed)
    if len(ms) > _MOST_BARS:
        chart.line("plain", ms, [each.cost for each in paper])
        chart.line("kept", ms, [each.cost for each in gradual])
    else:
        for m, ours, theirs in zip(ms, gradual, paper, strict=True):
            tip = f"Insertion {m}: {count(ours.cost, 'update')}, and {theirs.cost} in the paper"
            key = edge_key(ours.edge)
            chart.box(f"paper{m}", "plain", (m - 0.4, m), (0, theirs.cost), tip=tip, key=key)
            chart.box(f"gradual{m}", "kept", (m, m + 0.4), (0, ours.cost), tip=tip, key=key)
    chart.line("ghost", ms, bounds)
    return chart
