"""Names, numbers and times: how they are typed, and how they are shown.

A scenario holds numbers as `int` or `Decimal`, so what was written is what is summed. On the
`date` clock a time is a number too: seconds since 1970-01-01.
"""

import re
from datetime import UTC, datetime, timedelta
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from typing import Literal

from ..forests.exact import Number as Number
from ..forests.exact import difference

Value = int | Decimal
Clock = Literal["number", "date"]

MAX_DIGITS = 1000
MAX_NAME = 200
_FEW_DIGITS = 18
_EPOCH = datetime(1970, 1, 1)
_EPOCH_IN_UTC = _EPOCH.replace(tzinfo=UTC)
_LAST_SECOND = 253_402_300_799  # of the year 9999
_UNIX_SECONDS = (315_532_800, 2_524_608_000)  # from 1980 to 2050
_MINUTES = [f"{hour:02}:{minute:02}" for hour in range(24) for minute in range(60)]
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_FORMULA = re.compile(r"'*[=+@-]")


class InputError(ValueError):
    """Something that a user typed or opened cannot be used. The message is written for them."""


def quote(text: object, limit: int = 40) -> str:
    """Quote a user's text in a message, cut to a readable length."""
    shown = str(text)
    return f"“{shown if len(shown) <= limit else shown[: limit - 1] + '…'}”"


def parse_name(text: str, what: str = "A vertex") -> str:
    """Read a vertex name. It stays text: `01` and `1` differ."""
    name = text.strip()
    if not name:
        raise InputError(f"{what} needs a name.")
    if len(name) > MAX_NAME:
        raise InputError(f"The name {quote(name)} is longer than {MAX_NAME} characters.")
    if not name.isprintable() and re.search(r"[\ud800-\udfff]", name):
        raise InputError(f"The name {name!a} is not valid Unicode text.")
    return name


def as_spreadsheet_text(name: str) -> str:
    """Put an apostrophe before what a spreadsheet would run as a formula.

    >>> [as_spreadsheet_text(name) for name in ("=1+1", "-1", "A")]
    ["'=1+1", '-1', 'A']
    """
    return f"'{name}" if _FORMULA.match(name) and not _NUMBER.fullmatch(name) else name


def from_spreadsheet_text(text: str) -> str:
    """Take that apostrophe off again."""
    return text[1:] if text[:1] == "'" and as_spreadsheet_text(text[1:]) == text else text


def parse_number(text: str, what: str = "The weight") -> Value:
    """Read a finite number with a decimal point, exactly.

    >>> parse_number("4"), parse_number("2.50"), parse_number("1e3")
    (4, Decimal('2.50'), 1000)
    """
    if len(text) <= _FEW_DIGITS and text.isdigit() and text.isascii():
        return int(text)
    written = text.strip().replace("−", "-")
    if not written:
        raise InputError(f"{what} is missing.")
    if not _NUMBER.fullmatch(written):
        raise InputError(f"{what} must be a finite number such as 4 or -2.5, not {quote(text)}.")
    try:
        number = Decimal(written)
    except InvalidOperation:
        number = None
    if number is None or len(written) > MAX_DIGITS + 10 or abs(number.adjusted()) > MAX_DIGITS:
        raise InputError(f"{what} {quote(text)} has more than {MAX_DIGITS:,} digits.")
    return as_value(number)


def as_value(number: Decimal) -> Value:
    """A whole number becomes an `int`."""
    return int(number) if number == number.to_integral_value() else number


def show_number(number: Number) -> str:
    """Write a number in full, with no exponent and no trailing zero."""
    if not isinstance(number, Decimal):
        return str(number)
    if "E" in (text := str(number)):
        text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def seconds(moment: datetime) -> Value:
    """Place a date-time on the `date` clock. One with a time zone is taken in UTC."""
    since = moment - _EPOCH if moment.tzinfo is None else moment.astimezone(UTC) - _EPOCH_IN_UTC
    whole, micros = since.days * 86400 + since.seconds, since.microseconds
    return Decimal(whole * 10**6 + micros).scaleb(-6) if micros else whole


def moment_of(time: Number) -> datetime:
    """The date-time that a number on the `date` clock stands for."""
    if isinstance(time, int):
        return _EPOCH + timedelta(0, time)
    return _EPOCH + timedelta(0, 0, int(time * 10**6))


def is_unix_time(number: Value) -> bool:
    """Whether a number counts the seconds, or milliseconds, to a moment from 1980 to 2049."""
    first, last = _UNIX_SECONDS
    return first <= number < last or 1000 * first <= number < 1000 * last


def from_unix_time(number: Value) -> Value:
    """Place a Unix time on the `date` clock. One past the year 9999 counts milliseconds.

    >>> from_unix_time(1300000000), from_unix_time(1300000000500)
    (1300000000, Decimal('1300000000.5'))
    """
    if number <= _LAST_SECOND:
        return number
    return int(number) // 1000 if number % 1000 == 0 else Decimal(number) / 1000


def parse_time(text: str, clock: Clock, what: str = "The time") -> Value:
    """Read a typed time: a number or, on the `date` clock, an ISO date or a Unix time.

    A year means 1 January.
    """
    written = text.strip()
    if clock == "number" or not written:
        return parse_number(text, what)
    if re.fullmatch(r"[0-9]{9,13}(\.[0-9]{1,9})?", written):
        return from_unix_time(parse_number(written, what))
    if re.fullmatch(r"\d{4}(-\d\d)?", written):
        written = (written + "-01-01")[:10]
    try:
        return seconds(datetime.fromisoformat(written))
    except (ValueError, OverflowError):
        raise InputError(
            f"{what} must be a date such as 1914-07-28 or 1914-07-28 11:10, not {quote(text)}."
        ) from None


def show_time(time: Number, clock: Clock) -> str:
    """Write a time so that `parse_time` reads it back.

    >>> show_time(parse_time("1850", "date"), "date")
    '1850-01-01'
    """
    if clock == "number":
        return show_number(time)
    whole, micros = (time, 0) if isinstance(time, int) else divmod(int(time * 10**6), 10**6)
    minute, second = divmod(whole % 86400, 60)
    text = f"{_day(whole // 86400)} {_MINUTES[minute]}"
    if micros:
        return f"{text}:{second:02}.{micros:06}"
    return f"{text}:{second:02}" if second else text.removesuffix(" 00:00")


@lru_cache(2**16)
def _day(number: int) -> str:
    return moment_of(86400 * number).date().isoformat()


def time_before(time: Number, clock: Clock) -> Number:
    """A time a little earlier: by 1 or, on the `date` clock, by a day if there is one."""
    if clock == "number":
        return difference(time, 1)
    return max(difference(time, 86400), seconds(datetime.min))


def time_after(time: Number, clock: Clock) -> Number:
    """A time a little later: by 1 or, on the `date` clock, by a day if there is one."""
    if clock == "number":
        return difference(time, -1)
    later = difference(time, -86400)
    return later if later < seconds(datetime.max) else time
