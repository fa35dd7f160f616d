import re
from fractions import Fraction

import networkx as nx
import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenario.values import InputError
from retroforest.engine.scenes.view import View

from .films import graph, play, played_row, with_role
from .histories import alive, as_graph, forest_of, odd_history, right_option, value


def time_of(step):
    return value(step["id"].removeprefix("time:"))


def asked_pair(step):
    return re.search(r"Are (x and y|\w) and (x and y|\w) connected", step["ask"]["prompt"]).groups()


def test_counters_pictures_and_questions_agree_with_networkx():
    asked = set()
    for scenario in [example("villages"), *(odd_history(s, deletions=False) for s in range(12))]:
        u, v = scenario.vertices[:2]
        for step in play("connectivity", scenario, u=u, v=v):
            edges = alive(scenario, time_of(step))
            now = as_graph(scenario, edges)
            parts = nx.number_connected_components(now)
            assert value(step["counters"]["Components"]) == parts
            assert value(step["counters"]["Forest size"]) == len(now) - parts
            drawn = as_graph(scenario, {i: edges[i] for i in with_role(step, "kept")})
            assert nx.is_forest(drawn)
            assert nx.number_connected_components(drawn) == parts
            glows = {item.get("glow") for item in step["items"]["graph"].values()}
            assert ("enter" in glows) == nx.has_path(now, u, v)
            if "ask" in step:
                pair, answer = asked_pair(step), right_option(step)[0]
                assert (answer == "yes") == nx.has_path(now, *pair)
                asked.add((pair, answer))
    assert len({pair for pair, _ in asked}) > 4
    assert {answer for _, answer in asked} == {"yes", "no"}


def test_a_vertex_reaches_itself_by_a_line_of_its_own():
    film = LESSONS["connectivity"].film(example("villages"), View(u="A", v="A")).to_json()
    assert {film["code"][0]["lines"][step["line"][1]] for step in film["steps"]} == {
        "if u = v: yes"
    }


def rounded_up(weight, base):
    return min(base**j for j in range(60) if base**j >= weight)


@pytest.mark.parametrize("epsilon", ["0.05", "0.5", "1", "4"])
def test_the_approximation_agrees_with_rounding_each_weight(epsilon):
    base, kinds = 1 + Fraction(epsilon), set()
    for seed in range(5):
        scenario = odd_history(seed, weights=(1, 9), deletions=False)
        classes = {rounded_up(edge.weight, base) for edge in alive(scenario, 99).values()}
        for step in play("connectivity", scenario, part="approximate", epsilon=epsilon):
            edges, counters = alive(scenario, time_of(step)), step["counters"]
            best = forest_of(edges)
            estimate = float(sum(rounded_up(edge.weight, base) for edge in best.values()))
            assert with_role(step, "kept", "added", panel="exact") == set(best)
            assert value(counters["Exact"]) == sum(edge.weight for edge in best.values())
            assert value(counters["Estimate"]) == pytest.approx(estimate, rel=1e-5)
            assert value(counters["Classes"]) == len(classes)
            found = [edges[i].weight for i in with_role(step, "kept", "added")]
            assert len(found) == len(best)
            assert sum(found) <= estimate
            if ask := step.get("ask"):
                kinds.add(ask["kind"])
                power = float(rounded_up(int(ask["about"]["weight"]), base))
                right = [o for o in ask["options"] if value(o[1]) == pytest.approx(power, rel=1e-3)]
                assert right == [right_option(step)]
    assert kinds == {"weight-class"}


def test_a_smaller_epsilon_can_do_worse_as_the_guide_says():
    films = [
        play("connectivity", graph([("A", "B", 2, 1)]), part="approximate", epsilon=epsilon)
        for epsilon in ("1", "0.5")
    ]
    assert [steps[-1]["counters"]["Estimate"] for steps in films] == ["2", "2.25"]


def test_a_long_history_gives_the_true_forest_and_says_which_points_are_left_out():
    scenario = random_history(9, 320, seed=2, then="cancelled")
    last = play("connectivity", scenario, part="approximate")[-1]
    assert with_role(last, "kept", "added", panel="exact") == set(forest_of(alive(scenario, 9999)))
    assert "at most 200" in LESSONS["connectivity"].film(scenario, View(part="approximate")).note


def test_the_approximation_names_a_weight_that_it_cannot_take():
    with pytest.raises(InputError, match=r"positive weights.*A–B \(−2\)"):
        play("connectivity", graph([("A", "B", -2, 1)]), part="approximate")


def test_each_edge_has_a_dot_at_its_time_and_its_rows_play_that_time():
    scenario = odd_history(2, length=12, deletions=False)
    chart = play("connectivity", scenario)[0]["items"]["size"]
    dots = {item["row"]: item["x0"] for item in chart.values() if item["form"] == "point"}
    assert len(dots) == len(alive(scenario, 99)) < len(scenario.edges)
    assert all(scenario.operations[row].time == x for row, x in dots.items())
    for row, op in enumerate(scenario.operations):
        edge = scenario.edges[op.edge - 1] if hasattr(op, "edge") else op
        assert (
            value(played_row("connectivity", scenario, row)["id"].removeprefix("time:"))
            == edge.time
        )


@pytest.mark.parametrize("part", ["connectivity", "approximate"])
def test_the_form_takes_the_time_on_screen_except_at_the_end(part):
    steps = play("connectivity", graph([("A", "B", 1, 1), ("B", "C", 1, 5)]), part=part)
    assert [step["values"].get("time") for step in steps[1:]] == ["1", None]
