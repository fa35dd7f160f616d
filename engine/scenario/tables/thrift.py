"""Two ways for a table of a million rows to take less memory. Neither changes what is read."""

from collections.abc import Callable, Iterator
from itertools import islice

from ..limits import FOR_PICTURES
from .header import column_names, find_named_header
from .headings import edge_columns, edge_header
from .options import ReadOptions, find_choice
from .table import LEFT_OUT, Column, Row

WHOLE_ROWS = 2 * FOR_PICTURES.vertices
"""More than a page takes, since there the user can choose another column afterwards."""
_BY_ORDER = 6
"""So many columns can get a role by their place alone."""


def thinned(rows: Iterator[Row], delimiter: str, options: ReadOptions) -> Iterator[Row]:
    """Far down a table, a column that its heading leaves unused has `LEFT_OUT` for each value."""
    top = list(islice(rows, WHOLE_ROWS))
    yield from top
    is_table = len(top) == WHOLE_ROWS and options.header is not False
    header = find_named_header(top, edge_header, delimiter) if is_table else None
    if not header or not (idle := _idle_columns(header, options)):
        yield from rows
        return
    for row in rows:
        if len(cells := row.cells) > idle[-1] and cells != header.cells:
            for index in idle:
                cells[index] = cells[index] and LEFT_OUT
        yield row


def _idle_columns(header: Row, options: ReadOptions) -> list[int]:
    names = column_names(header, header.width)
    choices = (options.source, options.target, options.weight, options.time, options.end)
    used = {*edge_columns(names).values(), *(find_choice(c, names) for c in choices if c)}
    return [index for index in range(_BY_ORDER, len(names)) if index not in used]


def packed(column: Column) -> Callable[[], Column]:
    """Keep a column as one text until it is wanted.

    Python gives memory back only in whole blocks. So all the cells of a file must be gone before
    its edges are made, or the edges would lie scattered among them and hold every block.
    """
    name, lines, texts = column
    joined = "\0".join(texts)
    if set(map(type, texts)) != {str} or joined.count("\0") >= len(texts):
        return lambda: column
    return lambda: Column(name, lines, joined.split("\0"))
