"""Decode JSON so that a long list or object is never in memory as millions of small objects.

Each long part is cut out of the text and decoded a piece at a time, and what it holds is packed.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import chain, pairwise
from typing import Any, NamedTuple
from uuid import uuid4

from .limits import MAX_NESTING, MB
from .packed import LongList, frozen, thawed
from .progress import scanned, tracked

LONG = MB
"""A list or an object is long if its text is."""
_PIECES_IN_LONG = 16
_FLAT = r"""(?: [^"\[\]{}]++ | "(?:[^"\\]++|\\.)*+"? )*+"""
_CLOSES = r"([\]}]) (\s*+,(?!\s*+[\]}]))?"
_BRACKETS = re.compile(rf"{_FLAT} (?:([\[{{]) {_FLAT})? (?:{_CLOSES})?", re.DOTALL | re.VERBOSE)
"""A bracket that opens, one that closes, or both. A comma counts if another value follows."""


class LongObject(Mapping[str, Any]):
    """An object whose values are packed."""

    def __init__(self, items: Iterable[tuple[str, Any]]) -> None:
        self._packed = {key: frozen(value) for key, value in items}

    def __len__(self) -> int:
        return len(self._packed)

    def __iter__(self) -> Iterator[str]:
        return iter(self._packed)

    def __contains__(self, key: object) -> bool:
        return key in self._packed

    def items(self) -> Iterator[tuple[str, Any]]:  # type: ignore[override]
        """In order, with no search for each key."""
        return zip(self._packed, map(thawed, self._packed.values()), strict=True)

    def __getitem__(self, key: str) -> Any:
        return thawed(self._packed[key])


LISTS = (list, LongList)
OBJECTS = (dict, LongObject)
"""What a list and an object of the text become."""


class Skeleton(NamedTuple):
    """A `text` without its long parts, and the `decoder` that puts them back."""

    text: str
    decoder: json.JSONDecoder


def skeleton(text: str, number: Callable[[str], object]) -> Skeleton:
    """Lines keep their numbers. Nesting past the limit raises `RecursionError`.

    >>> short, decoder = skeleton('{"edges": [[1, 2]]}', number=int)
    >>> decoder.decode(short)
    {'edges': [[1, 2]]}
    """
    decoder = partial(json.JSONDecoder, parse_int=number, parse_float=number, parse_constant=number)
    parts, mark = _long_parts(text), uuid4().hex
    if not parts:
        return Skeleton(text, decoder())
    kept: list[str] = []
    at = 0
    for index, cuts in enumerate(parts):
        lines = "\n" * text.count("\n", cuts[0], cuts[-1])
        kept += text[at : cuts[0]], f'{{"{mark}": "{index}"{lines}}}'
        at = cuts[-1] + 1

    def put_back(found: dict[str, Any]) -> object:
        return _decoded(text, parts[int(found[mark])], decoder()) if mark in found else found

    return Skeleton("".join([*kept, text[at:]]), decoder(object_hook=put_back))


def _long_parts(text: str) -> list[list[int]]:
    """The innermost ones. Each is the places of its first bracket, some commas and its last."""
    parts: list[list[int]] = []
    above: list[list[int]] = []
    piece, last_long = LONG // _PIECES_IN_LONG, -1
    for found in scanned(_BRACKETS, text):
        if (start := found.start(1)) >= 0:
            above.append([start])
            if len(above) > MAX_NESTING:
                raise RecursionError
        if (stop := found.start(2)) >= 0 and above:
            cuts = above.pop()
            if stop - cuts[0] > LONG:
                if len(cuts) > 1 and last_long < cuts[0]:
                    parts.append([*cuts, stop])
                last_long = stop
            if above and stop - above[-1][-1] > piece and found[3]:
                above[-1].append(found.end() - 1)
    return parts


def _decoded(text: str, cuts: list[int], decoder: json.JSONDecoder) -> LongList | LongObject:
    opening = text[cuts[0]]
    closing = "]" if opening == "[" else "}"

    def piece(start: int, stop: int) -> Any:
        written = opening + text[start + 1 : stop] + (text[stop] if stop == cuts[-1] else closing)
        try:
            return decoder.decode(written)
        except json.JSONDecodeError as error:
            raise json.JSONDecodeError(error.msg, text, start + error.pos) from None

    pieces = (piece(*bounds) for bounds in tracked(pairwise(cuts), "Decoding", len(cuts)))
    if opening == "[":
        return LongList(chain.from_iterable(pieces))
    return LongObject(chain.from_iterable(each.items() for each in pieces))
