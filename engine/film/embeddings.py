"""Two ways to put a connected graph in the plane. They are plain Python, to run in a browser."""

import math
import random
from collections.abc import Sequence
from operator import mul

import networkx as nx

from ..scenario.model import Point

_ROUNDS = 80
_PIVOTS = 12


def by_springs(graph: "nx.Graph[str]", seed: int) -> dict[str, Point]:
    """Fruchterman and Reingold's forces, from the start that networkx's `spring_layout` takes."""
    n, start = len(graph), _as_numpy_seeds(seed)
    drawn = [start.random() for _ in range(2 * n)]
    xs, ys = drawn[::2], drawn[1::2]
    index = {v: i for i, v in enumerate(graph)}
    neighbours = [{index[u] for u in graph[v]} for v in graph]
    ideal = math.sqrt(1 / n)
    heat = 0.1 * max(max(xs) - min(xs), max(ys) - min(ys))
    cooling = heat / (_ROUNDS + 1)
    for _ in range(_ROUNDS):
        across, up = [0.0] * n, [0.0] * n
        for i, (x, y, joined) in enumerate(zip(xs, ys, neighbours, strict=True)):
            right = above = 0.0
            for j in range(i):
                dx, dy = x - xs[j], y - ys[j]
                square = dx * dx + dy * dy
                if square < 1e-4:
                    square = 1e-4
                push = ideal * ideal / square
                if j in joined:
                    push -= math.sqrt(square) / ideal
                right += dx * push
                above += dy * push
                across[j] -= dx * push
                up[j] -= dy * push
            across[i], up[i] = right, above
        for i, (dx, dy) in enumerate(zip(across, up, strict=True)):
            step = heat / max(math.sqrt(dx * dx + dy * dy), 0.01)
            xs[i] += dx * step
            ys[i] += dy * step
        heat -= cooling
    return {v: (xs[i], ys[i]) for v, i in index.items()}


def _as_numpy_seeds(seed: int) -> random.Random:
    """The Mersenne Twister, seeded as its authors seed it from one number."""
    state = [seed]
    for i in range(1, 624):
        state.append((1812433253 * (state[-1] ^ state[-1] >> 30) + i) % 2**32)
    twister = random.Random()
    twister.setstate((3, (*state, 624), None))
    return twister


def by_pivots(graph: "nx.Graph[str]") -> dict[str, Point]:
    """Brandes and Pich's pivot MDS: scale the distances to a few far-apart vertices to a plane."""
    vertices = list(graph)
    nearest = dict.fromkeys(vertices, len(vertices))
    columns = []
    for _ in range(_PIVOTS):
        hops = nx.single_source_shortest_path_length(graph, max(vertices, key=nearest.__getitem__))
        columns.append(_centred([hops[v] ** 2 for v in vertices]))
        nearest = {v: min(nearest[v], hops[v]) for v in vertices}
    rows = [_centred(row) for row in zip(*columns, strict=True)]
    centred = list(zip(*rows, strict=True))
    products = [[_dot(a, b) for b in centred] for a in centred]
    jitter, blur = random.Random(0), 0.03 / math.sqrt(len(vertices))
    xs, ys = (
        [value + jitter.gauss(0, blur) for value in _unit([_dot(row, axis) for row in rows])]
        for axis in _two_main_axes(products)
    )
    return {v: (x, y) for v, x, y in zip(vertices, xs, ys, strict=True)}


def _two_main_axes(matrix: Sequence[Sequence[float]]) -> tuple[list[float], list[float]]:
    """The eigenvectors of the two largest eigenvalues, by orthogonal iteration."""
    start = random.Random(0)
    first, second = ([start.random() - 0.5 for _ in matrix] for _ in range(2))
    for _ in range(100):
        first, second = (_unit([_dot(row, axis) for row in matrix]) for axis in (first, second))
        shared = _dot(first, second)
        second = _unit([b - shared * a for a, b in zip(first, second, strict=True)])
    return first, second


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return math.fsum(map(mul, a, b))


def _centred(values: Sequence[float]) -> list[float]:
    mean = math.fsum(values) / len(values)
    return [value - mean for value in values]


def _unit(values: Sequence[float]) -> list[float]:
    length = math.sqrt(_dot(values, values)) or 1
    return [value / length for value in values]
