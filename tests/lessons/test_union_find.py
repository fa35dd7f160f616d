import random

import networkx as nx
import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.values import InputError, parse_time

from . import forest_oracles as oracle
from .films import play


def random_script(seed):
    """Unions and deletions at times that repeat, then a question. Also the unions that remain."""
    rng, unions = random.Random(seed), []
    operations = [ops.AddVertex(v) for v in oracle.NAMES]
    for _ in range(16):
        union = ops.CreateUnion(*rng.sample(oracle.NAMES, 2), rng.randint(-2, 2))
        if unions and rng.random() < 0.2:
            time = rng.choice(unions).time
            unions.remove([each for each in unions if each.time == time][-1])
            operations.append(ops.DeleteUnion(time))
        elif not nx.has_path(graph_at(unions, 2), union.u, union.v):
            unions.append(union)
            operations.append(union)
    operations.append(ops.Connected(*rng.choices(oracle.NAMES, k=2)))
    return oracle.scripted("union_find", operations), unions


def graph_at(unions, t):
    graph = nx.empty_graph(oracle.NAMES)
    graph.add_edges_from((union.u, union.v) for union in unions if union.time <= t)
    return graph


def test_the_timeline_counts_says_and_asks_what_is_true():
    met = set()
    for seed in range(30):
        scenario, unions = random_script(seed)
        steps = play("union_find", scenario)
        for before, step in zip([None, *steps], steps, strict=False):
            t = int(step["id"].removeprefix("time:"))
            graph = graph_at(unions, t)
            assert step["counters"] == {"Sets": str(nx.number_connected_components(graph))}
            apart = "are apart" in step["say"] or "never together" in step["say"]
            assert apart != nx.has_path(graph, *scenario.operations[-1].vertices())
            if ask := step.get("ask"):
                a, b = ask["about"]["a"], ask["about"]["b"]
                t = int(before["id"].removeprefix("time:"))
                graph = graph_at(unions, t)
                assert ask["prompt"].endswith(f"Are {a} and {b} in one set at time {t}?")
                answer = "Yes" if nx.has_path(graph, a, b) else "No"
                oracle.check_only_right_option(ask, answer.__eq__)
                since = [s for s in range(-2, 3) if nx.has_path(graph_at(unions, s), a, b)]
                assert (f"is {since[0]}," if since else "No path") in ask["why"]
                met.add((ask["kind"], answer))
    assert met == {("pair-together", "Yes"), ("pair-together", "No")}


def test_the_close_up_counts_and_asks_what_is_true():
    met = set()
    for seed in range(15):
        whole, _ = random_script(seed)
        steps = play("union_find", whole.cut_to(len(whole.operations) - seed % 3), show="rotations")
        oracle.check_rotation_counter(steps, "Rotations")
        assert list(oracle.by_id(steps))[:: len(steps) - 1] == ["begin", "end"]
        for before, ask in oracle.questions(steps):
            met.add(ask["kind"])
            if ask["kind"] == "which-step":
                oracle.check_splay_question(before, ask)
            else:
                oracle.check_splice_question_by_splay_trees(before, ask)
    assert met == {"which-step", "dropped-child"}


def test_a_click_on_a_union_deletes_that_union_even_when_times_repeat():
    scenario, unions = random_script(0)
    drawn = oracle.edges(play("union_find", scenario)[0], "forest")
    clickable = [edge for edge in drawn if "pick" in edge]
    assert len(clickable) == len({union.time for union in unions}) < len(drawn)
    for edge in clickable:
        after = play("union_find", scenario.then(ops.DeleteUnion(int(edge["pick"]))))[0]
        assert edge["id"] not in after["items"]["forest"]


def test_a_vertex_keeps_its_name_in_a_call():
    operations = [ops.CreateUnion("disconnected", "B", 1), ops.Connected("disconnected", "B")]
    steps = play("union_find", oracle.scripted("union_find", operations), show="rotations")
    assert steps[0]["say"].startswith("same_set(disconnected, B, t)")


def test_dates_stay_dates_in_calls_nodes_and_errors():
    day, next_day = (parse_time(text, "date") for text in ("2020-03-01", "2020-03-02"))
    scenario = oracle.scripted("union_find", [ops.CreateUnion("A", "B", day)], clock="date")
    end = play("union_find", scenario, show="rotations")[-1]
    assert end["say"].startswith("create_union(A, B, 2020-03-01)")
    assert {node["label"] for node in oracle.nodes(end, "tree").values()} == {
        "A",
        "B",
        "2020-03-01",
    }
    with pytest.raises(InputError, match="from time 2020-03-01 on"):
        play("union_find", scenario.then(ops.CreateUnion("B", "A", next_day)))
    with pytest.raises(InputError, match="no union at time 2020-03-02"):
        play("union_find", scenario.then(ops.DeleteUnion(next_day)))


def test_nothing_is_asked_where_every_pair_has_the_same_answer():
    operations = [ops.CreateUnion("A", "B", 1), ops.CreateUnion("B", "C", 1)]
    assert all(
        "ask" not in s for s in play("union_find", oracle.scripted("union_find", operations))
    )


def test_any_operation_makes_a_film_or_is_refused_in_words():
    oracle.check_any_operation_is_filmed_or_refused("union_find", [{}, {"show": "rotations"}])


@pytest.mark.parametrize("view", [{}, {"show": "rotations"}])
def test_an_unknown_operation_is_an_error(view):
    with pytest.raises(InputError, match="evert"):
        play("union_find", oracle.scripted("union_find", [ops.Evert("A")]), **view)


def test_each_union_and_its_dot_lead_to_the_row_that_made_it():
    for seed in range(10):
        scenario, unions = random_script(seed)
        step = play("union_find", scenario)[0]
        dots = [item for item in step["items"]["unions"].values() if item["form"] == "point"]
        edges = {edge["id"]: edge for edge in oracle.edges(step, "forest")}
        assert {scenario.operations[dot["row"]] for dot in dots} == set(unions)
        for dot in dots:
            op, edge = scenario.operations[dot["row"]], edges[dot["key"]]
            assert (dot["x0"], dot["row"]) == (op.time, edge["row"])
            assert {edge["from"], edge["to"]} == {f"v{op.u}", f"v{op.v}"}


def test_a_row_of_the_history_shows_the_unions_that_stood_after_it():
    scenario, _ = random_script(1)
    standing = 0
    for row, op in enumerate(scenario.operations):
        standing += {"create_union": 1, "delete_union": -1}.get(op.op, 0)
        step = play("union_find", scenario, **LESSONS["union_find"].view_of(scenario, row))[0]
        assert len(oracle.edges(step, "forest")) == standing
    with pytest.raises(InputError, match="no union at time 99"):
        play("union_find", scenario.then(ops.DeleteUnion(99)), **{"from": "1"})
