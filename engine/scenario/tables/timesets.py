"""Gephi's time sets: intervals such as `<[1990, 1995]; [1998, Infinity]>`, or timestamps."""

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, repeat
from typing import NamedTuple

from ..limits import limit
from ..packed import Texts
from ..progress import tracked
from ..values import quote
from .numbers import looks_like_number
from .table import Column, StoredNumber

_GROUP = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_ALWAYS = ("", "-infinity", "-inf")
_STAMPS = "The time sets hold timestamps, so each edge exists from its first one on."
_INTERVALS = (
    "The time sets are read as intervals: an edge exists from the start of each to just before "
    "its end."
)


def is_timeset(text: str) -> bool:
    """Whether a cell starts like a time set."""
    return text.startswith(("<[", "<(", "["))


class Spells(NamedTuple):
    """Each spell is an edge, and `counts` says how many each row of the table has.

    Timestamps have no `ends`.
    """

    counts: Sequence[int]
    starts: Column
    ends: Column | None
    notice: str

    def spread(self, column: Column) -> Column:
        """Another column of the table, with a value for each spell."""
        texts = chain.from_iterable(map(repeat, column.texts, self.counts))
        return Column(column.name, self.starts.lines, Texts(texts))


def read_spells(column: Column) -> Spells:
    """A spell for each interval or, if any set has timestamps, one for each set."""
    starts, ends = Texts(), Texts()
    counts, are_stamps = array("i"), False
    for row, groups in enumerate(_sets(column)):
        if are_stamps := any(len(group) != 2 for group in groups):
            break
        counts.append(len(groups) or 1)
        for start, end in groups or [["", ""]]:
            starts.append(start)
            ends.append(end)
        if len(starts) > limit().edges:
            cause = f"The intervals pass the limit of {limit().edges:,} edges."
            raise column.cell(row).refusal(cause)
    if are_stamps:
        starts = Texts(earliest(chain(*groups)) for groups in _sets(column))
        counts, ends = array("i", [1]) * len(starts), Texts()
    if any(start.casefold() in _ALWAYS for start in starts):
        beginning = earliest(starts + ends)
        starts = Texts(beginning if start.casefold() in _ALWAYS else start for start in starts)
    lines = array("i", chain.from_iterable(map(repeat, column.lines, counts)))
    of_times = partial(Column, column.name, lines)
    if are_stamps:
        return Spells(counts, of_times(starts), None, _STAMPS)
    return Spells(counts, of_times(starts), of_times(ends), _INTERVALS)


def _sets(column: Column) -> Iterator[list[list[str]]]:
    """The groups of times in each cell."""
    for row, text in enumerate(tracked(column.texts, "Reading the time sets", len(column.texts))):
        parts = _GROUP.split(text)
        if text != "<empty>" and "".join(parts[::2]).strip("<>; "):
            cause = f"{quote(text)} is not a time set such as <[1990, 1995]>."
            raise column.cell(row).refusal(cause)
        yield [list(map(_time, group.split(","))) for group in parts[1::2]]


def _time(written: str) -> str:
    text = written.strip(" \"'")
    return StoredNumber(text) if "." in text and looks_like_number(text) else text


def earliest(times: Iterable[str]) -> str:
    """The least of some numbers, or of some ISO dates, which sort as text."""
    finite = [time for time in times if time and "inf" not in time.casefold()]
    try:
        return min(finite, key=float, default="")
    except ValueError:
        return min(finite)
