"""Carries out a scenario's operations on the real union-find, and names them."""

from ...forests.exact import Number
from ...retro.union_find import RetroactiveUnionFind
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import Clock, InputError, show_time
from ...scenes.forests.script import unknown_operation


def played(scenario: Scenario) -> RetroactiveUnionFind:
    """The structure after all the scenario's operations."""
    sets = RetroactiveUnionFind()
    for op in scenario.operations:
        perform(sets, op, scenario.clock)
    return sets


def meeting(sets: RetroactiveUnionFind, a: str, b: str) -> Number | None:
    """The time from which two different elements are in one set, if they ever are."""
    latest = sets.latest_union(a, b)
    return None if latest is None else latest.time


def perform(sets: RetroactiveUnionFind, op: ops.Operation, clock: Clock) -> None:
    """Carry out one operation, or raise an `InputError` whose times are on the `clock`."""
    for v in op.vertices():
        sets.forest.add_vertex(v)
    match op:
        case ops.CreateUnion():
            try:
                sets.create_union(op.u, op.v, op.time)
            except ValueError:
                raise InputError(_why_not_united(sets, op, clock)) from None
        case ops.DeleteUnion():
            try:
                sets.delete_union(op.time)
            except ValueError:
                raise InputError(
                    f"There is no union at time {show_time(op.time, clock)}."
                ) from None
        case ops.Connected():
            sets.latest_union(op.u, op.v)
        case ops.AddVertex():
            pass
        case _:
            raise unknown_operation(op)


def _why_not_united(sets: RetroactiveUnionFind, op: ops.CreateUnion, clock: Clock) -> str:
    latest = sets.latest_union(op.u, op.v)
    if latest is None:
        return f"Cannot unite {op.u!r} with itself."
    return (
        f"Cannot unite {op.u!r} and {op.v!r}: they are in one set from time "
        f"{show_time(latest.time, clock)} on. The unions must form a forest, even across time."
    )


def call_name(op: ops.Operation, clock: Clock) -> str:
    """An operation as the thesis calls it. One path query answers `same_set` for every t."""
    match op:
        case ops.CreateUnion():
            return f"create_union({op.u}, {op.v}, {show_time(op.time, clock)})"
        case ops.DeleteUnion():
            return f"delete_union({show_time(op.time, clock)})"
        case ops.Connected():
            return f"same_set({op.u}, {op.v}, t)"
    raise unknown_operation(op)
