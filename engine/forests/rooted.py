"""The interface of forests in which every tree has a root (Berendsohn, section 1)."""

from abc import ABC, abstractmethod
from collections.abc import Hashable

from .base import ForestError
from .structure import Structure


def not_a_root(u: Hashable, v: Hashable) -> ForestError:
    """The error for a rooted link from a vertex that has a parent."""
    return ForestError(f"Cannot link {u!r} below {v!r}: {u!r} is not a root. Evert it first.")


def no_parent(v: Hashable) -> ForestError:
    """The error for a rooted cut at a root."""
    return ForestError(f"Cannot cut {v!r} from its parent: it is a root.")


class RootedForest(Structure, ABC):
    """A forest of rooted trees, without weights. An illegal call raises `ForestError`."""

    @abstractmethod
    def add_vertex(self, v: Hashable) -> None:
        """Mention `v`, so that it exists before it has an edge."""

    @abstractmethod
    def link(self, u: Hashable, v: Hashable) -> None:
        """Make v the parent of u, which must be the root of another tree."""

    @abstractmethod
    def cut(self, v: Hashable) -> None:
        """Take v from its parent."""

    @abstractmethod
    def evert(self, v: Hashable) -> None:
        """Make v the root of its tree."""

    @abstractmethod
    def find_root(self, v: Hashable) -> Hashable:
        """The root of the tree of v."""

    @abstractmethod
    def lca(self, u: Hashable, v: Hashable) -> Hashable | None:
        """The lowest common ancestor of u and v, or `None` if they are in different trees."""

    @abstractmethod
    def connected(self, u: Hashable, v: Hashable) -> bool:
        """Tell whether u and v are in one tree."""

    @abstractmethod
    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """Every edge, read from the structure's own pointers. O(n), and changes nothing."""
