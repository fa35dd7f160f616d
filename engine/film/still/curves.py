"""The courses of edges, as lists of points. Each keeps clear of all nodes but its own."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise, product

from .room import Box, distance_to_line

Disc = tuple[complex, float]
Course = list[complex]

CLEAR = 7
_LANE = 9
_PIECES = 20
_SWINGS = [0, *(side * swing for swing in (12, 24, 38, 56, 80, 110, 150) for side in (1, -1))]
_DETOURS = sorted(
    product(_SWINGS, repeat=2), key=lambda d: abs(d[0]) + abs(d[1]) + 0.7 * abs(d[0] - d[1])
)
"""Moves of a cubic curve's two control points, the gentlest first."""


def along(course: Course, share: float) -> tuple[complex, complex]:
    """The point at a share of the course, and the direction there."""
    piece = min(int(share * (len(course) - 1)), len(course) - 2)
    a, b = course[piece : piece + 2]
    return a + (b - a) * (share * (len(course) - 1) - piece), (b - a) / (abs(b - a) or 1) or 1


def clearance(course: Course, discs: Sequence[Disc], floor: float = -math.inf) -> float:
    """How close the course comes to the discs. The search ends once that is `floor` or less."""
    least = math.inf
    for centre, radius in discs:
        least = min(
            least, min(distance_to_line(centre, a, b) for a, b in pairwise(course)) - radius
        )
        if least <= floor:
            break
    return least


def route(
    a: complex, b: complex, bend: int, others: Sequence[Disc], twins: Sequence[Course], within: Box
) -> Course:
    """A course from a to b, around the `others`, and apart from its parallel `twins`."""
    length = abs(b - a)
    if not length:
        return [a, b]
    usual = 0.9 * math.tanh(bend / 6) * length
    others = sorted(others, key=lambda disc: distance_to_line(disc[0], a, b))
    best, most = _bowed(a, b, usual, usual), -math.inf
    for p, q in _DETOURS:
        course = _bowed(a, b, usual + p, usual + q)
        middle = along(course, 0.5)[0]
        if any(abs(middle - along(twin, 0.5)[0]) < _LANE for twin in twins):
            continue
        reach = max(abs(usual + p), abs(usual + q)) + CLEAR
        near = [disc for disc in others if distance_to_line(disc[0], a, b) < reach + disc[1]]
        clear = clearance(course, near, most)
        if clear > most + 0.5 and all(within.nearest(point) == point for point in course):
            best, most = course, clear
        if most >= CLEAR:
            break
    return best


def loop(node: Disc, others: Sequence[Disc], drawn: Sequence[Course], within: Box) -> Course:
    """A loop at `node`, on the side where it is furthest from all else."""
    centre, radius = node
    size = max(6, radius)

    def room(turn: float) -> float:
        bulge = centre + cmath.rect(radius + size, turn)
        if not within.holds(Box(bulge, size, size)):
            return -math.inf
        lines = (clearance(course, [(bulge, 0)]) for course in drawn)
        return min([2 * size, *lines, *(abs(bulge - other) - r for other, r in others)])

    turn = max((-0.8 - i * math.pi / 8 for i in range(16)), key=room)
    middle = centre + cmath.rect(radius + size / 3, turn)
    turns = (turn + math.tau * (i / _PIECES - 0.5) for i in range(_PIECES + 1))
    return [middle + cmath.rect(size, each) for each in turns]


def short_of(course: Course, centre: complex, radius: float) -> Course:
    """The course, up to where it last enters the disc at its end."""
    outside = [i for i, point in enumerate(course) if abs(point - centre) > radius]
    if not outside or outside[-1] == len(course) - 1:
        return course
    last = course[outside[-1]]
    return [*course[: outside[-1] + 1], centre + (last - centre) * radius / abs(last - centre)]


def _bowed(a: complex, b: complex, p: float, q: float) -> Course:
    """The cubic curve whose control points stand p and q aside from the thirds of the chord."""
    if not p and not q:
        return [a, b]
    aside = -1j * (b - a) / abs(b - a)
    shares = (i / _PIECES for i in range(_PIECES + 1))
    return [a + (b - a) * s + aside * 3 * s * (1 - s) * (p * (1 - s) + q * s) for s in shares]
