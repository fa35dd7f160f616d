"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Button, Field, Form
from ...film.graph_layout import with_positions
from ...film.model import Film
from ...retro.union_find import RetroactiveUnionFind
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.script import check_size, form
from ...scenes.view import View
from .operations import perform
from .rotations import rotations_film
from .timeline import timeline_film

_FORMS = [
    form(ops.Connected, "Same set?", u="a", v="b"),
    form(ops.CreateUnion, "Unite", u="a", v="b", time="At time"),
    Form("delete_union", "Delete a union", [Field("time", "At time", "edge")]),
]


def film(scenario: Scenario, view: View) -> Film:
    """The timeline, or the rotations of one operation if the view asks for them."""
    check_size(scenario)
    scenario, sets = with_positions(scenario), RetroactiveUnionFind()
    for op in scenario.operations:
        perform(sets, op, scenario.clock)
    last = scenario.operations[-1] if scenario.operations else None
    result = rotations_film(scenario, view) if view.get("show") == "rotations" else None
    if result is None:
        edited = last.time if isinstance(last, ops.CreateUnion | ops.DeleteUnion) else None
        result = timeline_film(scenario, sets, edited)
        if last and not isinstance(last, ops.AddVertex):
            result.controls = [
                Button("Last operation, rotation by rotation", {"show": "rotations", "op": None})
            ]
    result.forms = _FORMS
    return result
