"""What all lessons, or all those on graphs, must do."""

import random
from decimal import Decimal

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import KINDS, parse_operation
from retroforest.engine.scenario.values import InputError, parse_time
from retroforest.engine.scenes.generator import Setting
from retroforest.engine.scenes.view import View

from .films import graph, play

VIEWS = [
    ("timeline", {}),
    ("timeline", {"show": "query"}),
    ("timeline", {"show": "insertion"}),
    ("timeline", {"show": "query", "shortcuts": "1"}),
    ("timeline", {"show": "insertion", "shortcuts": "1"}),
    ("timeline", {"show": "checkpoints", "checkpoint": "99"}),
    ("rebuild", {"k": "nonsense"}),
    ("rebuild", {"shift": "1"}),
    ("rebuild", {"shift": "scratch", "pin": "old0"}),
    ("incremental_msf", {}),
    ("dynamic_msf", {"backend": "holm"}),
    ("full_retroactivity", {}),
    ("connectivity", {}),
    ("lifespans", {}),
    ("lifespans", {"show": "query"}),
    ("beyond", {"priorities": "nonsense"}),
    ("beyond", {"part": "staircase"}),
    ("beyond", {"part": "staircase", "show": "query"}),
    ("beyond", {"part": "gradual", "edge": "99"}),
    ("beyond", {"part": "split"}),
]


@pytest.mark.parametrize("slug", LESSONS)
def test_every_example_and_the_generator_make_a_film(slug):
    lesson = LESSONS[slug]
    scenarios = [example(name) for name in lesson.examples]
    for pick in ("low", "default"):
        answers = {
            name: getattr(setting, pick) if isinstance(setting, Setting) else setting[0]
            for name, setting in lesson.generator.settings.items()
        }
        scenarios.append(lesson.generator.make(seed=3, **answers))
        assert scenarios[-1] == lesson.generator.make(seed=3, **answers)
    for scenario in (*scenarios, Scenario(lesson.kind)):
        assert scenario.kind == lesson.kind
        assert play(slug, scenario)


@pytest.mark.parametrize(("slug", "view"), VIEWS)
def test_extreme_values_make_a_film(slug, view):
    first, last = (parse_time(text, "date") for text in ("0001-01-01", "9999-12-31 23:59"))
    for scenario in (
        graph([("A", "A", 0, 0)], edits=1),
        graph([("A", "B", 10**900, -(10**900)), ("B", "C", Decimal("1e-900"), 10**900)]),
        graph([("A", "B", 10**30, 10**30), ("B", "C", 1, 10**30 + 1)], edits=1),
        graph([("A", "B", 1, first), ("A", "B", 1, last)], clock="date"),
        graph([("A", "B", 1, last)], clock="date", positions={"A": (5, 5)}, to_scale=True),
    ):
        assert play(slug, scenario, **view)


@pytest.mark.parametrize("slug", [s for s, lesson in LESSONS.items() if lesson.kind == "graph"])
def test_a_page_that_cannot_delete_says_so_and_offers_the_one_that_can(slug):
    film = LESSONS[slug].film(example("ferries"), View())
    offers = [control.slug for control in film.controls if control.kind == "link"]
    assert ("ignores the end column (4 deletions)" in film.note) == (slug != "lifespans")
    assert offers == ["lifespans"] * (slug != "lifespans")


@pytest.mark.parametrize("slug", ["incremental_msf", "timeline", "rebuild", "beyond"])
def test_a_page_that_cannot_cancel_says_so(slug):
    assert "as if 2 cancelled edges" in LESSONS[slug].film(example("closed_roads"), View()).note
    assert "cancel" not in LESSONS[slug].film(example("villages"), View()).note


def test_any_operation_on_a_graph_makes_a_film_or_is_refused_in_words():
    views = [(slug, {}) for slug in ("timeline", "rebuild", "dynamic_msf", "full_retroactivity")]
    views.append(("full_retroactivity", {"structure": "degree"}))
    rng, scenario = random.Random(6), Scenario("graph")
    for _ in range(36):
        written = {name: rng.randint(1, 4) for name in ("weight", "time", "edge")}
        written |= {"u": rng.choice("ABCD"), "v": rng.choice("ABCD")}
        op = parse_operation(written | {"op": rng.choice(KINDS["graph"]).op}, "graph", "number")
        try:
            scenario = scenario.then(op)
        except InputError:
            continue
        assert all(play(slug, scenario, **view) for slug, view in views)
    assert 10 < len(scenario.operations) < 36
