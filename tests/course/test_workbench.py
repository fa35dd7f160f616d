import json
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from retroforest.engine.course.workbench import Workbench
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from tests.outside import ROOT

EDGE = {"op": "add_edge", "u": "A", "v": "Z", "weight": "2", "time": "3"}


@pytest.fixture
def bench():
    made = Workbench(LESSONS["timeline"])
    made.ensure_film()
    return made


@pytest.mark.parametrize(
    ("wish", "words"),
    [
        ({"type": "edit", "operation": EDGE | {"u": " "}}, "needs a name"),
        ({"type": "edit", "operation": EDGE | {"time": "inf"}}, "finite number"),
        ({"type": "view", "view": {"t": "noon"}}, "“noon”"),
        ({"type": "vertex", "place": [1]}, "two numbers"),
    ],
)
def test_a_bad_wish_changes_nothing(bench, wish, words):
    before = (bench.desk.scenario, bench.view, bench.film, bench.can())
    assert not bench.attempt(lambda: bench.grant(wish))
    assert words in bench.error
    assert (bench.desk.scenario, bench.view, bench.film, bench.can()) == before


def test_undo_brings_back_edits_that_an_example_replaced(bench):
    bench.grant({"type": "edit", "operation": EDGE})
    edited = bench.desk.scenario
    bench.grant({"type": "example", "name": "shortcut"})
    bench.grant({"type": "undo"})
    assert bench.desk.scenario == edited
    bench.grant({"type": "redo"})
    assert bench.desk.scenario == example("shortcut")


def test_a_fault_in_a_lesson_is_a_message_and_not_a_traceback(bench):
    bench.lesson = replace(bench.lesson, film=lambda scenario, view: 1 / 0)
    assert not bench.attempt(lambda: bench.grant({"type": "edit", "operation": EDGE}))
    assert "Your scenario is as it was" in bench.error
    assert bench.desk.scenario == example("villages")


def test_the_start_page_runs():
    page = AppTest.from_file(str(ROOT / "app.py"), default_timeout=30).run()
    assert not page.exception
    assert page.title[0].value == "Change the past of a graph"


def test_an_edit_replaces_unplayed_operations_but_never_the_users_own():
    bench = Workbench(LESSONS["link_cut"])
    bench.ensure_film()
    setup = bench.desk.scenario.setup
    for v in "LJA":
        bench.grant({"type": "edit", "operation": {"op": "access", "v": v}, "keep": str(setup)})
    assert [op.v for op in bench.desk.scenario.operations[setup:]] == list("LJA")


def test_a_worker_makes_the_same_film_and_the_same_refusal(bench, monkeypatch):
    before = bench.film
    monkeypatch.setattr("retroforest.engine.course.filming.LARGE", 0)
    assert not bench.attempt(lambda: bench.grant({"type": "view", "view": {"t": "noon"}}))
    assert "“noon”" in bench.error
    bench.grant({"type": "view", "view": {}})
    assert json.loads(bench.film) == json.loads(before)


def test_reset_takes_back_corrections_as_one_undo_and_starts_another_document(bench):
    bench.grant({"type": "correct", "row": 0, "fields": {"weight": "77"}})
    assert "reset" in bench.can()
    bench.grant({"type": "edit", "operation": EDGE})
    work = bench.desk.draft
    bench.grant({"type": "reset"})
    assert bench.desk.scenario == example("villages") and "reset" not in bench.can()
    assert bench.desk.draft.document != work.document and not bench.desk.draft.own
    bench.grant({"type": "undo"})
    assert bench.desk.draft == work


def test_reset_still_knows_the_start_after_back(bench):
    bench.grant({"type": "correct", "row": 0, "fields": {"weight": "77"}})
    earlier = bench.desk.draft.packed
    bench.grant({"type": "remove", "row": 1})
    bench.grant({"type": "restore", "text": earlier, "passing": True})
    bench.grant({"type": "reset"})
    assert bench.desk.scenario == example("villages")


def test_a_preview_is_the_film_of_the_correction_and_changes_nothing(bench):
    before, change = (bench.desk.draft, bench.serial), {"row": 0, "fields": {"time": "30"}}
    bench.grant({"type": "preview", "ticket": 1, "row": 0, "fields": {"time": "noon"}})
    assert bench.reply == (1, "null")
    bench.grant({"type": "preview", "ticket": 2, **change})
    previewed = json.loads(bench.reply[1])
    assert (bench.desk.draft, bench.serial) == before
    bench.grant({"type": "correct", **change})
    assert json.loads(bench.film) == previewed


def test_an_untouched_example_can_be_taken_to_another_graph_lesson(bench):
    bench.visit(LESSONS["rebuild"], borrowing=True)
    bench.grant({"type": "borrow"})
    assert bench.desk.scenario == example("villages")


@pytest.mark.parametrize("slug", [slug for slug in LESSONS if LESSONS[slug].kind == "graph"])
def test_an_empty_canvas_has_the_layout_of_its_first_edge(slug):
    def layout():
        film = json.loads(bench.film)
        return film["grid"], [panel["name"] for panel in film["panels"]]

    bench = Workbench(LESSONS[slug])
    bench.grant({"type": "example", "name": ""})
    empty = layout()
    bench.grant({"type": "edit", "operation": EDGE})
    assert layout() == empty
