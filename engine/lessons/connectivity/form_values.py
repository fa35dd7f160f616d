"""What a step of either part offers to the form."""

from ...scenario.values import Number
from ...scenes.graphs.history import History


def form_values(history: History, t: Number) -> dict[str, str]:
    """The step's time. At the last edge's, the form keeps its own, so that time moves on."""
    at_the_end = history.by_time and t == history.by_time[-1].time
    return {} if at_the_end else {"time": history.when(t)}
