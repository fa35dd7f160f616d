"""Read a column of dates. One order of day and month holds for the whole column."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta, timezone, tzinfo
from typing import cast

from ..progress import tracked
from ..values import Value, quote, seconds
from .months import in_english
from .options import DATE_ORDERS, DateOrder
from .table import Cell, Doubt

_CHOOSE = "Choose day-first or month-first (--date-order)."
_LONGEST = 60
_LAST_BARE_YEAR = 2200
_FAR_FUTURE = 2040
_CLOCK = r"(?:(?:T|,? +)(?P<clock>\d\d?(?::\d\d| ?[ap]m).*))?"
_YEAR_FIRST = re.compile(
    rf"(?P<year>\d{{4}})(?:[-/.年] ?(?P<month>\d\d?)(?:[-/.月] ?(?P<day>\d\d?)[.日]?)?)?{_CLOCK}",
    re.IGNORECASE,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?Z?)?", re.ASCII)
_YEAR_LAST = re.compile(
    rf"(?P<a>\d\d?)[-/.] ?(?P<b>\d\d?)[-/.] ?(?P<year>\d{{4}}|\d\d)(?: ?r\.|\.)?{_CLOCK}",
    re.IGNORECASE,
)
_MONTH_NAME = re.compile(
    r"\b(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?"
    r"|oct(ober)?|nov(ember)?|dec(ember)?)\b",
    re.IGNORECASE,
)
_EXCEL_SHORT = re.compile(r"(?P<start>\d\d?[-/][A-Za-z]{3}[-/])(?P<year>\d\d)")
_IN_DIGITS = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?: (\d\d):(\d\d)(?::(\d\d))?)?", re.ASCII)
"""The usual date with its year last. It needs no tidying, and no notice."""

_Readings = tuple[Value | None, Value | None]
"""The time that a text stands for under each of the `DATE_ORDERS`, if it is then a real date."""
_NO_DATE = (None, None)


def looks_like_date(text: str) -> bool:
    """Whether the text is written like a date, valid or not. A plain number is not."""
    if text.isdecimal() or len(text) > _LONGEST or re.fullmatch(r"\d+(\.\d*)?", text):
        return False
    if _ISO.fullmatch(text) or _IN_DIGITS.fullmatch(text):
        return True
    text = in_english(text)
    if _YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text) or _EXCEL_SHORT.fullmatch(text):
        return True
    named = _MONTH_NAME.search(text) and re.search(r"\b\d{4}\b", text)
    return bool(named) and _readings(text) != _NO_DATE


def read_dates(cells: list[Cell], order: DateOrder | None) -> tuple[list[Value], list[str]]:
    """Return the times of a column on the `date` clock, and notices."""
    if all(_ISO.fullmatch(cell.text) for cell in cells):
        with suppress(ValueError, ArithmeticError):  # The long way says what is wrong.
            listed = tracked(cells, "Reading the dates", len(cells))
            return [seconds(datetime.fromisoformat(cell.text)) for cell in listed], []
    readings: dict[str, _Readings] = {}
    for cell in tracked(cells, "Reading the dates", len(cells)):
        if (found := readings.get(cell.text)) is None:
            found = readings[cell.text] = _readings(cell.text)
        if not cell.text:
            raise cell.refusal("The time is missing.")
        if found == _NO_DATE:
            raise cell.refusal(
                f"{quote(cell.text)} is not a valid date such as 1914-07-28 or 1914-07-28 11:10."
            )
        if order and found[DATE_ORDERS.index(order)] is None:
            raise cell.refusal(f"{quote(cell.text)} is not a {order} date. {_CHOOSE}")
    chosen = DATE_ORDERS.index(order or _decide(cells, readings))
    times = cast("list[Value]", [readings[cell.text][chosen] for cell in cells])
    del readings
    return times, _century_notice(cells) + _bare_year_notice(cells)


def _decide(cells: list[Cell], readings: dict[str, _Readings]) -> DateOrder:
    """Let the dates that can be read in only one way settle the others."""
    witnesses: dict[DateOrder, Cell] = {}
    for cell in cells:
        if None in (found := readings[cell.text]):
            order = DATE_ORDERS[found[0] is None]
            witnesses.setdefault(order, cell)
            if len(witnesses) == 2:
                other, first = next(iter(witnesses.items()))
                raise cell.refusal(
                    f"{quote(cell.text)} is {order}, but {quote(first.text)} on line "
                    f"{first.line} is {other}. Write both in the same way."
                )
    if witnesses:
        return next(iter(witnesses))
    for cell in cells:
        if len(set(readings[cell.text])) > 1:
            raise cell.refusal(
                f"{quote(cell.text)} can start with the day or with the month. {_CHOOSE}"
            )
    return "day-first"


def _readings(text: str) -> _Readings:
    if len(text) > _LONGEST:
        return _NO_DATE
    if digits := _IN_DIGITS.fullmatch(text):
        a, b, year, *clock = map(int, digits.groups("0"))
        return _if_real(datetime, year, b, a, *clock), _if_real(datetime, year, a, b, *clock)
    plain = in_english(" ".join(text.split()))
    return _if_real(_moment, plain, DATE_ORDERS[0]), _if_real(_moment, plain, DATE_ORDERS[1])


def _if_real(make: Callable[..., datetime], *arguments: object) -> Value | None:
    try:
        return seconds(make(*arguments))
    except (ValueError, ArithmeticError):
        return None


def _moment(text: str, order: DateOrder) -> datetime:
    if match := _YEAR_LAST.fullmatch(text):
        day, month = match.group("a", "b") if order == "day-first" else match.group("b", "a")
    elif (match := _YEAR_FIRST.fullmatch(text)) and not re.fullmatch(r"\d+\.\d+", text):
        day, month = match["day"] or "1", match["month"] or "1"
    else:
        return _with_month_name(text)
    date = datetime(_full_year(match["year"]), int(month), int(day))
    if not match["clock"]:
        return date
    written = f"{date.date()} {match['clock']}"
    try:
        return datetime.fromisoformat(written)
    except ValueError:
        return _parse(written, date)


def _with_month_name(text: str) -> datetime:
    """Read `28 July 1914` and the like. dateutil would fill in a missing year, so none may be."""
    if short := _EXCEL_SHORT.fullmatch(text):
        text = f"{short['start']}{_full_year(short['year'])}"
    moment = _parse(text, datetime(1, 1, 1))
    if not _MONTH_NAME.search(text) or str(moment.year) not in re.findall(r"\b\d{4}\b", text):
        raise ValueError(f"{text} has no month name or no full year")
    return moment


def _parse(text: str, default: datetime) -> datetime:
    from dateutil import parser  # slow to import, and few files need it

    text = re.sub(r"(UTC|GMT)(?=[+-])", "", text)  # dateutil takes UTC+2 as two hours behind.
    return parser.parse(text, default=default, tzinfos=_zone)


def _zone(name: str | None, offset: int | None) -> tzinfo | None:
    """Accept an offset, but not a bare name: IST is India, Ireland or Israel."""
    if offset is None and name:
        raise ValueError(f"the time zone {name} has no offset")
    return None if offset is None else timezone(timedelta(seconds=offset))


def _full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 69 else 1900)


def _century_notice(cells: list[Cell]) -> list[str]:
    """Give an example from each century: across the pivot, 68 comes after 69."""
    examples: dict[int, str] = {}
    found: list[tuple[Cell, int]] = []
    others = {cell.text: cell for cell in reversed(cells) if not _IN_DIGITS.fullmatch(cell.text)}
    for text, cell in others.items():
        plain = in_english(" ".join(text.split()))
        match = _YEAR_LAST.fullmatch(plain) or _EXCEL_SHORT.fullmatch(plain)
        if match and len(match["year"]) == 2:
            found.append((cell, _full_year(match["year"])))
    for cell, year in sorted(found):
        notice = (
            f"Two-digit years are read as 1969 to 2068, so {quote(cell.text)} on line "
            f"{cell.line} is in {year}."
        )
        if year < _FAR_FUTURE:
            examples.setdefault(year // 100, notice)
        elif not isinstance(examples.get(year // 100), Doubt):
            examples[year // 100] = Doubt(
                f"{notice} If it is in {year - 100}, write the years in full."
            )
    return list(examples.values())


def _bare_year_notice(cells: list[Cell]) -> list[str]:
    """A number among dates is a year, unless it is more likely a spreadsheet's count of days."""
    years = [cell for cell in cells if cell.text.isdecimal()]
    for cell in years:
        if int(cell.text) > _LAST_BARE_YEAR:
            raise cell.refusal(
                f"{quote(cell.text)} is a number among dates. Write it as a date such as "
                "1914-07-28."
            )
    return [
        f"{quote(c.text)} on line {c.line} is read as 1 January of that year." for c in years[:1]
    ]
