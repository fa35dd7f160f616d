from collections import Counter

from retroforest.engine.course.practice import LARGEST, chosen, question_set
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenes.view import View
from tests.lessons.films import graph


def film(*steps):
    """Each step is a list of (kind, answer)."""
    return {
        "steps": [
            {"asks": [{"id": f"{kind}{s}", "kind": kind, "group": group} for kind, group in asks]}
            for s, asks in enumerate(steps)
        ]
    }


def test_the_kinds_take_turns_and_a_seed_gives_one_set():
    films = [film(*[[("common", "x")]] * 30, [("rare", "x")], [("rare", "y")])]
    assert [p.within(films)["kind"] for p in chosen(films, 1)].count("rare") == 2
    assert chosen(films, 1) == sorted(chosen(films, 1)) != chosen(films, 2)


def test_a_rare_answer_is_asked_as_often_as_a_common_one():
    films = [film(*[[("kind", "yes")]] * 30, [("kind", "no")])]
    answers = Counter(chosen(films, seed, 1)[0].within(films)["group"] for seed in range(200))
    assert 80 < answers["no"] < 120


def test_no_step_and_no_question_comes_twice():
    assert len(chosen([film([("a", "x"), ("b", "x")])], 1)) == 1
    assert len(chosen([film([("a", "x")])] * 2, 1)) == 1
    assert chosen([film([])], 1) == []


def set_for(scenario):
    lesson = LESSONS["incremental_msf"]
    shown = lesson.film(scenario, View()).to_json()
    return shown, question_set(lesson, scenario, shown, 1)


def test_a_set_carries_the_films_that_its_questions_need():
    shown, made = set_for(example("villages"))
    assert made["films"][0] is None and len(made["questions"]) == 5
    for question in made["questions"]:
        asks = (made["films"][question["film"]] or shown)["steps"][question["step"]]["asks"]
        assert question["id"] in [ask["id"] for ask in asks]


def test_a_large_scenario_is_asked_about_from_the_screen_alone():
    _, made = set_for(graph([("A", "B", t % 7, t) for t in range(LARGEST + 1)]))
    assert made["films"] == [None] and len(made["questions"]) == 5
