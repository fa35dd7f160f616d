"""Read the names at the ends of edges, and number the vertices by their first mention."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, filterfalse, repeat
from typing import TypeVar, overload
from unicodedata import is_normalized

from ..graph import Graph
from ..values import MAX_NAME, InputError, as_spreadsheet_text
from .table import Column, as_name

H = TypeVar("H", bound=Hashable)


class Names(Sequence[str]):
    """Names in UTF-8. As a `str`, a name with one emoji takes four bytes for every letter."""

    def __init__(self, encoded: list[bytes]) -> None:
        self._encoded = encoded

    @staticmethod
    def of(names: Iterable[str]) -> "Names":
        """The same names."""
        return names if isinstance(names, Names) else Names(list(map(str.encode, names)))

    def with_more(self, texts: Iterable[str]) -> "Names":
        """These names, and then each new one among the `texts`."""
        known = set(self._encoded)
        encoded = map(str.encode, texts, repeat("utf-8"), repeat("surrogatepass"))
        unknown = filterfalse(known.__contains__, encoded)
        others = (each.decode(errors="surrogatepass") for each in unknown)
        more = dict.fromkeys(as_name(as_spreadsheet_text(text)).encode() for text in others)
        return Names(self._encoded + [name for name in more if name not in known])

    def __len__(self) -> int:
        return len(self._encoded)

    def __iter__(self) -> Iterator[str]:
        return map(bytes.decode, self._encoded)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return list(map(bytes.decode, self._encoded[index]))
        return self._encoded[index].decode()


def read_names(sources: Column, targets: Column) -> tuple[Names, Sequence[int], Sequence[int]]:
    """The vertices, and the number of each source and of each target."""
    names = (
        map(str.encode, chain.from_iterable(map(_tidied, each.texts.batches("Reading the names"))))
        for each in (sources, targets)
    )
    try:
        vertices, u, v = _numbered(*names)
    except InputError:
        for cell in chain(sources.cells(), targets.cells()):
            cell.name()  # which says where
        raise
    return Names(vertices), u, v


def without_lone_vertices(graph: Graph) -> Graph:
    """The graph on the ends of its edges alone."""
    kept, sources, targets = _numbered(graph.sources, graph.targets)
    return replace(graph, vertices=Names.of(graph.names(kept)), sources=sources, targets=targets)


def _numbered(
    sources: Iterable[H], targets: Iterable[H]
) -> tuple[list[H], Sequence[int], Sequence[int]]:
    number = defaultdict[H, int](count().__next__)
    mentions = chain.from_iterable(zip(sources, targets, strict=True))
    numbers = array("i", map(number.__getitem__, mentions))
    return list(number), numbers[::2], numbers[1::2]


def _tidied(texts: list[str]) -> Iterable[str]:
    """The name that each text stands for. One look at all of them usually shows it is the text."""
    lines = "\n" + "\n".join(texts)
    are_names = (
        "".join(texts).isprintable()
        and is_normalized("NFC", lines)
        and "\n'" not in lines
        and texts == list(map(str.strip, texts))
        and max(map(len, texts)) <= MAX_NAME
    )
    return texts if are_names else map(as_name, texts)
