"""add_edge(edge), on the dynamic forest inside a real incremental MSF."""

from collections.abc import Hashable, Sequence
from random import Random

from ...msf.edge import Edge
from ...msf.events import Compared, Entered, Left
from ...msf.incremental import IncrementalMSF
from ...msf.kruskal import kruskal, total
from ...scenes.words import named
from ...trace import Event
from ..exercise import Case, Exercise, Marks, Operation, RefusedError, World, WrongError
from ..handles import shown
from ..pictures.graphs import Graph, GraphPicture
from .edges import known_edge, random_edges


class _World(World):
    def __init__(self) -> None:
        super().__init__()
        self.msf = IncrementalMSF(tracer=self._hear)
        self.edges: list[Edge] = []
        self._vertices: set[Hashable] = set()
        self._due: list[Edge] = []

    def _hear(self, event: Event) -> None:
        if isinstance(event, Compared):
            self._found(event.edge.u, event.edge.v, event.heaviest)
        elif isinstance(event, Entered):
            self.work += 1
            self.moved(f"links {named(event.edge)}", {event.edge: "enter"}, event.edge)
        elif isinstance(event, Left):
            self.work += 1
            self.moved(f"cuts {named(event.edge)}", {event.edge: "leave"}, event.edge)

    def _found(self, u: Hashable, v: Hashable, heaviest: Edge | None) -> None:
        self.work += 1
        if heaviest is None:
            self.moved(f"finds no edge on a path from {u} to {v}", {})
        else:
            say = f"finds that {named(heaviest)} is the heaviest edge from {u} to {v}"
            self.moved(say, {("glow", heaviest): "focus"})

    def _ends(self, primitive: str, *ends: object) -> None:
        for v in ends:
            if type(v) is not str or v not in self._vertices:
                raise RefusedError(f"{primitive} needs two vertices, and was given {shown(v)}.")

    def connected(self, u: Hashable, v: Hashable) -> bool:
        self._ends("connected", u, v)
        self.work += 1
        return self.msf.forest.connected(u, v)

    def heaviest(self, u: Hashable, v: Hashable) -> Edge | None:
        self._ends("heaviest", u, v)
        edge = self.msf.heaviest(u, v)
        self._found(u, v, edge)
        return edge

    def link(self, edge: object) -> None:
        new = known_edge(edge, self.edges, "link")
        if self.msf.forest.connected(new.u, new.v):
            why = "it is a loop" if new.u == new.v else "its ends are in one tree already"
            raise RefusedError(f"{named(new)} cannot be linked: {why}, so it would close a cycle.")
        self.msf._link(new)

    def cut(self, edge: object) -> None:
        old = known_edge(edge, self.edges, "cut")
        if old not in self.msf:
            raise RefusedError(f"{named(old)} cannot be cut: it is not in the forest.")
        self.msf._cut(old)

    def forest_edges(self) -> list[Edge]:
        edges = self.msf.get_msf()
        self.work += len(edges)
        return edges

    def primitives(self) -> dict[str, object]:
        each = self.connected, self.heaviest, self.link, self.cut, self.forest_edges
        return {primitive.__name__: primitive for primitive in each}

    def prepare(self, setup: Sequence[Operation]) -> None:
        for operation in setup:
            self.begin(operation)
            self.real(operation)

    def begin(self, call: Operation) -> tuple[object, ...]:
        _, u, v, weight, time = call
        self.edges.append(Edge(u, v, weight, time, len(self.edges)))
        self._vertices |= {u, v}
        self._due = kruskal([*self._due, self.edges[-1]])
        return (self.edges[-1],)

    def announce(self, call: Operation) -> tuple[str, str, Marks]:
        edge = self.edges[-1]
        aim = "It must keep the forest a minimum spanning forest."
        return f"add_edge({named(edge)})", aim, {("glow", edge): "focus"}

    def real(self, call: Operation) -> None:
        self.msf.apply(self.edges[-1])

    def finish(self, call: Operation, result: object) -> str:
        """Any forest of the least weight will do, whichever way it breaks ties."""
        forest, due = self.msf.get_msf(), self._due
        if len(forest) == len(due) and total(forest) == total(due):
            self._due = forest
            return f"The forest is a minimum spanning forest, of weight {total(forest)}."
        missing = next(edge for edge in due if edge not in forest)
        if len(forest) < len(due):
            message = f"The forest does not span the graph: it lacks {named(missing)}."
        else:
            message = (
                f"The forest weighs {total(forest)}, but the least is {total(due)}: "
                f"it lacks {named(missing)}."
            )
        raise WrongError(message, missing, {("glow", missing): "leave"})

    def state(self) -> Graph:
        forest = frozenset(self.msf)
        return Graph(forest, tuple(self.edges), frozenset(self.edges), forest)


def _case(rng: Random, size: int) -> Case:
    edges = random_edges(rng, max(2, (size + 3) // 2), list(range(1, size + 1)))
    return Case(edges[: size // 2], edges[size // 2 :])


EXERCISE = Exercise(
    id="add_edge",
    lesson="incremental_msf",
    title="Write add_edge",
    brief="Keep the forest a minimum spanning forest as `edge` arrives, with O(1) operations on "
    "the forest. The edge may be a loop, or parallel to another.",
    primitives={
        "edge.u, edge.v, edge.weight": "its two ends, and its weight",
        "connected(u, v)": "whether `u` and `v` are in one tree",
        "heaviest(u, v)": "the heaviest edge on the forest’s path between them, or `None`",
        "link(edge), cut(edge)": "put an edge into the forest, or take it out",
        "forest_edges()": "lists the forest, at the cost of one operation for each edge",
    },
    starter="""\
def add_edge(edge):
    if not connected(edge.u, edge.v):
        link(edge)
    # And if it closes a cycle?
""",
    solution="""\
def add_edge(edge):
    if edge.u == edge.v:
        return
    rival = heaviest(edge.u, edge.v)
    if rival is None:
        link(edge)
    elif edge.weight < rival.weight:
        cut(rival)
        link(edge)
""",
    world=_World,
    case=_case,
    sizes=range(1, 13),
    hard=lambda rng, size: [Case((), random_edges(rng, size, list(range(1, 2 * size + 1))))],
    large=64,
    unit="operation",
    advice="One new edge changes the forest by one swap at most, so there is no need to list it.",
    pictures=[GraphPicture],
)
