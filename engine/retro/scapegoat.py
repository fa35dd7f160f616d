"""The scapegoat tree over time (Henzinger and Wu, section 4.1).

Each update has a *key*, (time, serial number), and the keys cut time into the tree's leaves. An
edge is stored in the highest nodes that its lifespan covers: O(log T) of them.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from ..forests.exact import Number
from ..forests.nodes import LinkedNode, restore_fields, save_fields
from ..forests.structure import Structure
from ..msf.edge import Edge
from ..trace import Event, Tracer

Key = tuple[Number, int]
Span = tuple[Key, Key]
DAWN: Key = (-math.inf, -1)
NOW: Key = (math.inf, 1)


class EdgeStore(Protocol):
    """What a node keeps about its edges, such as their minimum spanning forest."""

    def apply(self, edge: Edge, /) -> Any:
        """Add `edge`."""

    def remove(self, edge: Edge, /) -> Any:
        """Delete `edge`."""


D = TypeVar("D", bound=EdgeStore)


@dataclass(frozen=True, slots=True)
class LeafChanged(Event):
    """The leaf that had `key` was split there or, if not `split`, the two around it merged."""

    key: Key
    split: bool


@dataclass(frozen=True, slots=True)
class EdgeMoved(Event):
    """`edge` was `stored` in the nodes of these `spans`, or else taken out of them."""

    edge: Edge
    spans: tuple[Span, ...]
    stored: bool


@dataclass(frozen=True, slots=True)
class Rebalanced(Event):
    """The node of `span` breaks Invariant 4.1 with children of these `sizes`, or is `done`."""

    span: Span
    sizes: tuple[int, int]
    done: bool


class Node(LinkedNode, Generic[D]):
    """Covers the keys from `low` to just before `high`. `size` counts its leaves."""

    __slots__ = ("children", "edges", "high", "low", "size", "store")

    def __init__(self, low: Key, high: Key) -> None:
        self.low, self.high, self.size = low, high, 1
        self.children: tuple[Node[D], ...] = ()
        self.edges: dict[int, Edge] = {}
        self.store: D | None = None

    def walk(self) -> Iterator[Node[D]]:
        """This subtree, parents first and from left to right."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            waiting += reversed(node.children)
            yield node


class ScapegoatTree(Structure, Generic[D]):
    """Invariant 4.1: no node has more than twice the leaves of its sibling."""

    def __init__(self, make: Callable[[], D] | None, tracer: Tracer | None = None) -> None:
        self.root: Node[D] = Node(DAWN, NOW)
        self.tracer = tracer
        self.spans: dict[int, Span] = {}  # the lifespan of each stored edge, by its arrival
        self._make = make
        self._starts: dict[Key, Edge] = {}

    def path(self, key: tuple[Number, float]) -> list[Node[D]]:
        """The nodes from the root to the leaf that covers `key`."""
        nodes = [self.root]
        while children := nodes[-1].children:
            nodes.append(children[key >= children[1].low])
        return nodes

    def store(self, edge: Edge, span: Span) -> None:
        """Store `edge` for a lifespan whose ends are keys of the tree."""
        self._report(edge, self._put(edge, span, self.root), stored=True)

    def unstore(self, edge: Edge) -> Span:
        """Take `edge` out of its nodes, and return the lifespan that it had."""
        span, nodes = self._take(edge)
        self._report(edge, nodes, stored=False)
        return span

    def add_key(self, key: Key) -> None:
        """Split a leaf in two. It keeps its edges, as their parent."""
        path = self.path(key)
        path[-1].children = (Node(path[-1].low, key), Node(key, path[-1].high))
        for node in path:
            node.size += 1
        if self.tracer:
            self.tracer(LeafChanged(key, split=True))

    def remove_key(self, key: Key) -> None:
        """Drop the leaf that starts at `key`, which no lifespan may start or end at."""
        path, before = self.path(key), self.path((key[0], key[1] - 0.5))
        *above, parent, leaf = path
        # The nodes that began at `key` shrink, so an edge that starts where they now do may rise.
        rising = self._starts.get(leaf.high)
        span = self._take(rising)[0] if rising else None
        for node in path:
            node.size -= 1
            if node.low == key:
                node.low = leaf.high
        for node in before:
            if node.high == key:
                node.high = leaf.high
        parent.children = parent.children[parent.children[0] is leaf].children
        if rising and span:
            self._put(rising, span, self.root)
        if self.tracer:
            self.tracer(LeafChanged(key, split=False))
        self._rebalance([*above, parent])

    def rebalance(self, key: Key) -> None:
        """Restore the invariant after `add_key(key)`."""
        self._rebalance(self.path(key))

    def load(self, lifespans: Sequence[tuple[Edge, Span]]) -> None:
        """Fill an empty tree in bulk, in perfect balance."""
        self._shape(self.root, sorted({DAWN, NOW, *(key for _, span in lifespans for key in span)}))
        for edge, span in lifespans:
            self._put(edge, span, self.root)

    def _summary(self) -> dict[str, object]:
        return {"leaves": self.root.size, "edges": len(self.spans)}

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"nodes": save_fields(self.root.walk())}

    def __setstate__(self, state: dict[str, Any]) -> None:
        restore_fields(state.pop("nodes"))
        vars(self).update(state)

    def _rebalance(self, path: Sequence[Node[D]]) -> None:
        """Rebuild below the highest node whose children are out of balance."""
        for top in path:
            if top.children and max(_sizes(top)) > 2 * min(_sizes(top)):
                break
        else:
            return
        if self.tracer:
            self.tracer(Rebalanced((top.low, top.high), _sizes(top), done=False))
        below = list(top.walk())[1:]
        self._shape(top, [*(node.low for node in below if not node.children), top.high])
        for edge in {e.arrival: e for node in below for e in node.edges.values()}.values():
            self._put(edge, self.spans[edge.arrival], top)
        if self.tracer:
            self.tracer(Rebalanced((top.low, top.high), _sizes(top), done=True))

    @staticmethod
    def _shape(top: Node[D], keys: Sequence[Key]) -> None:
        """Give `top` a perfectly balanced subtree, with a leaf between each two `keys`."""
        waiting = [(top, 0, len(keys) - 1)]
        for node, first, last in waiting:
            node.size = last - first
            if node.size > 1:
                middle = (first + last) // 2
                node.children = (Node(keys[first], keys[middle]), Node(keys[middle], keys[last]))
                waiting += [(node.children[0], first, middle), (node.children[1], middle, last)]

    @staticmethod
    def _cover(span: Span, top: Node[D]) -> list[Node[D]]:
        """Lemma 4.2: the highest nodes below `top` that lie within `span`."""
        (start, end), found, waiting = span, [], [top]
        while waiting:
            node = waiting.pop()
            if start <= node.low and node.high <= end:
                found.append(node)
            elif start < node.high and node.low < end:
                waiting += reversed(node.children)
        return found

    def _put(self, edge: Edge, span: Span, top: Node[D]) -> list[Node[D]]:
        self.spans[edge.arrival], self._starts[span[0]] = span, edge
        nodes = self._cover(span, top)
        for node in nodes:
            node.edges[edge.arrival] = edge
            if node.store is None and self._make is not None:
                node.store = self._make()
            if node.store is not None:
                node.store.apply(edge)
        return nodes

    def _take(self, edge: Edge) -> tuple[Span, list[Node[D]]]:
        span = self.spans.pop(edge.arrival)
        del self._starts[span[0]]
        nodes = self._cover(span, self.root)
        for node in nodes:
            del node.edges[edge.arrival]
            if node.store is not None:
                node.store.remove(edge)
        return span, nodes

    def _report(self, edge: Edge, nodes: Sequence[Node[D]], stored: bool) -> None:
        if self.tracer:
            self.tracer(EdgeMoved(edge, tuple((node.low, node.high) for node in nodes), stored))


def _sizes(node: Node[D]) -> tuple[int, int]:
    return node.children[0].size, node.children[1].size
