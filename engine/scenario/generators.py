"""Seeded random scenarios that are easy to read."""

import math
import random
from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import count, product
from string import ascii_uppercase

import networkx as nx

from .model import Point, Scenario
from .operations import (
    Access,
    AddEdge,
    Addition,
    AddNode,
    AddVertex,
    Append,
    BaseEdge,
    CancelEdge,
    Connected,
    CreateUnion,
    Delete,
    DeleteEdge,
    FlipEntry,
    FlipVector,
    Increment,
    Insert,
    Join,
    Link,
    Operation,
    PathWeight,
    Pop,
    RangeSum,
    Resize,
    Reweight,
    Search,
    SetValue,
)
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


def random_tree(n: int, rng: random.Random) -> tuple[list[tuple[str, str]], dict[str, Point]]:
    """The (child, parent) pairs of a tree on a mesh, rooted at A, parents first."""
    graph, places = mesh(n, rng)
    for _, _, data in graph.edges(data=True):
        data["weight"] = rng.random()
    tree = nx.minimum_spanning_tree(graph)
    return [(child, parent) for parent, child in nx.bfs_edges(tree, "A")], places


def random_forest(kind: str, vertices: int, queries: int, seed: int) -> Scenario:
    """A tree that some accesses have stirred, and then path queries to play."""
    rng = random.Random(seed)
    pairs, places = random_tree(vertices, rng)
    names = list(places)
    setup: list[Operation] = [AddVertex(name) for name in names]
    setup += [Link(child, parent, rng.randint(1, 9)) for child, parent in pairs]
    setup += map(Access, rng.sample(names, vertices // 2))
    played = [PathWeight(*rng.sample(names, 2)) for _ in range(queries)]
    return _scripted(kind, f"Random tree, seed {seed}", setup, played, places)


def random_splay_tree(nodes: int, splays: int, seed: int) -> Scenario:
    """One sequence in a random shape, and then splays to play."""
    rng = random.Random(seed)
    names = [vertex_name(i) for i in range(nodes)]
    setup: list[Operation] = [AddNode(name, rng.randint(1, 99)) for name in names]
    setup += map(Join, names, names[1:])
    setup += map(Access, rng.sample(names, nodes))
    played = [Access(rng.choice(names)) for _ in range(splays)]
    return _scripted("splay", f"Random splay tree, seed {seed}", setup, played, {})


def random_keys(nodes: int, operations: int, seed: int, most: int) -> Scenario:
    """A tree of keys, then searches, deletions and insertions in turn, on `most` keys in all."""
    rng = random.Random(seed)
    keys = [str(key) for key in rng.sample(range(1, 100), most)]
    present, absent = keys[:nodes], keys[nodes:]
    setup, played = [Insert(key) for key in present], list[Operation]()
    for turn in range(operations):
        if turn % 3 == 0:
            played.append(Search(rng.choice(present)))
        elif turn % 3 == 1:
            absent.append(present.pop(rng.randrange(len(present))))
            played.append(Delete(absent[-1]))
        else:
            present.append(absent.pop(0))
            played.append(Insert(present[-1]))
    return _scripted("splay", f"Random keys, seed {seed}", setup, played, {})


def random_unions(elements: int, seed: int) -> Scenario:
    """Unions at random times that end in one set, and a question about two elements."""
    rng = random.Random(seed)
    pairs, places = random_tree(elements, rng)
    times = rng.sample(range(1, 2 * elements), len(pairs))
    played: list[Operation] = [CreateUnion(*pair, t) for pair, t in zip(pairs, times, strict=True)]
    played.append(Connected("A", pairs[-1][0]))
    return _scripted("union_find", f"Random unions, seed {seed}", [], played, places)


def random_history(vertices: int, edges: int, seed: int, then: str) -> Scenario:
    """A random graph in which a third of the edges are `then` "cancelled" or "deleted"."""
    scenario, rng = random_graph(vertices, edges, seed), random.Random(seed)
    later: list[Operation] = []
    for index in rng.sample(range(edges), edges // 3):
        end = scenario.edges[index].time + rng.randint(1, edges)
        later.append(CancelEdge(index + 1) if then == "cancelled" else DeleteEdge(index + 1, end))
    operations = (*scenario.operations, *later)
    return replace(scenario, operations=operations, given=len(operations))


def random_matrix(size: int, seed: int) -> Scenario:
    """A matrix and vectors in which about a third of the entries are 1."""
    rng, cells = random.Random(seed), list(product(range(1, size + 1), repeat=2))
    flips = [
        flip(*cell) for flip in (FlipEntry, FlipVector) for cell in cells if rng.random() < 0.35
    ]
    return _scripted("matrix", f"Random matrix, seed {seed}", [], [Resize(size), *flips], {})


def random_offline(vertices: int, queries: int, seed: int) -> Scenario:
    """A list with sums to take, and a graph with additions and reweightings."""
    rng = random.Random(seed)
    graph, places = mesh(vertices, rng)
    pairs = rng.sample(list(graph.edges), graph.number_of_edges())
    base = max(1, len(pairs) - queries, len(pairs) * 2 // 3)
    played: list[Operation] = [SetValue(i + 1, rng.randint(1, 9)) for i in range(16)]
    played += [RangeSum(rng.randint(1, 6), rng.randint(10, 16)) for _ in range(2)]
    played += [BaseEdge(u, v, rng.randint(5, 30)) for u, v in pairs[:base]]
    later = (pairs[(base + i) % len(pairs)] for i in range(queries))
    played += [Addition(u, v, rng.randint(1, 25)) for u, v in later]
    played += [Reweight(rng.randint(1, base), rng.randint(1, 35)) for _ in range(queries)]
    return _scripted("offline", f"Random queries, seed {seed}", [], played, places)


def random_amortised(array: int, increments: int, seed: int) -> Scenario:
    """Appends with a pop now and then, `array` in all, and then some increments."""
    rng, played, size = random.Random(seed), list[Operation](), 0
    for _ in range(array):
        popping = size > 0 and rng.random() < 0.17
        played.append(Pop() if popping else Append())
        size += -1 if popping else 1
    played += [Increment()] * increments
    return _scripted("amortised", f"Random operations, seed {seed}", [], played, {})


def _scripted(
    kind: str,
    title: str,
    setup: Sequence[Operation],
    played: Sequence[Operation],
    places: dict[str, Point],
) -> Scenario:
    operations = (*setup, *played)
    return Scenario(
        kind, title, operations, positions=places, given=len(operations), setup=len(setup)
    )
