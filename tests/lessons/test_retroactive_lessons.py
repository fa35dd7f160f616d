import math
import random
import re

import networkx as nx
import pytest

from retroforest.engine import REDUCTIONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history, random_matrix
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.values import InputError
from tests.oracle import msf_arrivals

from .films import play, with_role


def rows_at(scenario, t):
    fates = scenario.fates
    return [
        (e.u, e.v, e.weight, e.time)
        if i not in fates.cancelled and t < fates.ends.get(i, math.inf)
        else (0, 0, 0, math.inf)
        for i, e in enumerate(scenario.edges)
    ]


@pytest.mark.parametrize("edges", [12, 130])
def test_lifespans_draws_the_true_forest_at_each_time(edges):
    scenario = random_history(9, edges, seed=1, then="deleted")
    for step in play("lifespans", scenario)[::3]:
        t = int(step["values"]["t"])
        assert with_role(step, "kept") == msf_arrivals(rows_at(scenario, t), t)


@pytest.mark.parametrize("edges", [12, 130])
def test_the_lessons_on_cancelling_draw_the_true_forest(edges):
    scenario = random_history(9, edges, seed=2, then="cancelled")
    t, rows = edges, rows_at(scenario, 0)
    answer = play("full_retroactivity", scenario, t=str(t))[-2]
    assert with_role(answer, "kept", "added") == msf_arrivals(rows, t)
    for backend in ("plain", "holm"):
        last = play("dynamic_msf", scenario, backend=backend, op=str(len(scenario.operations) - 9))
        assert with_role(last[-1], "kept", "enter") == msf_arrivals(rows, 10**6)
    last = play("connectivity", scenario, part="approximate")[-1]
    assert with_role(last, "kept", "added", panel="exact") == msf_arrivals(rows, 10**6)


@pytest.mark.parametrize(
    ("slug", "name"), [("connectivity", "villages"), ("union_find", "union_find_islands")]
)
def test_questions_about_pairs_vary_and_agree_with_networkx(slug, name):
    scenario, asked = example(name), []
    links = [op for op in scenario.operations if isinstance(op, ops.AddEdge | ops.CreateUnion)]
    for step in play(slug, scenario)[1:]:
        a, b, t = re.search(r"Are (\w+) and (\w+) .* (\d+)\?", step["ask"]["prompt"]).groups()
        graph = nx.Graph((op.u, op.v) for op in links if op.time <= int(t))
        graph.add_nodes_from((a, b))
        answer = step["ask"]["options"][step["ask"]["answer"]][0]
        assert (answer == "yes") == nx.has_path(graph, a, b)
        asked.append((a + b, answer))
    pairs, answers = map(set, zip(*asked, strict=True))
    assert len(pairs) > 4
    assert answers == {"yes", "no"}


def test_the_examples_show_what_they_promise():
    said = " ".join(step["say"] for step in play("lifespans", example("ferries_rebuild")))
    assert "The tree is out of balance" in said
    said = " ".join(step["say"] for step in play("full_retroactivity", example("closed_roads")))
    assert "Cancel B–E (6)" in said
    assert "D₂ becomes D′₄" in said
    for part, answers in (("reweights", ["13", "15"]), ("additions", ["11", "9"])):
        said = " ".join(
            step["say"] for step in play("offline", example("offline_pimenta"), part=part)
        )
        assert re.findall(r"the answer is (\d+)", said) == answers


@pytest.mark.parametrize("problem", REDUCTIONS)
def test_the_products_that_are_drawn_are_the_plain_ones(problem):
    cells = play("lower_bounds", random_matrix(5, seed=4), problem=problem)[-1]["items"]["tables"]

    def bit(name, i, j):
        return int(cells[f"{name}{i} {j} text"]["text"])

    for v in range(5):
        for i in range(5):
            plain = any(bit("flip_entry", i, j) and bit("flip_vector", v, j) for j in range(5))
            assert bit("product", v + 1, i + 1) == plain


GRAPH_VIEWS = [
    ("timeline", {}),
    ("rebuild", {}),
    ("dynamic_msf", {}),
    ("full_retroactivity", {}),
    ("full_retroactivity", {"structure": "degree"}),
    ("connectivity", {"u": "A", "v": "nowhere"}),
    ("connectivity", {"part": "approximate"}),
    ("lifespans", {}),
    ("lifespans", {"show": "time", "question": "degree", "edge": "1"}),
    ("lifespans", {"show": "query", "question": "connected"}),
    ("lifespans", {"show": "query", "question": "matching"}),
]


@pytest.mark.parametrize(
    ("kind", "views"),
    [
        ("graph", GRAPH_VIEWS),
        ("matrix", [("lower_bounds", {"problem": "density"})]),
        ("offline", [("offline", {"part": part}) for part in ("sums", "additions", "reweights")]),
    ],
)
def test_any_operation_makes_a_film_or_is_refused_in_words(kind, views):
    rng, scenario = random.Random(6), Scenario(kind)
    for _ in range(36):
        numbers = ("weight", "time", "edge", "item", "left", "right", "size", "row", "column")
        written = {name: rng.randint(1, 4) for name in numbers}
        written |= {"u": rng.choice("ABCD"), "v": rng.choice("ABCD")}
        op = ops.parse_operation(written | {"op": rng.choice(ops.KINDS[kind]).op}, kind, "number")
        try:
            longer = scenario.then(op)
            assert all(play(slug, longer, **view) for slug, view in views)
        except InputError:
            continue
        scenario = longer
    assert 10 < len(scenario.operations) < 36


@pytest.mark.parametrize(("slug", "view"), GRAPH_VIEWS)
def test_a_history_that_is_cancelled_down_to_nothing(slug, view):
    scenario = Scenario(operations=(ops.AddEdge("A", "B", 1, 1), ops.CancelEdge(1)))
    assert not with_role(play(slug, scenario, **view)[-1], "kept")
