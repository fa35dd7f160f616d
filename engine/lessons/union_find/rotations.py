"""One operation, down to the rotations in the link-cut tree."""

import math
from functools import partial

from ...film.model import Code, Film
from ...film.typeset import count
from ...retro.union_find import RetroactiveUnionFind
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import show_time
from ...scenes.forests.close_up import CloseUp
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


def rotations_film(scenario: Scenario, sets: RetroactiveUnionFind, op: ops.Operation) -> Film:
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
