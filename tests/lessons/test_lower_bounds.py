import random
from itertools import pairwise, product

import pytest

from retroforest.engine import REDUCTIONS
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_matrix
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenes.view import View

from .films import play, played_row
from .histories import value


def grid(scenario, kind, n):
    flips = [(op.row, op.column) for op in scenario.operations if type(op) is kind]
    return [[flips.count((i + 1, j + 1)) % 2 for j in range(n)] for i in range(n)]


def cost(problem, lines, index):
    """The operations that write `lines[index]`, from the paper's section 5."""
    new, old = lines[index], lines[index - 1] if index else []
    if problem in ("max_degree", "priority_queue"):
        return (new.count(1) + old.count(0)) * (2 if problem == "priority_queue" else 1)
    return (new + old).count(0 if problem == "perfect_matching" else 1)


@pytest.mark.parametrize("problem", REDUCTIONS)
def test_products_and_counters_agree_with_plain_arithmetic(problem):
    answers = set()
    for n in (2, 3, 5):
        scenario = random_matrix(n, seed=4)
        matrix, vectors = grid(scenario, ops.FlipEntry, n), grid(scenario, ops.FlipVector, n)
        operations = {"msf_size": 1, "density": n, "perfect_matching": 2 * n}.get(problem, 0)
        queries = 0
        for step in play("lower_bounds", scenario, problem=problem):
            what, *numbers = step["id"].split(":")
            if what in ("row", "vector"):
                lines = matrix if what == "row" else vectors
                operations += cost(problem, lines, int(numbers[0]) - 1)
            elif what == "entry":
                (k, i), queries = map(int, numbers), queries + 1
                both = [j for j in range(n) if matrix[i - 1][j] and vectors[k - 1][j]]
                bit = "1" if both else "0"
                assert step["items"]["tables"][f"product{k} {i} text"]["text"] == bit
                glows = [item.get("glow") for item in step["items"]["graph"].values()]
                assert glows.count("enter") == len(both)
                answers.add(bit)
            assert value(step["counters"]["Operations"]) == operations
            assert value(step["counters"]["Queries"]) == queries
        assert queries == n * n
    assert answers == {"0", "1"}


def test_a_vector_shows_only_once_the_product_before_it_is_complete():
    scenario, arrived = example("matrix_four"), 0
    vectors = grid(scenario, ops.FlipVector, 4)
    for step in play("lower_bounds", scenario):
        cells = step["items"]["tables"]
        if step["id"].startswith("vector:"):
            products = [f"product{k + 1} {i + 1}" for k in range(arrived) for i in range(4)]
            assert all(cells[f"{name} text"]["text"] != "?" for name in products)
            arrived += 1
        for k in range(4):
            shown = [cells[f"flip_vector{k} {j} text"]["text"] for j in range(4)]
            assert shown == ([str(bit) for bit in vectors[k]] if k < arrived else ["?"] * 4)
    assert arrived == 4


def test_a_vector_that_has_not_arrived_changes_nothing_on_screen_but_can_be_flipped():
    scenario = example("matrix_four")
    flipped = scenario.then(ops.FlipVector(3, 2))
    before, after = play("lower_bounds", scenario), play("lower_bounds", flipped)
    edit = before[0]["items"]["tables"]["flip_vector2 1"]["edit"]
    assert edit == {"op": "flip_vector", "row": "3", "column": "2"}
    start = LESSONS["lower_bounds"].film(flipped, View()).start
    assert after[start]["id"] == "vector:3"
    assert after[:start] == before[:start]
    assert after[start]["items"] != before[start]["items"]


@pytest.mark.parametrize("problem", REDUCTIONS)
def test_every_vertex_has_a_place_of_its_own_on_the_canvas(problem):
    items = play("lower_bounds", random_matrix(6, seed=1), problem=problem)[-1]["items"]["graph"]
    places = [(item["x"], round(item["y"], 6)) for item in items.values() if item["form"] == "node"]
    assert len(set(places)) == len(places) >= 8
    assert all(0 <= along <= 100 for place in places for along in place)


def test_a_row_of_the_history_plays_the_line_that_it_flips():
    scenario = example("matrix_four").then(ops.Resize(3))
    for row, op in enumerate(scenario.operations):
        step = played_row("lower_bounds", scenario, row)["id"]
        if isinstance(op, ops.Resize) or op.row > 3:
            assert step == "row:1"
        else:
            assert step == f"{'vector' if isinstance(op, ops.FlipVector) else 'row'}:{op.row}"


def multiplied(matrix, vector):
    return [int(any(a * b for a, b in zip(row, vector, strict=True))) for row in matrix]


def expected(kind, about, matrix, vectors):
    if kind == "row-cost":
        return cost("connectivity", matrix, int(about["row"]) - 1)
    k = int(about["vector"])
    bits = multiplied(matrix, vectors[k - 1])
    if kind == "first-reach":
        return bits.index(1) + 1 if 1 in bits else "never"
    if kind == "rows-pile-up":
        return next((i + 1 for i, bit in enumerate(bits) if bit < max(bits[: i + 1])), "never")
    i = int(about["entry"])
    if kind == "product-entry":
        return bits[i - 1]
    j = int(about["column"]) - 1
    return i + k - 2 + matrix[i - 1][j] + vectors[k - 1][j]


def test_questions_agree_with_plain_arithmetic_and_show_their_moment():
    kinds = set()
    for seed, problem in enumerate([*REDUCTIONS, *["connectivity"] * 5]):
        n = 2 + seed % 5
        scenario = random_matrix(n, seed)
        matrix, vectors = grid(scenario, ops.FlipEntry, n), grid(scenario, ops.FlipVector, n)
        steps = play("lower_bounds", scenario, problem=problem, ask="1")
        for before, step in pairwise(steps):
            for ask in step.get("asks", ()):
                kind, about, shown = ask["kind"], ask["about"], before["items"]["graph"]
                right = (
                    ask["typed"]["value"] if "typed" in ask else ask["options"][ask["answer"]][0]
                )
                assert right == str(expected(kind, about, matrix, vectors))
                if "entry" in about:
                    assert shown["title"]["text"].endswith(f"time {about['entry']}")
                    assert not any(item.get("glow") for item in shown.values())
                kinds.add(kind)
    assert len(kinds) == 5


def filled(n, keep):
    cells = [cell for cell in product(range(1, n + 1), repeat=2) if keep(*cell)]
    flips = [flip(*cell) for flip in (ops.FlipEntry, ops.FlipVector) for cell in cells]
    return Scenario("matrix", operations=(ops.Resize(n), *flips))


@pytest.mark.parametrize(("proof", "problem"), [("omv", "connectivity"), ("degree", "max_degree")])
def test_a_proof_holds_on_full_empty_and_random_matrices_and_counts_what_was_done(proof, problem):
    extremes = [lambda i, j: True, lambda i, j: False, lambda i, j: (i + j) % 2]
    for n in (2, 6):
        for scenario in (*(filled(n, keep) for keep in extremes), random_matrix(n, 1)):
            steps = play("lower_bounds", scenario, proof=proof)
            assert all(step["claim"]["holds"] for step in steps)
            tables = grid(scenario, ops.FlipEntry, n), grid(scenario, ops.FlipVector, n)
            spent = sum(cost(problem, lines, i) for lines in tables for i in range(n))
            assert steps[-2]["claim"]["numbers"].startswith(f"{spent} ")
            for k, i in product(range(n), repeat=2):
                cell = steps[-1]["items"]["tables"][f"product{k + 1} {i + 1} text"]
                assert cell["text"] == str(multiplied(tables[0], tables[1][k])[i])


def test_the_challenge_refuses_other_vectors_and_luck_seldom_solves_it():
    challenge, rng, wins = LESSONS["lower_bounds"].challenge, random.Random(1), 0
    for seed in range(4):
        start = challenge.start(seed)
        for cheat in (ops.FlipVector(1, 1), ops.Resize(2)):
            assert "not allowed" in challenge.check(start.then(cheat))[1]
        for _ in range(20):
            attempt = start
            for _ in challenge.puzzle(seed).solution:
                attempt = attempt.then(ops.FlipEntry(rng.randint(1, 4), rng.randint(1, 4)))
            wins += challenge.check(attempt)[0]
    assert wins < 4


def test_the_guide_s_edit_must_be_in_the_matrix():
    start, judge = example("matrix_four"), LESSONS["lower_bounds"].goals["all-ones"]
    flips = [ops.FlipEntry(1, 2), ops.FlipEntry(1, 1), ops.FlipVector(1, 1)]
    assert [judge(start, start.then(flip))[0] for flip in flips] == [True, False, False]
