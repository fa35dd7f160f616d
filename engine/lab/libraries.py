"""What a Python user would otherwise call for each query: networkx, or scipy if it is installed."""

from bisect import bisect_right
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any

import networkx as nx

with suppress(ImportError):  # a browser has no numpy, and then no scipy either
    import numpy as np


class Networkx:
    """A query builds the graph of its time, and calls `minimum_spanning_edges`."""

    def __init__(self, n: int) -> None:
        self._edges: list[tuple[int, int, int, int]] = []

    def add_edge(self, u: int, v: int, w: int, t: int) -> None:
        """List the edge."""
        self._edges.append((u, v, w, t))

    def get_msf_weight(self, t: int) -> int:
        """Of parallel edges, a `Graph` keeps the last, so they come heaviest first."""
        self._edges.sort(key=lambda edge: -edge[2])
        graph: nx.Graph[int] = nx.Graph()
        graph.add_weighted_edges_from((u, v, w) for u, v, w, time in self._edges if time <= t)
        return sum(data["weight"] for *_, data in nx.minimum_spanning_edges(graph))


class Scipy:
    """The edges stay in one array, in the order of a sparse matrix. A query has no Python loop."""

    def __init__(self, n: int) -> None:
        self._n = n
        self._matrix = import_module("scipy.sparse").csr_array
        self._tree = import_module("scipy.sparse.csgraph").minimum_spanning_tree
        self._order: list[tuple[int, int]] = []
        self._edges = np.empty((3, 0), dtype=np.int64)  # the cell of the matrix, weight and time

    def add_edge(self, u: int, v: int, w: int, t: int) -> None:
        """Put the edge in its place, unless it is a loop."""
        if u != v:
            cell = min(u, v) * self._n + max(u, v)
            place = bisect_right(self._order, (cell, w))
            self._order.insert(place, (cell, w))
            self._edges = np.insert(self._edges, place, (cell, w, t), axis=1)

    def get_msf_weight(self, t: int) -> int:
        """A cell holds its lightest edge. Zero would mean no edge, so each weight gets 1 more."""
        n, present = self._n, np.flatnonzero(self._edges[2] <= t)
        lightest = present[np.diff(self._edges[0][present], prepend=-1) != 0]
        cells, weights = self._edges[0][lightest], self._edges[1][lightest] + 1.0
        starts = np.searchsorted(cells, np.arange(n + 1) * n)
        parts = weights, (cells % n).astype(np.int32), starts.astype(np.int32)
        tree = self._tree(self._matrix(parts, shape=(n, n)), overwrite=True)
        return int(tree.data.sum()) - int(tree.nnz)


def libraries() -> dict[str, Callable[[int], Any]]:
    """Those that are installed, by name. Each takes the number of vertices."""
    found: dict[str, Callable[[int], Any]] = {"networkx": Networkx}
    with suppress(ImportError):
        import_module("scipy.sparse.csgraph")
        found["scipy"] = Scipy
    return found
