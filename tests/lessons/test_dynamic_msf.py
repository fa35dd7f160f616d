import random
from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest

from retroforest.engine import HolmDynamicMSF, PlainDynamicMSF
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.lessons.dynamic_msf import recording
from retroforest.engine.msf.edge import Edge
from retroforest.engine.msf.events import Raised
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge, CancelEdge
from retroforest.engine.scenes.view import View

from .films import graph, play, played_row, with_role
from .graph_oracle import (
    check_what_happens,
    counters,
    forest,
    parts,
    right,
    right_as_printed,
    tied_rows,
    weight,
    with_cancellations,
)

BACK_ENDS = {"plain": PlainDynamicMSF, "holm": HolmDynamicMSF}


def crossing(rows, held, rest):
    """The edges of `held` that join two trees of the forest `rest`."""
    trees = nx.utils.UnionFind()
    for edge in rest:
        trees.union(*rows[edge][:2])
    return {edge for edge in held if trees[rows[edge][0]] != trees[rows[edge][1]]}


def check_search(step, rows, held, rest):
    across = crossing(rows, held, rest)
    assert with_role(step, "focus") == across
    assert ("ask" in step) == bool(held - rest)
    if "ask" not in step:
        return None
    keys = [f"e{edge}" for edge in forest(rows, held) - rest] or ["none"]
    assert [right(step, "which-replaces")] == keys
    if not across:
        return "none"
    assert right_as_printed(step, rows, across, min) == keys
    return step["ask"]["options"][step["ask"]["answer"]][1].count(",")


@pytest.mark.parametrize("backend", BACK_ENDS)
def test_every_picture_counter_and_question_agrees_with_networkx(backend):
    met = set()
    for seed in range(12):
        rows = tied_rows(seed, 22, n=5)
        scenario, operations = with_cancellations(rows, seed)
        msf, held, work, first = BACK_ENDS[backend](), set(), {}, len(operations) - 25
        for nth, (adds, edge) in enumerate(operations):
            before = msf.work
            (msf.apply if adds else msf.remove)(Edge(*rows[edge], edge))
            work[adds, edge] = before, msf.work
            held ^= {edge} if nth < first else set()
        opening = work[operations[first]][0]
        steps = play("dynamic_msf", scenario, backend=backend, op=str(first + 1))
        for step in steps:
            word, number = parts(step | {"id": step["id"].partition("~")[0]})
            edge = number - 1
            if word == "add" and step is not steps[0]:
                met.add(check_what_happens(step, rows, held, edge))
            if word == "cut":
                rest = forest(rows, held) - {edge}
            if word == "stale":
                rest = forest(rows, held)
            if word in ("add", "spare", "cut"):
                held ^= {edge}
            if word == "search":
                met.add(check_search(step, rows, held, rest))
            shown = forest(rows, held) if word in ("add", "spare", "replace") else rest
            assert with_role(step, "kept", "enter") == shown
            assert counters(step)["Forest weight"] == weight(rows, shown)
            before, after = work[word == "add", edge]
            spent = counters(step)["Counted work"] + opening
            assert before <= spent <= after
            assert spent == before or word not in ("cut", "stale")
            assert spent == after or word not in ("add", "spare", "replace")
    assert met >= {"joins", "swaps", "out", "none", 0, 1, 2}


@pytest.mark.parametrize("backend", BACK_ENDS)
def test_a_long_history_ends_with_the_true_forest(backend):
    scenario = random_history(9, 130, seed=2, then="cancelled")
    rows = [(e.u, e.v, e.weight, e.time) for e in scenario.edges]
    last = play("dynamic_msf", scenario, backend=backend, op=str(len(scenario.operations) - 9))[-1]
    assert with_role(last, "kept", "enter") == forest(
        rows, {*range(130)} - scenario.fates.cancelled
    )


def test_a_history_that_is_cancelled_down_to_nothing():
    steps = play("dynamic_msf", graph([("A", "B", 1, 1)]).then(CancelEdge(1)))
    assert not with_role(steps[-1], "kept")
    assert "lightest" not in steps[1]["say"]


def clusters(seed):
    """Pairs within fours within eight vertices. The heavy edges go first, so the others rise."""
    rng = random.Random(seed)
    ends = [(v - 1, v) for v in range(1, 8) for _ in range(2)]
    ends += [tuple(rng.sample(range(8), 2)) for _ in range(2)]
    rows = [(str(u), str(v), (u ^ v).bit_length(), 0) for u, v in ends]
    rng.shuffle(rows)
    doomed = sorted(range(len(rows)), key=lambda edge: rng.random() * 2 - rows[edge][2])[:9]
    operations = (*(AddEdge(*row) for row in rows), *(CancelEdge(edge + 1) for edge in doomed))
    steps = [(True, edge) for edge in range(len(rows))] + [(False, edge) for edge in doomed]
    return rows, Scenario(operations=operations, given=len(operations)), steps


def cards(step):
    """The level and the role of each card that is on a level."""
    items = step["items"]["levels"].items()
    return {
        key: (int(item["y0"]), item["role"])
        for key, item in items
        if item["form"] == "box" and item["y0"] > 0
    }


def test_the_cards_stand_on_the_levels_that_the_structure_has():
    levels = set()
    for seed in range(6):
        rows, scenario, operations = clusters(seed)
        msf, operations = HolmDynamicMSF(), iter(operations)
        for step in play("dynamic_msf", scenario, backend="holm", op="1"):
            if step["id"].partition(":")[0] not in ("add", "spare", "replace"):
                continue
            adds, edge = next(operations)
            (msf.apply if adds else msf.remove)(Edge(*rows[edge], edge))
            items = step["items"]["levels"]
            shown = [j for j in range(8) if items.get(f"slot {j}", {}).get("role") == "focus"]
            assert bool(shown) == any(slot.spares for slot in msf._slots)
            if shown and "not drawn" not in str(items):
                local, drawn = msf._slots[shown[0]]._local, cards(step)
                assert {key: level for key, (level, role) in drawn.items() if role == "plain"} == {
                    f"e{local._spares[e].arrival}": i for e, i in local._spare_level.items()
                }
                trees = [level for level, role in drawn.values() if role == "kept"]
                assert Counter(trees) == Counter(local._tree_level.values())
                levels.update(local._spare_level.values())
    assert levels == {0, 1, 2}


def test_an_edge_rises_one_level_exactly_if_both_its_ends_glow():
    met = set()
    for seed in range(6):
        rows, scenario, _ = clusters(seed)
        steps = play("dynamic_msf", scenario, backend="holm")
        for look, then in pairwise(steps):
            if look["id"].startswith("look:"):
                graph_items = look["items"]["graph"]
                (key,) = (k for k, item in graph_items.items() if item.get("glow") == "added")
                inside = all(graph_items[f"v{v}"].get("glow") for v in rows[int(key[1:])][:2])
                level, role = cards(look)[key]
                assert role == "plain"
                assert cards(then)[key] == ((level + 1, "plain") if inside else (level, "kept"))
                assert right(then, "rises-or-joins") == ("rises" if inside else "joins")
                met.add(inside)
    assert met == {True, False}


def test_a_long_search_is_cut_short_in_words_and_ends_with_the_same_forest(monkeypatch):
    whole = play("dynamic_msf", example("two_towns"))
    monkeypatch.setattr(recording, "MOST_MOMENTS", 2)
    short = play("dynamic_msf", example("two_towns"))
    untold = [
        int(step["say"].split("with ")[1].split()[0]) for step in short if "untold" in step["id"]
    ]
    assert untold
    assert len(short) - len(untold) + sum(untold) == len(whole)
    assert short[-1]["items"]["graph"].keys() == whole[-1]["items"]["graph"].keys()
    assert with_role(short[-1], "kept", "enter") == with_role(whole[-1], "kept", "enter")


def test_the_plain_chart_counts_the_searches_that_looked_at_each_edge():
    looks = Counter()
    for step in play("dynamic_msf", example("two_towns"), backend="plain"):
        looks.update(k for k, item in step["items"]["graph"].items() if item.get("glow") == "added")
        bars = {k: bar["x1"] for k, bar in step["items"]["levels"].items() if bar["form"] == "box"}
        assert bars == {key: looks[key] for key in bars}
    assert max(bars.values()) == 2


def test_the_lesson_opens_on_a_rising_edge_and_a_row_plays_its_own_operation():
    lesson = LESSONS["dynamic_msf"]
    scenario = example(lesson.examples[0])
    film = lesson.film(scenario, View())
    assert film.steps[film.start]["id"].startswith("rise:")
    ids = [played_row("dynamic_msf", scenario, row)["id"] for row in (0, 12, 13, 14)]
    assert ids == ["add:1", "add:13", "cut:11", "cut:12"]


def test_the_reasons_and_the_looks_follow_from_the_glowing_half():
    met = set()
    for seed in range(4):
        scenario = random_history(9, 24, seed, then="cancelled")
        rows = [(e.u, e.v, e.weight, e.time) for e in scenario.edges]
        for cut, step in pairwise(play("dynamic_msf", scenario, backend="plain")):
            half = {key[1:] for key, item in cut["items"]["graph"].items() if item.get("glow")}
            inside = {e: sum(v in half for v in rows[e][:2]) for e in with_role(cut, "plain")}
            for ask in step.get("asks", ()):
                if ask["kind"] == "plain-looks":
                    assert int(ask["typed"]["value"]) == sum(map(bool, inside.values()))
                elif ask["kind"] == "why-replaces":
                    edge, rest = int(ask["about"]["edge"]), with_role(cut, "kept")
                    fate = ("outside", "heavier", "inside")[inside[edge]]
                    if edge in forest(rows, rest | set(inside)):
                        fate = "replaces"
                    assert ask["options"][ask["answer"]][0] == fate
                    met.add(fate)
                met.add(ask["kind"])
    assert met >= {"plain-looks", "inside", "outside", "heavier", "replaces"}


@pytest.mark.parametrize("seed", range(4))
def test_the_proof_counts_the_real_rises_and_no_tree_outgrows_its_level(seed):
    rows, scenario, operations = clusters(seed)
    log = []
    msf = HolmDynamicMSF(tracer=log.append)
    for adds, edge in operations:
        (msf.apply if adds else msf.remove)(Edge(*rows[edge], edge))
        for slot in msf.slots():
            for i in range(4):
                trees = nx.Graph(e.ends for e in slot.held() if not e.spare and e.level >= i)
                sizes = map(len, nx.connected_components(trees))
                assert max(sizes, default=0) * 2**i <= slot.count_vertices()
    claims = [(s["id"], s["claim"]) for s in play("dynamic_msf", scenario, proof="levels")[1:]]
    assert all(claim["holds"] for _, claim in claims)
    rises = sum(name.startswith("rise") for name, _ in claims)
    assert rises == sum(isinstance(event, Raised) for event in log) > 0


@pytest.mark.parametrize("seed", range(4))
def test_the_challenge_is_judged_as_worded_and_seldom_passed_by_luck(seed):
    challenge, rng = LESSONS["dynamic_msf"].challenge, random.Random(seed)
    start, puzzle = challenge.start(seed), challenge.puzzle(seed)
    rows = [(e.u, e.v, e.weight, e.time) for e in start.edges]
    every, passes = set(range(len(rows))), []
    solution = [move.edge - 1 for move in puzzle.solution]
    for gone in [solution, *(rng.sample(sorted(every), rng.randint(1, 3)) for _ in range(800))]:
        attempt = start
        for edge in gone:
            attempt = attempt.then(CancelEdge(edge + 1))
        passes.append(challenge.check(attempt)[0])
        if passes[-1]:
            assert (
                f"exactly {weight(rows, every - set(gone)) - weight(rows, every)}." in puzzle.task
            )
            assert len(forest(rows, every - set(gone))) == len(start.vertices) - 1
            assert all(e in forest(rows, every - set(gone[:i])) for i, e in enumerate(gone))
    assert passes[0] and sum(passes[1:]) < 40
    assert not challenge.check(start.then(AddEdge("A", "new", 8, 1)))[0]
