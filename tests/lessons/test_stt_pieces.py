import random

import networkx as nx
import pytest

from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import links
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_forest
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenes.view import View

from . import forest_oracles as oracle
from .films import play
from .test_stt import UNROOTED, drawn_forest


def shaded(step, panel="forest"):
    nodes = oracle.nodes(step, panel).values()
    return {frozenset(node["region"]) for node in nodes if node.get("shade")}


def is_search_tree(graph, parents):
    """Below each node hang just the pieces that its subtree falls into."""
    return all(
        {frozenset(oracle.subtree(parents, c)) for c in parents if parents[c] == v}
        == set(map(frozenset, nx.connected_components(graph.subgraph(rest))))
        for v in [None, *parents]
        for rest in [set(parents) if v is None else oracle.subtree(parents, v) - {v}]
    )


def test_any_clicks_give_the_true_pieces_and_end_in_a_search_tree():
    verdicts = set()
    for seed in range(25):
        rng, view = random.Random(seed), {"show": "pieces"}
        scenario = random_forest("stt", 14, 1, seed)
        if seed % 3 == 0:
            scenario = scenario.then(ops.Cut(*scenario.operations[15].vertices()))
        for clicks in range(4):
            steps = play("stt", scenario, **view)
            free = [n for n in oracle.nodes(steps[clicks], "forest").values() if n.get("go")]
            if not free:
                break
            node = rng.choice(free)
            view |= node["go"]
            steps = play("stt", scenario, **view)
            assert steps[clicks + 1]["id"] == f"root:{node['label']}"
        graph, picked = drawn_forest(steps[0]), set()
        for step in steps:
            if step["id"].startswith("root:"):
                picked.add("v" + step["id"].removeprefix("root:"))
            pieces = nx.connected_components(graph.subgraph(graph.nodes - picked))
            assert shaded(step) == {frozenset(piece) for piece in pieces if len(piece) > 1}
            assert step["counters"]["Pieces left"] == str(len(shaded(step)))
        parents = oracle.drawn_parents(steps[-1])
        assert is_search_tree(graph, parents)
        assert steps[-1]["counters"]["Depth"] == oracle.shape_counters(parents)["Depth"]
        widest = max(len(nx.node_boundary(graph, oracle.subtree(parents, v))) for v in parents)
        assert ("not 2-cut" in steps[-1]["say"]) == (widest > 2)
        verdicts.add(widest > 2)
        for _, ask in oracle.questions(steps):
            children = list(parents.values()).count("v" + ask["about"]["root"])
            oracle.check_only_right_option(
                ask, (str(children) if children < 3 else "3 or more").__eq__
            )
    assert verdicts == {True, False}


@pytest.mark.parametrize("roots", ["", "0", "Z,x", "D,D,D", ",\\"])
def test_odd_roots_are_passed_over(roots):
    assert play("stt", example("stt_tour"), show="pieces", roots=roots)[-1]["id"] == "built"
    assert len(play("stt", Scenario("stt"), show="pieces", roots=roots)) == 1


def test_each_region_is_the_subtree_that_is_drawn_and_each_edge_has_its_link():
    met = set()
    scripts = [oracle.random_script("stt", seed, [*UNROOTED, ops.Rotate]) for seed in range(6)]
    for scenario in [*scripts, example("stt_forbidden")]:
        for step in play("stt", scenario):
            parents, graph = oracle.drawn_parents(step), drawn_forest(step)
            assert shaded(step) == shaded(step, "tree")
            for v, node in oracle.nodes(step, "forest").items():
                met.add(node.get("shade"))
                if node.get("shade") == "leave":
                    assert len(nx.node_boundary(graph, node["region"])) == 3
                else:
                    assert set(node["region"]) == oracle.subtree(parents, v)
            for edge in oracle.edges(step, "forest"):
                link = scenario.operations[edge["row"]]
                assert {f"v{link.u}", f"v{link.v}"} == {edge["from"], edge["to"]}
                assert edge["label"].replace("−", "-") == str(link.weight)
    assert met == {None, "leave", "group3"}


@pytest.mark.parametrize(
    ("setting", "extra"),
    [
        ({}, None),
        ({"distances": "1"}, "distances"),
        ({"variant": "group"}, "distances"),
        ({"potential": "1"}, "potential"),
        ({"race": "1"}, "race"),
        ({"rival": "mtr"}, "race"),
    ],
)
def test_extras_come_only_when_asked_for(setting, extra):
    step = play("stt", example("stt_tour"), **setting)[0]
    assert any("label" in edge for edge in oracle.edges(step, "tree")) == (extra == "distances")
    assert ("Potential Φ" in step["counters"]) == (extra == "potential")
    assert ("totals" in step["items"]) == (extra == "race")


def test_the_lesson_opens_on_the_pieces_and_a_link_on_what_it_names():
    bench = Workbench(LESSONS["stt"])
    bench.ensure_film()
    assert bench.view == {"show": "pieces"}
    bench.restore(links.pack(example("stt_tour")), View())
    assert not bench.view
    bench.restore("", View(rival="mtr"))
    assert bench.view == {"rival": "mtr"}
