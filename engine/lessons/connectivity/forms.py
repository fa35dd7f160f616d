"""The lesson's forms, and what a step offers to them."""

from ...film.controls import Form
from ...scenario.values import Number
from ...scenes.graphs.history import History


def form_values(history: History, t: Number) -> dict[str, str]:
    """The step's time. At the last edge's, the form keeps its own, so that time moves on."""
    at_the_end = history.by_time and t == history.by_time[-1].time
    return {} if at_the_end else {"time": history.when(t)}


def forms(history: History, asks: bool) -> list[Form]:
    """The forms that add and cancel an edge. In a film that `asks` about a pair, that is first."""
    edits = [history.form(), Form("cancel_edge", "Cancel edge", [history.edge_field()])]
    pair = Form("connected", "Connected?", history.pair_fields("u", "v"), asks=True)
    return [pair, *edits] if asks else edits
