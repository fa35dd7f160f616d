import math
from itertools import pairwise

import networkx as nx
import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.values import InputError

from . import forest_oracles as oracle
from .films import play

VIEWS = [{}, {"edges": "1"}]
CHOICES = [op for op in ops.KINDS["link_cut"] if op is not ops.AddVertex] + [ops.Link] * 3


def preferred_edges(step):
    """As (parent, child)."""
    drawn = oracle.edges(step, "forest")
    return {(edge["from"][1:], edge["to"][1:]) for edge in drawn if edge["role"] != "ghost"}


def preferred_paths(step):
    graph = nx.empty_graph(key[1:] for key in oracle.nodes(step, "forest"))
    graph.add_edges_from(preferred_edges(step))
    return {"".join(sorted(path)) for path in nx.connected_components(graph)}


def check_splice_question(before, ask):
    w = ask["about"]["node"]
    children = [child for parent, child in preferred_edges(before) if parent == w]
    right = {text for c in children for text in (c, f"[{c}–{w}]", f"[{w}–{c}]")}
    oracle.check_only_right_option(ask, (right or {"None is preferred"}).__contains__)
    return "a child" if children else "none"


@pytest.mark.parametrize("view", VIEWS)
def test_counters_answers_and_questions_are_true(view):
    checks = {"which-step": oracle.check_splay_question, "dropped-child": check_splice_question}
    met = set()
    for seed in range(10):
        scenario = oracle.random_script("link_cut", seed, CHOICES, played=6)
        steps, forest = play("link_cut", scenario, **view), oracle.NaiveForest()
        oracle.check_rotation_counter(steps, "Rotations")
        for step in steps:
            assert step["counters"]["Preferred paths"] == str(len(preferred_paths(step)))
        for n, op in enumerate(scenario.operations, 1 - scenario.setup):
            forest.apply(op)
            if n > 0:
                end = oracle.by_id(steps)[f"op{n}:end"]
                forest.check_answer(op, end["say"])
                drawn = {e["to"][1:]: e["from"][1:] for e in oracle.edges(end, "forest")}
                assert drawn == {v: p for v, p in forest.parents.items() if p is not None}
        met |= {checks[ask["kind"]](before, ask) for before, ask in oracle.questions(steps)}
    assert met == {"zig", "zig-zig", "zig-zag", "a child", "none"}


def unpreferred_heavy_edges(step):
    parents = dict.fromkeys(key[1:] for key in oracle.nodes(step, "forest"))
    parents |= {edge["to"][1:]: edge["from"][1:] for edge in oracle.edges(step, "forest")}
    size = {v: len(oracle.subtree(parents, v)) for v in parents}
    heavy = {(p, v) for v, p in parents.items() if p is not None and 2 * size[v] > size[p]}
    return heavy - preferred_edges(step)


def test_an_access_keeps_the_heavy_light_bound_of_the_guide():
    for seed in range(5):
        steps = play("link_cut", oracle.random_script("link_cut", seed, [ops.Access]))
        named = oracle.by_id(steps)
        for n in range(1, 8):
            begin, end = named[f"op{n}:begin"], named[f"op{n}:end"]
            old, new = unpreferred_heavy_edges(begin), unpreferred_heavy_edges(end)
            assert len(new - old) <= math.log2(len(oracle.NAMES)) + 1
            light = preferred_edges(end) - preferred_edges(begin) - old
            assert len(light) <= math.log2(len(oracle.NAMES))
        changes = sum(preferred_edges(a) != preferred_edges(b) for a, b in pairwise(steps))
        bars = [bar for key, bar in steps[0]["items"]["costs"].items() if "box added" in key]
        assert sum(int(bar["tip"].split()[-1]) for bar in bars) == changes


def test_a_heavy_edge_also_stops_being_preferred_when_its_upper_end_is_accessed():
    operations = [ops.Link("B", "A", 1), ops.Link("C", "B", 1), ops.Access("C"), ops.Access("A")]
    steps = play("link_cut", oracle.scripted("link_cut", operations, setup=3))
    assert unpreferred_heavy_edges(steps[0]) == set()
    assert unpreferred_heavy_edges(steps[-1]) == {("A", "B")}


@pytest.mark.parametrize("view", VIEWS)
def test_access_turns_the_thesis_figure_2_1_into_2_2(view):
    steps = play("link_cut", example("link_cut_thesis"), **view)
    assert preferred_paths(steps[0]) == {"ABDGK", "CE", "FIM", "NO", "H", "J", "L"}
    assert preferred_paths(steps[-1]) == {"ACFH", "BDGK", "IM", "NO", "E", "J", "L"}


@pytest.mark.parametrize("view", VIEWS)
def test_the_tour_gives_the_answers(view):
    said = " ".join(step["say"] for step in play("link_cut", example("link_cut_tour"), **view))
    for answer in ("of H and E is C", "is K–G (10)", "The root is F", "from A to E weighs 36"):
        assert answer in said


@pytest.mark.parametrize("view", VIEWS)
def test_an_edge_leads_to_its_link_and_an_answer_marks_its_edges(view):
    choices = [ops.Link, ops.Link, ops.Cut, ops.Evert, ops.PathWeight, ops.HeaviestEdge]
    answers = set()
    for seed in range(10):
        scenario = oracle.random_script("link_cut", seed, choices, played=6)
        named = oracle.by_id(play("link_cut", scenario, **view))
        for row, op in list(enumerate(scenario.operations))[scenario.setup :]:
            end = named[f"op{row - scenario.setup + 1}:end"]
            so_far = enumerate(scenario.operations[: row + 1])
            links = {frozenset(o.vertices()): i for i, o in so_far if isinstance(o, ops.Link)}
            forest = nx.Graph()
            for edge in oracle.edges(end, "forest"):
                u, v = edge["from"][1:], edge["to"][1:]
                assert edge["row"] == links[frozenset((u, v))]
                forest.add_edge(
                    u, v, w=scenario.operations[edge["row"]].weight, on=edge.get("glow")
                )
            glowing = [data for *_, data in forest.edges(data=True) if data["on"]]
            asks = isinstance(op, ops.PathWeight | ops.HeaviestEdge)
            if not (asks and {op.u, op.v} <= set(forest) and nx.has_path(forest, op.u, op.v)):
                assert not glowing
            elif path := [forest[a][b] for a, b in pairwise(nx.shortest_path(forest, op.u, op.v))]:
                wanted = sorted(data["w"] for data in path)
                wanted = wanted if isinstance(op, ops.PathWeight) else wanted[-1:]
                assert sorted(data["w"] for data in path if data["on"]) == wanted
                assert len(glowing) == len(wanted)
                answers.add(op.op)
    assert answers == {"path_weight", "heaviest_edge"}


def test_vertices_can_be_renamed_in_both_pictures_but_edge_nodes_cannot():
    step = play("link_cut", example("link_cut_weights"), edges="1")[0]
    for panel in ("forest", "tree"):
        items = step["items"][panel].items()
        handles = {key: item["vertex"] for key, item in items if "vertex" in item}
        assert handles == {f"v{v}": v for v in "ABCD"}


def test_every_row_of_the_history_can_be_played():
    lesson, scenario = LESSONS["link_cut"], example("link_cut_weights")
    calls = ["link(B, A, 4)", "link(C, A, 9)", "link(D, B, 2)", "heaviest_edge(D, C)"]
    for row, call in enumerate(calls):
        assert play("link_cut", scenario, **lesson.view_of(scenario, row))[0]["say"].startswith(
            call
        )


def test_any_operation_makes_a_film_or_is_refused_in_words():
    oracle.check_any_operation_is_filmed_or_refused("link_cut", VIEWS)


@pytest.mark.parametrize("op", [ops.Reverse("A"), ops.DeleteUnion(1)])
def test_an_unknown_operation_is_an_error(op):
    with pytest.raises(InputError, match=op.op):
        play("link_cut", oracle.scripted("link_cut", [ops.AddVertex("A"), op]))


def test_a_vertex_that_is_added_again_is_not_called_new():
    scenario = oracle.scripted("link_cut", [ops.Link("A", "B", 1), ops.AddVertex("A")], setup=1)
    assert "there already" in play("link_cut", scenario)[0]["say"]


def test_vertices_named_like_the_paths_do_not_solve_the_challenge():
    challenge = LESSONS["link_cut"].challenge
    attempt = challenge.start().then(ops.AddVertex("BDGL")).then(ops.AddVertex("CFJ"))
    assert not challenge.check(attempt.then(ops.Access("A")))[0]
