from decimal import Decimal
from fractions import Fraction

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.values import parse_time
from retroforest.engine.scenes.generator import Setting
from retroforest.engine.scenes.view import View
from tests.oracle import msf_arrivals, random_rows

from .films import graph, play, with_role

SEEDS = range(4)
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
]


def whole_rows(seed, m):
    return [(u, v, w, int(2 * t)) for u, v, w, t in random_rows(seed, 7, m)]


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


@pytest.mark.parametrize("seed", SEEDS)
def test_the_timeline_draws_the_true_forest_and_the_true_effect_of_an_edit(seed):
    rows = whole_rows(seed, 30)
    for step in play("timeline", graph(rows, edits=1)):
        t = int(step["label"])
        now, before = msf_arrivals(rows, t), msf_arrivals(rows[:-1], t)
        assert with_role(step, "kept", "added") == now
        assert with_role(step, "absent") == {i for i, row in enumerate(rows) if row[3] > t}
        glowing = {int(key[1:]) for key, item in step["items"]["graph"].items() if item.get("glow")}
        assert glowing == now ^ before


@pytest.mark.parametrize("seed", SEEDS)
def test_a_query_ends_with_the_forest_that_it_started_from(seed):
    rows = whole_rows(seed, 30)
    steps = play("timeline", graph(rows), show="query", t="3")
    (answer,) = (step for step in steps if "is the answer" in step["say"])
    assert with_role(answer, "kept", "added") == msf_arrivals(rows, 3)
    assert steps[0]["items"]["graph"] == {
        key: {field: value for field, value in item.items() if value is not None}
        for key, item in steps[-1]["items"]["graph"].items()
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_the_incremental_lesson_ends_with_the_true_forest(seed):
    rows = whole_rows(seed, 30)
    last = play("incremental_msf", graph(rows))[-1]
    assert with_role(last, "kept", "enter") == msf_arrivals(rows)


@pytest.mark.parametrize("k", range(1, 7))
def test_each_rebuild_in_a_history_can_be_played(k):
    rows = whole_rows(k, 40)
    last = play("rebuild", graph(rows), k=str(k))[-1]
    assert with_role(last, "kept", "added") == msf_arrivals(rows[: k * k])
    assert int(last["counters"]["Updates applied"]) < 3 * k * k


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


def test_weights_are_shown_exactly():
    rows = [("A", "B", Decimal("0.1"), 1), ("B", "C", Decimal("0.2"), 2)]
    weight = play("timeline", graph(rows))[-1]["counters"]["Forest weight"]
    assert Fraction(weight) == Fraction(3, 10)


@pytest.mark.parametrize("slug", [s for s, lesson in LESSONS.items() if lesson.kind == "graph"])
def test_a_page_that_cannot_delete_says_so_and_offers_the_one_that_can(slug):
    film = LESSONS[slug].film(example("ferries"), View())
    offers = [control.slug for control in film.controls if control.kind == "link"]
    assert ("ignores the end column (4 deletions)" in film.note) == (slug != "lifespans")
    assert offers == ["lifespans"] * (slug != "lifespans")


def test_the_shortcuts_do_less_and_end_in_the_same_place():
    scenario = example("villages")
    printed, short = (play("timeline", scenario, show="query", t="29", shortcuts=s) for s in "01")
    assert printed[-1]["say"] == short[-1]["say"]
    assert printed[-1]["items"] == short[-1]["items"]
    assert [steps[-1]["counters"]["Replayed"] for steps in (printed, short)] == ["4", "2"]
