"""Read a column of numbers exactly. One decimal mark holds for the whole column."""

import re
from decimal import Decimal
from functools import cache

from ..values import MAX_DIGITS, InputError, Value, as_value, parse_number, quote, show_number
from .options import DECIMAL_MARKS, DecimalMark
from .table import Cell, Doubt, StoredNumber

_CHOOSE = "Choose a decimal point or a decimal comma (--decimal)."
_PLAIN = str.maketrans("０１２３４５６７８９．，－＋−–’\u00a0\u202f\u2009", "0123456789.,-+--'   ")
_PLAIN_WHOLE = re.compile(r"-?[0-9]{1,18}")
_PLAIN_POINT = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?(?:e[+-]?[0-9]{1,2})?")
_UNIT = re.compile(r"^[$€£¥] ?|(?<=\d) ?([$€£¥%]|zł|PLN|EUR|USD|km|mi|min|kg)$")


def _pattern(mark: str, separator: str) -> re.Pattern[str]:
    """Numbers such as 1234.5, 1,234.5, 1 234.5 and 12,34,567, with the given marks."""
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{separator} '])(\d{{2,3}}(?P=gap))*\d{{3}}"
    return re.compile(rf"[+-]?(({grouped}|\d+)([{mark}]\d*)?|[{mark}]\d+)([eE][+-]?\d+)?", re.ASCII)


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}


def _spellings(text: str, grouped: bool = True) -> dict[DecimalMark, str]:
    """The plain form of a number under each decimal mark that can read it.

    >>> _spellings("1,234"), _spellings("1 234,5")
    ({'point': '1234', 'comma': '1.234'}, {'comma': '1234.5'})
    """
    if len(text) > 2 * MAX_DIGITS:
        return {}
    if isinstance(text, StoredNumber):
        return dict.fromkeys(DECIMAL_MARKS, text)
    text = text.translate(_PLAIN)
    found = {}
    for mark in DECIMAL_MARKS:
        if (match := _PATTERNS[mark].fullmatch(text)) and (grouped or not match["gap"]):
            found[mark] = (text.replace(match["gap"], "") if match["gap"] else text).replace(
                ",", "."
            )
    return found


def looks_like_number(text: str) -> bool:
    """Whether the text is a number under either decimal mark."""
    return bool(_spellings(text))


def without_unit(cells: list[Cell]) -> list[Cell]:
    """Take a currency or a unit off the numbers. All must have the same: none is converted."""
    if not any(_UNIT.search(cell.text) for cell in cells):
        return cells
    bare: list[Cell] = []
    first_with: dict[str, Cell] = {}
    for cell in cells:
        number = _UNIT.sub("", cell.text, count=1)
        if not looks_like_number(number):
            bare.append(cell)  # to be refused as it is written
            continue
        bare.append(cell if number == cell.text else cell._replace(text=number))
        unit = _UNIT.search(cell.text)
        first_with.setdefault(unit[0].strip() if unit else "", cell)
    if len(first_with) > 1:
        first, other, *_ = first_with.values()
        raise other.refusal(
            f"{quote(other.text)} does not have the same unit as {quote(first.text)} on line "
            f"{first.line}. Units are not converted, so write every number in the same one."
        )
    return bare


def plain_numbers(texts: list[str], mark: DecimalMark | None) -> list[Value] | None:
    """A quick way for the usual column, which has nothing to decide and nothing to refuse."""
    if _are_digits(texts) or all(map(_PLAIN_WHOLE.fullmatch, texts)):
        return list(map(int, texts))
    if mark == "comma" or not all(map(_PLAIN_POINT.fullmatch, texts)):
        return None
    if not mark and all(len(_spellings(text)) == 2 for text in texts):
        return None  # 1.234 could be a thousand and more.
    return list(map(as_value, map(Decimal, texts)))


def _are_digits(texts: list[str]) -> bool:
    joined = "".join(texts)
    return joined.isascii() and joined.isdigit() and all(texts) and max(map(len, texts)) <= 18


def read_numbers(
    cells: list[Cell],
    what: str,
    mark: DecimalMark | None,
    delimiter: str | None,
    grouped: bool = True,
) -> tuple[list[Value], list[str]]:
    """Return the numbers of a column, and notices. `grouped` allows thousands separators."""
    if (plain := plain_numbers([cell.text for cell in cells], mark)) is not None:
        return plain, []
    known = cache(_spellings)
    spellings = [(known if type(c.text) is str else _spellings)(c.text, grouped) for c in cells]
    for cell, found in zip(cells, spellings, strict=True):
        if not cell.text:
            raise cell.refusal(f"{what} is missing.")
        if not found:
            is_long = len(cell.text) > MAX_DIGITS
            kind = f"of at most {MAX_DIGITS:,} digits" if is_long else "such as 4 or -2.5"
            raise cell.refusal(f"{what} must be a finite number {kind}, not {quote(cell.text)}.")
        if mark and mark not in found:
            raise cell.refusal(
                f"{quote(cell.text)} is not a number with a decimal {mark}. {_CHOOSE}"
            )
    notices: list[str] = []
    if not mark:
        mark, notices = _decide(cells, spellings, delimiter)
    pairs = zip(cells, spellings, strict=True)
    return [_parse(cell, found[mark], what) for cell, found in pairs], notices


def _decide(
    cells: list[Cell], spellings: list[dict[DecimalMark, str]], delimiter: str | None
) -> tuple[DecimalMark, list[str]]:
    """Let the values that can be read in only one way settle the others."""
    witnesses: dict[DecimalMark, Cell] = {}
    for cell, found in zip(cells, spellings, strict=True):
        if len(found) == 1:
            (mark,) = found
            witnesses.setdefault(mark, cell)
            if len(witnesses) == 2:
                other, first = next(iter(witnesses.items()))
                raise cell.refusal(
                    f"{quote(cell.text)} has a decimal {mark}, but {quote(first.text)} on line "
                    f"{first.line} has a decimal {other}. Write both in the same way."
                )
    if witnesses:
        return next(iter(witnesses)), []
    notices: list[str] = []
    for cell, found in zip(cells, spellings, strict=True):
        if found["point"] == found["comma"]:
            continue
        point, comma = (show_number(_parse(cell, found[m], "The number")) for m in DECIMAL_MARKS)
        # 1.234 is an everyday decimal, except in the semicolon files of decimal-comma countries.
        if "." not in cell.text or delimiter == ";":
            raise cell.refusal(f"{quote(cell.text)} can mean {point} or {comma}. {_CHOOSE}")
        notices = notices or [
            f"{quote(cell.text)} on line {cell.line} is read with a decimal point. If it means "
            f"{comma}, choose a decimal comma (--decimal)."
        ]
    # Commas between the columns speak for a decimal point, unless 1.234 stands beside 950.
    if notices and (delimiter != "," or any(re.fullmatch(r"\d{3}", c.text) for c in cells)):
        return "point", [Doubt(notices[0])]
    return "point", notices


def _parse(cell: Cell, plain: str, what: str) -> Value:
    try:
        return parse_number(plain, what)
    except InputError as error:
        raise cell.refusal(str(error)) from None
