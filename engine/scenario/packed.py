"""Long lists that are kept in packed blocks, and unpacked a block at a time.

A short text takes some sixty bytes as a Python object, and four for each letter if it has an
emoji. Packed, it takes about its length in UTF-8.
"""

import marshal
import pickle
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from operator import call
from typing import Any, Generic, Protocol, Self, TypeVar, overload

from .progress import tracked

T = TypeVar("T")
BLOCK = 1000
"""So many items are packed together."""


class Block(Protocol[T]):
    """Some items, packed."""

    def __len__(self) -> int: ...
    def unpacked(self) -> list[T]: ...


B = TypeVar("B", bound=Block)  # type: ignore[type-arg]


class Packed(Sequence[T], Generic[T, B]):
    """A list that can only grow. It is quick to walk through, and slow to jump about in."""

    def __init__(self, items: Iterable[T] = ()) -> None:
        self._blocks: list[B] = []
        self._starts = [0]
        self._loose: list[T] = []
        self._open: tuple[int, list[T]] = (-1, [])
        rest = iter(items)
        while batch := list(islice(rest, BLOCK)):
            self.extend(batch)

    def _pack(self, items: list[T]) -> B:
        raise NotImplementedError

    @classmethod
    def of_blocks(cls, blocks: Iterable[B]) -> Self:
        """The items of the `blocks`, which are shared and not copied."""
        packed = cls()
        for block in blocks:
            packed.add(block)
        return packed

    @property
    def blocks(self) -> list[B]:
        """All the items, in order."""
        self._pack_loose()
        return self._blocks

    def _pack_loose(self) -> None:
        if self._loose:
            loose, self._loose = self._loose, []
            self.add(self._pack(loose))

    def add(self, block: B) -> None:
        """Some more items, which are packed already."""
        self._pack_loose()
        if block:
            self._blocks.append(block)
            self._starts.append(self._starts[-1] + len(block))

    def append(self, item: T) -> None:
        """One more item."""
        self._loose.append(item)
        if len(self._loose) >= BLOCK:
            self._pack_loose()

    def extend(self, batch: Iterable[T]) -> None:
        """Some more items, which are few enough to be one block."""
        self._loose += batch
        self._pack_loose()

    def batches(self, doing: str) -> Iterator[list[T]]:
        """The items of each block, with progress."""
        return (block.unpacked() for block in tracked(self.blocks, doing, len(self.blocks)))

    def __len__(self) -> int:
        return self._starts[-1] + len(self._loose)

    def __iter__(self) -> Iterator[T]:
        return chain.from_iterable(block.unpacked() for block in self.blocks)

    def __add__(self, other: Self) -> Self:
        return self.of_blocks(self.blocks + other.blocks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Packed) and list(self) == list(other)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Self: ...
    def __getitem__(self, index: int | slice) -> T | Self:
        places = range(len(self))[index]
        if isinstance(places, int):
            number = self._block_of(places)
            return self._items(number)[places - self._starts[number]]
        if places.step != 1 or not places:
            return type(self)(self[place] for place in places)
        numbers = range(self._block_of(places[0]), self._block_of(places[-1]) + 1)
        return self.of_blocks(self._part(number, places) for number in numbers)

    def _block_of(self, place: int) -> int:
        return bisect_right(self._starts, place, hi=len(self.blocks)) - 1

    def _items(self, number: int) -> list[T]:
        """The last block that was wanted stays open."""
        if self._open[0] != number:
            self._open = number, self._blocks[number].unpacked()
        return self._open[1]

    def _part(self, number: int, places: range) -> B:
        start, stop = self._starts[number : number + 2]
        if places.start <= start and stop <= places.stop:
            return self._blocks[number]
        return self._pack(self._items(number)[max(0, places.start - start) : places.stop - start])


class TextBlock:
    """Texts in UTF-8, with a NUL between them. One of a subclass of `str` keeps its type."""

    def __init__(self, texts: list[str]) -> None:
        self._count = len(texts)
        types = list(map(type, texts))
        self.types = [] if types.count(str) == len(types) else types
        joined = "\0".join(texts)
        has_nul = joined.count("\0") >= len(texts)
        self._data = tuple(texts) if has_nul else joined.encode(errors="surrogatepass")

    def __len__(self) -> int:
        return self._count

    def unpacked(self) -> list[str]:
        """The texts."""
        return list(map(call, self.types, self.plain())) if self.types else self.plain()

    def plain(self) -> list[str]:
        """The same, more quickly, for whoever does not mind their types."""
        if isinstance(self._data, tuple):
            return list(self._data)
        return self._data.decode(errors="surrogatepass").split("\0")


class Texts(Packed[str, TextBlock]):
    """A column of texts.

    >>> texts = Texts(map(str, range(5000)))
    >>> len(texts), texts[1234], list(texts[-2:])
    (5000, '1234', ['4998', '4999'])
    """

    def _pack(self, items: list[str]) -> TextBlock:
        return TextBlock(items)

    def block_at(self, start: int, stop: int) -> TextBlock:
        """Some of the texts, as one block."""
        part = self[start:stop]
        return part.blocks[0] if len(part.blocks) == 1 else TextBlock(list(part))

    def plain(self) -> Iterator[str]:
        """The texts, for whoever does not mind their types."""
        return chain.from_iterable(map(TextBlock.plain, self.blocks))


def frozen(value: Any) -> bytes:
    """Any value, as bytes that never leave this process."""
    try:
        return marshal.dumps(value)
    except ValueError:  # marshal is quicker, but knows only the built-in types.
        return pickle.dumps(value)


def thawed(data: bytes) -> Any:
    """A copy of the value that was `frozen`."""
    return pickle.loads(data) if data.startswith(pickle.PROTO) else marshal.loads(data)


class _ValueBlock:
    def __init__(self, values: list[Any]) -> None:
        self._count, self._data = len(values), frozen(values)

    def __len__(self) -> int:
        return self._count

    def unpacked(self) -> list[Any]:
        return list(thawed(self._data))


class LongList(Packed[Any, _ValueBlock]):
    """A list of any values."""

    def _pack(self, items: list[Any]) -> _ValueBlock:
        return _ValueBlock(items)
