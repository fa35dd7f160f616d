"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Iterator

from ...film.chart import ChartPanel
from ...film.controls import Button, Choice, Control, Switch
from ...film.graph_layout import with_positions
from ...film.model import Film, Grid
from ...film.network import NetworkPanel
from ...film.typeset import count
from ...forests.catalog import STRATEGY_NAMES
from ...forests.link_cut import RootedLinkCutForest
from ...forests.stt.forest import STTForest
from ...forests.stt.rooted import RootedSTTForest
from ...forests.weights import SUM, SUM_MONOID
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.kinds import stage_for
from ...scenes.forests.operations import ForestOperations
from ...scenes.forests.script import Script, with_setup_played
from ...scenes.forests.stage import Stage
from ...scenes.forests.stt_stage import STTStage, forest_panel
from ...scenes.view import View
from .charts import cursor, shape_chart, strategy_chart
from .drill import drill_film
from .forms import forms_for
from .pieces import pieces_film
from .trees import ROOTED

_NAMES = STRATEGY_NAMES | {"link-cut": "Link-cut"}
_VARIANTS = {
    "monoid": "Stable, pdist and adist",
    "group": "Stable, pdist alone",
    "nonstable": "Non-stable, pdist and adist",
    "rooted": "Rooted, droot",
}
_ABOUT_LINK_CUT = "The link-cut tree has no weights here: its path query is just two accesses."
_FOREST_LEGEND = {
    "edge kept": "edge, with its weight",
    "glow focus": "this step, or the boundary",
    "region group3": "subtree of v",
    "region leave": "forbidden subtree",
}
# What comes only when asked for: its label, and the settings that ask for it too.
_EXTRAS = {
    "distances": ("Distances", ["variant"]),
    "potential": ("Potential Φ", []),
    "race": ("Strategy race", ["strategy", "rival"]),
}


def film(scenario: Scenario, view: View) -> Film:
    """The scenario's operations, unless the view asks for questions or the picking of roots."""
    scenario = with_setup_played(scenario, view)
    operations, scenario = ForestOperations(scenario), with_positions(scenario)
    if view.get("show") == "questions":
        return drill_film(scenario, view)
    if view.get("show") == "pieces":
        result = pieces_film(scenario, view)
        result.controls.append(
            Button("On to the rotations →", {"show": "rotations", "roots": None})
        )
    else:
        result = _operations_film(scenario, operations, view)
        if scenario.vertices and not scenario.challenge:
            result.controls.append(
                Button("Pick the roots yourself", {"show": "pieces", "from": None})
            )
        result.forms = forms_for(scenario)
    return result


def _operations_film(scenario: Scenario, operations: ForestOperations, view: View) -> Film:
    """A scenario that asks about roots runs on the rooted variant, whatever the view says."""
    asked = {name for name, (_, also) in _EXTRAS.items() if view.keys() & {name, *also}}
    rooted = any(isinstance(op, ROOTED) for op in scenario.operations)
    variants = {"rooted": _VARIANTS["rooted"]} if rooted else _VARIANTS
    variant = view.choice("variant", variants, next(iter(variants)))
    strategy, rival = (
        view.choice("strategy", STRATEGY_NAMES, "greedy"),
        view.choice("rival", _NAMES),
    )

    def stage(key: str) -> Stage:
        made = stage_for(_NAMES[key], _forest(key, variant))
        if isinstance(made, STTStage):
            made.distances, made.regions = "distances" in asked, True
        return operations.prepare(made)

    stages = [stage(key) for key in (strategy, rival) if key]
    script = Script(scenario, view, stages, operations.names("NodeToRoot"), operations.perform)
    race = None
    if "race" in asked and view.get("show") != "trees":
        totals = {key: _rotations(stage(key), operations) for key in _NAMES}
        race = strategy_chart(_NAMES, totals, {strategy, rival})
    result = _played(scenario, script, operations, race, "potential" in asked)
    if race and any(isinstance(op, ops.PathWeight) for op in scenario.operations[scenario.setup :]):
        result.note = f"{result.note} {_ABOUT_LINK_CUT}".strip()
    if "race" in asked:
        result.controls += [
            Choice("Strategy", "strategy", list(STRATEGY_NAMES.items()), strategy),
            Choice("Beside it", "rival", [("", "nothing"), *_NAMES.items()], rival),
        ]
    if "distances" in asked:
        result.controls.append(Choice("Variant", "variant", list(variants.items()), variant))
    result.controls += [_extra(name, view) for name in _EXTRAS]
    return result


def _extra(name: str, view: View) -> Control:
    """A switch clears only its own setting, so where others are set a button clears them all."""
    label, also = _EXTRAS[name]
    if view.keys() & also:
        return Button(f"{label}: put away", dict.fromkeys([name, *also]))
    return Switch(label, name, "1", name in view, stay=True)


def _forest(key: str, variant: str) -> object:
    if key == "link-cut":
        return RootedLinkCutForest()
    if variant == "rooted":
        return RootedSTTForest(key)
    return STTForest(key, variant != "nonstable", weights=SUM if variant == "group" else SUM_MONOID)


def _rotations(stage: Stage, operations: ForestOperations) -> int:
    before = stage.rotations
    for index in range(operations.setup, len(operations.operations)):
        operations.perform(stage, index)
    return stage.rotations - before


def _tally(stage: Stage, panel: NetworkPanel) -> Iterator[None]:
    """With no chart of the totals, each tree's heading counts its rotations."""
    for moment in stage.moments:
        panel.retitle(f"{stage.title}: {count(moment.rotations, 'rotation')} so far")
        yield


def _played(
    scenario: Scenario,
    script: Script,
    operations: ForestOperations,
    race: ChartPanel | None,
    potential: bool,
) -> Film:
    stages, main = script.stages, script.stages[0]
    assert isinstance(main, STTStage)
    forest = forest_panel(scenario, "The underlying forest", _FOREST_LEGEND)
    trees = [stage.panel(name) for stage, name in zip(stages, ("tree", "rival"), strict=False)]
    labels, rows = operations.labels(script.indexes), operations.rows(script.indexes)
    drawings = [stage.draw(p, stage.moments) for stage, p in zip(stages, trees, strict=True)]
    drawings.append(main.draw_underlying(forest, main.moments, labels, rows, scenario.positions))
    shapes = [main.shape(moment.state) for moment in main.moments]
    if race and len(stages) > 1:
        grid = Grid(["forest tree rival", "totals tree rival"], (0.95, 1, 1), (1.9, 1))
        result = Film([*trees, forest, race], grid)
    elif len(stages) > 1:
        drawings += [_tally(stage, tree) for stage, tree in zip(stages, trees, strict=True)]
        result = Film(trees, Grid(["tree rival"]))
    else:
        chart = shape_chart(shapes, potential)
        drawings.append(cursor(chart, len(shapes)))
        result = Film([*trees, forest, chart], Grid(["forest tree"], (1, 1.1), side="shape"))
        if race:
            grid = Grid(["forest forest tree", "totals shape tree"], (1.1, 1, 2.2), (1.9, 1))
            result = Film([*trees, forest, race, chart], grid)

    def counters(step: int) -> dict[str, object]:
        depth, phi = shapes[step]
        counted = {f"{stage.title} rotations": stage.moments[step].rotations for stage in stages}
        return {**counted, "Depth": depth, **({"Potential Φ": f"{phi:.1f}"} if potential else {})}

    script.play(result, drawings, counters)
    return result
