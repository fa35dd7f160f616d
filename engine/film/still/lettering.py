"""Places texts so that none covers another: at its item if it can, or else with a leader to it."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..palette import MUTED, PAPER
from .curves import Course, along
from .marks import outline
from .room import Box, Room
from .svg import Type, stroke, tag, through

SMALLEST = 11
"""The smallest type, which is about 6 points on a page."""
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.2, 0.8)
_LEADER_LENGTHS = (12, 20, 30, 42, 58, 78, 104)
_ALL_AROUND = range(0, 360, 20)
_SHOWING = 24
"""How much of an edge must show beside a label that lies on it."""

Places = Callable[[Box], Iterable[Box]]
"""Where a box of some size may stand, the best place first."""


class Placed(NamedTuple):
    """A text as it was written. One that stands far off has a leader from its `anchor`."""

    text: str
    face: Type
    box: Box
    backed: bool
    anchor: complex | None = None


def around(centre: complex, radius: float, angles: Sequence[float]) -> Places:
    """The places just outside a circle, at these degrees clockwise from the right."""
    directions = [cmath.rect(1, math.radians(angle)) for angle in angles]
    return lambda box: (box.beside(centre, direction, radius) for direction in directions)


def on_edge(course: Course, showing: float) -> Places:
    """A label lies on its edge, unless it would hide most of what is `showing` of it."""
    spots = [along(course, share) for share in _SHARES]

    def places(box: Box) -> Iterator[Box]:
        way = spots[0][1]
        hidden = min(box.width / (abs(way.real) or 1e-9), box.height / (abs(way.imag) or 1e-9))
        on = [box.at(point) for point, _ in spots]
        upper = -1j if way.real >= 0 else 1j
        beside = [box.beside(p, d * side, 2.5) for p, d in spots for side in (upper, -upper)]
        yield from on + beside if showing > hidden + _SHOWING else beside + on

    return places


class Lettering:
    """The texts of one picture. It counts those that needed a leader, and those `left_out`."""

    def __init__(self, room: Room) -> None:
        self.room = room
        self.leaders = self.left_out = 0
        self.placed: list[Placed] = []
        self._under: list[str] = []
        self._texts: list[str] = []

    def markup(self) -> str:
        """All that has been placed."""
        return "".join(self._under + self._texts)

    def put(self, text: str, face: Type, box: Box, backed: bool = True) -> None:
        """Write a text in `box`. Unless it is `backed` by paper, only its letters have a halo."""
        self.room.boxes.append(box)
        self.placed.append(Placed(text, face, box, backed))
        if backed:
            x, y = box.corner.real, box.corner.imag
            paper = tag("rect", x=x, y=y, width=box.width, height=box.height, rx=4, fill=PAPER)
            self._under.append(paper)
        self._texts.append(face.write(text, box.centre, halo=not backed))

    def near(self, text: str, face: Type, places: Places, owner: str | None) -> bool:
        """Write a text at one of its places, in smaller type if need be. Say whether that worked.

        With an `owner`, a place that another's line runs through will not do.
        """
        for each in (face, replace(face, size=max(SMALLEST, 0.85 * face.size))):
            if box := self.room.first(places(each.box(text)), owner):
                self.put(text, each, box)
                return True
        return False

    def afar(self, text: str, face: Type, anchor: complex, radius: float = 0) -> None:
        """Write a text further off, with a line that leads to `radius` from its anchor."""
        room = self.room
        rings = [around(anchor, radius + length, _ALL_AROUND) for length in _LEADER_LENGTHS]
        places = [box for ring in rings for box in ring(face.box(text)) if room.is_free(box)]

        def is_open(box: Box) -> bool:
            end = box.nearest(anchor)
            return not any(other.is_crossed_by(anchor, end) for other in room.boxes)

        box = room.first(filter(is_open, places[:40]), "") or room.first(filter(is_open, places))
        if not (box := box or room.first(places)):
            self.left_out += 1
            return
        end = box.nearest(anchor)
        start = anchor + (end - anchor) * radius / (abs(end - anchor) or 1)
        self._under.append(stroke(through([start, end]), MUTED, 0.9))
        self._under.append(stroke(outline("dot", start, 1.8), MUTED, 1, fill=MUTED))
        room.draw("leader", [start, end])
        self.leaders += 1
        self.put(text, face, box)
        self.placed[-1] = self.placed[-1]._replace(anchor=start)
