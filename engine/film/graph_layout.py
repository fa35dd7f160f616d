"""Places for the vertices of a graph. A vertex that has a place keeps it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from ..scenario.model import Point, Scenario
from .embeddings import by_pivots, by_springs
from .network import CANVAS, Bounds

_SPRINGS_UP_TO = 150


def bounds_of(scenario: Scenario) -> Bounds:
    """The part of the plane to show: a map's own extent, or the canvas and what lies outside."""
    points = list(scenario.positions.values())
    if not (scenario.to_scale and points):
        points += [(CANVAS[0], CANVAS[2]), (CANVAS[1], CANVAS[3])]
    return extent(points)


def extent(points: Iterable[tuple[float, float]]) -> Bounds:
    """The smallest bounds around `points`, with some room if they are all in one place."""
    xs, ys = zip(*points, strict=True)
    room = 0 if max(xs) > min(xs) or max(ys) > min(ys) else 1
    return min(xs) - room, max(xs) + room, min(ys) - room, max(ys) + room


def with_positions(scenario: Scenario) -> Scenario:
    """Give each vertex that lacks a position one."""
    missing = [v for v in scenario.vertices if v not in scenario.positions]
    if not missing:
        return scenario
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from(scenario.vertices)
    for operation in scenario.operations:
        nx.add_path(graph, operation.vertices())
    if not scenario.positions and len(missing) > 2:
        return replace(scenario, positions=_lay_out(graph))
    positions, bounds = dict(scenario.positions), bounds_of(scenario)
    for i, v in enumerate(missing):
        near = [positions[u] for u in graph[v] if u in positions]
        if len(graph) <= _SPRINGS_UP_TO:
            lines = [(positions[a], positions[b]) for a, b in graph.edges if {a, b} <= {*positions}]
            positions[v] = _free_place(list(positions.values()), lines, near, bounds)
        else:
            positions[v] = _beside(near, bounds, i)
    return replace(scenario, positions=positions)


def _free_place(
    taken: Sequence[Point], lines: Sequence[tuple[Point, Point]], near: list[Point], bounds: Bounds
) -> Point:
    """The grid point that is clear of other vertices and edges, and then close to `near`."""
    left, right, bottom, top = bounds
    size = max(right - left, top - bottom)
    grid = [0.04 + i * (0.92 / 23) for i in range(24)]
    places = [(left + a * (right - left), bottom + b * (top - bottom)) for a in grid for b in grid]
    wish = _middle(near or [(left, bottom), (right, top)])
    pulls = [0.12 * _distance(place, wish, wish) for place in places]
    obstacles = [(1.0, point, point) for point in taken] + [(2.5, a, b) for a, b in lines]
    best = (-math.inf, 0)  # the score, and minus the index
    for i in sorted(range(len(places)), key=pulls.__getitem__):
        clear = 0.3 * size
        for factor, a, b in obstacles:
            if clear - pulls[i] < best[0]:
                break
            clear = min(clear, factor * _distance(places[i], a, b))
        best = max(best, (clear - pulls[i], -i))
    x, y = places[-best[1]]
    return round(x, 4), round(y, 4)


def _distance(point: Point, a: Point, b: Point) -> float:
    """The distance from `point` to the segment from a to b."""
    x, y, dx, dy = point[0] - a[0], point[1] - a[1], b[0] - a[0], b[1] - a[1]
    share = min(max((x * dx + y * dy) / (dx * dx + dy * dy or 1), 0), 1)
    x, y = x - share * dx, y - share * dy
    return math.sqrt(x * x + y * y)


def _middle(points: Sequence[Point]) -> Point:
    xs, ys = zip(*points, strict=True)
    return math.fsum(xs) / len(xs), math.fsum(ys) / len(ys)


def _beside(near: list[Point], bounds: Bounds, turn: int) -> Point:
    """A place close to the middle of `near`, in a direction that differs with each `turn`."""
    left, right, bottom, top = bounds
    x, y = _middle(near or [(left, bottom), (right, top)])
    reach = (0.015 if near else 0.4 * (turn * 0.618 % 1)) * max(right - left, top - bottom)
    return x + reach * math.cos(turn * 2.4), y + reach * math.sin(turn * 2.4)


def _lay_out(graph: "nx.Graph[str]") -> dict[str, Point]:
    """Lay out each component in a square that suits its size, and stack the squares in rows."""
    order = {v: i for i, v in enumerate(graph)}
    components = sorted(nx.connected_components(graph), key=len, reverse=True)
    width, x, y, row = 1.15 * math.sqrt(len(graph)), 0.0, 0.0, 0.0
    places = {}
    for component in components:
        part: nx.Graph[str] = nx.Graph()
        part.add_nodes_from(sorted(component, key=order.__getitem__))
        part.add_edges_from(graph.edges(list(part)))
        side = math.sqrt(len(part))
        if x and x + side > width:
            x, y, row = 0, y + row, 0
        for v, (a, b) in _fitted(_component(part, tries=1 + 120 // len(graph)), side - 0.6).items():
            places[v] = (x + a, -y - b)
        x, row = x + side, max(row, side)
    return {v: (round(a, 2), round(b, 2)) for v, (a, b) in _fitted(places, 100).items()}


def _component(graph: "nx.Graph[str]", tries: int) -> Mapping[str, Point]:
    if len(graph) <= 3:
        return dict(zip(graph, [(0, 0), (1, 0.3), (0.4, 1)], strict=False))
    if len(graph) > _SPRINGS_UP_TO:
        return by_pivots(graph)
    layouts = [by_springs(graph, seed) for seed in range(min(tries, 12))]
    if len(layouts) == 1:
        return layouts[0]
    return max(layouts, key=lambda layout: _clearance(graph, _fitted(layout, 1)))


def _clearance(graph: "nx.Graph[str]", places: Mapping[str, Point]) -> float:
    """How close a vertex comes to an edge that is not its own."""
    return min(
        _distance(point, places[u], places[v])
        for u, v in graph.edges
        for other, point in places.items()
        if other not in (u, v)
    )


def _fitted(places: Mapping[str, Point], size: float) -> dict[str, Point]:
    """Stretch `places` to fill a square."""

    def stretched(values: Sequence[float]) -> list[float]:
        low, span = min(values), max(values) - min(values)
        return [((value - low) / span if span > 0 else 0.5) * size for value in values]

    xs, ys = map(stretched, zip(*places.values(), strict=True))
    return {v: (x, y) for v, x, y in zip(places, xs, ys, strict=True)}
