"""Reading the underlying forest back from the three pointers (Appendix A)."""

from collections import defaultdict
from collections.abc import Iterable

from .rotation import Node


def boundaries(nodes: Iterable[Node]) -> dict[Node, tuple[Node, ...]]:
    """Lemma A.1: the boundary of every subtree, parent first, found from the top down. O(n)."""
    children = defaultdict(list)
    for node in nodes:
        children[node.parent].append(node)
    boundary: dict[Node, tuple[Node, ...]] = dict.fromkeys(children[None], ())
    waiting = list(boundary)
    for p in waiting:
        for v in children[p]:
            if p.dsep is v:
                boundary[v] = (p, boundary[p][0])
            elif p.isep is v:
                boundary[v] = (p, boundary[p][1])
            else:
                boundary[v] = (p,)
            waiting.append(v)
    return boundary


def underlying_edges(nodes: Iterable[Node]) -> list[tuple[Node, Node]]:
    """Lemma A.2: v has an edge to each boundary vertex that none of its children touches."""
    return [
        (v, u)
        for v, boundary in boundaries(nodes).items()
        for u, child_between in zip(boundary, (v.dsep, v.isep), strict=False)
        if child_between is None
    ]
