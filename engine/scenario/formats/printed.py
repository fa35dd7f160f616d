"""Strips a matrix of what NumPy, R, LaTeX, a contest or a ruler put around its entries."""

import re

from ..tables.rows import Row
from ..tables.table import MAX_COLUMNS

_LONGEST = 1_000_000
_DECORATION = re.compile(
    r"\[,\d+\]|\[\d+,\]|\\(?:begin|end)\{\w+\}(?:\{[^}]*\})?|\\hline|\\\\|dtype=\w+"
    r"|^\s*\w[\w \[\]]{0,40}=|(?:np\.)?(?:array|matrix)\(|[\[\](){}&|$;│]"
)
_NEXT_ROW = re.compile(r"(?<=[\]}]), ?(?=[\[{])")
_RULE = re.compile(r"[-+=:─┼ ]*(?:--|==|──)[-+=:─┼ ]*")
_SIZE = re.compile(r"(\d+)(?: (?:[x×] )?\1)?")


def stripped_rows(text: str) -> list[Row]:
    """The words of each line that has any, without a line of sizes and a closing zero."""
    lines = text.split("\n") if len(text) <= _LONGEST else []
    rows = []
    for number, line in enumerate(lines[: 3 * MAX_COLUMNS], 1):
        for part in _NEXT_ROW.split(line):
            bare = _DECORATION.sub(" ", part)
            if (words := bare.replace(",", " ").split()) and not _RULE.fullmatch(bare):
                rows.append(Row(number, words))
    if rows and (size := _SIZE.fullmatch(" ".join(rows[0].cells))):
        closed = str(len(rows) - 2) == size[1] and set(rows[-1].cells) == {"0"}
        if closed or str(len(rows) - 1) == size[1]:
            rows = rows[1 : len(rows) - closed]
    return rows if len(rows) <= MAX_COLUMNS else []
