"""Corrections: changes to what a scenario says was done. No structure ever sees one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from .edge_fates import IllegalOperationError
from .model import Scenario
from .operations import AddEdge, BaseEdge, OnEdge, Operation, parse_operation
from .values import InputError, parse_name, quote
from .wording import field_texts, in_words


@dataclass(frozen=True)
class Corrected:
    """A new `scenario`. Its operation i was operation `origins[i]` of the old one."""

    scenario: Scenario
    origins: Sequence[int]


def refusal(scenario: Scenario, row: int, cause: object) -> InputError:
    """Says which operation of `scenario` stands in the way of a correction, and why."""
    return InputError(
        f"That would make operation {row + 1:,}, “{in_words(scenario, row)}”, illegal. "
        f"{cause} Nothing has changed."
    )


def with_fields(scenario: Scenario, row: int, texts: Mapping[str, object]) -> Corrected:
    """Change some fields of one operation."""
    operations = list(scenario.operations)
    old = operations[checked_row(scenario, row)]
    written = {**field_texts(old, scenario.clock), **texts, "op": old.op}
    operations[row] = parse_operation(written, scenario.kind, scenario.clock)
    return _corrected(scenario, operations, range(len(operations)))


def without(scenario: Scenario, rows: Sequence[int]) -> Corrected:
    """Take these operations out."""
    gone = {checked_row(scenario, row) for row in rows}
    origins = [row for row in range(len(scenario.operations)) if row not in gone]
    given, setup = (n - sum(row < n for row in gone) for n in (scenario.given, scenario.setup))
    return _corrected(scenario, _renumbered(scenario, origins), origins, given=given, setup=setup)


def reordered(scenario: Scenario, row: int, to: int) -> Corrected:
    """Make one operation arrive in place `to`. What it passes can no longer be reset."""
    origins = list(range(len(scenario.operations)))
    origins.insert(checked_row(scenario, to), origins.pop(checked_row(scenario, row)))
    given, setup = scenario.given, scenario.setup
    if min(row, to) < given:
        given = max(given, row + 1, to + 1)
    setup += (to < setup) - (row < setup)
    return _corrected(scenario, _renumbered(scenario, origins), origins, given=given, setup=setup)


def with_name(scenario: Scenario, vertex: str, text: str) -> Corrected:
    """Give a vertex another name, which no other may have."""
    name, _ = parse_name(text), checked_vertex(scenario, vertex)
    if name != vertex and name in scenario.vertices:
        raise InputError(f"There is a vertex {quote(name)} already. Choose another name.")
    operations = []
    for op in scenario.operations:
        ends: dict[str, Any] = {end: name for end in "uv" if getattr(op, end, None) == vertex}
        operations.append(replace(op, **ends) if ends else op)
    places = {name if v == vertex else v: p for v, p in _places(scenario).items()}
    return _corrected(scenario, operations, range(len(operations)), positions=places)


def without_vertex(scenario: Scenario, vertex: str) -> Corrected:
    """Take out a vertex, each operation that names it, and each operation on one of its edges."""
    checked_vertex(scenario, vertex)
    rows = {row for row, op in enumerate(scenario.operations) if vertex in op.vertices()}
    rows |= {row for row, edge in _edges_meant(scenario).items() if edge in rows}
    return without(scenario, sorted(rows))


def checked_row(scenario: Scenario, row: int) -> int:
    """`row`, which counts from 0, if the scenario has such an operation."""
    if not 0 <= row < len(scenario.operations):
        raise InputError(
            f"There is no operation {row + 1:,}. They run from 1 to {len(scenario.operations):,}."
        )
    return row


def checked_vertex(scenario: Scenario, vertex: str) -> str:
    """`vertex`, if the scenario has it."""
    if vertex not in scenario.vertices:
        raise InputError(f"There is no vertex {quote(vertex)}.")
    return vertex


def _edges_meant(scenario: Scenario) -> dict[int, int]:
    """For the row of each operation on an edge, the row that added that edge."""
    rows = list(enumerate(scenario.operations))
    edges = [row for row, op in rows if isinstance(op, AddEdge | BaseEdge)]
    return {
        row: edges[op.edge - 1]
        for row, op in rows
        if isinstance(op, OnEdge) and op.edge <= len(edges)
    }


def _renumbered(scenario: Scenario, origins: Sequence[int]) -> list[Operation]:
    """The operations at `origins`. One that names an edge by its number still means that edge."""
    meant, numbers = _edges_meant(scenario), dict[int, int]()
    operations = []
    for row in origins:
        op = scenario.operations[row]
        if isinstance(op, AddEdge | BaseEdge):
            numbers[row] = len(numbers) + 1
        elif isinstance(op, OnEdge) and row in meant:
            if meant[row] not in numbers:
                raise refusal(scenario, row, "Its edge would not have been added before it.")
            op = replace(op, edge=numbers[meant[row]])
        operations.append(op)
    return operations


def _places(scenario: Scenario) -> dict[str, tuple[float, float]]:
    return {v: scenario.positions[v] for v in scenario.vertices if v in scenario.positions}


def _corrected(
    scenario: Scenario, operations: Sequence[Operation], origins: Sequence[int], **more: Any
) -> Corrected:
    try:
        new = replace(scenario, operations=tuple(operations), **more)
    except IllegalOperationError as error:
        raise refusal(scenario, origins[error.row], error) from None
    if new.positions.keys() - set(new.vertices):
        new = replace(new, positions=_places(new))
    return Corrected(new, origins)
