"""The simple methods that the structures must beat."""

import pickle
from bisect import insort
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from ..forests.one_cut import OneCutForest
from ..trace import Event, Tracer


@dataclass(frozen=True, slots=True)
class Walked(Event):
    """A simple forest followed this many parent pointers."""

    steps: int


class WalkingOneCut(OneCutForest):
    """A 1-cut forest that reports its walks, which cost more than its rotations."""

    def _root_path(self, v: Hashable) -> list[Hashable]:
        path = super()._root_path(v)
        if self.tracer:
            self.tracer(Walked(len(path) - 1))
        return path


class ParentPointers:
    """The rooted forest that Berendsohn calls Simple. It trusts its caller."""

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        self.parent: dict[int, int] = {}
        self.tracer = tracer

    def root_path(self, v: int) -> list[int]:
        """The vertices from v up to its root."""
        path = [v]
        while v in self.parent:
            path.append(v := self.parent[v])
        if self.tracer:
            self.tracer(Walked(len(path) - 1))
        return path

    def link(self, u: int, v: int) -> None:
        """Hang the root u below v."""
        self.parent[u] = v

    def cut(self, v: int) -> None:
        """Take v from its parent."""
        del self.parent[v]

    def evert(self, v: int) -> None:
        """Make v a root."""
        path = self.root_path(v)
        self.parent.update(zip(path[1:], path, strict=False))
        self.parent.pop(v, None)

    def lca(self, u: int, v: int) -> int | None:
        """The lowest common ancestor."""
        above = set(self.root_path(u))
        return next((x for x in self.root_path(v) if x in above), None)


class KruskalEachTime:
    """Vertices 0 to n-1. A query is tight: sorted edges, path halving, and a stop at n-1 edges."""

    def __init__(self, n: int, edges: Iterable[tuple[int, int, int, int]] = ()) -> None:
        self.n = n
        # In a fresh heap a copy lies in the order of the scan, which makes a query faster.
        by_weight = sorted((w, t, u, v) for u, v, w, t in edges)
        self.by_weight: list[tuple[int, int, int, int]] = pickle.loads(pickle.dumps(by_weight))

    def add_edge(self, u: int, v: int, w: int, t: int) -> None:
        """Put the edge in its place by weight."""
        insort(self.by_weight, (w, t, u, v))

    def get_msf_weight(self, t: int) -> int:
        """Run Kruskal's algorithm on the edges with time <= t."""
        return self._run(t)[0]

    def scanned(self, t: int) -> int:
        """How many edges that query looks at."""
        last = self._run(t)[1]
        return len(self.by_weight) if last is None else self.by_weight.index(last) + 1

    def _run(self, t: int) -> tuple[int, tuple[int, int, int, int] | None]:
        parent = list(range(self.n))
        total, missing = 0, self.n - 1
        for weight, time, a, b in self.by_weight:
            if time <= t:
                u, v = a, b
                while parent[u] != u:
                    parent[u] = u = parent[parent[u]]
                while parent[v] != v:
                    parent[v] = v = parent[parent[v]]
                if u != v:
                    parent[u] = v
                    total += weight
                    missing -= 1
                    if not missing:
                        return total, (weight, time, a, b)
        return total, None
