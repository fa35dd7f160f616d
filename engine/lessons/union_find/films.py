"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Button, Field, Form
from ...film.graph_layout import with_positions
from ...film.model import Film
from ...retro.union_find import RetroactiveUnionFind
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import show_time, time_after
from ...scenes.forests.script import check_size
from ...scenes.view import View
from .operations import played
from .questions import questions_film
from .rotations import rotations_film
from .timeline import timeline_film


def film(scenario: Scenario, view: View) -> Film:
    """The timeline, unless the view asks for questions or the rotations of one operation."""
    check_size(scenario)
    scenario, sets = with_positions(scenario), played(scenario)
    if view.get("show") == "questions":
        return questions_film(scenario, sets, view)
    last = scenario.operations[-1] if scenario.operations else None
    result = rotations_film(scenario, view) if view.get("show") == "rotations" else None
    if result is None:
        edited = last.time if isinstance(last, ops.CreateUnion | ops.DeleteUnion) else None
        result = timeline_film(scenario, sets, edited)
        if last and not isinstance(last, ops.AddVertex):
            result.controls = [
                Button("Last operation, rotation by rotation", {"show": "rotations", "op": None})
            ]
    result.forms = _forms(scenario, sets)
    return result


def _forms(scenario: Scenario, sets: RetroactiveUnionFind) -> list[Form]:
    """A new union comes after the last, unless a step says when. With none, Unite stands alone."""
    unions, clock = sets.unions(), scenario.clock
    later = show_time(time_after(unions[-1].time if unions else 0, clock), clock)
    width = 10 if clock == "date" else 4
    ends = [Field("u", "a", "pick"), Field("v", "b", "pick")]
    unite = Form(
        "create_union", "Unite", [*ends, Field("time", "At time", value=later, width=width)]
    )
    delete = Form("delete_union", "Delete a union", [Field("time", "At time", "edge", width=width)])
    return [Form("connected", "Same set?", ends), unite, delete] if unions else [unite]
