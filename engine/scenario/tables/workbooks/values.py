"""A stored value as text: a date in ISO form, and a number with the 15 digits that Excel keeps."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cache, lru_cache

from ..table import StoredNumber
from .outline import Formats
from .strings import SharedStrings, cleaned

Reader = Callable[[str], str]
Readers = Callable[[str, str], Reader]
"""It gives the reader for the cells of one kind and one style."""

_DAY = 86_400_000  # in milliseconds
_ORDINARY_DAYS = 60.0, 150_000.0  # from Excel's 29 February 1900, which never was, to about 2310
_MOST_CACHED = 50_000


def cell_readers(strings: SharedStrings, formats: Formats) -> Readers:
    """How the values of one workbook are read."""
    from openpyxl.utils.datetime import from_excel, from_ISO8601

    def any_date(value: str, is_duration: bool = False) -> str:
        number = float(value)
        try:
            return _moment(from_excel(number, formats.epoch, timedelta=is_duration))
        except (OverflowError, ValueError):
            return "#VALUE!"

    date = _date_reader(formats.epoch, any_date)
    by_kind: dict[str, Reader] = {
        "s": strings.text,
        "b": lambda value: "TRUE" if int(value) else "FALSE",
        "d": lambda value: _moment(from_ISO8601(value)),
    }

    @lru_cache(_MOST_CACHED)
    def reader(kind: str, style: str) -> Reader:
        index = int(style or 0)
        if kind not in ("", "n"):
            return by_kind.get(kind, cleaned)
        if index not in formats.dates:
            return _number_reader(lambda: formats.code(index))
        return (lambda value: any_date(value, True)) if index in formats.durations else date

    return reader


def _number_reader(code: Callable[[], str]) -> Reader:
    zeros: int | None = None

    def read(value: str) -> str:
        nonlocal zeros
        if "." in value or "E" in value or "e" in value:
            return StoredNumber(f"{float(value):.15g}")
        if zeros is None:  # 7 may be shown as 007.
            zeros = len(code()) if re.fullmatch(r"0{2,20}", code()) else 0
        return StoredNumber(str(int(value)).zfill(zeros))

    return read


def _moment(value: object) -> str:
    """A date, a time of day or a duration."""
    return str(value).removesuffix(" 00:00:00") if isinstance(value, datetime) else str(value)


def _date_reader(epoch: datetime, any_date: Reader) -> Reader:
    """The same as `any_date`, but quicker, as a long column repeats days, minutes and seconds."""
    first, last = _ORDINARY_DAYS
    minutes = [f" {hour:02}:{minute:02}" for hour in range(24) for minute in range(60)]

    @cache
    def day(days: int) -> str:
        return str((epoch + timedelta(days)).date())

    @cache
    def seconds(milliseconds: int) -> str:
        return str(timedelta(milliseconds=milliseconds)).removeprefix("0:00")

    def read(value: str) -> str:
        number = float(value)
        if not first <= number < last:
            return any_date(value)
        fraction = number % 1.0
        time = round(fraction * 86_400.0 * 1000.0)
        if 0 < time < _DAY:
            return f"{day(int(number))}{minutes[time // 60_000]}{seconds(time % 60_000)}"
        return day(int(number) + time // _DAY)

    return read
