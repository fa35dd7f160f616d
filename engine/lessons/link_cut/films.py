"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Switch
from ...film.model import Film, Grid
from ...film.network import NetworkPanel
from ...forests.link_cut import EdgeNode, LinkCutForest, RootedLinkCutForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.kinds import stage_for
from ...scenes.forests.operations import ForestOperations
from ...scenes.forests.script import Script, Series, form, with_setup_played
from ...scenes.forests.splay_stage import LinkCutStage
from ...scenes.view import View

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
    scenario = with_setup_played(scenario, view)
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
    series = [
        Series("box", "kept", "rotations", [cost.rotations for cost in costs]),
        Series("box", "added", "child changes", [cost.splices for cost in costs]),
    ]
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
        # A cut leaves its edge node alone for a moment, and that is no path of the forest.
        paths = sum(any(not isinstance(x, EdgeNode) for x in path) for path in moment.state.paths)
        return {"Rotations": moment.rotations, "Preferred paths": paths}

    script.play(result, drawings, counters)
    return result
