import random
from fractions import Fraction

import networkx as nx
import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenario.values import InputError
from retroforest.engine.scenes.view import View

from .films import graph, play, played_row, with_role
from .histories import alive, as_graph, forest_of, odd_history, value


def time_of(step):
    return value(step["id"].removeprefix("time:"))


def test_counters_and_pictures_agree_with_networkx():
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


def test_a_vertex_reaches_itself_by_a_line_of_its_own():
    film = LESSONS["connectivity"].film(example("villages"), View(u="A", v="A")).to_json()
    assert {film["code"][0]["lines"][step["line"][1]] for step in film["steps"]} == {
        "if u = v: yes"
    }


def rounded_up(weight, base):
    return min(base**j for j in range(60) if base**j >= weight)


@pytest.mark.parametrize("epsilon", ["0.05", "0.5", "1", "4"])
def test_the_approximation_agrees_with_rounding_each_weight(epsilon):
    base = 1 + Fraction(epsilon)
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


def since(scenario, a, b, without=None):
    """The first time at which networkx finds a path, or None."""
    for t in sorted({edge.time for edge in scenario.edges}):
        edges = {i: edge for i, edge in alive(scenario, t).items() if i != without}
        if nx.has_path(as_graph(scenario, edges), a, b):
            return t
    return None


def answers(steps):
    for ask in (ask for step in steps for ask in step.get("asks", ())):
        right = [ask["typed"]["value"]] * 2 if "typed" in ask else ask["options"][ask["answer"]]
        yield ask["kind"], ask["about"], right


def test_questions_on_times_agree_with_networkx():
    met = set()
    for seed in range(10):
        scenario = odd_history(seed, deletions=False)
        steps = play("connectivity", scenario, ask=str(seed)) + play("connectivity", scenario)
        for kind, about, (key, _) in answers(steps):
            first = since(scenario, about["a"], about["b"], int(about.get("edge", -1)))
            if kind in ("joined-since", "after-cancelling"):
                assert value(key) == first
                met.add(kind)
            else:
                assert (key in ("yes", "out")) == (first <= value(about["time"]))
                met.add(key)
    assert met == {"joined-since", "after-cancelling", "yes", "no", "enters", "out"}


def test_questions_on_weights_agree_with_rounding_each_weight():
    met = set()
    for seed in range(6):
        scenario = odd_history(seed, weights=(1, 9), deletions=False)
        steps = play("connectivity", scenario, ask="1", part="approximate", epsilon="1")
        for kind, about, (_, text) in answers(steps):
            weights = [edge.weight for edge in forest_of(alive(scenario, 99)).values()]
            weights = weights if kind == "estimate" else [int(about["weight"])]
            assert value(text) == sum(rounded_up(weight, 2) for weight in weights)
            met.add(kind)
    assert met == {"estimate", "weight-class"}


def claims(steps):
    assert all(step["claim"]["holds"] for step in steps)
    return {step["id"]: step["claim"]["numbers"] for step in steps}


def test_the_proof_finds_the_time_that_networkx_does_among_ties_and_loops():
    checked = 0
    for seed in range(15):
        scenario = odd_history(seed, deletions=False)
        u, v = scenario.vertices[:2]
        said = claims(play("connectivity", scenario, proof="earliest", u=u, v=v))
        if (first := since(scenario, u, v)) is not None:
            assert [value(side) for side in said["across"].split(" ≥ ")] == [first, first]
            checked += 1
    assert checked > 5
    lone = graph([("A", "B", 1, 3), ("C", "C", 1, 1)])
    assert "takes A–B" in LESSONS["connectivity"].film_of(lone, View(proof="earliest")).note


@pytest.mark.parametrize("epsilon", ["0.05", "1", "4"])
def test_the_proof_of_the_bound_has_the_weights_that_networkx_has(epsilon):
    just_over = graph([(i, i + 1, 2**i * 1000 + 1, i) for i in range(14)])
    assert claims(play("connectivity", just_over, proof="rounding", epsilon=epsilon))
    for seed in range(5):
        scenario = odd_history(seed, weights=(1, 9), deletions=False)
        said = claims(play("connectivity", scenario, proof="rounding", epsilon=epsilon))
        weights = [edge.weight for edge in forest_of(alive(scenario, 99)).values()]
        exact, estimate, _ = said["bound"].split(" ≤ ")
        rounded = sum(rounded_up(weight, 1 + Fraction(epsilon)) for weight in weights)
        assert value(exact) == sum(weights)
        assert float(estimate) == pytest.approx(float(rounded), abs=0.006)


def test_the_challenge_needs_all_its_cancellations_and_luck_seldom_solves_it():
    challenge, rng, wins = LESSONS["connectivity"].challenge, random.Random(1), 0
    for seed in range(1, 5):
        puzzle, start = challenge.puzzle(seed), challenge.start(seed)
        u, v, solved = puzzle.view["u"], puzzle.view["v"], start
        for move in puzzle.solution:
            assert not challenge.check(solved)[0]
            solved = solved.then(move)
        wanted = since(solved, u, v)
        assert puzzle.task.endswith(f"time {wanted}.")
        assert "not allowed" in challenge.check(start.then(ops.AddEdge(u, v, 1, wanted)))[1]
        for _ in range(40):
            attempt = start
            for edge in rng.sample(range(1, 17), 3):
                attempt = attempt.then(ops.CancelEdge(edge))
            wins += challenge.check(attempt)[0]
    assert wins < 8


def test_the_guide_s_edit_must_be_early_and_away_from_both_ends():
    start, judge = example("villages"), LESSONS["connectivity"].goals["sooner"]
    edges = [("D", "H", 1, 3), ("D", "H", 1, 19), ("A", "J", 1, 3), ("B", "D", 1, 3)]
    assert [judge(start, start.then(ops.AddEdge(*e)))[0] for e in edges] == [True] + [False] * 3
