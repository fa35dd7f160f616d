"""Read columns of dates. One order of day and month holds for all of them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import cache
from itertools import chain

from ..progress import tracked
from ..values import InputError, Value, quote, seconds
from .dates import date_reader, depends_on_order, read_date, short_year, split_date
from .options import DATE_ORDERS, DateOrder
from .table import Cell, Column, Doubt

_CHOOSE = "Choose day-first or month-first (--date-order)."
_LAST_BARE_YEAR = 2200
_FAR_FUTURE = 2040
_ISO = re.compile(
    r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?", re.ASCII
)


def read_dates(
    columns: Sequence[Column], examples: list[Cell], order: DateOrder | None
) -> tuple[list[Value], list[str]]:
    """The times on the `date` clock, one column after another, and notices."""
    if all(_ISO.fullmatch(cell.text) for cell in examples):
        with suppress(ValueError, ArithmeticError):  # The long way says what is wrong.
            return list(map(seconds, map(datetime.fromisoformat, _texts(columns)))), []
    witness = None
    if not order and any(depends_on_order(cell.text) for cell in examples):
        order, witness = _decide(columns)
    order = order or "day-first"
    times: list[Value] = []
    for time in map(date_reader(order), _texts(columns)):
        if time is None:
            raise _refusal(_cell(columns, len(times)), order, witness)
        times.append(time)
    notices = []
    if any(short_year(split_date(cell.text)[0]) for cell in examples):
        notices += _century_notice(columns)
    if any(cell.text.isdecimal() for cell in examples):
        notices += _bare_year_notice(columns)
    return times, notices


def _texts(columns: Sequence[Column]) -> Iterable[str]:
    texts = [column.texts for column in columns]
    return tracked(chain(*texts), "Reading the dates", sum(map(len, texts)))


def _cell(columns: Sequence[Column], index: int) -> Cell:
    """The cell at this `index` among the `_texts`."""
    first, *others = columns
    count = len(first.texts)
    return first.cell(index) if index < count else _cell(others, index - count)


def _decide(columns: Sequence[Column]) -> tuple[DateOrder, Cell | None]:
    """Let the first date that can be read in only one way settle the others."""
    by_day, by_month = map(date_reader, DATE_ORDERS)
    unsure = None
    for index, text in enumerate(_texts(columns)):
        readings = by_day(text), by_month(text)
        if None in readings:
            return DATE_ORDERS[readings[0] is None], _cell(columns, index)
        if not unsure and readings[0] != readings[1]:
            unsure = _cell(columns, index)
    if unsure:
        raise unsure.refusal(
            f"{quote(unsure.text)} can start with the day or with the month. {_CHOOSE}"
        )
    return "day-first", None


def _refusal(cell: Cell, order: DateOrder, witness: Cell | None) -> InputError:
    """Why a cell cannot be read in this `order`, which the user or a `witness` has set."""
    other = DATE_ORDERS[order == DATE_ORDERS[0]]
    if not cell.text:
        return cell.refusal("The time is missing.")
    if read_date(cell.text, other) is None:
        return cell.refusal(
            f"{quote(cell.text)} is not a valid date such as 1914-07-28 or 1914-07-28 11:10."
        )
    if not witness:
        return cell.refusal(f"{quote(cell.text)} is not a {order} date. {_CHOOSE}")
    return cell.refusal(
        f"{quote(cell.text)} is {other}, but {quote(witness.text)} on line {witness.line} is "
        f"{order}. Write both in the same way."
    )


def _century_notice(columns: Sequence[Column]) -> list[str]:
    """Give an example from each century: across the pivot, 68 comes after 69."""
    year_of = cache(short_year)
    first: dict[int, int] = {}
    for index, text in enumerate(_texts(columns)):
        if year := year_of(split_date(text)[0]):
            first.setdefault(year, index)
    examples: dict[int, str] = {}
    for cell, year in sorted((_cell(columns, index), year) for year, index in first.items()):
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


def _bare_year_notice(columns: Sequence[Column]) -> list[str]:
    """A number among dates is a year, unless it is more likely a spreadsheet's count of days."""
    notices: list[str] = []
    for index, text in enumerate(_texts(columns)):
        if not text.isdecimal():
            continue
        if int(text) > _LAST_BARE_YEAR:
            raise _cell(columns, index).refusal(
                f"{quote(text)} is a number among dates. Write it as a date such as 1914-07-28."
            )
        if not notices:
            line = _cell(columns, index).line
            notices.append(f"{quote(text)} on line {line} is read as 1 January of that year.")
    return notices
