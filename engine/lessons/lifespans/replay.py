"""Brings a structure to the state that a history's operations give."""

from collections.abc import Sequence

from ...msf.edge import Edge
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import D
from ...scenario.operations import AddEdge, CancelEdge, DeleteEdge, Operation
from ...scenario.values import Number

REPLAYED_UP_TO = 2000
Change = tuple[Operation, Edge]


def build(make: type[LifespanGraph[D]], changes: Sequence[Change]) -> LifespanGraph[D]:
    """The structure after `changes`, one by one. Too many go in bulk, as `bulk_note` says."""
    if len(changes) > REPLAYED_UP_TO:
        return _load(make, changes)
    graph = make()
    for op, edge in changes:
        perform(graph, op, edge)
    return graph


def bulk_note(changes: Sequence[Change]) -> str:
    """What a film must say about a structure that `build` made from `changes`."""
    if len(changes) <= REPLAYED_UP_TO:
        return ""
    return (
        f" The first {len(changes):,} operations are loaded in bulk. One by one they would give "
        "another shape of tree, with other rebuilds and perhaps another matching."
    )


def perform(graph: LifespanGraph[D], op: Operation, edge: Edge) -> None:
    """Carry out one change. The structure numbers its edges as the history does."""
    if isinstance(op, AddEdge):
        graph.add_edge(edge.u, edge.v, edge.weight, edge.time)
    elif isinstance(op, DeleteEdge):
        graph.delete_edge(edge, op.time)
    elif isinstance(op, CancelEdge):
        graph.cancel(edge)
    elif deletion := graph.deletion_of(edge):
        graph.cancel(deletion)


def _load(make: type[LifespanGraph[D]], changes: Sequence[Change]) -> LifespanGraph[D]:
    ends: dict[Edge, Number | None] = {}
    for op, edge in changes:
        ends[edge] = op.time if isinstance(op, DeleteEdge) else None
    graph = make.from_edges((e.u, e.v, e.weight, e.time, end) for e, end in ends.items())
    for op, edge in changes:
        if isinstance(op, CancelEdge):
            graph.cancel(edge)
    return graph
