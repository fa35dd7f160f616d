"""One operation, down to the rotations in the link-cut tree."""

import math
from functools import partial

from ...film.controls import Button, Choice
from ...film.model import Callee, Caller, Code, Film
from ...film.typeset import count
from ...retro.union_find import RetroactiveUnionFind, Union
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import show_time
from ...scenes.forests.close_up import CloseUp
from ...scenes.view import View
from .operations import call_name, perform
from .pictures import UnionsPicture

_CALLS = Code(
    "on the link-cut tree",
    {
        "create_union": "create_union: link(a, b, t)",
        "delete_union": "delete_union: cut(a, b)",
        "connected": "same_set: heaviest edge from a to b",
    },
)


def _calls(scenario: Scenario) -> list[ops.Operation]:
    """The operations, and then the timeline's own question if the pair was asked about earlier."""
    calls = list(scenario.operations)
    asked = [op for op in calls if isinstance(op, ops.Connected)]
    return calls if not asked or isinstance(calls[-1], ops.Connected) else [*calls, asked[-1]]


def into_question(scenario: Scenario) -> Callee:
    """The path query that answers for the pair, at every time."""
    return Callee("path maximum", {"show": "rotations", "op": str(len(_calls(scenario)))})


def into_union(scenario: Scenario, union: Union) -> Callee:
    """The operation that made a standing union."""
    *_, (row, made) = (
        (row, op)
        for row, op in enumerate(scenario.operations, 1)
        if isinstance(op, ops.CreateUnion) and Union(op.u, op.v, op.time) == union
    )
    return Callee(call_name(made, scenario.clock), {"show": "rotations", "op": str(row)})


def rotations_film(scenario: Scenario, view: View) -> Film | None:
    """The view's `op`, counted from 1, or else the last operation. A new element has no film."""
    calls, sets = _calls(scenario), RetroactiveUnionFind()
    row = view.integer("op", 1, len(calls), len(scenario.operations))
    options = [
        (str(number), f"{number}: {call_name(op, scenario.clock)}")
        for number, op in enumerate(calls, 1)
        if not isinstance(op, ops.AddVertex)
    ]
    if str(row) not in dict(options):
        return None
    for op in calls[: row - 1]:
        perform(sets, op, scenario.clock)
    film, back = _close_up(scenario, sets, calls[row - 1]), {"show": None, "op": None}
    film.callers = [Caller(back)]
    film.controls = [
        Button("← Back to the timeline", back),
        Choice("Operation", "op", options, str(row)),
    ]
    if row > len(scenario.operations):
        film.note += " The timeline asks about the pair again, after the last operation."
    return film


def _close_up(scenario: Scenario, sets: RetroactiveUnionFind, op: ops.Operation) -> Film:
    """Carry out `op` on `sets`."""
    name, picture = call_name(op, scenario.clock), UnionsPicture(scenario)
    picture.panel.retitle("All the unions")
    for v in op.vertices():
        sets.forest.add_vertex(v)
    close_up = CloseUp("The link-cut tree", sets.forest)
    close_up.stage.written = partial(show_time, clock=scenario.clock)

    def say(text: str, id: str) -> None:
        paint = partial(picture.draw, sets.unions(), math.inf, {})
        close_up.say(text, _CALLS.at(op.op), paint, *op.vertices(), id=id)

    say(f"{name} is one call on a link-cut tree whose edge weights are times.", "begin")
    perform(sets, op, scenario.clock)
    say(f"{name} took {count(close_up.stage.rotations, 'rotation')}.", "end")
    return close_up.film(picture.panel, [name])
