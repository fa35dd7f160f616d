"""Link-cut trees: a forest as preferred paths, and each path as a splay tree."""

from functools import partial

from ..film.controls import Switch
from ..film.model import Film, Grid
from ..film.network import NetworkPanel
from ..forests.link_cut import LinkCutForest, RootedLinkCutForest
from ..scenario import operations as ops
from ..scenario.generators import random_forest
from ..scenario.model import Scenario
from .forests.kinds import stage_for
from .forests.operations import ForestOperations
from .forests.script import FOREST_SETTINGS, Script, form
from .forests.splay_stage import LinkCutStage
from .lesson import Generator, Lesson, View

_FORMS = [
    form(ops.Access, "Access"),
    form(ops.Evert, "Evert (make root)"),
    form(ops.Link, "Link u below v"),
    form(ops.Cut, "Cut"),
    form(ops.Connected, "Connected?"),
    form(ops.PathWeight, "Path weight"),
    form(ops.HeaviestEdge, "Heaviest edge"),
    form(ops.FindRoot, "Find root"),
    form(ops.Lca, "Lowest common ancestor"),
]
_LEGEND = {"edge group0": "preferred path, a colour each", "edge ghost": "other edge"}


def film(scenario: Scenario, view: View) -> Film:
    """With edge nodes hidden, the textbook structure runs: one node for each vertex."""
    operations, edge_nodes = ForestOperations(scenario), "edges" in view
    forest = LinkCutForest() if edge_nodes else RootedLinkCutForest()
    stage = operations.prepare(stage_for("Splay trees", forest))
    assert isinstance(stage, LinkCutStage)
    script = Script(scenario, view, [stage], operations.names("access"), operations.perform)
    result = _played(script, stage, operations)
    result.forms = _FORMS
    result.controls.append(Switch("Show edge nodes", "edges", "1", edge_nodes))
    return result


def _played(script: Script, stage: LinkCutStage, operations: ForestOperations) -> Film:
    represented = NetworkPanel("forest", "The represented forest", _LEGEND, editable=True)
    trees, costs = stage.panel("tree"), [row[0] for row in script.costs]
    series = {
        "box kept": ("rotations", [cost.rotations for cost in costs]),
        "box added": ("child changes", [cost.splices for cost in costs]),
    }
    chart = script.cost_chart("Work for each operation", series)
    grid = Grid(["forest tree"], (1, 1.2), side="costs")
    result = Film([represented, trees, chart], grid)
    labels = operations.labels(script.indexes)
    drawings = [
        stage.draw(trees, stage.moments),
        stage.draw_represented(represented, stage.moments, labels),
        script.follow(chart),
    ]

    def counters(step: int) -> dict[str, object]:
        moment = stage.moments[step]
        return {"Rotations": moment.rotations, "Preferred paths": len(moment.state.paths)}

    script.play(result, drawings, counters)
    return result


LESSON = Lesson(
    slug="link_cut",
    title="Link-cut trees",
    summary="A forest is cut into preferred paths, and each path is a splay tree.",
    hint="Play access(H), then click any vertex to access it. Try evert too.",
    kind="link_cut",
    film=film,
    examples=("link_cut_thesis", "link_cut_tour", "link_cut_weights"),
    generator=Generator(partial(random_forest, "link_cut"), FOREST_SETTINGS),
    settings=("edges",),
    builds_on=("splay",),
    placed=False,
)
