"""JSON in which decimal numbers keep every digit."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from . import long_json
from .values import parse_number, show_number

_plain = json.JSONEncoder(ensure_ascii=False).encode


def dumps(value: object) -> str:
    """Like `json.dumps`, but write a `Decimal` as a number.

    >>> dumps({"weight": Decimal("0.30"), "names": ["01"]})
    '{"weight": 0.3, "names": ["01"]}'
    """
    if isinstance(value, str):
        return _plain(value)
    if isinstance(value, Decimal):
        return show_number(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{dumps(key)}: {dumps(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(dumps, value)) + "]"
    return _plain(value)


def loads(text: str) -> Any:
    """Like `json.loads`, but read numbers exactly, and refuse NaN and the infinities.

    A long list or object comes packed.
    """

    def number(written: str) -> object:
        return parse_number(written, "Each number")

    if len(text) <= long_json.LONG:
        return json.loads(text, parse_float=number, parse_int=number, parse_constant=number)
    short, decoder = long_json.skeleton(text, number)
    return decoder.decode(short)
