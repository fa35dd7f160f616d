"""Slow and plain answers to compare the structures with."""

import random

import networkx as nx


def msf_arrivals(rows, t=float("inf")):
    """The indexes of the (u, v, w, t) rows in the forest at time t, by networkx."""
    order = sorted(range(len(rows)), key=lambda i: (rows[i][2], rows[i][3], i))
    graph = nx.MultiGraph()
    for rank, i in enumerate(order):
        if rows[i][3] <= t:
            graph.add_edge(rows[i][0], rows[i][1], key=i, weight=rank)
    return {key for _, _, key in nx.minimum_spanning_edges(graph, data=False)}


def arrivals(edges):
    return {edge.arrival for edge in edges}


def random_rows(seed, n, m, order="random"):
    """Rows with ties, negative weights and times, parallel edges and loops."""
    rng = random.Random(seed)
    times = [rng.randint(-m // 3, m // 3) / 2 for _ in range(m)]
    if order != "random":
        times.sort(reverse=order == "falling")
    return [(rng.randrange(n), rng.randrange(n), rng.randint(-5, 9), t) for t in times]
