"""What each network picture draws, against what its film says."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from retroforest.engine.course.guides import guide
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenes.view import View

pytestmark = pytest.mark.slow

FAULTS = (Path(__file__).parent / "faults.js").read_text("utf-8")
OTHER_VIEWS = {"link_cut": [{"edges": "1"}]}


def generated(lesson, n, seed=1):
    typed = {"vertices": n, "nodes": n, "elements": n, "edges": 2 * n - 5}
    return lesson.accept(lesson.generator.made(seed, typed))


def films(lesson):
    """Each film with its name, and whether every label must be there."""
    for name in lesson.examples:
        scenario = lesson.accept(example(name))
        if len(scenario.vertices) <= 40:
            yield name, lesson.film(scenario, View()).to_json(), len(scenario.vertices) <= 20
    for i, film in enumerate(guide(lesson)["films"]):
        yield f"guide {i}", film, True
    for n in (20, 40):
        for view in [{}, *OTHER_VIEWS.get(lesson.slug, [])]:
            yield f"{n} {view}", lesson.film(generated(lesson, n), View(view)).to_json(), n <= 20


def faults(app, film, whole):
    return app.player.evaluate(FAULTS, [json.dumps(film), whole])


@pytest.mark.parametrize("slug", LESSONS)
def test_every_text_is_drawn_readably_and_no_edge_runs_behind_a_node(app, slug):
    app.open(slug)
    found = {name: faults(app, film, whole) for name, film, whole in films(LESSONS[slug])}
    assert {name: each[:5] for name, each in found.items() if each} == {}


def test_a_crowded_picture_says_what_it_leaves_out_and_pointing_gives_it(app):
    panel = app.open("timeline").player.locator("[data-panel=graph]")
    notice = panel.get_by_text("Some labels are left out")
    expect(notice).to_be_hidden()
    app.generate(Vertices=100, Edges=160)
    expect(notice).to_be_visible()
    app.page.mouse.move(*app.locate("graph", "vBA"))
    expect(panel.get_by_role("tooltip")).to_have_text("BA")
