"""Makes the film that a view asks for, with its forms and controls."""

from functools import partial
from itertools import pairwise
from typing import Any

from ...film.controls import Field, Form, Switch
from ...film.model import Film, Grid
from ...film.typeset import count
from ...forests.splay_forest import MoveToRootForest, SplayForest
from ...scenario import operations as ops
from ...scenario.generators import fresh_name
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.forests.operations import call_name, plan_code
from ...scenes.forests.script import Script, check_size, form
from ...scenes.forests.splay_stage import SplayStage
from ...scenes.forests.stage import Stage
from ...scenes.view import View
from ...scenes.words import number

# For each operation: the method, its goal, and its pseudocode.
_PLANS = {
    "add_node": ("add", "A new node is a tree of its own.", ["make a node"]),
    "access": (
        "splay",
        "Bring {v} to the root, and keep the order.",
        ["lift v, two levels a step", "v is the root"],
    ),
    "split": ("split", "Cut the sequence just before {v}.", ["splay(v)", "detach its left child"]),
    "join": (
        "join",
        "Put the sequence of {v} after that of {u}.",
        ["splay(u); splay(v)", "splay the last node after u", "make v its right child"],
    ),
    "reverse": ("reverse", "Reverse the sequence of {v}.", ["splay(v)", "flip its reverse bit"]),
    "maximum": (
        "total",
        "Find the largest value in the sequence of {v}.",
        ["splay(v)", "return its subtree maximum"],
    ),
}


def perform(scenario: Scenario, stage: Stage, index: int) -> None:
    """Carry out operation `index`, between a first and a last moment."""
    op = scenario.operations[index]
    method, goal, lines = _PLANS[op.op]
    name, before = call_name(op, "splay"), stage.rotations
    code = plan_code(name, op, lines)
    glows, v = dict.fromkeys(op.vertices(), "focus"), op.vertices()[-1]
    if not isinstance(op, ops.AddNode):
        if unknown := [x for x in op.vertices() if x not in stage.forest.snapshot()]:
            raise InputError(f"There is no node {unknown[0]!r}. Add it first.")
        stage.keep(f"{name}: {goal.format(**op.arguments())}", (code, 0), glows=glows)
    try:
        answer = getattr(stage.forest, method)(*op.arguments().values())
    except ValueError as error:
        raise InputError(str(error)) from None
    names = next(sequence for sequence in stage.forest.sequences() if v in sequence)
    result = f"The sequence reads {' '.join(names if len(names) <= 20 else [*names[:18], '…'])}."
    if isinstance(op, ops.Maximum):
        result = (
            f"The whole sequence is below {v}, so its maximum, {number(answer)}, is the answer."
        )
    say = f"{result} It took {count(stage.rotations - before, 'rotation')}."
    stage.keep(goal if isinstance(op, ops.AddNode) else say, (code, len(lines) - 1), glows=glows)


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
    series = {"box kept": ("rotations", [float(cost.rotations) for cost in costs])}
    if len(stages) > 1:
        series["box added"] = ("move-to-root", [row[1].rotations for row in script.costs])
    amortised = [cost.rotations + change for cost, change in zip(costs, changes, strict=True)]
    series["point focus"] = ("amortised", amortised)
    series["line plain"] = ("potential Φ", potentials[1:])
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
        result.note += " Φ adds log₂ of each subtree’s size. Amortised is rotations plus ΔΦ."
    return result
