"""The lesson on Zip, the Staircase, the gradual rebuild and splitting blocks."""

import math
import re
from collections import Counter
from itertools import combinations, count, pairwise
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from retroforest.engine import SemiRetroactiveMSF, StaircaseMSF, ZipMSF
from retroforest.engine.lessons.beyond import LESSON
from retroforest.engine.lessons.beyond.offers import USUAL_SEED, heights_in, zip_after
from retroforest.engine.lessons.beyond.pointers import MOST_DRAWN
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_graph
from retroforest.engine.scenario.operations import AddEdge
from retroforest.engine.scenes.graphs.history import History
from retroforest.engine.scenes.view import View
from tests.oracle import msf_arrivals, random_rows

from .films import graph, play, steps_of, with_role

PARTS = [{"part": part} for part in ("zip", "staircase", "gradual", "split")]
PARTS += [{"part": "staircase", "show": "query"}]


def odd_rows(seed, n=7, m=20):
    """With ties, loops and parallel edges."""
    return [(str(u), str(v), w, int(2 * t)) for u, v, w, t in random_rows(seed, n, m)]


def rows_of(scenario):
    return [(e.u, e.v, e.weight, e.time) for e in scenario.edges]


def asked(step, kind):
    return next((q for q in step.get("asks", ()) if q["kind"] == kind), None)


def typed(question):
    return int(question["typed"]["value"].replace("−", "-"))


def drawn_pointers(step):
    """The priorities, each vertex's parent and label, and the carried edge, off the picture."""
    items = step["items"]["pointers"]
    height = {key: int(item["note"]) for key, item in items.items() if item["form"] == "node"}
    arrows = [item for key, item in items.items() if key.startswith("from ")]
    return height, {a["from"]: (a["to"], int(a["key"][1:])) for a in arrows}, items.get("carried")


def lower_ends(step):
    """The route of an offer: the lower end climbs until the ends meet, or it is a root."""
    height, pointers, carried = drawn_pointers(step)
    ends, route = {carried["from"], carried["to"]}, []
    while len(ends) == 2:
        route.append(low := min(ends, key=height.get))
        ends = ends - {low} | {pointers[low][0]} if low in pointers else set()
    return route


def test_zip_draws_networkxs_forest_and_its_questions_can_be_answered_from_the_picture():
    kinds = Counter()
    for seed in range(6):
        rows = odd_rows(seed)
        order = sorted(range(len(rows)), key=lambda i: rows[i][3])
        steps = play("beyond", graph(rows), priorities=str(seed))
        for before, step in pairwise(steps):
            height, pointers, _ = drawn_pointers(step)
            assert all(height[v] < height[parent] for v, (parent, _) in pointers.items())
            if step["id"].startswith("outcome"):
                offered = order[: int(step["id"].split(":")[1])]
                forest = {offered[i] for i in msf_arrivals([rows[i] for i in offered])}
                assert {label for _, label in pointers.values()} == forest
                assert with_role(step, "kept", "enter") == forest
            if question := asked(step, "zip-length"):
                assert question["answer"] + 1 == min(5, len(lower_ends(before)))
            if question := asked(step, "zip-move"):
                _, pointers, carried = drawn_pointers(before)
                low = lower_ends(before)[0]
                takes = rows[int(carried["key"][1:])][2] < rows[pointers[low][1]][2]
                answer = question["options"][question["answer"]][0]
                assert answer == f"{'take' if takes else 'keep'} {low[1:]}"
            kinds.update(q["kind"] for q in step.get("asks", ()))
    assert min(kinds["zip-length"], kinds["zip-move"]) > 50


def drawn_entries(step):
    """Each entry's vertex, time, edge and target, off the picture."""
    pattern = r"From time (\S+), (\S+) has the label .*, and points to (\S+)"
    items = step["items"]["stairs"].items()
    boxes = [item for key, item in items if key.startswith("entry") and item["form"] == "box"]
    found = [(re.fullmatch(pattern, box["tip"]), box) for box in boxes]
    return [(m[2], int(m[1]), int(box["key"][1:]), m[3], box["role"]) for m, box in found]


def test_the_ripple_ends_on_the_real_staircases_whose_entries_are_networkxs_forests():
    questions = 0
    for seed in range(3):
        rows, msf = odd_rows(seed, 6, 16), StaircaseMSF(USUAL_SEED)
        scenario = LESSON.accept(graph(rows))
        for nth, row in enumerate(rows, 1):
            msf.add_edge(*row)
            steps = play("beyond", scenario, part="staircase", edge=str(nth))
            real = {
                (v, e.time, e.edge.arrival, e.target)
                for v, es in msf.staircases().items()
                for e in es
            }
            # The last step but one has only what the film has made of the events.
            assert {entry[:4] for entry in drawn_entries(steps[-2])} == real
            assert with_role(steps[-1], "kept") == msf_arrivals(rows[:nth], row[3])
            for before, step in pairwise(steps):
                if question := asked(step, "stair-until"):
                    v, t, edge, *_ = next(e for e in drawn_entries(step) if e[4] == "enter")
                    later = [e for e in drawn_entries(before) if e[0] == v and e[1] > t]
                    assert typed(question) == min(
                        e[1] for e in later if rows[e[2]][2] < rows[edge][2]
                    )
                    questions += 1
        for step in play("beyond", graph(rows), part="staircase", show="query"):
            forest = msf_arrivals(rows, int(step["label"]))
            assert {e[2] for e in drawn_entries(step) if e[4] == "kept"} == forest
            assert with_role(step, "kept") == forest
            weight = step["counters"]["Forest weight"].replace("−", "-")
            assert int(weight) == sum(rows[i][2] for i in forest)
    assert questions > 5


def test_zip_and_the_staircase_draw_the_same_priorities_and_an_edit_keeps_their_order():
    scenario = example("villages")
    priorities = StaircaseMSF.from_edges(rows_of(scenario), seed=5).priorities()
    assert zip_after(History(scenario), 5).priorities() == priorities
    edited = zip_after(History(scenario.then(AddEdge("new", "J", 1, -1))), 5).priorities()
    assert edited.items() > priorities.items()


def structure(rows, rebuild):
    msf = SemiRetroactiveMSF(shortcuts=False, inner=ZipMSF, rebuild=rebuild)
    for row in rows:
        msf.add_edge(*row)
    return msf


def test_the_gradual_bars_are_the_real_sizes_and_late_edges_take_as_long_as_is_asked():
    rows, answers = odd_rows(1, m=44), set()
    steps = play("beyond", graph(rows), part="gradual")
    for before, step in pairwise(steps):
        if not step["id"].startswith("insert"):
            continue
        m = before["at"]
        msf, k = structure(rows[:m], "gradual"), math.isqrt(m)
        texts = [item for item in before["items"]["sizes"].values() if item["form"] == "text"]
        drawn = [int(item["text"].split()[0]) for item in sorted(texts, key=lambda it: it["y0"])]
        assert drawn == msf.checkpoint_sizes()
        if question := asked(step, "gradual-finish"):
            late = 0
            while any(size < i * k for i, size in enumerate(msf.checkpoint_sizes())):
                late += 1
                msf.add_edge("a", "b", 1, 1000)
            assert typed(question) == late
            answers.add(late)
    assert len(answers) >= 6


def test_the_cost_bars_count_the_updates_that_the_checkpoints_are_given():
    class Counting(ZipMSF):
        applied = 0

        def apply(self, edge):
            Counting.applied += 1
            return super().apply(edge)

    rows = odd_rows(2, m=40)
    bars = play("beyond", graph(rows), part="gradual")[-1]["items"]["costs"]
    for name, rebuild in ("gradual", "gradual"), ("paper", "shift"):
        msf = SemiRetroactiveMSF(shortcuts=False, inner=Counting, rebuild=rebuild)
        for m, row in enumerate(rows, 1):
            Counting.applied = 0
            msf.add_edge(*row)
            assert bars[f"{name}{m}"]["y1"] == Counting.applied


def blocks(step, panel):
    return [item["y1"] for key, item in step["items"][panel].items() if key.startswith("block")]


def test_the_blocks_are_the_real_ones_and_one_is_halved_when_a_question_says():
    rows, questions = rows_of(random_graph(8, 30, 4)), 0
    steps = play("beyond", graph(rows), part="split")
    for m, (before, step) in enumerate(pairwise(steps), 1):
        assert blocks(before, "thesis") == structure(rows[:m], "split-largest").checkpoints.blocks()
        msf = structure(rows[:m], "split")
        assert blocks(before, "threshold") == msf.checkpoints.blocks()
        if question := asked(step, "split-room"):
            t, had = (
                -1 if "first block" in question["prompt"] else 1000,
                len(msf.checkpoint_sizes()),
            )
            more = (
                n for n in count(1) if msf.add_edge(0, 1, 1, t) and msf.checkpoint_sizes()[had:]
            )
            assert typed(question) == next(more)
            questions += 1
    assert questions > 10


def test_the_hard_times_hurt_the_thesiss_rule_by_what_the_guide_says_and_not_the_threshold():
    steps = play("beyond", example("shortcut"), part="split", times="hard")
    assert all(max(blocks(step, "threshold")) <= 2 * math.sqrt(step["at"]) for step in steps)
    assert round(max(blocks(steps[-1], "thesis")) / math.sqrt(960), 1) == 3.1


@given(st.lists(st.integers(0, 40), min_size=1, max_size=90), st.sampled_from([-1, 0, 1]))
def test_the_gradual_bounds_hold_whatever_the_times(times, drift):
    rows = [(i % 5, i % 7, 1, t + 40 * drift * i) for i, t in enumerate(times)]
    film = LESSON.film_of(graph(rows), View(proof="gradual"))
    assert [step["claim"]["holds"] for step in film.steps] == [True] * 5


@pytest.mark.parametrize("view", PARTS, ids=str)
def test_a_film_is_the_same_each_time_and_opens_on_the_users_edit(view):
    scenario = example("odd_edges").then(AddEdge("A", "new", -7, 3))
    film = LESSON.film(scenario, View(view))
    assert film.to_json() == LESSON.film(scenario, View(view)).to_json()
    step, new = steps_of(film)[film.start], f"e{len(scenario.edges) - 1}"
    assert step["items"]["graph"][new]["role"] != "absent"


def test_a_large_graph_says_what_is_left_out():
    scenario = random_graph(60, 1600, 1)
    notes = [
        "plays offers 1,589 to 1,600",
        "12 of the 60 vertices",
        "first 1,024 of 1,600",
        "first 1,024",
        "bulk",
    ]
    for view, words in zip(PARTS, notes, strict=True):
        film = LESSON.film(scenario, View(view))
        assert words in film.note and len(film.steps) < 250


def test_an_offer_that_climbs_out_of_the_picture_says_so():
    loops = [(v, v, 0, 0) for v in range(40)]
    rising = list(heights_in(zip_after(History(graph(loops)), USUAL_SEED)))
    path = [(u, v, 1, 1) for u, v in pairwise(rising)]
    last = play("beyond", graph([*loops, *path, (rising[0], rising[-1], 2, 2)], edits=1))[-1]
    assert "after 39 moves" in last["say"] and f"last {39 - MOST_DRAWN} moves" in last["say"]


def test_the_moves_of_the_task_follow_from_its_picture():
    for seed in range(1, 9):
        steps = steps_of(LESSON.tasks[0].film(seed), most_options=1000)
        clicks = [step["ask"] for step in steps if step["id"].startswith("lower")]
        assert [q["options"][q["answer"]][0] for q in clicks] == lower_ends(steps[0])
        for before, step in zip(steps[1:-1:2], steps[2::2], strict=True):
            changed = drawn_pointers(before)[1] != drawn_pointers(step)[1]
            assert step["ask"]["options"][step["ask"]["answer"]][0] == (
                "take" if changed else "keep"
            )


def test_the_challenge_is_checked_as_worded_and_seldom_solved_by_luck():
    challenge, lucky = LESSON.challenge, 0
    for seed in range(1, 4):
        start, (first, second) = challenge.start(seed), challenge.puzzle(seed).solution
        steps = play("beyond", start.then(first).then(second))
        assert len(lower_ends(next(s for s in steps if s["id"] == "offer:12"))) == 7
        pairs, rng = list(combinations(start.vertices, 2)), Random(seed)
        assert not any(challenge.check(start.then(AddEdge(*p, 0, 99)))[0] for p in pairs)
        solved = start.then(first).then(second)
        assert "must be later" in challenge.check(solved.then(AddEdge("A", "B", 99, 0)))[1]
        assert "as it was given" in challenge.check(solved.then(AddEdge("A", "x", 1, 99)))[1]
        for _ in range(20):
            attempt = start
            for t in range(100, 103):
                attempt = attempt.then(AddEdge(*rng.choice(pairs), rng.randint(0, 10), t))
            lucky += challenge.check(attempt)[0]
    assert lucky <= 2


def test_the_guides_edits_are_judged():
    villages = example("villages")
    for goal, passing, failing in [
        (
            "two-labels",
            AddEdge("F", "A", 1, 31),
            [AddEdge("F", "A", 99, 31), AddEdge("A", "D", 1, 31)],
        ),
        (
            "deletion",
            AddEdge("A", "B", 1, 1),
            [AddEdge("A", "B", 99, 31), AddEdge("A", "B", 1, 31)],
        ),
    ]:
        assert LESSON.goals[goal](villages, villages.then(passing))[0]
        assert not any(LESSON.goals[goal](villages, villages.then(op))[0] for op in failing)


def test_a_label_is_the_least_weight_at_which_its_vertex_reaches_a_higher_one():
    rows = rows_of(example("villages"))
    height, pointers, _ = drawn_pointers(play("beyond", example("villages"))[-1])
    for v, (parent, label) in pointers.items():
        within = nx.Graph((f"v{a}", f"v{b}") for a, b, w, _ in rows if w <= rows[label][2])
        below = nx.Graph((f"v{a}", f"v{b}") for a, b, w, _ in rows if w < rows[label][2])
        below.add_node(v)
        assert nx.has_path(within, v, parent)
        assert max(nx.node_connected_component(below, v), key=height.get) == v
