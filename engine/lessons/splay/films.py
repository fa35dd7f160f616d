"""Makes the film that a view asks for, with its forms and controls."""

from functools import partial
from itertools import pairwise
from typing import Any

from ...film.controls import Field, Form, Switch
from ...film.model import Film, Grid
from ...forests.splay_forest import MoveToRootForest, SplayForest
from ...scenario import operations as ops
from ...scenario.generators import fresh_name
from ...scenario.model import Scenario
from ...scenes.forests.plans import call_name
from ...scenes.forests.script import Script, Series, check_size, form
from ...scenes.forests.splay_stage import SplayStage
from ...scenes.view import View
from .operations import perform

_ABOUT_POTENTIAL = "Φ adds log₂ of each subtree’s size. Amortised is rotations plus ΔΦ."


def _value(stored: Any) -> Any:
    return stored[0]


def film(scenario: Scenario, view: View) -> Film:
    """The operations after the setup, with move-to-root beside them if the view asks."""
    check_size(scenario)
    carry_out = partial(perform, scenario)
    stages = [SplayStage("Splay", SplayForest(), _value)]
    for index in range(scenario.setup):
        carry_out(stages[0], index)
    if "rival" in view:
        stages.append(SplayStage("Move-to-root", MoveToRootForest.like(stages[0].forest), _value))
    played = scenario.operations[scenario.setup :]
    for stage in stages:  # beside the names, values could be taken for unsorted keys
        stage.valued = any(isinstance(op, ops.Maximum | ops.AddNode) for op in played)
    names = [call_name(op, "splay") for op in scenario.operations]
    result = _played(Script(scenario, view, stages, names, carry_out))
    new = Field("v", "Name", value=fresh_name(scenario.vertices))
    adding = Form("add_node", "Add a node", [new, Field("weight", "Value", value="1")])
    result.forms = [
        form(ops.Access, "Splay", v="Node"),
        form(ops.Split, "Split before", v="Node"),
        form(ops.Join, "Join", u="Front", v="Back"),
        form(ops.Reverse, "Reverse", v="Node"),
        form(ops.Maximum, "Maximum", v="Node"),
    ]
    result.forms = [*result.forms, adding] if scenario.vertices else [adding]
    result.controls.append(Switch("Move-to-root beside it", "rival", "mtr", "rival" in view))
    return result


def _played(script: Script) -> Film:
    stages, costs = script.stages, [row[0] for row in script.costs]
    potentials = [script.opening[0], *(cost.potential for cost in costs)]
    changes = [after - before for before, after in pairwise(potentials)]
    series = [Series("box", "kept", "rotations", [cost.rotations for cost in costs])]
    if len(stages) > 1:
        rival = [row[1].rotations for row in script.costs]
        series.append(Series("box", "added", "move-to-root", rival))
    amortised = [cost.rotations + change for cost, change in zip(costs, changes, strict=True)]
    series.append(Series("point", "focus", "amortised", amortised))
    series.append(Series("line", "plain", "potential Φ", potentials[1:]))
    chart = script.cost_chart("Cost of each operation", series)
    panels = [stage.panel(name) for stage, name in zip(stages, ("tree", "rival"), strict=False)]
    names = [panel.name for panel in panels]
    grid = Grid([" ".join([*names, "costs"])], [*[2.4 / len(names)] * len(names), 0.8])
    if len(stages[0].moments[-1].state.views) > 20:  # a wide tree needs the whole width
        grid = Grid([f"tree {names[-1]}"], side="costs")
    result = Film([*panels, chart], grid)

    def counters(step: int) -> dict[str, object]:
        depth, potential = stages[0].shape(stages[0].moments[step].state)
        counted = {f"{stage.title} rotations": stage.moments[step].rotations for stage in stages}
        return {**counted, "Depth": depth, "Potential Φ": f"{potential:.1f}"}

    drawings = [stage.draw(p, stage.moments) for stage, p in zip(stages, panels, strict=True)]
    script.play(result, [*drawings, script.follow(chart)], counters)
    if not grid.side:
        result.note = f"{result.note} {_ABOUT_POTENTIAL}".strip()
    return result
