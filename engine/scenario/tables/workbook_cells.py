"""Find the cells in the XML of a sheet, with their values as they are stored."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from .workbook_formulas import Formulas
from .workbook_xml import ATTRIBUTES, MAIN, TEXT, read_items, rich_text, unescaped

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

Entry = tuple[str, str, str, str, str, str]
"""A cell is (column, style, kind, value, inline text, ""). A row starts with ("", …, line)."""
UNSAVED = "unsaved formula"
"""The kind of a cell whose value is a formula, for want of its result."""

_F = rf"<f{ATTRIBUTES}(?:/>|>{TEXT}</f>)"
_PLAIN = re.compile(
    rf"""
      <c\ r="([A-Z]{{1,3}}+)[0-9]++" (?:\ s="([0-9]++)")?+ (?:\ t="([a-zA-Z]++)")?+
      (?: > (?: | {_F}(?!<v></v>) | (?<="str">){_F} ) <v>({TEXT})</v></c>  # a value or a result
        | ><is><t(?:\ xml:space="preserve")?+>({TEXT})</t></is></c>        # an inline text
        | \ ?/> | ></c> )                                                  # an empty cell
    | </row><row\ r="([0-9]++)"{ATTRIBUTES}>                               # the next row
    | .+                                                                   # anything else
    """,
    re.VERBOSE | re.DOTALL,
)
_VALUE, _INLINE, _FORMULA = MAIN + "v", MAIN + "is", MAIN + "f"


def sheet_entries(pieces: Iterable[bytes]) -> Iterator[Entry]:
    """The start of each row, followed by its cells."""
    from openpyxl.utils import column_index_from_string, get_column_letter

    line, formulas = 0, Formulas()

    def plain(xml: str) -> list[Entry] | None:
        nonlocal line
        if entries := _plain(xml):
            line = int(next(entry[-1] for entry in reversed(entries) if entry[-1]))
        return entries

    def parsed(row: "Element") -> list[Entry]:
        nonlocal line
        line = _whole(row.get("r", line + 1))  # A row or a cell need not say where it is.
        entries, number = [("", "", "", "", "", str(line))], 0
        for cell in row:
            place = cell.get("r") or f"{get_column_letter(number + 1)}{line}"
            number = column_index_from_string(place.rstrip("0123456789"))
            column, kind = get_column_letter(number), cell.get("t", "n")
            value, inline = cell.findtext(_VALUE, ""), cell.find(_INLINE)
            if (formula := cell.find(_FORMULA)) is not None:
                formulas.note(formula, place)
                if kind == "n" and not value:
                    kind, value = UNSAVED, formulas.text(formula, place)
            text = "" if inline is None else rich_text(inline)
            entries.append((column, cell.get("s", ""), kind, value, text, ""))
        return entries

    return chain.from_iterable(read_items(pieces, "row", plain, parsed))


def _plain(xml: str) -> list[Entry] | None:
    """The entries of some whole rows, unless anything in them is out of the ordinary."""
    if not xml.startswith("<row "):
        return None
    entries: list[Entry] = _PLAIN.findall("</row>" + xml.removesuffix("</row>"))
    if not any(entries[-1]):  # The pattern's last choice took the rest.
        return None
    if "&" in xml and (found := [i for i, e in enumerate(entries) if "&" in e[3] or "&" in e[4]]):
        texts = iter(unescaped(text for i in found for text in entries[i][3:5]))
        for i in found:
            entries[i] = (*entries[i][:3], next(texts), next(texts), "")
    return entries


def _whole(number: str | int) -> int:
    """The number of a row, which some programs write as 7.0."""
    if not float(number).is_integer():
        raise ValueError("a row has a whole number")
    return int(float(number))
