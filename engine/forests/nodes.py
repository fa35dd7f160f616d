"""Nodes that point to each other, and how they are pickled and deep-copied without recursion.

Left alone, `pickle` and `copy` follow a pointer by calling themselves, and a long path overflows
the stack. So a node travels blank, and its owner sends the fields of all its nodes in one list.
"""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, ClassVar, TypeVar


class LinkedNode:
    """A node that keeps its fields in `__slots__`. It can be copied only along with its owner."""

    __slots__: tuple[str, ...] = ()
    field_names: ClassVar[list[str]]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls.field_names = [name for base in cls.__mro__ for name in vars(base).get("__slots__", ())]

    def __reduce__(self) -> tuple[Any, ...]:
        return _blank, (type(self),)


N = TypeVar("N", bound=LinkedNode)
Fields = list[tuple[LinkedNode, list[Any]]]


def save_fields(nodes: Iterable[LinkedNode]) -> Fields:
    """The fields of `nodes`, and of every node that their pointers lead to."""
    waiting = list(nodes)
    seen, saved = set(waiting), []
    for node in waiting:
        values = [getattr(node, name) for name in node.field_names]
        saved.append((node, values))
        for value in values:
            if isinstance(value, LinkedNode) and value not in seen:
                seen.add(value)
                waiting.append(value)
    return saved


def restore_fields(saved: Fields) -> None:
    """Fill in the nodes that arrived blank."""
    for node, values in saved:
        for name, value in zip(node.field_names, values, strict=True):
            setattr(node, name, value)


class Nodes(dict[Hashable, N]):
    """Nodes by name. A node exists from its first mention."""

    def __init__(self, make: Callable[[Hashable], N]) -> None:
        self._make = make

    def __missing__(self, name: Hashable) -> N:
        node = self[name] = self._make(name)
        return node

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._make,), save_fields(self.values()), None, iter(self.items())

    def __setstate__(self, saved: Fields) -> None:
        restore_fields(saved)


def _blank(kind: type[N]) -> N:
    return object.__new__(kind)
