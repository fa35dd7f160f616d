"""The checkpoints of a whole history at rest, for a proof to point at."""

from math import isqrt

from ...film.panel import Panel
from ...film.typeset import count
from .history import History
from .picture import GraphPicture
from .rank_chart import RankChart
from .rebuild_scene import LEGEND
from .sketches import Sketches


class StandingRow:
    """D_0 to D_k along the updates, beside the graph in one of them. There must be an edge."""

    def __init__(self, history: History) -> None:
        self._updates, m = history.by_time, len(history.edges)
        self.msf, self.k = history.load(m), isqrt(m)
        self.sizes = self.msf.checkpoint_sizes()
        sketches = Sketches(history, history.edges, self.k + 1)
        self.chart = RankChart(m, self.k, self.k + 1, sketches, interactive=False)
        self.chart.start(self.sizes)
        self.chart.show_updates(self._updates, dict.fromkeys(range(self.k**2, m), "enter"))
        self.chart.panel.retitle(f"The checkpoints at m = {m:,}")
        for bar in self.chart.bars:
            bar.forest = list(self.msf.checkpoints[bar.index])
        self._graph = GraphPicture(history, "", LEGEND)
        self.panels: list[Panel] = [self.chart.panel, self._graph.panel]
        self.note = f"{self._graph.note} {sketches.omission}".strip()

    def show(self, index: int, counted: tuple[int, int] | None = None) -> None:
        """Look inside one checkpoint, and outline the updates that are `counted`."""
        bar = self.chart.bars[index]
        self.chart.draw(bar)
        self.chart.count_off(counted)
        self._graph.paint(self._updates[: bar.held], bar.forest)
        self._graph.panel.retitle(f"Inside {bar.name}: {count(len(bar.forest), 'forest edge')}")
