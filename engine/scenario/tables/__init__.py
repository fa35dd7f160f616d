"""Read edge lists and vertex positions from text files and workbooks.

Bytes become rows (`decoding`, `splitting`, `typed`, `konect`, `workbooks`), rows become a table
(`headings`, `header`, `counts`), and its columns become a graph (`columns`, `order`, `vertices`,
`numbers`, `dates`, `times`, `timesets`, `edges`, `positions`). Every refusal is an `InputError`.
A guess leaves a notice, or a doubt if another reading is plausible (`first_row`, `column_doubts`,
`names`).

>>> read_edges(read_table("from,to,km,year\\nA,B,2.5,1850")).scenario.edges
[AddEdge(u='A', v='B', weight=Decimal('2.5'), time=1850)]
"""

from .columns import guess_columns
from .edges import read_edges
from .options import NO_COLUMN, ReadOptions
from .positions import add_positions
from .reader import read_table
from .table import Reading, Table

__all__ = [
    "NO_COLUMN",
    "ReadOptions",
    "Reading",
    "Table",
    "add_positions",
    "guess_columns",
    "read_edges",
    "read_table",
]
