"""A copy of the forest that lags behind it, and compresses its paths into super edges.

The paper uses top trees for this. A link-cut tree does as well: once some vertices have been
accessed, the paths from them to their roots consist of whole preferred paths, at most one for
each of those vertices. Split at the branch points, each is a super edge in one splay tree.
"""

from collections.abc import Hashable, Iterable

from ...forests.preferred_paths import PreferredPaths
from ...forests.splay import Node
from ..edge import Edge, Rank
from .euler import Ends
from .meter import Meter


class Snapshot(PreferredPaths):
    """The forest as it was at the last `catch_up`. It starts empty, with `forest` still to come."""

    def __init__(self, forest: Iterable[Edge], meter: Meter) -> None:
        super().__init__(max)
        self.tracer = None
        self._meter = meter
        self._edges: dict[Rank, Edge] = {}
        self._to_cut: list[Edge] = []
        self._to_link = {edge.rank: edge for edge in forest}
        self._super_edge_above: dict[Node, int] = {}
        meter.work += len(self._to_link)

    def note(self, entered: Edge | None, left: Edge | None) -> None:
        """Remember a change of the forest for later. O(1)."""
        self._meter.work += 1
        if left is not None and self._to_link.pop(left.rank, None) is None:
            self._to_cut.append(left)
        if entered is not None:
            self._to_link[entered.rank] = entered

    def catch_up(self) -> None:
        """Make the changes noted so far, in O(log n) amortised time each."""
        for edge in self._to_cut:
            if self._to_link.get(edge.rank) is edge:  # it has come back
                self._meter.work += 1
                del self._to_link[edge.rank]
            else:
                self._cut(edge)
        for edge in self._to_link.values():
            self._link(edge)
        self._to_cut, self._to_link, self._super_edge_above = [], {}, {}

    def compress(self, vertices: Iterable[Hashable]) -> list[Ends]:
        """The super edges that join k vertices as the forest does: under 2k, in O(k log n).

        `super_edge` can find them until the next call that is not `note`.
        """
        kept = dict.fromkeys(self._nodes[v] for v in vertices)
        for x in kept:
            self._access(x)
        for x in list(kept):
            self._splay(x)
            if x.parent is not None:
                kept[x.parent] = None  # paths branch here
        for x in kept:
            self._splay(x)
            self._splice(x, None)
        self._super_edge_above = {}
        super_edges: list[Ends] = []
        for x in kept:
            self._splay(x)
            if x.parent is not None:
                self._super_edge_above[x] = len(super_edges)
                super_edges.append((x.name, x.parent.name))
        return super_edges

    def super_edge(self, edge: Edge) -> int | None:
        """The index of the super edge that `edge` is part of, if any. O(log n) amortised.

        It splays but does not access, so the preferred paths stay as they are.
        """
        if self._edges.get(edge.rank) != edge:
            return None
        x, y = self._nodes[edge.u], self._nodes[edge.v]
        self._splay(x)
        self._splay(y)
        on_lower_path = y if y.parent is x else x
        self._splay(on_lower_path)
        return self._super_edge_above.get(self._end(on_lower_path, last=True))

    def edges(self) -> list[Edge]:
        """The forest at the last `catch_up`."""
        return list(self._edges.values())

    def _link(self, edge: Edge) -> None:
        self._edges[edge.rank] = edge
        x, y = self._nodes[edge.u], self._nodes[edge.v]
        self.evert(edge.v)
        self._access(x)
        self._hang(y, x)

    def _cut(self, edge: Edge) -> None:
        del self._edges[edge.rank]
        x, y = self._nodes[edge.u], self._nodes[edge.v]
        self._access(x)
        self._splay(y)
        if y.parent is x:  # y is the child, and its path hangs from x
            y.parent = None
        else:  # x is the child, and all that comes after y on their path
            self._splice(y, None)
            x.parent = None

    def _rotate(self, x: Node) -> None:
        self._meter.work += 1
        super()._rotate(x)

    def _push(self, x: Node) -> None:
        """Every splay ends with a push, and a descent makes one at each node: count the visit."""
        self._meter.work += 1
        super()._push(x)
