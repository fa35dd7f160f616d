"""The forest's history as CSV, for `retroforest msf --history`."""

from collections.abc import Generator, Iterator

from ..course.worker import Worker, WorkerStoppedError
from ..msf.history import Change
from ..scenario.graph import Graph
from ..scenario.progress import tracked
from ..scenario.values import InputError, Value, as_spreadsheet_text, show_number, show_time
from .terminal import printable

HEADER = "time,weight,entered,left"
APART = 100_000
"""From so many edges on, a second process finds the swaps while this one writes them out."""


def rows(graph: Graph, until: Value) -> Generator[str, None, None]:
    """A line for each time at which an edge comes or goes."""
    if graph.size < APART:
        yield from _rows(graph, graph.history(), until)
        return
    try:
        with Worker(urgent=True) as worker:
            yield from _rows(graph, graph.history(worker.stream), until)
    except WorkerStoppedError:
        raise InputError(
            "The history is cut off, since the process that works it out ended early. It may be "
            "out of memory."
        ) from None


def _rows(graph: Graph, changes: Iterator[Change], until: Value) -> Iterator[str]:
    """A time or a number never needs quotes."""
    clock, shown = graph.clock, "0"
    weights = map(show_number, tracked(graph.weights, "Naming the edges", graph.size))
    texts = map(
        "{}-{} ({})".format, graph.names(graph.sources), graph.names(graph.targets), weights
    )
    written = list(map(str.encode, texts)).__getitem__  # As bytes they take less memory.
    for time, weight, entered, left in changes:
        if time > until:
            break
        if entered or left:
            shown = show_number(weight)
        came = _cell(b"; ".join(map(written, entered)).decode()) if entered else ""
        went = _cell(b"; ".join(map(written, left)).decode()) if left else ""
        yield f"{show_time(time, clock)},{shown},{came},{went}\n"


def _cell(text: str) -> str:
    """Text that stays text in a terminal, in a spreadsheet and in its column of CSV."""
    if text[0] in "'=+@-" or not text.isprintable():
        text = as_spreadsheet_text(printable(text))
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text
