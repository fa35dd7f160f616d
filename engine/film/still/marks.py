"""The shapes of things, which a picture and its legend share.

Paper may have no colour. So each role has its own outline or hatching here, also where the screen
leaves that to the colour.
"""

import cmath
import math

from ..palette import INK, LOOKS, PAPER, Role
from .room import Box
from .svg import number, stroke, through

_OUTLINES: dict[Role, tuple[float, tuple[float, ...]]] = {
    "plain": (1.3, ()),
    "absent": (1.3, (1.5, 3)),
    "ghost": (1.3, (4, 3)),
    "kept": (2.2, ()),
    "added": (2.8, (7, 3.5)),
    "enter": (4.2, ()),
    "leave": (3.2, (2, 2.5)),
    "focus": (1.3, ()),
}
_HATCHES: dict[Role, tuple[complex, ...]] = {
    "added": (1 - 1j,),
    "leave": (1 - 1j, 1 + 1j),
    "enter": (1j,),
    "focus": (1 + 1j,),
}
_HATCH_GAP = 7
_CORNERS = {"square": (4, 45), "diamond": (4, 0), "hexagon": (6, 0), "triangle-up": (3, -90)}
_PRINTABLE_FAINT, _PRINTABLE_DOTS = "#8a94a3", (2, 4)
THINNER = 0.8
"""Lines on paper, against those on the screen."""


def color_of(role: Role) -> str:
    """The role's colour. A printer would lose the screen's faintest."""
    return _PRINTABLE_FAINT if role == "absent" else LOOKS[role].color


def outline(shape: str, centre: complex, radius: float) -> str:
    """The path of a circle or a regular polygon, whose corners are `radius` from its centre."""
    if shape not in _CORNERS:
        r, across = number(radius), number(2 * round(radius, 1))
        return f"{through([centre - radius])}a{r} {r} 0 1 0 {across} 0a{r} {r} 0 1 0 -{across} 0Z"
    sides, first = _CORNERS[shape]
    turns = (math.radians(first + 360 * i / sides) for i in range(sides))
    return through(centre + cmath.rect(radius, turn) for turn in turns) + "Z"


def node(shape: str, role: Role, centre: complex, radius: float) -> str:
    """A node. One in focus has a double outline."""
    width, dash = _OUTLINES.get(role, (2.2, ()))
    thin = min(1, 0.4 + radius / 22)
    color, path = INK if role == "plain" else color_of(role), outline(shape, centre, radius)
    drawn = stroke(path, color, width * thin, [d * thin for d in dash], LOOKS[role].fill, "butt")
    if role != "focus":
        return drawn
    return stroke(outline(shape, centre, radius + 2.6 * thin), color, width, fill=PAPER) + drawn


def line(path: str, role: Role, scale: float = THINNER) -> str:
    """An edge, or a line of a chart. One in focus is double."""
    look, color = LOOKS[role], color_of(role)
    if role == "focus":
        return stroke(path, color, 6 * scale) + stroke(path, PAPER, 2 * scale)
    dash = _PRINTABLE_DOTS if role == "absent" else look.dash
    return stroke(path, color, look.width * scale, [length * scale for length in dash])


def halo(path: str, role: Role, width: float) -> str:
    """A pale band along a path, with a rim."""
    rim, dash = _OUTLINES.get(role, (2.2, ()))
    edge = stroke(path, color_of(role), width + rim, dash, cap="butt" if dash else "round")
    return edge + stroke(path, LOOKS[role].fill, width)


def arrowhead(tip: complex, direction: complex, role: Role, size: float = 11) -> str:
    """The head of an arrow that runs in `direction`."""
    back = -size * direction / (abs(direction) or 1)
    corners = [tip, tip + back * (1 + 0.42j), tip + back * (1 - 0.42j)]
    return stroke(through(corners) + "Z", color_of(role), 1, fill=color_of(role))


def point(role: Role, centre: complex) -> str:
    """A marker in a chart."""
    marker, color = LOOKS[role].marker, color_of(role)
    if marker == "x":
        arms = (through([centre - arm, centre + arm]) for arm in (4 + 4j, 4 - 4j))
        return stroke("".join(arms), color, 2.8)
    path = outline(marker, centre, 3.6 if marker == "circle" else 5.8)
    return stroke(path, color, 1.2, fill=PAPER if role in ("absent", "ghost") else color)


def rectangle(box: Box) -> str:
    """The path around a box."""
    steps = (0, box.width, complex(box.width, box.height), 1j * box.height)
    return through(box.corner + step for step in steps) + "Z"


def is_hatched(role: Role) -> bool:
    """Whether a bar of this role has lines across it."""
    return role in _HATCHES


def bar(box: Box, role: Role, hatched: bool = True) -> str:
    """A filled box."""
    dash = _OUTLINES[role][1] if role in ("absent", "ghost") else ()
    drawn = stroke(rectangle(box), color_of(role), 1.2, dash, LOOKS[role].fill, "butt")
    lines = "".join(_hatching(box, slant) for slant in _HATCHES.get(role, ()) if hatched)
    return drawn + (stroke(lines, color_of(role), 0.8, cap="butt") if lines else "")


def _hatching(box: Box, slant: complex) -> str:
    """Parallel lines that run in the direction `slant`, cut off at the sides of the box."""
    along = slant / abs(slant)
    most = int((box.width + box.height) / 2 / _HATCH_GAP)
    pieces = []
    for i in range(-most, most + 1):
        aside = along * 1j * i * _HATCH_GAP
        low, high = -math.inf, math.inf
        for start, pace, side in (
            (aside.real, along.real, box.width),
            (aside.imag, along.imag, box.height),
        ):
            if pace:
                ends = sorted((end / 2 - start) / pace for end in (-side, side))
                low, high = max(low, ends[0]), min(high, ends[1])
            elif 2 * abs(start) >= side:
                high = -math.inf
        if low < high:
            pieces.append(through(box.centre + aside + along * end for end in (low, high)))
    return "".join(pieces)
