from decimal import Decimal

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.lessons.timeline import survey
from retroforest.engine.scenario.generators import random_graph
from retroforest.engine.scenario.operations import AddEdge
from retroforest.engine.scenes.graphs.history import History
from retroforest.engine.scenes.view import View

LESSON = LESSONS["timeline"]


@pytest.fixture
def loads(monkeypatch):
    """The size of each bulk load. Even small structures are kept."""
    sizes, load = [], History.load
    monkeypatch.setattr(History, "load", lambda self, m: sizes.append(m) or load(self, m))
    monkeypatch.setattr(survey, "KEPT_FROM", 1)
    survey._kept.clear()
    yield sizes
    survey._kept.clear()


def film(scenario):
    return LESSON.film_of(scenario, View()).to_json()


def test_an_edit_is_one_insertion_and_gives_the_film_of_a_fresh_load(loads):
    drafts = [LESSON.accept(random_graph(seed=1, vertices=9, edges=33))]
    u, v, w = drafts[0].vertices[:3]
    for edge in [(u, v, 1, 20), (v, w, Decimal("0.5"), 3), (u, w, 0, 3), (u, v, 99, 40)]:
        drafts.append(drafts[-1].then(AddEdge(*edge)))  # the third makes a perfect square
    films = [film(draft) for draft in drafts]
    assert loads == [33]
    assert len(survey._kept) == 1
    for draft, kept in zip(drafts, films, strict=True):
        survey._kept.clear()
        assert film(draft) == kept


def test_another_edit_in_place_of_the_last_does_not_get_its_structure(loads):
    start = LESSON.accept(random_graph(seed=1, vertices=9, edges=20))
    u, v, w = start.vertices[:3]
    for first in AddEdge(u, v, 1, 5), AddEdge(u, v, 2, 5), AddEdge(u, v, 3, 5):
        film(start.then(first).then(AddEdge(v, w, 1, 2)))
    assert loads == [21] * 3
    assert len(survey._kept) == survey.MOST_KEPT
