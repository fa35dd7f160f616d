"""Read a date, in the many ways in which people and programs write one."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta, timezone, tzinfo
from functools import lru_cache, partial

from ..values import Value, seconds
from .months import in_english
from .options import DateOrder

_LONGEST = 60
_CLOCK = r"(?:(?:T|,? +)(?P<clock>\d\d?(?::\d\d| ?[ap]m).*))?"
_YEAR_FIRST = re.compile(
    rf"(?P<year>\d{{4}})(?:[-/.年] ?(?P<month>\d\d?)(?:[-/.月] ?(?P<day>\d\d?)[.日]?)?)?{_CLOCK}",
    re.IGNORECASE,
)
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
_TIME_OF_DAY = re.compile(
    r"[T ](?<=[\d,.]T|. )(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AaPp][Mm])?"
    r"(?:Z| UTC| GMT| ?[+-]\d\d(?::?\d\d)?)?)( \d{4})?\Z",
    re.ASCII,
)
_ON_THE_CLOCK = re.compile(r"(\d+)([\d:.]+)(?: ?([AaPp])[Mm])? ?(?:UTC|GMT)?(.*)")
_REMEMBERED = 200_000
"""More than the seconds of a day, or the days of five centuries."""
_FIRST, _LAST = seconds(datetime.min), seconds(datetime.max)


def looks_like_date(text: str) -> bool:
    """Whether the text is written like a date, valid or not. A plain number is not."""
    if text.isdecimal() or len(text) > _LONGEST or re.fullmatch(r"\d+(\.\d*)?", text):
        return False
    text = in_english(text)
    if _YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text) or _EXCEL_SHORT.fullmatch(text):
        return True
    named = _MONTH_NAME.search(text) and re.search(r"\b\d{4}\b", text)
    return bool(named) and read_date(text, "day-first") is not None


def depends_on_order(text: str) -> bool:
    """Whether a date is in digits, with its year last."""
    return bool(_YEAR_LAST.fullmatch(_plain(text)))


def read_date(text: str, order: DateOrder) -> Value | None:
    """The time on the `date` clock, if the text is a real date."""
    try:
        return None if len(text) > _LONGEST else seconds(_moment(_plain(text), order))
    except (ValueError, ArithmeticError):
        return None


def date_reader(order: DateOrder) -> Callable[[str], Value | None]:
    """`read_date` for many texts. It reads each day and each time of day only once."""
    midnight_of = lru_cache(_REMEMBERED)(partial(_midnight, order=order))
    since_midnight = lru_cache(_REMEMBERED)(_since_midnight)

    def read(text: str) -> Value | None:
        day, clock = split_date(text)
        midnight, later = midnight_of(day), since_midnight(clock)
        if midnight is None or later is None or len(text) > _LONGEST:
            return read_date(text, order)
        return time if _FIRST <= (time := midnight + later) <= _LAST else None

    return read


def split_date(text: str) -> tuple[str, str]:
    """The day, and the time of day if it is in a usual form.

    >>> split_date("7/28/1914, 11:10 PM"), split_date("Tue Jul 28 11:10:05 1914")
    (('7/28/1914', '11:10 PM'), ('Tue Jul 28 1914', '11:10:05'))
    """
    if (found := _TIME_OF_DAY.search(text)) is None:
        return text, ""
    return text[: found.start()].rstrip(", ") + (found[2] or ""), found[1]


def _midnight(day: str, order: DateOrder) -> Value | None:
    time = read_date(day, order)
    return None if time is None or time % 86400 else time


def _since_midnight(clock: str) -> Value | None:
    """In UTC, so with a time zone it may be negative, or more than a day."""
    if not clock:
        return 0
    if clock[2] == ":" and not clock.strip("0123456789:."):
        return _iso_time(clock)
    ((hours, rest, half, zone),) = _ON_THE_CLOCK.findall(clock)
    hour = int(hours)
    if half and hour > 12:
        return None
    if half:
        hour = hour % 12 + 12 * (half in "Pp")
    return _iso_time(f"{hour:02}{rest}{zone}")


def _iso_time(clock: str) -> Value | None:
    try:
        return seconds(datetime.fromisoformat(f"1970-01-01T{clock}"))
    except ValueError:
        return None


def _plain(text: str) -> str:
    return in_english(" ".join(text.split()))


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


def short_year(text: str) -> int | None:
    """The year of a date that writes it with two digits."""
    plain = _plain(text)
    match = _YEAR_LAST.fullmatch(plain) or _EXCEL_SHORT.fullmatch(plain)
    return _full_year(match["year"]) if match and len(match["year"]) == 2 else None
