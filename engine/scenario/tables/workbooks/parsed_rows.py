"""Read one row of a sheet from its XML element, however it is written."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..table import MAX_COLUMNS, UnsavedFormula
from .formulas import Formulas
from .items import MAIN, rich_text
from .values import Readers

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_VALUE, _INLINE, _FORMULA = MAIN + "v", MAIN + "is", MAIN + "f"


def parsed_rows(reader: Readers) -> Callable[["Element"], tuple[int | None, list[str]]]:
    """What gives the line and the texts of a row. A row or a cell need not say where it is."""
    from openpyxl.utils import column_index_from_string

    formulas = Formulas()

    def text(cell: "Element") -> str:
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            value = "" if (inline := cell.find(_INLINE)) is None else rich_text(inline)
        else:
            value = cell.findtext(_VALUE, "")
        if (formula := cell.find(_FORMULA)) is not None:
            formulas.note(formula, cell.get("r"))
            if kind == "n" and not value:
                return UnsavedFormula(formulas.text(formula, cell.get("r")))
        return value and reader(kind, cell.get("s", ""))(value)

    def read(row: "Element") -> tuple[int | None, list[str]]:
        texts: list[str] = []
        column = 0
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) if letters else column + 1
            if column <= MAX_COLUMNS:
                texts += [""] * (column - len(texts))
                texts[column - 1] = text(cell)
        return _line(row.get("r")), texts

    return read


def _line(number: str | None) -> int | None:
    """The number of a row, which some programs write as 7.0."""
    if number is None:
        return None
    if not float(number).is_integer():
        raise ValueError("a row has a whole number")
    return int(float(number))
