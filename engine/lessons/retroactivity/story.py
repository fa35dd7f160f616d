"""A history with one edge held back, which each film then adds in the past."""

from ...msf.edge import Edge
from ...scenario.values import Number, parse_time
from ...scenes.graphs.history import History, in_time_order, window
from ...scenes.view import View

MOST_EDGES = 100


class Story:
    """`edges` are in order of arrival. All but the `late` one are `recorded`, in order of time.

    `times` are the distinct times of all of them, and `asked` is the time of the query.
    """

    def __init__(self, history: History, view: View) -> None:
        self.history, total = history, len(history.edges)
        self.late = history.edges[view.integer("edge", 1, total, total) - 1]
        kept = window(total, self.late.arrival, MOST_EDGES)
        self.edges = history.edges[kept.start : kept.stop]
        self.by_time = in_time_order(self.edges)
        self.recorded = [edge for edge in self.by_time if edge is not self.late]
        self.times = sorted({edge.time for edge in self.edges})
        self.since = [time for time in self.times if time >= self.late.time]
        self.asked = parse_time(view["t"], history.scenario.clock) if "t" in view else None
        self.note = ""
        if total > MOST_EDGES:
            self.note = (
                f"This lesson runs on {MOST_EDGES} of the {total:,} edges: numbers "
                f"{kept.start + 1:,} to {kept.stop:,} in the History."
            )

    def until(self, time: Number, corrected: bool = False) -> list[Edge]:
        """The recorded edges that exist at `time`. Once `corrected`, the late one counts too."""
        return [
            edge for edge in (self.by_time if corrected else self.recorded) if edge.time <= time
        ]
