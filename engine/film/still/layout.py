"""Where the panels of a still stand."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .room import Box

WIDTH = 900
"""Of a still that fills a line. On a page, a unit is then about a fifth of a millimetre."""
GAP = 8
_HEIGHT, _LOWEST, _NARROWEST = 420, 175, 440
_SIDE = Box(0, _NARROWEST, 200)

Layout = dict[str, Box]


def on_stage(grid: Mapping[str, Any]) -> list[str]:
    """The panels in reading order, without the small one at the side."""
    return list(dict.fromkeys(name for row in grid["areas"] for name in row.split()))


def layouts(grid: Mapping[str, Any], names: Sequence[str], wide: bool) -> Iterator[Layout]:
    """Ways to lay the panels out, each with more room than the one before.

    Panels that are `wide` fill the line also where they are only some of the film's.
    """
    cells = _cells(grid, 1)
    if set(names) == set(cells):
        yield cells
        yield _cells(grid, 1.3)
    sizes = {name: cells.get(name, _SIDE) for name in names}
    if set(names) != set(cells) and not wide:
        yield _flowed(sizes, 1, 1)
        yield _flowed(sizes, 1.4, 1.2)
    yield _flowed(sizes, WIDTH, 1)
    yield _flowed(sizes, WIDTH, 1.4)


def _cells(grid: Mapping[str, Any], taller: float) -> Layout:
    """As on the screen."""
    widths = [WIDTH * share / sum(grid["columns"]) for share in grid["columns"]]
    heights = [taller * max(_LOWEST, _HEIGHT * s / sum(grid["rows"])) for s in grid["rows"]]
    corners: dict[str, list[complex]] = {}
    for y, row in enumerate(grid["areas"]):
        for x, name in enumerate(row.split()):
            corners.setdefault(name, []).extend(
                complex(sum(widths[: x + far]), sum(heights[: y + far])) for far in (0, 1)
            )
    return {name: Box.between(each[0], each[-1]) for name, each in corners.items()}


def _flowed(sizes: Layout, wider: float, taller: float) -> Layout:
    """From left to right, like words on a page."""
    placed, x, y, foot = {}, 0.0, 0.0, 0.0
    for name, size in sizes.items():
        width = min(WIDTH, wider * (max(size.width, _NARROWEST) if len(sizes) == 1 else size.width))
        if x + width > WIDTH + 1:
            x, y = 0, foot
        placed[name] = Box.between(complex(x, y), complex(x + width, y + taller * size.height))
        x, foot = x + width, max(foot, y + taller * size.height)
    return placed
