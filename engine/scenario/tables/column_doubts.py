"""Doubts about the choice of the columns."""

import re

from ..values import quote
from .headings import find_role, is_label
from .numbers import looks_like_number
from .options import ReadOptions
from .table import Doubt, Table, list_names

_TRAVEL = re.compile(
    r"(?i)(?:time|tempo|tiempo|temps|zeit)[ _]*(?P<unit>[(\[]?(?:min\w*|h|hours))?[)\]]?"
)
_AMOUNT = re.compile(r"[$€£¥]? ?(.*?\d) ?[^\W\d]{0,3}")


def weight_doubts(
    table: Table, columns: dict[str, int], unused: list[int], options: ReadOptions
) -> list[str]:
    """A doubt if one of the `unused` columns could just as well hold the weights."""
    numeric = [table.columns[i] for i in unused if _holds_amounts(table, i)]
    if "weight" not in columns or _are_ones(table, columns["weight"]):
        if not numeric and "weight" not in columns:
            if table.has_header:
                return [] if options.time else _time_doubts(table, columns)
            return [] if options.delimiter or options.source else _shape_doubts(table, columns)
        if "weight" in columns and "label" in table.columns and table.delimiter is None:
            numeric += ["label"] * _holds_numbers(table, table.columns.index("label"))
        if not numeric or (len(numeric) > 1 and not table.has_header):
            return []
        return [
            Doubt(
                "Every weight is read as 1, though there are unused numbers in "
                f"{list_names(numeric)}. If they are the weights, choose their column (--weight); "
                "if not, choose --weight none."
            )
        ]
    chosen = table.columns[columns["weight"]]
    rival = find_role("weight", numeric)
    if rival is None or chosen.casefold() in ("weight", "w", "peso", "poids", "gewicht"):
        return []
    return [
        Doubt(
            f"The weights are taken from {quote(chosen)}, but {quote(numeric[rival])} could hold "
            "them too. Choose the column (--weight)."
        )
    ]


def layout_doubts(table: Table, columns: dict[str, int], unused: list[int]) -> list[str]:
    """A doubt if the edges seem to stand in two blocks, side by side."""
    first = table.columns[columns["source"]]
    if twin := next((i for i in unused if table.columns[i].startswith(f"{first} (")), None):
        said = f"Column {twin + 1} is called {quote(first)} too, and is left unused."
        return [Doubt(f"{said} If it starts more edges, put them below the others.")]
    return []


def _are_ones(table: Table, index: int) -> bool:
    """Tools write 1 where nobody has given a weight."""
    return table.has_header and all(row.text(index) in ("1", "1.0") for row in table.rows)


def _time_doubts(table: Table, columns: dict[str, int]) -> list[str]:
    """A lone column called “time” may say how long a road takes, and not when it was built."""
    if "time" not in columns or "end" in columns:
        return []
    heading, texts = table.columns[columns["time"]], table.sample(columns["time"])
    named = _TRAVEL.fullmatch(heading)
    if not named or not all(re.fullmatch(r"\d{1,3}([.,]\d+)?", text) for text in texts):
        return []
    values = [float(text.replace(",", ".")) for text in texts]
    if not named["unit"] and values == sorted(values):
        return []
    return [
        Doubt(
            f"{quote(heading)} is read as when each edge is added, and every weight as 1. If it "
            f"says how long an edge takes, choose --weight {columns['time'] + 1}; if not, choose "
            "--weight none."
        )
    ]


def _shape_doubts(table: Table, columns: dict[str, int]) -> list[str]:
    """With no header, two columns may be something else than the two ends."""
    sources, targets = (table.sample(columns[role]) for role in ("source", "target"))
    if all(re.fullmatch(r"-?\d+\.\d+", text) for text in sources + targets):
        other = "If these are the coordinates of points, list the edges and their lengths instead."
    elif all(map(looks_like_number, targets)) and not any(map(looks_like_number, sources)):
        other = "If the number is a weight, write both ends before it, as in “A B 6”."
    else:
        return []
    ends = f"{quote(sources[0])} and {quote(targets[0])}"
    return [Doubt(f"Line {table.rows[0].line} is read as an edge between {ends}. {other}")]


def _holds_amounts(table: Table, index: int) -> bool:
    if is_label(table.columns[index]) or (index == 0 and table.columns[0] in ("column 1", "X")):
        return False
    return _holds_numbers(table, index)


def _holds_numbers(table: Table, index: int) -> bool:
    texts = [text for text in table.sample(index) if text]
    amounts = [match[1] for text in texts if (match := _AMOUNT.fullmatch(text[:60]))]
    return 2 * sum(map(looks_like_number, amounts)) > len(texts)
