"""The small forests and the bars of the checkpoints, against networkx."""

from collections import Counter
from itertools import combinations

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.operations import AddVertex
from retroforest.engine.scenes.view import View

from .films import graph, play
from .graph_oracle import by_time, forest, note, parts, square_checkpoints, tied_rows
from .test_timeline import start_for, until


def check_sketch(item, rows, held):
    """Its lines, but for one that is leaving or yet to come, are the forest of `held`."""
    vertices, edges = graph(rows).vertices, forest(rows, held)
    lines = [(a, b) for a, b, role in item["strokes"] if role not in ("leave", "focus")]
    drawn = Counter((vertices[a], vertices[b]) for a, b in lines)
    assert drawn == Counter((str(rows[e][0]), str(rows[e][1])) for e in edges)
    assert set(item["marks"]) == {f"e{edge}" for edge in edges}


def check_apart(items):
    cards = [item for item in items.values() if item["form"] == "sketch"]
    for a, b in combinations(cards, 2):
        assert a["y0"] != b["y0"] or a["x1"] < b["x0"] or b["x1"] < a["x0"]


@pytest.mark.parametrize("seed", range(3))
def test_a_query_borrows_one_forest_and_gives_it_back(seed):
    rows = tied_rows(seed, 27)
    at_rest = square_checkpoints(rows)
    for step in play("timeline", graph(rows)):
        t, items = parts(step)[1], step["items"]["checkpoints"]
        for i, held in enumerate(at_rest):
            lent = i == start_for(rows, t)[0]
            check_sketch(items[f"D{i} forest"], rows, until(rows, t) if lent else held)
        check_apart(items)
    steps = {s["id"]: s["items"] for s in play("timeline", graph(rows), show="query", t="3")}
    card = f"D{start_for(rows, 3)[0]} forest"
    check_sketch(steps["answer"]["checkpoints"][card], rows, until(rows, 3))
    assert steps["return"]["checkpoints"] == steps["choose"]["checkpoints"]


@pytest.mark.parametrize("m", [11, 14, 20, 23])
def test_an_insertion_ripples_through_the_forests(m):
    rows = tied_rows(5, 36)[:m]
    held = square_checkpoints(rows[:-1])
    for step in play("timeline", graph(rows), show="insertion"):
        word, reached = parts(step)
        if word == "reach":
            held[reached] = [*held[reached], m - 1]
        for i, edges in enumerate(held):
            check_sketch(step["items"]["bars"][f"bar old{i} forest"], rows, edges)


@pytest.mark.parametrize("k", range(6))
def test_each_forest_is_skewed_travels_two_places_and_grows_to_its_mark(k):
    rows = tied_rows(k, (k + 1) ** 2)
    order, steps = by_time(rows, range(len(rows))), play("rebuild", graph(rows))
    held = {f"old{i}": edges for i, edges in enumerate(square_checkpoints(rows[: k * k]))}
    assert [len(edges) for edges in held.values()] == [i * k for i in range(k + 1)]
    for step in steps:
        (word, n), items = parts(step), step["items"]["bars"]
        if word == "skew":
            for key, edges in held.items():
                if edges and rows[edges[-1]][3] > rows[n - 1][3]:
                    held[key] = by_time(rows, [*edges, n - 1])
        elif word == "create":
            del held[f"old{k}"]
            held |= {"new0": [], "new1": []}
        elif word == "move":
            card = items[f"bar old{n} forest"]
            assert (card["x0"] + card["x1"]) / 2 == pytest.approx((n + 2) * (k + 1))
            assert card["y0"] > items["updates"]["y0"] > items[f"left {n} card"]["y1"]
        elif word == "top-up":
            held[f"old{n - 2}" if n > 1 else "new1"] = order[: n * (k + 1)]
        for key, edges in held.items():
            check_sketch(items[f"bar {key} forest"], rows, edges)
            assert int(items.get(f"bar {key} more", items[f"bar {key}"])["x1"]) == len(edges)
        check_apart(items)
    assert sum(parts(step)[0] == "skew" for step in steps) == 2 * k + 1


@pytest.mark.parametrize("slug", ["timeline", "rebuild", "full_retroactivity"])
def test_a_film_says_when_it_leaves_the_forests_out(slug):
    path = [(i, i + 1, 1, i) for i in range(64)]
    assert "Past 10 checkpoints" in note(slug, graph(tied_rows(1, 121)))
    assert "Past 60 vertices" in note(slug, graph(path))
    assert "left out" not in note(slug, graph(path[:30]))


def test_a_row_of_the_history_opens_on_its_own_edge():
    scenario = example("closed_roads").then(AddVertex("Z"))
    slugs = ("timeline", "rebuild", "incremental_msf", "full_retroactivity")
    for lesson in map(LESSONS.get, slugs):
        for row, op in enumerate(scenario.operations):
            film = lesson.film(scenario, lesson.view_of(scenario, row))
            if op in scenario.edges and row not in scenario.fates.cancelled:
                assert f"{op.u}–{op.v} ({op.weight})" in film.steps[film.start]["say"]


def test_the_marks_of_the_last_edge_can_be_put_away():
    scenario = example("villages_edited")
    for marks, marked in (("", True), ("0", False)):
        steps = play("timeline", scenario, marks=marks)
        items = [item for s in steps for panel in s["items"].values() for item in panel.values()]
        assert any("enter" in (i.get("role"), i.get("glow")) for i in items) == marked
        assert any("Your edge" in step["say"] for step in steps) == marked


def test_the_time_moves_on_at_the_end_of_the_history_only():
    film = LESSONS["timeline"].film(graph([("A", "B", 1, 1), ("B", "C", 1, 4)], edits=2), View())
    assert [step["values"].get("time") for step in film.steps] == ["0", "1", None]
    assert (film.start, film.forms[0].fields[-1].value) == (2, "5")
