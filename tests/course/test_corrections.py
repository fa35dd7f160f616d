import json
import random
from dataclasses import replace

import networkx as nx
import pytest

from retroforest.engine.course.state import state_of
from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import corrections, links
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenario.values import InputError
from retroforest.engine.scenes.view import View
from tests.oracle import msf_arrivals

EDGE = {"op": "add_edge", "u": "A", "v": "Z", "weight": "2", "time": "3"}


def at(slug, *wishes):
    bench = Workbench(LESSONS[slug])
    bench.ensure_film()
    for wish in wishes:
        bench.grant(wish)
    return bench


def meanings(scenario):
    """Each operation, with the edge itself in place of an edge's number."""
    return [
        (op.op, scenario.edges[op.edge - 1]) if isinstance(op, ops.OnEdge) else (op.op, op)
        for op in scenario.operations
    ]


@pytest.mark.parametrize("then", ["deleted", "cancelled"])
def test_a_removal_or_a_move_keeps_every_operation_on_its_own_edge_or_is_refused(then):
    rng, refused = random.Random(1), 0
    scenario = random_history(6, 14, seed=4, then=then)
    for _ in range(150):
        wanted = meanings(scenario)
        row, to = (rng.randrange(len(wanted)) for _ in "12")
        moved, removing = wanted.pop(row), rng.random() < 0.3
        if not removing:
            wanted.insert(to, moved)
        on_edges = [(i, edge) for i, (op, edge) in enumerate(wanted) if op != edge.op]
        legal = all(("add_edge", edge) in wanted[:i] for i, edge in on_edges)
        try:
            if removing:
                result = corrections.without(scenario, [row])
            else:
                result = corrections.reordered(scenario, row, to)
        except InputError as error:
            refused += 1
            assert not legal and "Nothing has changed" in str(error)
        else:
            assert legal and meanings(result.scenario) == wanted
    assert 5 < refused < 100


@pytest.mark.parametrize(
    "wish",
    [
        {"type": "correct", "row": 2, "fields": {"weight": "0.5", "time": "-3"}},
        {"type": "remove", "row": 2},
        {"type": "reorder", "row": 2, "to": 9},
        {"type": "rename_vertex", "vertex": "A", "name": "<b>Alpha"},
        {"type": "remove_vertex", "vertex": "E"},
        {"type": "move_vertex", "vertex": "A", "place": [3, 4.5]},
        {"type": "retitle", "title": "Mine"},
    ],
    ids=lambda wish: wish["type"],
)
def test_a_correction_is_one_undo_and_the_film_follows_it(wish):
    bench = at("timeline", wish)
    corrected = bench.desk.scenario
    rows = [(e.u, e.v, e.weight, e.time) for e in corrected.edges]
    weight = sum(rows[i][2] for i in msf_arrivals(rows))
    assert dict(json.loads(bench.film)["steps"][-1]["counters"])["Forest weight"] == str(weight)
    assert corrected != example("villages") and corrected.positions.keys() == set(
        corrected.vertices
    )
    bench.grant({"type": "undo"})
    assert (bench.desk.scenario, bench.can()) == (example("villages"), ["redo"])
    bench.grant({"type": "redo"})
    assert bench.desk.scenario == corrected


def test_a_vertex_goes_with_its_edges_and_their_deletions():
    before, after = example("ferries"), at("lifespans", {"type": "remove_vertex", "vertex": "B"})
    kept = [(op, edge) for op, edge in meanings(before) if "B" not in edge.vertices()]
    assert meanings(after.desk.scenario) == kept
    assert f"removes {len(before.operations) - len(kept)} operations" in after.notices[0]


def refused(bench, wish):
    before = (bench.desk.scenario, bench.film, bench.can())
    assert not bench.attempt(lambda: bench.grant(wish))
    assert (bench.desk.scenario, bench.film, bench.can()) == before
    return bench.error


def test_a_correction_that_makes_a_later_operation_illegal_names_it():
    ferries = example("ferries").operations
    row, deletion = next((i, op) for i, op in enumerate(ferries) if op.op == "delete_edge")
    added = ferries.index(example("ferries").edges[deletion.edge - 1])
    late = {"type": "correct", "row": added, "fields": {"time": "999"}}
    for wish in (late, {"type": "remove", "row": added}):
        assert f"operation {row + 1}, “delete edge {deletion.edge}," in refused(
            at("lifespans"), wish
        )


def test_in_a_forest_the_operation_that_would_fail_is_found_by_running_it():
    bench = at("link_cut", {"type": "example", "name": ""})
    for op, u, v in ("link", "A", "B"), ("link", "B", "C"), ("link", "C", "D"), ("cut", "B", "C"):
        bench.grant({"type": "edit", "operation": {"op": op, "u": u, "v": v, "weight": "1"}})
    assert "operation 4, “cut B C”" in refused(bench, {"type": "remove", "row": 1})
    cycle = {"type": "correct", "row": 0, "fields": {"v": "D", "u": "B"}}
    assert "operation 3, “link C D, weight 1”" in refused(bench, cycle)


@pytest.mark.parametrize(
    ("wish", "words"),
    [
        ({"type": "correct", "row": 0, "fields": {"weight": "x"}}, "finite number"),
        ({"type": "remove", "row": 99}, "no operation 100"),
        ({"type": "rename_vertex", "vertex": "A", "name": "B"}, "“B” already"),
        ({"type": "move_vertex", "vertex": "A", "place": [None, 1]}, "two numbers"),
        ({"type": "retitle", "title": " "}, "needs a name"),
        ({"type": "generate", "seed": 1, "settings": {"edges": "0"}}, "from 1 to 5,000"),
    ],
)
def test_a_bad_correction_changes_nothing(wish, words):
    assert words in refused(at("timeline"), wish)


def test_a_challenge_leaves_the_users_scenario_and_view_alone_and_keeps_its_attempt():
    bench = at(
        "timeline", {"type": "edit", "operation": EDGE}, {"type": "view", "view": {"t": "4"}}
    )
    own = bench.desk.draft
    for wish in ({"type": "challenge"}, {"type": "edit", "operation": EDGE | {"v": "B"}}):
        bench.grant(wish)
    attempt = bench.desk.scenario
    bench.grant({"type": "leave"})
    assert (bench.desk.draft, bench.view, bench.challenge["active"]) == (own, {"t": "4"}, False)
    bench.grant({"type": "challenge"})
    assert bench.desk.scenario == attempt
    bench.grant({"type": "challenge", "again": True})
    assert bench.desk.scenario == bench.lesson.challenge.start(1)


def test_a_lesson_needs_no_challenge():
    bench = Workbench(replace(LESSONS["timeline"], challenge=None))
    bench.ensure_film()
    bench.grant({"type": "challenge"})
    assert (state_of(bench)["challenge"], bench.desk.scenario) == (None, example("villages"))


def test_a_document_lasts_through_edits_and_only_the_users_work_is_their_own():
    bench = at("timeline")
    first = bench.desk.draft
    bench.grant({"type": "edit", "operation": EDGE})
    edited = bench.desk.draft
    assert (first.own, edited.own, edited.document) == (False, True, first.document)
    bench.grant({"type": "example", "name": "shortcut"})
    assert not bench.desk.draft.own and bench.desk.draft.document != first.document
    bench.grant({"type": "undo"})
    assert bench.desk.draft == edited


@pytest.mark.parametrize("slug", ["link_cut", "stt", "union_find", "offline"])
@pytest.mark.parametrize("seed", range(3))
def test_a_graph_goes_on_into_the_lessons_of_other_kinds(slug, seed):
    graph, bench = random_history(9, 16, seed=seed, then="cancelled"), at(slug)
    bench.grant({"type": "borrow", "text": links.pack(graph)})
    taken = bench.desk.scenario
    assert set(taken.vertices) == set(graph.vertices) and "left out" in bench.notices[-1]
    field = "time" if slug == "union_find" else "weight"
    whole = nx.MultiGraph()
    for i, edge in enumerate(graph.edges):
        if i not in graph.fates.cancelled:
            whole.add_edge(edge.u, edge.v, weight=getattr(edge, field))
    wanted = whole if slug == "offline" else nx.minimum_spanning_tree(whole)
    edges = [op for op in taken.operations if hasattr(op, field)]
    assert sorted(getattr(op, field) for op in edges) == sorted(
        weight for *_, weight in wanted.edges(data="weight")
    )
    assert all(whole.has_edge(op.u, op.v) for op in edges)
    opened = at(slug)
    opened.restore(links.pack(graph), View())
    assert opened.desk.scenario == taken


def test_a_graph_too_large_for_a_forest_lesson_is_refused_in_words():
    large = links.pack(random_history(90, 200, seed=1, then="cancelled"))
    assert "up to 60 vertices" in refused(at("stt"), {"type": "borrow", "text": large})
