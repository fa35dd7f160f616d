"""Doubts about the choice of the weight column."""

import re

from ..values import quote
from .headings import find_role, is_label
from .numbers import looks_like_number
from .table import Doubt, Table, list_names

_AMOUNT = re.compile(r"[$€£¥]? ?(.*?\d) ?[^\W\d]{0,3}")


def weight_doubts(table: Table, columns: dict[str, int], unused: list[int]) -> list[str]:
    """A doubt if one of the `unused` columns could just as well hold the weights."""
    numeric = [table.columns[i] for i in unused if _holds_amounts(table, i)]
    if "weight" not in columns:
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


def _holds_amounts(table: Table, index: int) -> bool:
    if is_label(table.columns[index]) or (index == 0 and table.columns[0] in ("column 1", "X")):
        return False
    texts = [text for text in table.sample(index) if text]
    amounts = [match[1] for text in texts if (match := _AMOUNT.fullmatch(text[:60]))]
    return 2 * sum(map(looks_like_number, amounts)) > len(texts)
