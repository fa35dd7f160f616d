"""What the first line of a KONECT list, such as `% bip unweighted`, says about its edges."""

import re

from .rows import Row, Rows
from .table import Doubt

_KIND = re.compile(r"\ufeff?% *(sym|asym|bip)[ \t]+(\w+)[ \t]*[\r\n]")


def is_konect(text: str) -> bool:
    """Whether the text starts with KONECT's line."""
    return bool(_KIND.match(text))


def as_declared(text: str, rows: Rows) -> tuple[Rows, list[str]]:
    """The rows of a KONECT list without its comments, and notices."""
    structure, weights = _KIND.findall(text[:200])[0] if _KIND.match(text[:200]) else ("", "")
    rows = rows.without_comments()
    notices: list[str] = []
    if structure == "asym":
        notices.append("The edges are directed, and are read as undirected.")
    if structure == "bip":
        rows = Rows(
            Row(row.line, [f"L{row.cells[0]}", f"R{row.cells[1]}", *row.cells[2:]])
            if row.width > 1
            else row
            for row in rows
        )
        notices.append(
            "The graph is bipartite, and each side numbers its vertices from 1. They are named "
            "L1, L2, … on the left and R1, R2, … on the right."
        )
    if weights == "dynamic" or (weights == "unweighted" and any(r.text(2) == "-1" for r in rows)):
        notices.append(
            Doubt(
                "In this list +1 adds an edge and -1 removes it, but both are read as weights "
                "of added edges. To remove edges, give each a row with its end (--end)."
            )
        )
    return rows, notices
