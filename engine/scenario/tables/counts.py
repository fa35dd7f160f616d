"""Programming contests put the counts `n m` above the edges, and sometimes zeros below them."""

from ..values import InputError, quote
from .rows import TOP_ROWS, Row, Rows, usual_width
from .table import Doubt

_NO_COINCIDENCE = 20
"""From so many edges on, a first line that counts them and their vertices is no edge."""


def without_counts(rows: Rows, keep_first: bool) -> tuple[Rows, list[str]]:
    """The edges of a list that has no header, and notices. `keep_first` is the user's word."""
    usual = usual_width(rows[:TOP_ROWS])
    notices: list[str] = []
    if _has_closing_line(rows, usual):
        notices.append(f"Line {rows[-1].line} only marks the end of the list, and is skipped.")
        rows = rows[:-1]
    first, below = rows[0], rows[1:]
    counts = _counts(first)
    could_be_edge = first.width == usual_width(below[:TOP_ROWS])
    if counts is None or not below or (could_be_edge and keep_first):
        return rows, notices
    n, m = counts
    if m != len(below):
        return rows, notices + _several_graphs(rows, could_be_edge)
    if not could_be_edge:
        return below, notices
    if not _fit(below, n):
        return rows, notices
    line = f"Line {first.line}, {quote(' '.join(first.cells))},"
    if m >= _NO_COINCIDENCE:
        return below, notices
    if m > n:  # No vertex has the number m.
        doubt = (
            f"{line} is read as the numbers of vertices and edges. If it is an edge, say that "
            "there is no header (--no-header)."
        )
        return below, [*notices, Doubt(doubt)]
    doubt = (
        f"{line} is read as an edge. If it holds the numbers of vertices and edges, say that it "
        "is a header (--header)."
    )
    return rows, [*notices, Doubt(doubt)]


def _counts(row: Row) -> tuple[int, int] | None:
    cells = row.cells[: row.width]
    if 2 <= len(cells) <= 5 and all(text.isdecimal() and len(text) < 19 for text in cells):
        return int(cells[0]), int(cells[1])
    return None


def _fit(edges: Rows, n: int) -> bool:
    """Whether the edges can belong to a graph of `n` vertices."""
    names = {row.text(i) for row in edges[:TOP_ROWS] for i in (0, 1)}
    numbers = [int(name) for name in names if name.isdecimal() and len(name) < 19]
    return len(names) <= n and max(numbers, default=0) <= n


def _has_closing_line(rows: Rows, usual: int) -> bool:
    last = rows[-1]
    if len(rows) < 2 or set(last.cells[: last.width]) not in ({"0"}, {"-1"}):
        return False
    if last.width != usual:
        return True
    counts = _counts(rows[0])
    if counts and counts[1] == len(rows) - 1 and _fit(rows[1:], counts[0]):
        return False  # It is counted as an edge.
    if counts and counts[1] == len(rows) - 2 and _fit(rows[1:-1], counts[0]):
        return True
    return not any(last.cells[0] in row.cells[:2] for row in rows[:-1])


def _several_graphs(rows: Rows, could_be_edges: bool) -> list[str]:
    """Speak up if each count line leads to another, and the last to the end of the list."""
    starts, at = [], 0
    while at < len(rows) and (counts := _counts(rows[at])) and counts[1]:
        if not _fit(rows[at + 1 : at + 1 + counts[1]], counts[0]):
            break
        starts.append(rows[at].line)
        at += counts[1] + 1
    if at == len(rows) and len(starts) > 1:
        cause = (
            f"Lines {starts[0]} and {starts[1]} each look like the numbers of vertices and edges "
            "of a separate graph."
        )
        if not could_be_edges:
            raise InputError(f"{cause} Keep one graph in the file.")
        advice = "They are read as edges (--no-header). If they are counts, keep one graph."
        return [Doubt(f"{cause} {advice}")]
    if rows[0].width == 2 and not could_be_edges:
        raise InputError(
            f"On line {rows[0].line}: {quote(' '.join(rows[0].cells))} is an edge whose weight is "
            f"missing, or announces {rows[0].cells[1]} edges where {len(rows) - 1:,} lines follow."
        )
    return []
