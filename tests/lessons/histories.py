"""Odd histories of a graph, and their edges at a time by brute force."""

import math
import random

import networkx as nx

from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.values import InputError
from tests.oracle import msf_arrivals


def odd_history(seed, length=16, weights=(-2, 4), deletions=True):
    """Ties of weight and time, loops, parallel edges, and every kind of change."""
    rng, operations, added, ends, cancelled = random.Random(seed), [], [], set(), set()
    while len(operations) < length:
        standing = [i for i in range(len(added)) if i not in cancelled]
        i, roll = rng.choice(standing or [None]), rng.random()
        if i is None or roll < 0.6:
            u, v = rng.choices(["A", "B", "C", "D", "x and y"], k=2)
            added.append(ops.AddEdge(u, v, rng.randint(*weights), rng.randint(-2, 8)))
            operations.append(added[-1])
        elif i in ends:
            ends.remove(i)
            operations.append(ops.CancelDeletion(i + 1))
        elif deletions and roll < 0.92:
            ends.add(i)
            operations.append(ops.DeleteEdge(i + 1, added[i].time + rng.randint(0, 5)))
        elif len(standing) > 1:
            cancelled.add(i)
            operations.append(ops.CancelEdge(i + 1))
    return Scenario(operations=tuple(operations), given=length)


def alive(scenario, t):
    """The edges at time t, by arrival."""
    added, ends = [], {}
    for op in scenario.operations:
        if isinstance(op, ops.AddEdge):
            added.append(op)
        elif isinstance(op, ops.DeleteEdge):
            ends[op.edge - 1] = op.time
        elif isinstance(op, ops.CancelEdge):
            ends[op.edge - 1] = -math.inf
        elif isinstance(op, ops.CancelDeletion):
            del ends[op.edge - 1]
    return {i: e for i, e in enumerate(added) if e.time <= t < ends.get(i, math.inf)}


def forest_of(edges):
    """The minimum spanning forest of what `alive` gave, likewise by arrival."""
    arrivals = sorted(edges)
    rows = [(edges[i].u, edges[i].v, edges[i].weight, edges[i].time) for i in arrivals]
    return {arrivals[place]: edges[arrivals[place]] for place in msf_arrivals(rows)}


def as_graph(scenario, edges):
    graph = nx.MultiGraph((e.u, e.v, i, {"weight": e.weight}) for i, e in edges.items())
    graph.add_nodes_from(scenario.vertices)
    return graph


def value(text):
    """A number as a film prints it."""
    return float(text.replace("−", "-").replace(",", ""))


def right_option(step):
    """The key and the text of the right option, which no other option may read like."""
    options = step["ask"]["options"]
    assert len({text for _, text in options}) == len(options)
    return options[step["ask"]["answer"]]


def accepted_operations(kind, show):
    """How many of 36 arbitrary operations `show` takes. It may refuse the others only in words."""
    rng, scenario = random.Random(6), Scenario(kind)
    for _ in range(36):
        numbers = ("weight", "time", "edge", "item", "left", "right", "size", "row", "column")
        written = {name: rng.randint(1, 4) for name in numbers}
        written |= {"u": rng.choice("ABCD"), "v": rng.choice("ABCD")}
        op = ops.parse_operation(written | {"op": rng.choice(ops.KINDS[kind]).op}, kind, "number")
        try:
            longer = scenario.then(op)
            assert show(longer)
        except InputError:
            continue
        scenario = longer
    return len(scenario.operations)
