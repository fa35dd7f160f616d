import pytest

from retroforest.engine.course import wishes
from retroforest.engine.course.replies import reply_to
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.values import InputError
from retroforest.engine.scenes.view import View

EDGE = {"op": "add_edge", "u": "A", "v": "J", "weight": "1", "time": "31"}


def edit(section, operation):
    return wishes.TryEdit(ticket=1, section=section, operation=operation)


def reply(request):
    return reply_to(request, LESSONS["incremental_msf"], Scenario(), View(), '{"steps": []}')


def test_a_task_comes_as_a_film_that_cannot_be_edited():
    film = reply(wishes.SetTask(ticket=1, name="insert", seed=3))
    assert film["title"] == "Insert an edge" and film["forms"] == []
    assert film != reply(wishes.SetTask(ticket=1, name="insert", seed=4))


def test_an_empty_scenario_still_gets_a_set_of_questions():
    assert len(reply(wishes.Practise(ticket=1, seed=1))["questions"]) == 5


@pytest.mark.parametrize(
    ("weight", "done", "words"), [("1", True, "replaces"), ("99", False, "out")]
)
def test_an_edit_is_tried_on_the_guides_example(weight, done, words):
    tried = reply(edit("your-swap", EDGE | {"weight": weight}))
    assert tried["done"] == done and words in tried["verdict"]
    assert tried["film"]["steps"][tried["film"]["start"]]["id"] == "arrive:19"


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (wishes.SetTask(ticket=1, name="juggle", seed=1), "no task “juggle”"),
        (
            edit("nowhere", EDGE),
            "no edit to make in “nowhere”",
        ),
        (edit("source", EDGE), "no edit to make in “source”"),
        (
            edit("the-swap", EDGE),
            "no edit to make in “the-swap”",
        ),
        (
            edit("your-swap", EDGE | {"weight": "heavy"}),
            "“heavy”",
        ),
        (edit("your-swap", {"op": "juggle"}), "“juggle”"),
    ],
)
def test_a_bad_request_is_refused_in_words(asked, words):
    with pytest.raises(InputError, match=words):
        reply(asked)
