import random
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

from retroforest.engine import FORESTS, STTForest
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_forest, random_graph
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.values import InputError

from .films import play


def preferred_paths(step):
    items = step["items"]["forest"].values()
    graph = nx.empty_graph(item["id"] for item in items if item["form"] == "node")
    graph.add_edges_from(
        (item["from"], item["to"])
        for item in items
        if item["form"] == "edge" and item["role"] != "ghost"
    )
    return {"".join(sorted(v[1:] for v in path)) for path in nx.connected_components(graph)}


@pytest.mark.parametrize("view", [{}, {"edges": "1"}])
def test_access_turns_the_thesis_figure_2_1_into_2_2(view):
    steps = play("link_cut", example("link_cut_thesis"), **view)
    assert preferred_paths(steps[0]) == {"ABDGK", "CE", "FIM", "NO", "H", "J", "L"}
    assert preferred_paths(steps[-1]) == {"ACFH", "BDGK", "IM", "NO", "E", "J", "L"}


@pytest.mark.parametrize("view", [{}, {"edges": "1"}])
def test_the_link_cut_tour_gives_the_answers(view):
    said = " ".join(step["say"] for step in play("link_cut", example("link_cut_tour"), **view))
    for answer in ("of H and E is C", "is K–G (10)", "The root is F", "from A to E weighs 36"):
        assert answer in said


@pytest.mark.parametrize("variant", ["monoid", "group", "nonstable", "rooted"])
@pytest.mark.parametrize("strategy", ["mtr", "greedy", "2p", "l2p"])
def test_each_step_is_one_rotation_and_ends_in_the_engines_own_tree(strategy, variant):
    scenario = random_forest("stt", 30, 4, seed=2)
    steps = play("stt", scenario, strategy=strategy, variant=variant, rival="link-cut")
    counts = [int(next(iter(step["counters"].values()))) for step in steps]
    assert {b - a for a, b in nx.utils.pairwise(counts)} == {0, 1}
    if variant == "rooted":
        return
    forest = STTForest(strategy, variant != "nonstable")
    for op in scenario.operations:
        getattr(forest, op.op.replace("access", "node_to_root"))(*op.arguments().values())
    drawn = steps[-1]["items"]["tree"].values()
    edges = {frozenset((e["from"][1:], e["to"][1:])) for e in drawn if e["form"] == "edge"}
    assert edges == {
        frozenset((v, forest.parent(v))) for v in forest.vertices() if forest.parent(v)
    }


def test_on_a_path_move_to_root_takes_far_more_rotations_than_splay():
    counters = play("splay", example("splay_path"), rival="mtr")[-1]["counters"]
    assert int(counters["Move-to-root rotations"]) > 1.7 * int(counters["Splay rotations"])


@pytest.mark.parametrize(
    ("slug", "views"),
    [
        ("splay", [{}, {"rival": "mtr"}]),
        ("link_cut", [{}, {"edges": "1"}]),
        ("stt", [{}, {"rival": "2p", "strategy": "l2p"}, {"rival": "link-cut"}]),
        ("union_find", [{}, {"show": "rotations"}]),
    ],
)
def test_any_operation_makes_a_film_or_is_refused_in_words(slug, views):
    rng, scenario, refused = random.Random(1), Scenario(slug), 0
    for _ in range(90):
        written = {"u": rng.choice("ABCDEF"), "v": rng.choice("ABCDEF")}
        written |= {"weight": rng.randint(-3, 3), "time": rng.randint(0, 3)}
        op = ops.parse_operation(written | {"op": rng.choice(ops.KINDS[slug]).op}, slug, "number")
        try:
            assert play(slug, scenario.then(op), **rng.choice(views))
        except InputError:
            refused += 1
        else:
            scenario = scenario.then(op)
    assert 0 < refused < 60
    assert play(slug, replace(scenario, given=len(scenario.operations)), **views[-1])


@pytest.mark.parametrize("forest", FORESTS)
def test_any_insertion_opens_down_to_its_rotations(forest):
    for slug, name in (("timeline", "insertion"), ("incremental_msf", "arrival")):
        for nth in range(1, 10):
            view = {"show": "rotations", "forest": forest, name: str(nth)}
            steps = play(slug, example("odd_edges"), **view)
            turns = sum("goes above" in step["say"] for step in steps)
            assert f"It took {turns} rotation" in steps[-1]["say"]


@pytest.mark.parametrize("forest", ["greedy", "link-cut", "one-cut"])
def test_a_large_checkpoint_draws_only_the_nodes_that_are_touched(forest):
    steps = play("timeline", random_graph(300, 500, 1), show="rotations", forest=forest)
    assert 1 < sum(item["form"] == "node" for item in steps[0]["items"]["tree"].values()) < 150


def test_a_splice_question_names_the_child_whose_edge_turns_dashed():
    steps, asked = play("link_cut", example("link_cut_tour")), 0
    for before, after in pairwise(steps):
        if "splice at" in (ask := after.get("ask", {})).get("prompt", ""):
            old, new = (next(iter(step["items"].values())) for step in (before, after))
            dashed = [k for k in new if new[k].get("role") == "ghost" != old[k]["role"]]
            key = ask["options"][ask["answer"]][0]
            assert [new[k]["to"] for k in dashed] == [key] * (key != "none")
            asked += 1
    assert asked > 5
