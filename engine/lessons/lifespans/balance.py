"""How far the tree is from perfect balance, and what each operation does to that."""

from collections.abc import Callable
from dataclasses import dataclass

from ...msf.edge import Edge
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import D, LeafChanged, Node, Rebalanced, ScapegoatTree, Span
from ...scenario.operations import Operation
from ...trace import Event
from .replay import perform


def height(tree: ScapegoatTree[D]) -> int:
    """The depth of the deepest leaf."""
    level, depth = list(tree.root.children), 0
    while level:
        level, depth = [child for node in level for child in node.children], depth + 1
    return depth


def sides(node: Node[D]) -> tuple[int, int]:
    """The leaves of an inner node's larger child, and of its smaller."""
    left, right = (child.size for child in node.children)
    return max(left, right), min(left, right)


def lean(node: Node[D]) -> int:
    """By how many leaves its children differ, beyond the one that perfect balance allows."""
    large, small = sides(node) if node.children else (0, 0)
    return max(0, large - small - 1)


def potential(tree: ScapegoatTree[D]) -> int:
    """Φ: three times the sum of the leans."""
    return 3 * sum(map(lean, tree.root.walk()))


@dataclass
class Rebuild:
    """The node of `span` tipped over. Storing its edges again made so many `copies`."""

    span: Span
    depth: int
    leaves: int
    lean: int
    copies: int = 0


@dataclass
class Audit:
    """One operation on a tree of this `height`. Φ is `tilted` before any rebuild."""

    height: int
    before: int
    tilted: int = 0
    after: int = 0
    rebuild: Rebuild | None = None

    @property
    def cost(self) -> int:
        """The inner nodes that were rebuilt."""
        return self.rebuild.leaves - 1 if self.rebuild else 0


def audited(
    graph: LifespanGraph[D],
    op: Operation,
    edge: Edge,
    watch: Callable[[Event, Audit], None] = lambda event, audit: None,
) -> Audit:
    """Carry out one change, and measure the tree on the way. `watch` sees the figures so far."""
    tree = graph.tree
    audit = Audit(height(tree), potential(tree))

    def trace(event: Event) -> None:
        if isinstance(event, LeafChanged):
            audit.tilted = audit.after = potential(tree)
        elif isinstance(event, Rebalanced):
            path = enumerate(tree.path(event.span[0]))
            depth, top = next((d, n) for d, n in path if (n.low, n.high) == event.span)
            if audit.rebuild:
                audit.rebuild.copies = sum(len(n.edges) for n in top.walk() if n is not top)
                audit.after = potential(tree)
            else:
                audit.rebuild = Rebuild(event.span, depth, top.size, lean(top))
        watch(event, audit)

    tree.tracer = trace
    perform(graph, op, edge)
    tree.tracer = None
    return audit
