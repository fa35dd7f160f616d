"""Read a column of numbers exactly. One decimal mark holds for the whole column."""

import re
from decimal import Decimal
from itertools import repeat

from ..packed import Texts
from ..progress import tracked
from ..values import MAX_DIGITS, InputError, Value, as_value, parse_number, quote, show_number
from .options import DECIMAL_MARKS, DecimalMark
from .table import Cell, Column, Doubt, StoredNumber

_CHOOSE = "Choose a decimal point or a decimal comma (--decimal)."
_PLAIN = str.maketrans("０１２３４５６７８９．，－＋−–’\u00a0\u202f\u2009", "0123456789.,-+--'   ")
_FIRST_LETTERS = frozenset("0123456789+-.,").union(map(chr, _PLAIN))
_USUAL = re.compile(r"[+-]?[0-9]{1,18}(?:\.[0-9]{1,18})?")
_SHORT_WHOLE = re.compile(r"[+-]?[0-9]{1,18}")
_SHORT = re.compile(r"[+-]?[0-9.]{1,60}(?:[eE][+-]?[0-9]{1,2})?")
"""Such a number is far from the limit on digits."""
_UNIT = re.compile(r"^[$€£¥] ?|(?<=\d) ?([$€£¥%]|zł|PLN|EUR|USD|km|mi|min|kg)$")


def _pattern(mark: str, separator: str) -> re.Pattern[str]:
    """Numbers such as 1234.5, 1,234.5, 1 234.5 and 12,34,567, with the given marks."""
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{separator} '])(\d{{2,3}}(?P=gap))*\d{{3}}"
    return re.compile(rf"[+-]?(({grouped}|\d+)([{mark}]\d*)?|[{mark}]\d+)([eE][+-]?\d+)?", re.ASCII)


def _respelling(mark: str, separator: str) -> dict[int, str]:
    """What each letter of such a number becomes in its plain form."""
    plain = {separator: "", " ": "", "'": "", mark: "."}
    return {ord(c): new for c, new in plain.items()} | {
        code: plain.get(chr(like), chr(like)) for code, like in _PLAIN.items()
    }


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_RESPELLED = {"point": _respelling(".", ","), "comma": _respelling(",", ".")}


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
            found[mark] = text.translate(_RESPELLED[mark])
    return found


def looks_like_number(text: str) -> bool:
    """Whether the text is a number under either decimal mark."""
    if text[:1] not in _FIRST_LETTERS:
        return isinstance(text, StoredNumber)
    return bool(_USUAL.fullmatch(text) or _spellings(text))


def read_weights(
    column: Column, mark: DecimalMark | None, delimiter: str | None
) -> tuple[list[Value], list[str]]:
    """The numbers of a column, which may have a currency or a unit, and notices."""
    examples = column.examples()
    if _has_unit(examples):
        column = column._replace(texts=Texts(map(_without_unit, column.texts)))
        examples = column.examples()
    mark, notices = decimal_mark(examples, "The weight", mark, delimiter)
    return numbers(column, examples, "The weight", mark), notices


def _has_unit(cells: list[Cell]) -> bool:
    """All must have the same, since none is converted."""
    if not any(_UNIT.search(cell.text) for cell in cells):
        return False
    first_with: dict[str, Cell] = {}
    for cell in cells:
        if not looks_like_number(_without_unit(cell.text)):
            raise _no_number(cell, "The weight")
        unit = _UNIT.search(cell.text)
        first_with.setdefault(unit[0].strip() if unit else "", cell)
    if len(first_with) > 1:
        first, other, *_ = first_with.values()
        raise other.refusal(
            f"{quote(other.text)} does not have the same unit as {quote(first.text)} on line "
            f"{first.line}. Units are not converted, so write every number in the same one."
        )
    return True


def _without_unit(text: str) -> str:
    return _UNIT.sub("", text, count=1)


def numbers(column: Column, examples: list[Cell], what: str, mark: DecimalMark) -> list[Value]:
    """The values of a column whose `examples` have passed `decimal_mark`."""
    texts = column.texts.plain()
    spelled = [_spellings(cell.text)[mark] for cell in examples]
    if spelled != [cell.text for cell in examples]:
        letters = _RESPELLED[mark]
        texts = (t if isinstance(t, StoredNumber) else t.translate(letters) for t in column.texts)
    texts = iter(tracked(texts, "Reading the numbers", len(column.texts)))
    if all(map(_SHORT_WHOLE.fullmatch, spelled)):
        return list(map(int, texts))
    if all(map(_SHORT.fullmatch, spelled)):
        return list(map(as_value, map(Decimal, texts)))
    return list(map(_parse, column.cells(), texts, repeat(what)))


def decimal_mark(
    cells: list[Cell],
    what: str,
    mark: DecimalMark | None,
    delimiter: str | None,
    grouped: bool = True,
) -> tuple[DecimalMark, list[str]]:
    """The mark that reads all of the `cells`, and notices. `grouped` allows 1,000 and 1 000."""
    spellings = []
    for cell in cells:
        if not (found := _spellings(cell.text, grouped)):
            raise _no_number(cell, what)
        if mark and mark not in found:
            raise cell.refusal(
                f"{quote(cell.text)} is not a number with a decimal {mark}. {_CHOOSE}"
            )
        spellings.append(found)
    return (mark, []) if mark else _decide(cells, spellings, delimiter)


def _no_number(cell: Cell, what: str) -> InputError:
    if not cell.text:
        return cell.refusal(f"{what} is missing.")
    is_long = len(cell.text) > MAX_DIGITS
    kind = f"of at most {MAX_DIGITS:,} digits" if is_long else "such as 4 or -2.5"
    return cell.refusal(f"{what} must be a finite number {kind}, not {quote(cell.text)}.")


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
