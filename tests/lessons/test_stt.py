import networkx as nx
import pytest

from retroforest.engine import STTForest
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.generators import random_forest
from retroforest.engine.scenario.values import InputError
from retroforest.engine.scenes.forests.operations import replayed

from . import forest_oracles as oracle
from .films import play

TITLES = {"mtr": "Move-to-root", "greedy": "Greedy", "2p": "Two-pass", "l2p": "Local two-pass"}
VARIANTS = ["monoid", "group", "nonstable", "rooted"]
UNROOTED = [ops.Link, ops.Link, ops.Cut, ops.Connected, ops.PathWeight, ops.Access]
ROOTED = [*UNROOTED, ops.Evert, ops.FindRoot, ops.Lca]


def drawn_forest(step):
    graph = nx.empty_graph(oracle.nodes(step, "forest"))
    graph.add_edges_from((edge["from"], edge["to"]) for edge in oracle.edges(step, "forest"))
    return graph


def check_question(before, ask):
    """Judges by the two pictures alone. Returns the right answer."""
    graph, parents = drawn_forest(before), oracle.drawn_parents(before)
    x, p, *above = oracle.ancestors(parents, "v" + ask["about"]["node"])
    if ask["kind"] == "may-rotate":
        rest = graph.subgraph(oracle.subtree(parents, p) - {x})
        new_subtree = nx.node_connected_component(rest, p)
        answer = "Yes" if len(nx.node_boundary(graph, new_subtree)) <= 2 else "No"
        oracle.check_only_right_option(ask, answer.__eq__)
        return answer
    assert ask["kind"] == "which-step"
    name = "zig"
    if len(above) > ("below the root" in ask["prompt"]):
        name = "zig-zag" if x in nx.shortest_path(graph, p, above[0]) else "zig-zig"
    oracle.check_step_question(ask, name, x[1:], p[1:])
    return name


@pytest.mark.parametrize("strategy", TITLES)
def test_counters_answers_and_questions_are_true(strategy):
    met = set()
    for seed, variant in enumerate(VARIANTS * 3):
        choices = ROOTED if variant == "rooted" else UNROOTED
        scenario = oracle.random_script("stt", seed, [*choices, ops.Rotate, ops.Rotate])
        steps = play("stt", scenario, strategy=strategy, variant=variant, potential="1")
        total = oracle.check_rotation_counter(steps, f"{TITLES[strategy]} rotations")
        assert steps[0]["items"]["totals"][strategy]["tip"].endswith(f": {total}")
        for step in steps:
            assert (
                oracle.shape_counters(oracle.drawn_parents(step)).items()
                <= step["counters"].items()
            )
        forest = oracle.NaiveForest()
        for n, op in enumerate(scenario.operations, 1 - scenario.setup):
            forest.apply(op)
            if n > 0 and op.op != "rotate":
                end = oracle.by_id(steps)[f"op{n}:end"]
                forest.check_answer(op, end["say"])
                keyed = nx.relabel_nodes(forest.graph, "v{}".format)
                assert set(map(frozenset, drawn_forest(end).edges)) == set(
                    map(frozenset, keyed.edges)
                )
        met |= {check_question(before, ask) for before, ask in oracle.questions(steps)}
    assert met >= {"Yes", "No"}
    assert strategy == "mtr" or met >= {"zig", "zig-zig", "zig-zag"}


@pytest.mark.parametrize("rival", ["l2p", "link-cut"])
def test_the_rival_counts_its_own_rotations(rival):
    steps = play("stt", oracle.random_script("stt", 3, UNROOTED), rival=rival)
    assert oracle.check_rotation_counter(steps, "Greedy rotations")
    total = oracle.check_rotation_counter(
        steps, f"{TITLES.get(rival, 'Link-cut')} rotations", "rival"
    )
    assert steps[0]["items"]["totals"][rival]["tip"].endswith(f": {total}")


@pytest.mark.parametrize("variant", ["monoid", "nonstable"])
@pytest.mark.parametrize("strategy", TITLES)
def test_the_film_ends_in_the_engines_own_tree(strategy, variant):
    scenario = random_forest("stt", 14, 3, seed=2)
    steps = play("stt", scenario, strategy=strategy, variant=variant)
    forest = STTForest(strategy, variant != "nonstable")
    for op in scenario.operations:
        method = forest.node_to_root if op.op == "access" else getattr(forest, op.op)
        method(*op.arguments().values())
    drawn = {v[1:]: p and p[1:] for v, p in oracle.drawn_parents(steps[-1]).items()}
    assert drawn == {v: forest.parent(v) for v in forest.vertices()}


def test_a_refusal_is_told_even_if_the_rival_may_rotate():
    start, differ = oracle.random_script("stt", 2, [], played=0), 0
    for v in start.vertices:
        (step,) = play("stt", start.then(ops.Rotate(v)), rival="mtr")
        if step["counters"]["Greedy rotations"] < step["counters"]["Move-to-root rotations"]:
            assert step["id"] == f"op1:forbidden:{v}"
            differ += 1
    assert differ


def test_any_operation_makes_a_film_or_is_refused_in_words():
    views = [{}, {"rival": "2p", "strategy": "l2p"}, {"rival": "link-cut"}]
    oracle.check_any_operation_is_filmed_or_refused("stt", views)


@pytest.mark.parametrize("op", [ops.Evert("A"), ops.FindRoot("A"), ops.Split("A")])
def test_an_operation_that_the_forest_lacks_is_an_error(op):
    with pytest.raises(InputError, match=op.op):
        replayed(oracle.scripted("stt", [ops.Link("A", "B", 1), op]), STTForest())
