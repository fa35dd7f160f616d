"""Search trees as they stood at one moment, for proofs and questions to count in."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from random import Random

import networkx as nx

from ...forests import events
from ...forests.exact import Number
from ...forests.stt.forest import STTForest
from ...forests.weights import SUM_MONOID
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.operations import replayed
from ...trace import Event

ROOTED = (ops.FindRoot, ops.Lca, ops.Evert)


@dataclass(frozen=True, eq=False)
class Tree:
    """Parent pointers over the forest `graph`, and the distances that the nodes store.

    Boundaries and paths are found in the graph, by their definitions. So they are a check on the
    real structure, and they also exist for a tree that it would refuse to make.

    >>> tree = Tree(nx.path_graph("ABC"), {"A": None, "C": "A", "B": "C"})
    >>> tree.boundary("B"), tree.rotated("B").parents
    (['C', 'A'], {'A': None, 'C': 'B', 'B': 'A'})
    """

    graph: "nx.Graph[str]"
    parents: Mapping[str, str | None]
    pdist: Mapping[str, Number] = field(default_factory=dict)
    adist: Mapping[str, Number] = field(default_factory=dict)

    @cached_property
    def subtrees(self) -> dict[str, list[str]]:
        """The vertices of each node's subtree."""
        below: dict[str, list[str]] = {v: [] for v in self.parents}
        for v in self.parents:
            for above in self.root_path(v):
                below[above].append(v)
        return below

    def root_path(self, v: str) -> list[str]:
        """The node v, its parent, and so on up to the root."""
        path = [v]
        while (parent := self.parents[path[-1]]) is not None:
            path.append(parent)
        return path

    def depth(self, v: str) -> int:
        """The number of nodes above v."""
        return len(self.root_path(v)) - 1

    def boundary(self, v: str) -> list[str]:
        """The vertices outside the subtree of v that have an edge into it, deepest first."""
        inside = set(self.subtrees[v])
        outside = [u for x in self.subtrees[v] for u in self.graph[x] if u not in inside]
        return sorted(outside, key=self.depth, reverse=True)

    def b(self, v: str) -> int:
        """The size of that boundary."""
        return len(self.boundary(v))

    def path(self, u: str, v: str) -> list[str]:
        """The path from u to v in the forest."""
        return nx.shortest_path(self.graph, u, v)

    def distance(self, u: str, v: str) -> Fraction:
        """The exact weight of that path."""
        edges = pairwise(self.path(u, v))
        return sum((Fraction(self.graph.edges[edge]["weight"]) for edge in edges), Fraction())

    def child_between(self, v: str) -> str | None:
        """The child of v that lies between v and its parent, which a rotation at v moves."""
        children = (c for c, parent in self.parents.items() if parent == v)
        return next((c for c in children if self.parents[v] in self.boundary(c)), None)

    def rotated(self, v: str) -> "Tree":
        """What a rotation at v makes by definition, whether or not that is 2-cut."""
        p, c = self.root_path(v)[1], self.child_between(v)
        moved = {} if c is None else {c: p}
        return Tree(self.graph, {**self.parents, v: self.parents[p], p: v, **moved})


@dataclass(frozen=True)
class Step:
    """One step of a strategy at `node`. `trees` has the tree before, and after each rotation."""

    node: str
    name: events.StepName
    trees: list[Tree]
    rotated: list[str]


class Run:
    """The real structure after a scenario's operations, less those of the rooted variant."""

    def __init__(self, scenario: Scenario, strategy: str = "greedy") -> None:
        unrooted = tuple(op for op in scenario.operations if not isinstance(op, ROOTED))
        self.graph = forest_of(scenario)
        empty = STTForest(strategy, weights=SUM_MONOID)
        self.forest: STTForest = replayed(replace(scenario, operations=unrooted), empty)
        self.forest.tracer = None
        for v in scenario.vertices:
            self.forest.add_vertex(v)
        self.tree = self._seen(self.forest)

    def rotated(self, v: str) -> Tree:
        """The tree after a legal rotation at v. The run itself stays as it is."""
        forest = self.forest.copy()
        forest.rotate(v)
        return self._seen(forest)

    def lift(self, v: str) -> list[Step]:
        """The steps of NodeToRoot(v). The run itself stays as it is."""
        forest, steps = self.forest.copy(), list[Step]()

        def note(event: Event) -> None:
            if isinstance(event, events.StepChosen):
                before = steps[-1].trees[-1] if steps else self.tree
                steps.append(Step(str(event.node), event.name, [before], []))
            elif isinstance(event, events.Rotated):
                steps[-1].trees.append(self._seen(forest))
                steps[-1].rotated.append(str(event.node))

        forest.tracer = note
        forest.node_to_root(v)
        return steps

    def stirred(self, rng: Random, rounds: int) -> Iterator[Tree]:
        """Make a few random legal rotations in each round, and yield the tree after it."""
        vertices = list(self.graph)
        for _ in range(rounds):
            for v in rng.choices(vertices, k=len(vertices)):
                if self.forest.can_rotate(v):
                    self.forest.rotate(v)
            self.tree = self._seen(self.forest)
            yield self.tree

    def _seen(self, forest: STTForest) -> Tree:
        views, read = forest.snapshot(), forest.weights.answer
        return Tree(
            self.graph,
            {v: str(views[v].boundary[0]) if views[v].boundary else None for v in self.graph},
            {str(v): read(view.pdist) for v, view in views.items() if view.pdist is not None},
            {str(v): read(view.adist) for v, view in views.items() if view.adist is not None},
        )


def as_it_stands(scenario: Scenario) -> Scenario:
    """An example up to the operations that it plays. After an edit, all of the scenario."""
    as_given = scenario.setup and len(scenario.operations) == scenario.given
    return scenario.cut_to(scenario.setup) if as_given else scenario


def forest_of(scenario: Scenario) -> "nx.Graph[str]":
    """The forest after all operations. Each edge has its `weight`, and the `row` of its link."""
    forest: nx.Graph[str] = nx.empty_graph(scenario.vertices)
    for row, op in enumerate(scenario.operations):
        if isinstance(op, ops.Link):
            forest.add_edge(op.u, op.v, weight=op.weight, row=row)
        elif isinstance(op, ops.Cut):
            forest.remove_edge(op.u, op.v)
    return forest
