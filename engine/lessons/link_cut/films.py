"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

import networkx as nx

from ...film.controls import Switch
from ...film.items import EdgeFields
from ...film.model import Film, Grid
from ...film.network import NetworkPanel
from ...forests.link_cut import EdgeNode, LinkCutForest, RootedLinkCutForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.kinds import stage_for
from ...scenes.forests.operations import ForestOperations
from ...scenes.forests.script import Script, Series, form, with_setup_played
from ...scenes.forests.splay_stage import LinkCutStage
from ...scenes.forests.stage import Moment, pair_key
from ...scenes.view import View
from ...trace import Event
from .questions import about_access

FORMS = [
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
LEGEND = {
    "edge group0": "preferred path, a colour each",
    "edge ghost": "other edge",
    "glow focus": "this step",
}


class _PathsStage(LinkCutStage):
    def narrate(self, event: Event) -> None:
        """Keep nothing between the first and the last moment of an operation."""


def film(scenario: Scenario, view: View) -> Film:
    """With edge nodes hidden, the textbook structure runs: one node for each vertex."""
    scenario = with_setup_played(scenario, view)
    operations, paths_only = ForestOperations(scenario), view.get("show") == "paths"
    edge_nodes = view.get("edges", "0") != "0" and not paths_only
    forest = LinkCutForest() if edge_nodes else RootedLinkCutForest()
    stage = _PathsStage("", forest, float) if paths_only else stage_for("Splay trees", forest)
    assert isinstance(stage, LinkCutStage)
    operations.prepare(stage)
    script = Script(scenario, view, [stage], operations.names("access"), operations.perform)
    result = (_paths_played if paths_only else _played)(script, stage, operations)
    result.forms = FORMS
    if not paths_only:
        result.controls.append(Switch("Show edge nodes", "edges", "1", edge_nodes))
    result.controls.append(Switch("Paths only", "show", "paths", paths_only))
    return result


def _paths_played(script: Script, stage: LinkCutStage, operations: ForestOperations) -> Film:
    """The forest alone, before and after each operation. Weights play no part in its paths."""
    represented = NetworkPanel("forest", "The represented forest", LEGEND, editable=True)
    result = Film([represented], Grid(["forest"], (1,)))
    edges = [
        {key: EdgeFields(row=row) for key, row in rows.items()}
        for rows in operations.rows(script.indexes)
    ]
    script.play(
        result,
        [stage.draw_represented(represented, stage.moments, edges)],
        lambda step: {"Preferred paths": len(stage.moments[step].state.paths)},
        partial(about_access, script, operations.operations),
    )
    return result


def _played(script: Script, stage: LinkCutStage, operations: ForestOperations) -> Film:
    represented = NetworkPanel("forest", "The represented forest", LEGEND, editable=True)
    trees, costs = stage.panel("tree"), [row[0] for row in script.costs]
    series = [
        Series("box", "kept", "rotations", [cost.rotations for cost in costs]),
        Series("box", "added", "splices", [cost.splices for cost in costs]),
    ]
    chart = script.cost_chart("Work for each operation", series)
    grid = Grid(["forest tree"], (1, 1.2), side="costs")
    result = Film([trees, represented, chart], grid)
    edges = list(_edge_fields(script.indexes, stage.moments, operations))
    drawings = [
        stage.draw(trees, stage.moments),
        stage.draw_represented(represented, stage.moments, edges),
        script.follow(chart),
    ]

    def counters(step: int) -> dict[str, object]:
        moment = stage.moments[step]
        # A cut leaves its edge node alone for a moment, and that is no path of the forest.
        paths = sum(any(not isinstance(x, EdgeNode) for x in path) for path in moment.state.paths)
        return {"Rotations": moment.rotations, "Preferred paths": paths}

    script.play(result, drawings, counters)
    return result


def _edge_fields(
    indexes: list[int], moments: list[Moment], operations: ForestOperations
) -> Iterator[dict[str, EdgeFields]]:
    """For each step, the weight of each edge and the link that made it. An answer's edges glow."""
    for index, moment, labels, rows in zip(
        indexes, moments, operations.labels(indexes), operations.rows(indexes), strict=True
    ):
        fields = {key: EdgeFields(label=label, row=rows[key]) for key, label in labels.items()}
        if moment.id == "end":
            op, answer = operations.operations[index], operations.facts[index].answer
            for u, v in pairwise(_answering_path(op, answer, moment)):
                fields[pair_key(u, v)]["glow"] = "focus"
        yield fields


def _answering_path(op: ops.Operation, answer: Any, moment: Moment) -> list[str]:
    """The vertices along the edges whose weights the `answer` to `op` gives."""
    if isinstance(op, ops.HeaviestEdge) and answer:
        return list(answer[:2])
    if isinstance(op, ops.PathWeight) and answer is not None and op.u != op.v:
        forest = nx.Graph((v, p) for v, p in moment.state.parents.items() if p is not None)
        return [v for v in nx.shortest_path(forest, op.u, op.v) if not isinstance(v, EdgeNode)]
    return []
