"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from ...film.controls import Button, Field, Form, Preset, Switch
from ...film.model import Film, Grid
from ...forests.splay_forest import MoveToRootForest, SplayForest
from ...forests.splay_search import MoveToRootSearchTree, SplaySearchTree
from ...scenario import operations as ops
from ...scenario.generators import fresh_name
from ...scenario.model import Scenario
from ...scenes.forests.plans import call_name
from ...scenes.forests.script import Script, Series, check_size, form, with_setup_played
from ...scenes.forests.splay_stage import SplayStage
from ...scenes.view import View
from . import keys, operations
from .key_stage import KeyStage
from .questions import about_step

_ABOUT_POTENTIAL = "Φ adds log₂ of each subtree’s size. Amortised is rotations plus ΔΦ."
_ABOUT_WORDS = "Numbers come first, by value. Other keys follow, in Unicode order."
_NO_KEYS = "The tree is empty. Type a key, such as 5, and press Enter to insert it."
_NO_NODES = "There is nothing here yet. Add some nodes, and then join them into a sequence."
_KEY_FORMS = [
    Form("insert", "Insert", [Field("v", "Key")]),
    form(ops.Search, "Search", v="Key"),
    form(ops.Delete, "Delete", v="Key"),
]
_SEQUENCE_FORMS = [
    form(ops.Access, "Splay", v="Node"),
    form(ops.Split, "Split before", v="Node"),
    form(ops.Join, "Join", u="Front", v="Back"),
    form(ops.Reverse, "Reverse", v="Node"),
    form(ops.Maximum, "Maximum", v="Node"),
]


def film(scenario: Scenario, view: View) -> Film:
    """The trees, rotation by rotation."""
    script = script_of(scenario, view)
    main = script.stages[0]
    if isinstance(main, KeyStage):
        compared = [n for row, n in main.comparisons.items() if row >= script.setup]
        series = [Series("point", "plain", "comparisons", compared)]
        result = _played(script, series, potential=False)
        if any(keys.key_order(key)[0] for key in scenario.vertices):
            result.note = f"{result.note} {_ABOUT_WORDS}".strip()
    else:
        result = _played(script, _amortised(script), potential=True)
    result.controls.append(Switch("Move-to-root beside it", "rival", "mtr", "rival" in view))
    return with_editing(result, scenario, view)


def script_of(scenario: Scenario, view: View) -> Script:
    """Runs the scenario on a tree of keys, or on sequences."""
    check_size(scenario)
    scenario = with_setup_played(scenario, view)
    return (_of_keys if _is_keyed(scenario, view) else _of_sequences)(scenario, view)


def with_editing(result: Film, scenario: Scenario, view: View) -> Film:
    """`result`, with the forms of the scenario's part and a way to the other part."""
    keyed = _is_keyed(scenario, view)
    new = Field("v", "Name", value=fresh_name(scenario.vertices))
    adding = Form("add_node", "Add a node", [new, Field("weight", "Value", value="1")])
    if keyed:
        result.forms = _KEY_FORMS
    else:
        result.forms = [*_SEQUENCE_FORMS, adding] if scenario.vertices else [adding]
    if not scenario.operations:
        other = "sequences" if keyed else "keys"
        label = "Build sequences instead" if keyed else "Insert keys instead"
        result.controls.append(Button(label, {"part": other}))
    elif not scenario.challenge:
        second = Preset("Part 2: sequences", "splay_reversal")
        result.controls.append(second if keyed else Preset("Part 1: keys", "splay_keys"))
    return result


def _is_keyed(scenario: Scenario, view: View) -> bool:
    """The scenario's operations say which part it belongs to. An empty one starts with keys."""
    return keys.has_keys(scenario) if scenario.operations else view.get("part") != "sequences"


def _of_keys(scenario: Scenario, view: View) -> Script:
    carry_out = partial(keys.perform, scenario)
    main = KeyStage("Splay", SplaySearchTree(keys.key_order))
    for index in range(scenario.setup):
        carry_out(main, index)
    stages = [main]
    if "rival" in view:
        stages.append(KeyStage("Move-to-root", MoveToRootSearchTree.like(main.forest)))
    invitation = "Insert a key, or search for one." if main.forest.root else _NO_KEYS
    return Script(scenario, view, stages, _names(scenario), carry_out, invitation)


def _of_sequences(scenario: Scenario, view: View) -> Script:
    carry_out = partial(operations.perform, scenario)
    stages = [SplayStage("Splay", SplayForest(), _value)]
    for index in range(scenario.setup):
        carry_out(stages[0], index)
    if "rival" in view:
        stages.append(SplayStage("Move-to-root", MoveToRootForest.like(stages[0].forest), _value))
    played = scenario.operations[scenario.setup :]
    for stage in stages:  # beside the names, values could be taken for unsorted keys
        stage.valued = any(isinstance(op, ops.Maximum | ops.AddNode) for op in played)
    invitation = "" if scenario.vertices else _NO_NODES
    return Script(scenario, view, stages, _names(scenario), carry_out, invitation)


def _value(stored: Any) -> Any:
    return stored[0]


def _names(scenario: Scenario) -> list[str]:
    return [call_name(op, "splay") for op in scenario.operations]


def _amortised(script: Script) -> list[Series]:
    costs = [row[0] for row in script.costs]
    potentials = [script.opening[0].potential, *(cost.potential for cost in costs)]
    changes = [after - before for before, after in pairwise(potentials)]
    amortised = [cost.rotations + change for cost, change in zip(costs, changes, strict=True)]
    return [
        Series("point", "focus", "amortised", amortised),
        Series("line", "plain", "potential Φ", potentials[1:]),
    ]


def _played(script: Script, more: Sequence[Series], potential: bool) -> Film:
    """The trees, and a chart of the rotations and of `more`."""
    stages = script.stages
    series = [Series("box", "kept", "rotations", [row[0].rotations for row in script.costs])]
    if len(stages) > 1:
        rival = [row[1].rotations for row in script.costs]
        series.append(Series("box", "added", "move-to-root", rival))
    chart = script.cost_chart("Cost of each operation", [*series, *more])
    panels = [stage.panel(name) for stage, name in zip(stages, ("tree", "rival"), strict=False)]
    names = [panel.name for panel in panels]
    grid = Grid([" ".join([*names, "costs"])], [*[2.4 / len(names)] * len(names), 0.8])
    if len(stages[0].moments[-1].state.views) > 20:  # a wide tree needs the whole width
        grid = Grid([f"tree {names[-1]}"], side="costs")
    result = Film([*panels, chart], grid)

    def counters(step: int) -> dict[str, object]:
        depth, phi = stages[0].shape(stages[0].moments[step].state)
        counted = {f"{stage.title} rotations": stage.moments[step].rotations for stage in stages}
        return {**counted, "Depth": depth, **({"Potential Φ": f"{phi:.1f}"} if potential else {})}

    drawings = [
        stage.draw(panel, stage.moments) for stage, panel in zip(stages, panels, strict=True)
    ]
    questions = partial(about_step, stages[0].moments)
    script.play(result, [*drawings, script.follow(chart)], counters, questions)
    if potential and not grid.side:
        result.note = f"{result.note} {_ABOUT_POTENTIAL}".strip()
    return result
