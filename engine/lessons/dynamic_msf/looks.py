"""The price of having no levels: the plain method looks at an edge again and again."""

from collections import Counter
from collections.abc import Mapping
from heapq import nsmallest
from operator import attrgetter

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...scenes.graphs.picture import edge_key
from ...scenes.words import named
from .recording import State

_LEGEND = {"box added": "looked at now", "box plain": "looked at before"}
_MOST_ROWS = 12


class Looks:
    """A bar for each spare edge, as long as the number of searches that have looked at it."""

    def __init__(self) -> None:
        self._searches = Counter[Edge]()
        y = Axis(5, -0.1, ticks={}, grid=False)
        self.panel = ChartPanel("levels", "", _LEGEND, _across(3), y, left=14)

    def draw(self, state: State, marks: Mapping[Edge, Role]) -> None:
        """The edges that `marks` has as `added` are being looked at, and are counted."""
        now = {edge for edge, role in marks.items() if role == "added"}
        self._searches.update(now)
        lightest = nsmallest(_MOST_ROWS, state.loose, key=attrgetter("rank"))
        wanted = [*sorted(now), *(edge for edge in lightest if edge not in now)]
        edges, panel = sorted(wanted[:_MOST_ROWS]), self.panel
        panel.retitle("No levels: each search starts afresh")
        with panel.redraw():
            for row, edge in enumerate(edges):
                key, looks = edge_key(edge), self._searches[edge]
                role: Role = "added" if edge in now else "plain"
                tip = f"{named(edge)}: {count(looks, 'search', 'searches')}"
                panel.box(key, role, (0, looks), (row + 0.55, row + 0.92), tip=tip, over=True)
                panel.text(f"{key} text", named(edge), 0, row + 0.28)
            if left_out := len(state.loose) - len(edges):
                panel.text("more", f"and {count(left_out, 'more spare edge')}", 0, len(edges) + 0.3)
            elif not edges:
                panel.text("more", "There is no spare edge.", 0, 0.3)
        panel.x = _across(max([3, *self._searches.values()]))
        panel.y = Axis(max(panel.y.start, len(edges) + 0.7), -0.1, ticks={}, grid=False)


def _across(most: int) -> Axis:
    return counting_axis(0, most + 0.2, "searches in this film that looked at it")
