"""Makes the film that a view asks for, with its forms and controls."""

from ...film.chart import ChartPanel
from ...film.controls import Choice
from ...film.graph_layout import bounds_of, with_positions
from ...film.model import Film, Grid
from ...film.network import NetworkPanel
from ...forests.catalog import STRATEGY_NAMES
from ...forests.link_cut import RootedLinkCutForest
from ...forests.stt.forest import STTForest
from ...forests.stt.rooted import RootedSTTForest
from ...forests.weights import SUM, SUM_MONOID
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.kinds import stage_for
from ...scenes.forests.operations import ForestOperations
from ...scenes.forests.script import Script, form, with_setup_played
from ...scenes.forests.stage import Stage
from ...scenes.forests.stt_stage import STTStage
from ...scenes.view import View
from .charts import cursor, shape_chart, strategy_chart

_NAMES = STRATEGY_NAMES | {"link-cut": "Link-cut"}
_VARIANTS = {
    "monoid": "Stable, pdist and adist",
    "group": "Stable, pdist alone",
    "nonstable": "Non-stable, pdist and adist",
    "rooted": "Rooted, droot",
}
_ABOUT_LINK_CUT = "The link-cut tree has no weights here: its path query is just two accesses."
_FORMS = [
    form(ops.Rotate, "Rotate (free mode)"),
    form(ops.Access, "Node to root"),
    form(ops.Link, "Link"),
    form(ops.Cut, "Cut"),
    form(ops.Connected, "Connected?"),
    form(ops.PathWeight, "Path weight"),
    form(ops.FindRoot, "Find root (rooted)"),
    form(ops.Lca, "Common ancestor (rooted)"),
    form(ops.Evert, "Evert (rooted)"),
]


def film(scenario: Scenario, view: View) -> Film:
    """A scenario that asks about roots runs on the rooted variant, whatever the view says."""
    scenario = with_setup_played(scenario, view)
    operations, scenario = ForestOperations(scenario), with_positions(scenario)
    rooted = any(isinstance(op, ops.FindRoot | ops.Lca | ops.Evert) for op in scenario.operations)
    variants = {"rooted": _VARIANTS["rooted"]} if rooted else _VARIANTS
    variant = view.choice("variant", variants, next(iter(variants)))
    strategy, rival = (
        view.choice("strategy", STRATEGY_NAMES, "greedy"),
        view.choice("rival", _NAMES),
    )

    def stage(key: str) -> Stage:
        return operations.prepare(stage_for(_NAMES[key], _forest(key, variant)))

    stages = [stage(key) for key in (strategy, rival) if key]
    script = Script(scenario, view, stages, operations.names("NodeToRoot"), operations.perform)
    totals = {key: _rotations(stage(key), operations) for key in _NAMES}
    result = _played(
        scenario, script, operations, strategy_chart(_NAMES, totals, {strategy, rival})
    )
    if any(isinstance(op, ops.PathWeight) for op in scenario.operations[scenario.setup :]):
        result.note = f"{result.note} {_ABOUT_LINK_CUT}".strip()
    result.forms = _FORMS
    result.controls += [
        Choice("Strategy", "strategy", list(STRATEGY_NAMES.items()), strategy),
        Choice("Beside it", "rival", [("", "nothing"), *_NAMES.items()], rival),
        Choice("Variant", "variant", list(variants.items()), variant),
    ]
    return result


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


def _played(
    scenario: Scenario, script: Script, operations: ForestOperations, totals: ChartPanel
) -> Film:
    stages, main = script.stages, script.stages[0]
    assert isinstance(main, STTStage)
    legend = {
        "edge kept": "edge, with its weight",
        "glow focus": "this step, or the boundary",
        "dot leave": "forbidden subtree",
    }
    bounds = bounds_of(scenario)
    forest = NetworkPanel("forest", "The underlying forest", legend, bounds=bounds, editable=True)
    trees = [stage.panel(name) for stage, name in zip(stages, ("tree", "rival"), strict=False)]
    labels = operations.labels(script.indexes)
    drawings = [stage.draw(p, stage.moments) for stage, p in zip(stages, trees, strict=True)]
    drawings.append(main.draw_underlying(forest, main.moments, labels, scenario.positions))
    shapes = [main.shape(moment.state) for moment in main.moments]
    if len(stages) > 1:
        grid = Grid(["forest tree rival", "totals tree rival"], (0.95, 1, 1), (1.9, 1))
        result = Film([forest, *trees, totals], grid)
    else:
        chart = shape_chart(shapes)
        drawings.append(cursor(chart, len(shapes)))
        grid = Grid(["forest forest tree", "totals shape tree"], (1.1, 1, 2.2), (1.9, 1))
        result = Film([forest, *trees, totals, chart], grid)

    def counters(step: int) -> dict[str, object]:
        counted = {f"{stage.title} rotations": stage.moments[step].rotations for stage in stages}
        return {**counted, "Depth": shapes[step][0], "Potential Φ": f"{shapes[step][1]:.1f}"}

    script.play(result, drawings, counters)
    return result
