"""Plane geometry, and the room that is left in a picture. A point is x + yj, with y downward."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise


@dataclass(frozen=True)
class Box:
    """An upright rectangle."""

    centre: complex
    width: float
    height: float

    @classmethod
    def between(cls, a: complex, b: complex) -> "Box":
        """The box with these opposite corners."""
        return cls((a + b) / 2, abs((b - a).real), abs((b - a).imag))

    @property
    def corner(self) -> complex:
        """The top left one."""
        return self.centre - complex(self.width, self.height) / 2

    def at(self, centre: complex) -> "Box":
        """The same size, somewhere else."""
        return replace(self, centre=centre)

    def meets(self, other: "Box") -> bool:
        """Whether the two overlap."""
        gap = other.centre - self.centre
        return (
            2 * abs(gap.real) < self.width + other.width
            and 2 * abs(gap.imag) < self.height + other.height
        )

    def holds(self, other: "Box") -> bool:
        """Whether `other` lies inside."""
        gap = other.centre - self.centre
        return (
            2 * abs(gap.real) <= self.width - other.width + 1e-6
            and 2 * abs(gap.imag) <= self.height - other.height + 1e-6
        )

    def nearest(self, point: complex) -> complex:
        """The point of the box that is nearest to `point`."""
        low = self.corner
        x = min(max(point.real, low.real), low.real + self.width)
        return complex(x, min(max(point.imag, low.imag), low.imag + self.height))

    def beside(self, point: complex, direction: complex, gap: float) -> "Box":
        """The same size, in a direction from `point`, and about `gap` away from it."""
        reach = (abs(direction.real) * self.width + abs(direction.imag) * self.height) / 2
        return self.at(point + direction * (gap + reach))

    def is_crossed_by(self, a: complex, b: complex) -> bool:
        """Whether the straight line from a to b runs through the box."""
        along, aside = b - a, self.centre - a
        reach = (abs(along.imag) * self.width + abs(along.real) * self.height) / 2
        return abs((aside * along.conjugate()).imag) < reach and self.meets(Box.between(a, b))


def distance_to_line(point: complex, a: complex, b: complex) -> float:
    """From a point to the straight line that runs from a to b, and no further.

    >>> distance_to_line(3 + 2j, 0, 10), distance_to_line(13 + 4j, 0, 10)
    (2.0, 5.0)
    """
    share = ((point - a) / (b - a)).real if a != b else 0
    return abs(point - a - (b - a) * min(1, max(0, share)))


class Room:
    """What a picture holds so far: boxes and discs that nothing may cover, and lines."""

    def __init__(self, whole: Box) -> None:
        self.whole = whole
        self.boxes: list[Box] = []
        self.discs: list[tuple[complex, float]] = []
        self._lines: list[tuple[str, Box, Sequence[complex]]] = []

    def draw(self, owner: str, points: Sequence[complex]) -> None:
        """Note a line, which a text had better keep off."""
        xs, ys = [p.real for p in points], [p.imag for p in points]
        around = Box.between(complex(min(xs), min(ys)), complex(max(xs), max(ys)))
        self._lines.append((owner, around, points))

    def is_free(self, box: Box) -> bool:
        """Whether `box` is in the picture, and covers no box or disc."""
        return (
            self.whole.holds(box)
            and not any(map(box.meets, self.boxes))
            and all(abs(box.nearest(centre) - centre) >= radius for centre, radius in self.discs)
        )

    def is_crossed(self, box: Box, owner: str = "") -> bool:
        """Whether any line but those of `owner` runs through `box`."""
        return any(
            box.is_crossed_by(a, b)
            for other, around, points in self._lines
            if other != owner and box.meets(around)
            for a, b in pairwise(points)
        )

    def first(self, places: Iterable[Box], owner: str | None = None) -> Box | None:
        """The first place that is free and, if an `owner` is named, crossed by no other's line."""
        free = filter(self.is_free, places)
        return next((box for box in free if owner is None or not self.is_crossed(box, owner)), None)
