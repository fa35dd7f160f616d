"""Decode JSON to a bounded depth. Numbers stay as they are written, so they keep every digit."""

import json
import re
from collections.abc import Iterator
from itertools import chain, count, islice
from typing import Any

from ..long_json import skeleton
from ..packed import LongList
from ..progress import tracked
from .faults import damaged, too_deep

_NEXT_VALUE = re.compile(r"\s*(?=\S)")


def value_from(text: str, at: int) -> Any:
    """The value from an index on, or a list of the values if each line holds a record."""
    values = _values(text, at)
    top = list(islice(values, 2))
    return top[0] if len(top) == 1 and not _is_one_edge(top[0]) else LongList(chain(top, values))


def _values(whole: str, at: int) -> Iterator[Any]:
    try:
        text, decoder = skeleton(whole, number=str)
    except RecursionError:
        raise too_deep() from None
    for _ in tracked(count(), "Decoding", text.count("\n")):
        if (more := _NEXT_VALUE.match(text, at)) is None:
            break
        try:
            value, at = decoder.raw_decode(text, more.end())
        except json.JSONDecodeError as error:
            cause = error.msg.lower().removesuffix(" at")
            raise damaged("JSON", error.doc, error.pos, cause) from None
        yield value


def _is_one_edge(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(each, str) for each in value.values())
