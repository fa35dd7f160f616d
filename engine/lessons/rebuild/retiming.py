"""Gives the insertions that lead up to a rebuild other times: all early, all late or spread out."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...scenario.corrections import refusal
from ...scenario.edge_fates import IllegalOperationError
from ...scenario.model import Scenario
from ...scenario.values import Clock, InputError, Number, time_after, time_before
from ...scenes.graphs.history import History, in_time_order

Timing = Callable[[Sequence[Number], int, Clock], list[Number]]
"""From the sorted times of the older edges, so many new times in order."""

_DAY = 86400


def early(older: Sequence[Number], amount: int, clock: Clock) -> list[Number]:
    """Before all the older edges."""
    times = [older[0]]
    for _ in range(amount):
        times.append(time_before(times[-1], clock))
    return times[:0:-1]


def late(older: Sequence[Number], amount: int, clock: Clock) -> list[Number]:
    """After all the older edges."""
    times = [older[-1]]
    for _ in range(amount):
        times.append(time_after(times[-1], clock))
    return times[1:]


def spread(older: Sequence[Number], amount: int, clock: Clock) -> list[Number]:
    """At even steps among the older edges."""
    ends = [time_before(older[0], clock), *older, time_after(older[-1], clock)]
    gaps = [(2 * i + 1) * (len(older) + 1) // (2 * amount) for i in range(amount)]
    return [_between(ends[gap], ends[gap + 1], clock) for gap in gaps]


def _between(low: Number, high: Number, clock: Clock) -> Number:
    """A round time between the two. Failing that `low`, where a newer edge still comes second."""
    middle = (Decimal(str(low)) + Decimal(str(high))) / 2
    whole = int(middle)
    times: list[Number] = [whole // _DAY * _DAY, whole] if clock == "date" else [whole, middle]
    return next((time for time in times if low < time < high), low)


def retimed(scenario: Scenario, k: int, timing: Timing) -> Scenario:
    """Retime the up to 2k + 1 edges that follow the first k². They keep their order in time."""
    history = History(scenario)
    older, newer = history.standing[: k * k], in_time_order(history.standing[k * k : (k + 1) ** 2])
    if not older:
        raise InputError("The first rebuild has no older edges to go by. It takes four edges.")
    times = timing(sorted(edge.time for edge in older), len(newer), scenario.clock)
    operations: list[Any] = list(scenario.operations)
    for row, time in zip(history.rows(newer), times, strict=True):
        operations[row] = replace(operations[row], time=time)
    try:
        return replace(scenario, operations=tuple(operations))
    except IllegalOperationError as error:
        raise refusal(scenario, error.row, error) from None
