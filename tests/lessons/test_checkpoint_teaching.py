"""The proofs, questions, tasks and challenges of the three lessons on the paper's structure."""

import random
import re
from math import isqrt

import networkx as nx
import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.operations import AddEdge

from .films import graph, play, steps_of, with_role
from .graph_oracle import by_time, fate, forest, parts, square_checkpoints, tied_rows, weight

TIMINGS = {
    "rising": lambda i: i,
    "falling": lambda i: -i,
    "equal": lambda i: 0,
    "inward": lambda i: (-1) ** i * (99 - i),
}
RUNS = [tied_rows(m, m) for m in (1, 2, 4, 9, 15, 27, 50)] + [
    [(*row[:3], time(i)) for i, row in enumerate(tied_rows(m, m))]
    for time in TIMINGS.values()
    for m in (24, 25)
]
each_run = pytest.mark.parametrize("rows", RUNS, ids=range(len(RUNS)))


def claims(slug, rows, proof, **view):
    """The value of the first term of each claim, by step. All must hold."""
    found = {}
    for step in play(slug, graph(rows), proof=proof, **view):
        if claim := step.get("claim"):
            assert claim["holds"] and len(step["say"]) <= 240
            value = re.search(r"(?:^|= )(−?[\d,]+) [<≤=≥>]", claim["numbers"])
            found[step["id"]] = value and int(value[1].replace(",", "").replace("−", "-"))
    return found


def sizes_at_rebuild(rows, k):
    order, old = by_time(rows, range((k + 1) ** 2)), by_time(rows, range(k * k))
    return [0, *(order.index(old[i * k - 1]) + 1 for i in range(1, k + 1))]


def top_ups(rows, k):
    starts = [0, *sizes_at_rebuild(rows, k)]
    return [(j + 1) * (k + 1) - starts[j] for j in range(k + 1)]


@each_run
def test_the_shift_proofs_count_what_brute_force_counts(rows):
    k = isqrt(len(rows)) - 1
    sizes, added = sizes_at_rebuild(rows, k), top_ups(rows, k)
    expected = {"new": 2 * k + 1, "first": k + 1, "total": sum(added)}
    for i in range(k):
        assert sizes[i] < (i + 2) * (k + 1) and added[i + 1] < 3 * (k + 1)
        expected |= {f"{word}:{i}": sizes[i] for word in ("holds", "fits", "keeps")}
        expected |= {f"lacks:{i}": added[i + 1], "all": min(added[1:])}
    found = claims("rebuild", rows, "fits") | claims("rebuild", rows, "top-up")
    assert found.items() <= expected.items() and len(found) >= 3 + 4 * min(k, 5)


@each_run
def test_the_cost_proofs_count_what_brute_force_counts(rows):
    total = 0
    for m, row in enumerate(rows, 1):
        total += sum(rows[held[-1]][3] > row[3] for held in square_checkpoints(rows[: m - 1])[1:])
        total += sum(top_ups(rows, isqrt(m) - 1)) if isqrt(m) ** 2 == m else 0
        assert total <= m * (4 * m**0.5 + 3)
    assert claims("rebuild", rows, "amortised")["totals"] == total
    held, found = square_checkpoints(rows), claims("rebuild", rows, "space")
    assert found["least"] == found["most"] == sum(map(len, held))
    assert found["total"] == len(rows) + sum(len(forest(rows, edges)) for edges in held)


@each_run
def test_the_gap_proof_finds_the_longest_gap_and_the_slowest_query(rows):
    sizes, found = [*map(len, square_checkpoints(rows))], claims("timeline", rows, "gaps")
    gaps = [b - a for a, b in nx.utils.pairwise([*sizes, len(rows)])]
    seen = [sum(other[3] <= row[3] for other in rows) for row in rows]
    assert found["longest"] == max(gaps) <= 3 * isqrt(len(rows))
    assert found["query"] == max(n - max(size for size in sizes if size <= n) for n in seen)


@pytest.mark.parametrize("seed", range(3))
def test_one_swap_gives_the_forest_of_networkx(seed):
    rows = tied_rows(seed, 16)
    order = by_time(rows, range(16))
    for nth in range(1, 17):
        view, true = {"arrival": str(nth)}, forest(rows, order[:nth])
        assert claims("incremental_msf", rows, "one-swap", **view)["rest"] == len(true)
        last = play("incremental_msf", graph(rows), proof="one-swap", **view)[-1]
        assert with_role(last, "kept", "enter") == true


def asked(slug, rows, seed):
    """Each question of a quiz, with the step that it is put over, and its answer."""
    for before, step in nx.utils.pairwise(play(slug, graph(rows), ask=str(seed))):
        for ask in step.get("asks", ()):
            typed = ask.get("typed")
            yield before, ask, int(typed["value"]) if typed else ask["options"][ask["answer"]][0]


def quiz_rows(seed, m=20):
    """With ties of weight and of time."""
    rng = random.Random(seed)
    return [(u, v, rng.randint(-9, 9), t) for u, v, _, t in tied_rows(seed, m, n=10)]


def test_each_answer_about_a_new_edge_follows_from_the_picture():
    kinds = set()
    for slug, seed in (
        (slug, seed) for slug in ("incremental_msf", "timeline") for seed in range(6)
    ):
        rows = quiz_rows(seed)
        for step, ask, answer in asked(slug, rows, seed + 1):
            if not (drawn := step["items"]["graph"].get("e20")):
                continue
            held = with_role(step, "kept", "plain")
            w = -99 if drawn["label"] == "?" else int(drawn["label"].replace("−", "-"))
            more = [*rows, (drawn["from"][1:], drawn["to"][1:], w, 99)]
            assert with_role(step, "kept") == forest(rows, held)
            gone = {20, *forest(rows, held)} - forest(more, {*held, 20})
            saving = weight(rows, held) - weight(more, {*held, 20})
            expected = {
                "what-happens": fate(more, held, 20),
                "which-leaves": f"e{min(gone, default=None)}",
                "weight-change": saving,
                "past-change": saving,
                "entry-bound": saving + w,
            }
            assert answer == expected[ask["kind"]]
            kinds.add(ask["kind"])
    assert kinds == set(expected)


@pytest.mark.parametrize("seed", range(1, 4))
def test_a_question_on_a_query_is_put_over_its_own_time_with_no_checkpoint_chosen(seed):
    rows, kinds = quiz_rows(seed, 30), set()
    for step, ask, answer in asked("timeline", rows, seed):
        t, chart = int(ask["about"]["time"]), step["items"]["checkpoints"]
        assert chart["cursor"]["x0"] == t and "choice" not in chart
        seen = sum(row[3] <= t for row in rows)
        fits = [len(held) for held in square_checkpoints(rows) if len(held) <= seen]
        expected = {"which-checkpoint": f"D{len(fits) - 1}", "replays": seen - fits[-1]}
        assert answer == expected.get(ask["kind"], answer)
        kinds.add(ask["kind"])
    assert "which-checkpoint" in kinds


@pytest.mark.parametrize("rows", [rows for rows in RUNS if len(rows) == 25])
def test_each_answer_about_a_rebuild_agrees_with_brute_force(rows):
    sizes, kinds = sizes_at_rebuild(rows, 4), set()
    early = [(*row[:3], row[3] if i < 16 else -999) for i, row in enumerate(rows)]
    for step, ask, answer in asked("rebuild", rows, 1):
        _, i = parts(step)
        expected = {
            "new-row": f"bar mark {i + 2}",
            "top-up": top_ups(rows, 4)[i + 1],
            "shift-by-one": "yes" if sizes[i] <= 5 * (i + 1) else "no",
            "worst-case": sizes_at_rebuild(early, 4)[i],
        }
        assert answer == expected[ask["kind"]] and "journey" not in step["items"]["bars"]
        kinds.add(ask["kind"])
    assert kinds == set(expected)


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_query_task_shows_the_true_forest_and_ends_where_it_began(seed):
    steps = {s["id"]: s for s in steps_of(LESSONS["timeline"].tasks[0].film(seed), 1000)}
    drawn = steps["answer"]["items"]["graph"]
    t = steps["start"]["items"]["checkpoints"]["cursor"]["x0"]
    edges = [drawn[f"e{i}"] for i in range(13)]
    rows = [(e["from"], e["to"], int(e["label"]), int(e["time"])) for e in edges]
    present = [i for i, row in enumerate(rows) if row[3] <= t]
    assert with_role(steps["answer"], "kept", "added") == forest(rows, present)
    assert steps["return"]["items"]["graph"] == steps["choose"]["items"]["graph"]


def solves(slug, seed, *edges):
    challenge = LESSONS[slug].challenge
    attempt = challenge.start(seed)
    for edge in edges:
        attempt = attempt.then(AddEdge(*edge))
    return challenge.check(attempt)[0]


@pytest.mark.parametrize("slug", ["incremental_msf", "timeline"])
def test_pendant_edges_and_loops_solve_no_challenge(slug):
    for ends in (("A", "new"), ("new", "newer"), ("A", "A")):
        assert not any(solves(slug, 0, (*ends, w, 1)) for w in (-7, -5, 5, 12))
    assert not solves(slug, 0, ("B", "C", 6, 1))  # beside the edge that must push it out


@pytest.mark.parametrize("slug", ["incremental_msf", "timeline", "rebuild"])
def test_random_attempts_seldom_solve_a_challenge(slug):
    rng, wins = random.Random(1), 0
    for seed in range(5):
        puzzle = LESSONS[slug].challenge.puzzle(seed)
        last = max(edge.time for edge in puzzle.start.edges)
        for _ in range(40):
            edges = [
                (*rng.sample(puzzle.start.vertices, 2), rng.randint(1, 18), rng.randint(0, last))
                for _ in range(puzzle.most)
            ]
            wins += solves(slug, seed, *edges)
    assert wins < 10


def test_the_rebuilds_challenge_wants_one_failure_and_no_more():
    assert not solves("rebuild", 1, *[("A", "B", 1, -5)] * 7)


@pytest.mark.parametrize(
    ("slug", "goal", "name", "good", "bad"),
    [
        ("incremental_msf", "swap", "villages", ("A", "J", 1, 31), ("A", "J", 20, 31)),
        ("timeline", "only-the-past", "villages", ("B", "D", 7, 8), ("B", "D", 1, 8)),
        ("timeline", "wider-gap", "villages", ("A", "J", 1, 16), ("A", "J", 1, 3)),
        ("rebuild", "early-edge", "almost_square", ("A", "J", 1, 8), ("A", "J", 1, 10)),
    ],
)
def test_an_errand_tells_a_good_edit_from_a_bad_one(slug, goal, name, good, bad):
    judge, before = LESSONS[slug].goals[goal], example(name)
    assert [judge(before, before.then(AddEdge(*edge)))[0] for edge in (good, bad)] == [True, False]
