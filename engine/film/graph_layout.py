"""Places for the vertices of a graph. A vertex that has a place keeps it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import networkx as nx
import numpy as np

from ..scenario.model import Point, Scenario
from .network import CANVAS, Bounds

_SPRINGS_UP_TO = 150
_PIVOTS = 12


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
    grid = np.linspace(0.04, 0.96, 24)
    places = np.array([(left + a * (right - left), bottom + b * (top - bottom))
                       for a in grid for b in grid])  # fmt: skip
    clear = np.full(len(places), 0.3 * size)
    for point in taken:
        clear = np.minimum(clear, _distances(places, point, point))
    for a, b in lines:
        clear = np.minimum(clear, 2.5 * _distances(places, a, b))
    wish = np.mean(near, axis=0) if near else ((left + right) / 2, (bottom + top) / 2)
    x, y = places[np.argmax(clear - 0.12 * _distances(places, wish, wish))]
    return round(float(x), 4), round(float(y), 4)


def _distances(points: Any, a: Any, b: Any) -> Any:
    """The distance from each of `points` to the segment from a to b."""
    along, offset = np.subtract(b, a), points - np.asarray(a)
    share = np.clip(offset @ along / (along @ along or 1), 0, 1)
    return np.linalg.norm(offset - np.outer(share, along), axis=1)


def _beside(near: list[Point], bounds: Bounds, turn: int) -> Point:
    """A place close to the middle of `near`, in a direction that differs with each `turn`."""
    left, right, bottom, top = bounds
    x, y = np.mean(near or [(left, bottom), (right, top)], axis=0)
    reach = (0.015 if near else 0.4 * (turn * 0.618 % 1)) * max(right - left, top - bottom)
    return float(x + reach * math.cos(turn * 2.4)), float(y + reach * math.sin(turn * 2.4))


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


def _component(graph: "nx.Graph[str]", tries: int) -> Mapping[str, Any]:
    if len(graph) <= 3:
        return dict(zip(graph, [(0, 0), (1, 0.3), (0.4, 1)], strict=False))
    if len(graph) > _SPRINGS_UP_TO:
        return _by_pivots(graph)
    layouts = [nx.spring_layout(graph, seed=seed, iterations=80) for seed in range(min(tries, 12))]
    return max(layouts, key=lambda layout: _clearance(graph, _fitted(layout, 1)))


def _clearance(graph: "nx.Graph[str]", places: Mapping[str, Point]) -> float:
    """How close a vertex comes to an edge that is not its own."""
    points, index = np.array(list(places.values())), {v: i for i, v in enumerate(places)}
    return min(
        float(np.delete(_distances(points, places[u], places[v]), [index[u], index[v]]).min())
        for u, v in graph.edges
    )


def _by_pivots(graph: "nx.Graph[str]") -> dict[str, Any]:
    """Brandes and Pich's pivot MDS: scale the distances to a few far-apart vertices to a plane."""
    vertices = list(graph)
    columns: list[list[int]] = []
    pivot = vertices[0]
    for _ in range(_PIVOTS):
        hops = nx.single_source_shortest_path_length(graph, pivot)
        columns.append([hops[v] for v in vertices])
        pivot = vertices[int(np.argmax(np.min(columns, axis=0)))]
    squares = np.square(np.array(columns, dtype=float).T)
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    plane = np.linalg.svd(centred, full_matrices=False)[0][:, :2]
    jitter = np.random.default_rng(0).normal(0, 0.03 * plane.std(), plane.shape)
    return dict(zip(vertices, plane + jitter, strict=True))


def _fitted(places: Mapping[str, Iterable[float]], size: float) -> dict[str, Point]:
    """Stretch `places` to fill a square."""
    points = np.array(list(places.values()), dtype=float)
    low, extent = points.min(axis=0), np.ptp(points, axis=0)
    points = np.where(extent > 0, (points - low) / np.where(extent > 0, extent, 1), 0.5) * size
    return {v: (float(x), float(y)) for v, (x, y) in zip(places, points, strict=True)}
