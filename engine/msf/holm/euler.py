"""One level of the decremental MSF: the forest F_i as Euler tours, and the spare edges of level i.

A tour is a cyclic sequence with one node for each vertex and two for each edge. The two nodes
of an edge enclose all that lies on one side of it.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from heapq import heappop, heappush

from ...forests.nodes import Nodes
from .meter import Meter
from .sequences import NO_EDGE, Node, Sequences, update

Ends = tuple[Hashable, Hashable]


def _vertex_node(_: Hashable) -> Node:
    return Node()


class Level:
    """Edge number e joins the vertices `ends[e]`. A vertex exists from its first mention."""

    def __init__(self, ends: Sequence[Ends], meter: Meter) -> None:
        self._ends = ends
        self._meter = meter
        self._tours = Sequences(meter)
        self._vertices = Nodes(_vertex_node)
        self._arcs: dict[int, tuple[Node, Node]] = {}
        self._spares: set[int] = set()
        # The spare edges at each vertex. One that has left is dropped when it comes to the top.
        self._heaps: defaultdict[Node, list[int]] = defaultdict(list)

    def fill(self, trees: range, spares: range) -> None:
        """Give an empty level its edges in linear time. Tree edges must reach every vertex."""
        self._meter.work += 2 * len(trees) + 2 * len(spares)
        self._spares.update(spares)
        for e in spares:
            for v in self._ends[e]:
                self._heaps[self._vertices[v]].append(e)  # a sorted list is a heap
        for x, heap in self._heaps.items():
            x.spare = heap[0]
        exits: defaultdict[Node, list[tuple[Node, Node, Node]]] = defaultdict(list)
        for e in trees:
            x, y = (self._vertices[v] for v in self._ends[e])
            forth, back = self._arcs[e] = Node(e), Node()
            exits[x].append((forth, y, back))
            exits[y].append((back, x, forth))
        for start in list(exits):
            tour, waiting = [], [start] if start in exits else []
            while waiting:
                tour.append(x := waiting.pop())
                for forth, y, back in exits.pop(x, ()):
                    if y in exits:
                        waiting += back, y, forth
            if tour:
                self._meter.work += len(tour)
                self._tours.balanced(tour)

    def tour(self, v: Hashable) -> Node:
        """The root of the tour of v. Its totals describe the whole tree of v."""
        return self._tours.splay(self._vertices[v])

    def connected(self, u: Hashable, v: Hashable) -> bool:
        """Tell whether u and v are in one tree."""
        return self._tours.together(self._vertices[u], self._vertices[v])

    def link(self, e: int, *, own: bool) -> None:
        """Add a tree edge: of this level if `own`, and else of a higher one."""
        tours = self._tours
        x, y = (self._vertices[v] for v in self._ends[e])
        forth, back = self._arcs[e] = Node(e if own else NO_EDGE), Node()
        before_y, after_y = tours.split(y)
        from_y = tours.attach(None, y, tours.join(after_y, before_y))
        before_x, after_x = tours.split(x)
        tours.attach(tours.attach(before_x, x, None), forth, tours.attach(from_y, back, after_x))

    def cut(self, e: int) -> None:
        """Remove a tree edge. What lies between its two nodes becomes a tour of its own."""
        tours = self._tours
        forth, back = self._arcs.pop(e)
        before, after = tours.split(forth)
        if before is not None and tours.together(before, back):
            tours.join(tours.split(back)[0], after)
        else:
            tours.join(before, tours.split(back)[1])

    def disown(self, e: int) -> None:
        """Note that a tree edge has risen. It stays in this forest."""
        forth = self._tours.splay(self._arcs[e][0])
        forth.tree = NO_EDGE
        update(forth)

    def add_spare(self, e: int) -> None:
        """Add a spare edge, which has never been on this level."""
        self._spares.add(e)
        for v in self._ends[e]:
            x = self._vertices[v]
            heappush(self._heaps[x], e)
            self._meter.work += len(self._heaps[x]).bit_length()
            self._show_lightest(x)

    def remove_spare(self, e: int) -> None:
        """Remove a spare edge."""
        self._spares.remove(e)
        for v in self._ends[e]:
            self._show_lightest(self._vertices[v])

    def _show_lightest(self, x: Node) -> None:
        heap = self._heaps[x]
        self._meter.work += 1
        while heap and heap[0] not in self._spares:
            self._meter.work += len(heap).bit_length()
            heappop(heap)
        lightest = heap[0] if heap else NO_EDGE
        if lightest != x.spare:
            self._tours.splay(x)
            x.spare = lightest
            update(x)
