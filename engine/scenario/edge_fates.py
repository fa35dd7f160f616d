"""What became of each edge of a graph scenario: deleted at some time, or cancelled altogether."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from .operations import AddEdge, CancelDeletion, CancelEdge, DeleteEdge, OnEdge, Operation
from .values import Clock, InputError, Value, show_time


class IllegalOperationError(InputError):
    """The operation in this `row`, counted from 0, cannot follow those before it."""

    def __init__(self, message: str, row: int = 0) -> None:
        super().__init__(message)
        self.row = row


@dataclass
class Fates:
    """Edges go by their index among the scenario's additions, from 0."""

    cancelled: set[int] = field(default_factory=set)
    ends: dict[int, Value] = field(default_factory=dict)


def edge_fates(operations: Iterable[Operation], clock: Clock) -> Fates:
    """Follow the operations, and raise `InputError` at the first that is illegal."""
    fates, edges = Fates(), []
    for row, op in enumerate(operations):
        if isinstance(op, AddEdge):
            edges.append(op)
            continue
        if not isinstance(op, (DeleteEdge, CancelEdge, CancelDeletion)):
            continue
        index = op.edge - 1
        if index >= len(edges) or index in fates.cancelled:
            raise IllegalOperationError(f"There is no edge number {op.edge}.", row)
        if fault := _fault(op, edges[index], fates.ends.get(index), clock):
            raise IllegalOperationError(fault, row)
        if isinstance(op, DeleteEdge):
            fates.ends[index] = op.time
        elif isinstance(op, CancelDeletion):
            del fates.ends[index]
        else:
            fates.cancelled.add(index)
    return fates


def _fault(op: OnEdge, edge: AddEdge, end: Value | None, clock: Clock) -> str:
    if end is None and isinstance(op, DeleteEdge) and op.time >= edge.time:
        return ""
    name = f"{edge.u}–{edge.v}"
    if end is None:
        if isinstance(op, DeleteEdge):
            return (
                f"{name} cannot be deleted at time {show_time(op.time, clock)}, before its "
                f"insertion at {show_time(edge.time, clock)}."
            )
        return f"{name} has no deletion to cancel." * isinstance(op, CancelDeletion)
    if isinstance(op, DeleteEdge):
        return f"{name} is already deleted, at time {show_time(end, clock)}."
    return isinstance(op, CancelEdge) * (
        f"The insertion of {name} cannot be cancelled while it has a deletion, at time "
        f"{show_time(end, clock)}. Cancel that first, in the lifespans lesson."
    )
