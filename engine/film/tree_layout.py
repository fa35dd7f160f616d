"""Places for the nodes of rooted trees. A layout has (column, depth) for each node."""

import math
from collections.abc import Hashable, Mapping, Sequence

Layout = dict[Hashable, tuple[float, float]]
Children = Mapping[Hashable, Sequence[Hashable | None]]
_Outline = list[tuple[float, float]]  # the leftmost and rightmost column at each depth
_LEANS_PAST = 8
_LEAN = 0.7
_LEAST_WIDTH, _WIDE = 3.0, 6.0
_FILLS = 0.75


def depths(children: Children, roots: Sequence[Hashable]) -> dict[Hashable, int]:
    """The depth of each node, parents first."""
    depth = dict.fromkeys(roots, 0)
    waiting = list(roots)
    for v in waiting:
        for child in children.get(v, ()):
            if child is not None:
                depth[child] = depth[v] + 1
                waiting.append(child)
    return depth


def tidy(children: Children, roots: Sequence[Hashable]) -> Layout:
    """After Reingold and Tilford: subtrees stand as close as their outlines allow.

    A child `None` keeps a gap, so that an only child stays on its side. In a thin, deep tree the
    chains lean, to use the width as well.

    >>> tidy({"A": ["B", "C"]}, ["A"])
    {'A': (0.0, 0), 'B': (-0.5, 1), 'C': (0.5, 1)}
    """
    upright = _tidy(children, roots, lean=0)
    levels = _height(upright)
    if levels <= _LEANS_PAST:
        return upright
    leaning = _tidy(children, roots, _LEAN)
    # How far apart neighbours would stand in a square of side 1.
    before, column = min(1 / _width(upright), 1 / levels), 1 / _width(leaning)
    after = min(column, math.hypot(_LEAN * column, 1 / levels))
    return leaning if after > 1.1 * before else upright


def _tidy(children: Children, roots: Sequence[Hashable], lean: float) -> Layout:
    depth = depths(children, roots)
    outlines: dict[Hashable, _Outline] = {None: [(0, 0)]}
    offset: dict[Hashable, float] = {}
    for v in reversed(depth):
        below = children.get(v, ())
        columns, outline = _side_by_side([outlines[child] for child in below], 1)
        middle = -lean if len(below) == 1 else columns[-1] / 2 if below else 0
        offset.update(zip(below, (column - middle for column in columns), strict=True))
        outlines[v] = [(0, 0), *((left - middle, right - middle) for left, right in outline)]
    columns, _ = _side_by_side([outlines[root] for root in roots], 1.3)
    layout: Layout = {root: (column, 0) for root, column in zip(roots, columns, strict=True)}
    for v in depth:
        for child in children.get(v, ()):
            if child is not None:
                layout[child] = (layout[v][0] + offset[child], depth[child])
    return layout


def _side_by_side(outlines: Sequence[_Outline], gap: float) -> tuple[list[float], _Outline]:
    columns: list[float] = []
    joint: _Outline = []
    for outline in outlines:
        clashes = (
            right - left + gap for (_, right), (left, _) in zip(joint, outline, strict=False)
        )
        columns.append(max(clashes, default=0.0))
        for level, (left, right) in enumerate(outline):
            start = joint[level][0] if level < len(joint) else left + columns[-1]
            joint[level : level + 1] = [(start, right + columns[-1])]
    return columns, joint


def left_to_right(children: Children, roots: Sequence[Hashable]) -> Layout:
    """For binary trees: one column for each node, in order. A rotation then moves none sideways.

    >>> left_to_right({"B": ["A", None]}, ["B"])
    {'A': (0, 1), 'B': (1, 0)}
    """
    depth, layout = depths(children, roots), Layout()
    for tree, root in enumerate(roots):
        waiting: list[tuple[Hashable | None, bool]] = [(root, False)]
        while waiting:
            v, opened = waiting.pop()
            if opened:
                layout[v] = (len(layout) + tree, depth[v])
            elif v is not None:
                left, right = children.get(v) or (None, None)
                waiting += [(right, False), (v, True), (left, False)]
    return layout


def on_canvas(layouts: Sequence[Layout]) -> list[Layout]:
    """Centre each layout on the canvas, at a scale at which it fills most of it.

    Layouts that follow each other share a scale for as long as they can, so that a node which
    keeps its place in the tree seldom moves.

    >>> on_canvas([{"A": (0, 0), "B": (4, 4)}, {"A": (0, 0), "B": (4, 3)}])[1]
    {'A': (0.0, 100.0), 'B': (100.0, 25.0)}
    """
    widths = _steadied([_width(layout) for layout in layouts])
    heights = _steadied([_height(layout) for layout in layouts])
    placed = []
    for layout, width, height in zip(layouts, widths, heights, strict=True):
        columns = [x for x, _ in layout.values()] or [0]
        middle = (min(columns) + max(columns)) / 2
        placed.append(
            {
                v: (round(50 + 100 * (x - middle) / width, 2), round(100 - 100 * y / height, 2))
                for v, (x, y) in layout.items()
            }
        )
    return placed


def _width(layout: Layout) -> float:
    columns = [x for x, _ in layout.values()] or [0]
    return max(_LEAST_WIDTH, max(columns) - min(columns))


def _height(layout: Layout) -> float:
    """Only a wide tree is stretched over the whole height for the sake of one level."""
    return max([1.0 if _width(layout) > _WIDE else 2.0, *(y for _, y in layout.values())])


def _steadied(sizes: Sequence[float]) -> list[float]:
    """Split `sizes` into runs of much the same size, and give each the largest of its run."""
    runs: list[list[float]] = []
    for size in sizes:
        if runs and min(size, *runs[-1]) >= _FILLS * max(size, *runs[-1]):
            runs[-1].append(size)
        else:
            runs.append([size])
    return [largest for run in runs for largest in [max(run)] * len(run)]
