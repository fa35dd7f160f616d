"""Seeded random scenarios that are easy to read."""

import math
import random
from collections.abc import Container
from itertools import count
from string import ascii_uppercase

import networkx as nx

from .model import Point, Scenario
from .operations import AddEdge, AddVertex, Operation
from .values import InputError

TIME_ORDERS = ("random", "rising", "falling")


def vertex_name(index: int) -> str:
    """A, B, ..., Z, AA, AB and so on.

    >>> [vertex_name(i) for i in (0, 25, 26)]
    ['A', 'Z', 'AA']
    """
    name = ""
    while index >= 0:
        name, index = ascii_uppercase[index % 26] + name, index // 26 - 1
    return name


def fresh_name(taken: Container[str]) -> str:
    """The first name that is not in use."""
    return next(name for name in map(vertex_name, count()) if name not in taken)


def mesh(n: int, rng: random.Random) -> tuple["nx.Graph[str]", dict[str, Point]]:
    """n vertices on a shaken grid, with edges between neighbours that never cross."""
    columns = math.ceil(math.sqrt(n))
    rows = math.ceil(n / columns)
    grid = nx.grid_2d_graph(rows, columns)
    for r in range(rows - 1):
        for c in range(columns - 1):
            grid.add_edge(*rng.choice([((r, c), (r + 1, c + 1)), ((r, c + 1), (r + 1, c))]))
    cells = sorted(grid)
    grid.remove_nodes_from(cells[n:])
    names = {cell: vertex_name(i) for i, cell in enumerate(cells[:n])}

    def shaken(index: int, size: int) -> float:
        return round(100 * (index + rng.uniform(0, 0.3)) / (size - 0.7), 1)

    places = {names[r, c]: (shaken(c, columns), shaken(rows - 1 - r, rows)) for r, c in names}
    return nx.relabel_nodes(grid, names), places


def random_graph(vertices: int, edges: int, seed: int, order: str = "random") -> Scenario:
    """A graph whose edges arrive with their times in the given order."""
    if vertices < 2 or order not in TIME_ORDERS:
        raise InputError("A random graph needs two vertices, and random, rising or falling times.")
    rng = random.Random(seed)
    graph, places = mesh(vertices, rng)
    pairs = rng.sample(list(graph.edges), min(edges, graph.number_of_edges()))
    names = list(graph)
    while len(pairs) < edges:
        u, v = rng.sample(names, 2)
        pairs.append((u, v))
    times = rng.sample(range(1, 3 * edges + 1), edges)
    if order != "random":
        times.sort(reverse=order == "falling")
    operations: list[Operation] = [AddVertex(name) for name in names]
    for (u, v), time in zip(pairs, times, strict=True):
        operations.append(AddEdge(u, v, rng.randint(1, max(9, edges)), time))
    title = f"Random graph, seed {seed}"
    return Scenario("graph", title, tuple(operations), positions=places, given=len(operations))
