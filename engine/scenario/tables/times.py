"""Read the times and the ends of a table's edges: numbers, dates or Unix times."""

import re
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from ..values import Clock, Value, from_unix_time, is_unix_time, quote, show_time
from .date_columns import read_dates
from .dates import looks_like_date
from .headings import names_dates
from .numbers import decimal_mark, looks_like_number, numbers
from .options import NO_COLUMN, ReadOptions
from .table import Cell, Column, Doubt, Table

_DATE_AND_HOUR = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])")


class Times(NamedTuple):
    """If they were Unix times, `unix_unit` of them made a second."""

    values: list[Value]
    notices: list[str]
    clock: Clock = "number"
    unix_unit: int = 0


def read_times(
    starts: Column | None, ends: Column, count: int, table: Table, options: ReadOptions
) -> Times:
    """The times of `count` rows, and then the `ends`. One reading holds for both."""
    first_examples, end_examples = starts.examples() if starts else [], ends.examples()
    _check_ends(end_examples, timed=bool(starts))
    cells = first_examples + end_examples
    if starts and any(looks_like_date(cell.text) for cell in cells):
        return Times(*read_dates([starts, ends], cells, options.date_order), "date")
    if cells and cells[0].text and not any(looks_like_number(cell.text) for cell in cells):
        raise cells[0].refusal(
            f"{quote(cells[0].text)} is neither a finite number nor a date such as 1914-07-28. "
            "Correct it, or choose another time column (--time)."
        )
    what = "The time" if starts else "The end"
    mark, notices = decimal_mark(cells, what, options.decimal, table.delimiter)
    times = numbers(starts, first_examples, what, mark) if starts else []
    times += numbers(ends, end_examples, what, mark)
    if not starts:
        notices.insert(0, "There is no time column, so the rows count up from time 1.")
        return Times([*range(1, count + 1), *times], notices)
    texts = starts.texts
    if _are_unix(times, count, chain(texts, ends.texts)):
        unit = 1 if from_unix_time(times[0]) == times[0] else 1000
        times = list(map(from_unix_time, times))
        notice = (
            f"The times are read as Unix times, so {quote(texts[0])} is "
            f"{show_time(times[0], 'date')} in UTC."
        )
        return Times(times, [*notices, notice], "date", unit)
    if table.has_header and all(
        10_000 <= time <= 60_000 for time in times
    ):  # The days from 1927 to 2064, in Excel.
        notice = (
            f"Times such as {quote(texts[0])} are read as plain numbers. If they are a "
            "spreadsheet's dates, format them as dates and save the file again."
        )
        notices.append(Doubt(notice) if names_dates(starts.name) else notice)
    return Times(times, notices)


def _check_ends(cells: list[Cell], timed: bool) -> None:
    """Refuse an end that is no time."""
    for cell in cells:
        if not (looks_like_number(cell.text) or (timed and looks_like_date(cell.text))):
            what = "a time" if timed else "a number, and rows count up as times"
            raise cell.refusal(
                f"The end {quote(cell.text)} is not {what}. Leave it empty for an edge that stays, "
                f"or use no end column (--end {NO_COLUMN})."
            )


def _are_unix(times: list[Value], count: int, texts: Iterable[str]) -> bool:
    """Whether the first `count` are Unix times in one unit, and not dates such as 2020041309."""
    first, last = min(times[:count]), max(times[:count])
    in_one_unit = is_unix_time(first) and is_unix_time(last) and last < 100 * first
    in_range = in_one_unit and min(times) >= 0 and max(times) < 10**14
    return in_range and not all(map(_DATE_AND_HOUR.fullmatch, texts))
