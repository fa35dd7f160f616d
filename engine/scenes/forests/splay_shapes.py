"""What can be read off a snapshot of splay trees. A path-parent does not count as a parent."""

from collections.abc import Hashable, Mapping

from ...film.tree_layout import depths
from ...forests.splay import SplayView
from .stage import spoken

Views = Mapping[Hashable, SplayView]


def way_up(views: Views, x: Hashable) -> list[Hashable]:
    """x, its parent, and so on up to the root of its splay tree."""
    path = [x]
    while not views[path[-1]].is_root:
        path.append(views[path[-1]].parent)
    return path


def subtree(views: Views, x: Hashable) -> list[Hashable]:
    """x and all that is below it, parents first."""
    nodes = [x]
    for v in nodes:
        nodes += (child for child in (views[v].left, views[v].right) if child is not None)
    return nodes


def sizes(views: Views) -> dict[Hashable, int]:
    """The number of nodes in each subtree."""
    size = dict.fromkeys(views, 1)
    for root in (v for v, view in views.items() if view.is_root):
        for v in reversed(subtree(views, root)[1:]):
            size[views[v].parent] += size[v]
    return size


def side_of(views: Views, x: Hashable) -> str:
    """Whether x is a "left" or a "right" child."""
    return "left" if views[views[x].parent].left == x else "right"


def why_this_step(views: Views, x: Hashable) -> str:
    """The facts that decide the next splay step at x."""
    _, p, *above = way_up(views, x)
    if not above:
        return f"The parent of {spoken(x)} is {spoken(p)}, the root of the splay tree."
    x_side, p_side = side_of(views, x), side_of(views, p)
    return (
        f"{spoken(x)} is the {x_side} child of {spoken(p)}, "
        f"and {spoken(p)} is the {p_side} child of {spoken(above[0])}."
    )


def depth_of(views: Views) -> int:
    """The most edges between a node and the root of its splay tree."""
    roots = [v for v, view in views.items() if view.is_root]
    children = {v: (view.left, view.right) for v, view in views.items()}
    return max(depths(children, roots).values(), default=0)
