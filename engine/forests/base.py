"""The interface that every unrooted forest offers, and that the MSF structures are built on."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from typing import Any, Self

from ..trace import Tracer
from .rows import WEIGHTED, EdgeSource, as_rows, is_graph
from .structure import Structure
from .weights import SUM, Monoid, WeightedEdge


class ForestError(ValueError):
    """An illegal call on a forest. Every later answer is as it would have been without it."""


def same_tree(u: Hashable, v: Hashable) -> ForestError:
    """The error for a link that would close a cycle."""
    return ForestError(f"Cannot link {u!r} and {v!r}: they are already in the same tree.")


def no_edge(u: Hashable, v: Hashable) -> ForestError:
    """The error for a cut of an edge that is not there."""
    return ForestError(f"Cannot cut {u!r} from {v!r}: there is no edge between them.")


class Forest(Structure, ABC):
    """An edge-weighted forest under link and cut. A vertex is any hashable value."""

    def __init__(self, *, weights: Monoid = SUM, tracer: Tracer | None = None) -> None:
        self.weights = weights
        self.tracer = tracer

    @classmethod
    def from_edges(cls, edges: EdgeSource, **settings: Any) -> Self:
        """Link (u, v, w) rows, a networkx graph or a DataFrame. They must have no cycle."""
        rows, settings = as_rows(edges, WEIGHTED, settings)
        forest = cls(**settings)
        for vertex in edges if is_graph(edges) else ():
            forest.add_vertex(vertex)
        for row in rows:
            forest.link(*row)
        return forest

    @abstractmethod
    def add_vertex(self, v: Hashable) -> None:
        """Mention `v`, so that it exists before it has an edge."""

    @abstractmethod
    def link(self, u: Hashable, v: Hashable, w: Any = 1) -> None:
        """Add the edge u-v of weight `w`. Raise `ForestError` if u and v are in one tree."""

    @abstractmethod
    def cut(self, u: Hashable, v: Hashable) -> None:
        """Remove the edge u-v. Raise `ForestError` if there is none."""

    @abstractmethod
    def connected(self, u: Hashable, v: Hashable) -> bool:
        """Tell whether u and v are in one tree."""

    def path_weight(self, u: Hashable, v: Hashable) -> Any:
        """Combine the weights on the path from u to v. Return `None` if there is no path."""
        stored = self._path(u, v)
        if stored is None:
            return self.weights.identity if u == v else None
        return self.weights.answer(stored)

    def heaviest_edge(self, u: Hashable, v: Hashable) -> WeightedEdge | None:
        """The heaviest edge on the path from u to v, as it was linked, or `None` if it has none."""
        if self.weights.heaviest is None:
            raise ForestError("heaviest_edge needs weights=MAXIMUM or weights=SUM_AND_MAXIMUM.")
        stored = self._path(u, v)
        return None if stored is None else self.weights.heaviest(stored)

    @abstractmethod
    def _path(self, u: Hashable, v: Hashable) -> Any:
        """The stored values on the path, combined, or `None` if there is no edge to combine."""

    @abstractmethod
    def vertices(self) -> list[Hashable]:
        """Every vertex, in order of first mention."""

    @abstractmethod
    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """Every edge, read from the structure's own pointers. O(n), and changes nothing."""

    @abstractmethod
    def copy(self) -> Self:
        """An independent forest of the same inner shape, with no tracer. O(n)."""

    def empty(self, weights: Monoid) -> Self:
        """A forest of this kind and with these settings, with no vertices."""
        return type(self)(weights=weights)

    def _summary(self) -> dict[str, object]:
        return {"vertices": len(self.vertices()), "edges": len(self.edges())}


ForestSource = Forest | Callable[[], Forest]
"""Says which forest to use: a class, a function that makes one, or a forest to imitate."""


def new_forest(source: ForestSource, weights: Monoid) -> Forest:
    """Make an empty forest of the kind that `source` stands for."""
    model = source() if callable(source) else source
    if not isinstance(model, Forest):
        raise ValueError(f"forest= takes a forest or its class, such as STTForest, not {source!r}")
    return model.empty(weights)
