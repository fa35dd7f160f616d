"""Decode JSON to a bounded depth. Numbers stay as they are written, so they keep every digit."""

import json
import re
import sys
from itertools import count
from typing import Any

from ..limits import MAX_NESTING, MB
from ..progress import scanned, tracked
from .faults import damaged, too_deep

LONG = MB
_BRACKET = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+"?)*+(?:([\[{])|[\]}]|\Z)', re.DOTALL)
_NODES = re.compile(r'"(?:nodes|vertices)"\s*:\s*\[\Z')
_NEXT_VALUE = re.compile(r"\s*(?=\S)")
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)


def survey(text: str) -> slice | None:
    """Refuse a text that is nested too deeply. Say where it has a `LONG` list of nodes on top."""
    depth, start, nodes = 0, 0, None
    for bracket in scanned(_BRACKET, text):
        if bracket.lastindex:
            depth += 1
            if depth == 2:
                start = bracket.end() - 1
            elif depth > MAX_NESTING:
                raise too_deep()
            continue
        depth -= 1
        is_long = depth == 1 and bracket.end() - start > LONG
        if is_long and _NODES.search(text, max(0, start - 100), start + 1):
            nodes = slice(start, bracket.end())
    return nodes


def without(text: str, part: slice) -> str:
    """The `text` with an empty list in place of a `part`. Its lines keep their numbers."""
    lines = "\n" * text.count("\n", part.start, part.stop)
    return f"{text[: part.start]}[{lines}]{text[part.stop :]}"


def value_at(text: str, at: int) -> tuple[Any, int]:
    """The value that starts at an index, and where it ends."""
    try:
        return _DECODER.raw_decode(text, at)
    except json.JSONDecodeError as error:
        raise damaged("JSON", text, error.pos, error.msg.lower().removesuffix(" at")) from None


def values_from(text: str, at: int) -> list[Any]:
    """All values from an index on. There are several if each line holds a record."""
    values: list[Any] = []
    for _ in tracked(count(), "Decoding", text.count("\n")):
        if (more := _NEXT_VALUE.match(text, at)) is None:
            break
        value, at = value_at(text, more.end())
        if values and isinstance(value, dict):  # Each line would have keys of its own.
            value = dict(zip(map(sys.intern, value), value.values(), strict=True))
        values.append(value)
    return values
