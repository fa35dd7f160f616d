"""What each network picture draws, against what its film says."""

import json
import math
from pathlib import Path

import pytest
from playwright.sync_api import expect

from retroforest.engine.course.guides import guide
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import vertex_name
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenes.view import View

from .driver import PANEL

pytestmark = pytest.mark.slow

FAULTS = (Path(__file__).parent / "faults.js").read_text("utf-8")
OTHER_VIEWS = {
    "beyond": [{"part": "staircase"}],
    "link_cut": [{"edges": "1"}],
    "timeline": [{"show": "rotations"}, {"show": "rotations", "forest": "link-cut"}],
}


def generated(lesson, n, seed=1):
    typed = {"vertices": n, "nodes": n, "elements": n, "edges": 2 * n - 5}
    return lesson.accept(lesson.generator.made(seed, typed))


def films(lesson):
    """Each film with its name, and whether every label must be there."""
    for i, film in enumerate(guide(lesson)["films"]):
        yield f"guide {i}", film, True
    scenarios = {name: lesson.accept(example(name)) for name in lesson.examples}
    scenarios |= {f"{n} vertices": generated(lesson, n) for n in (20, 40)}
    for name, scenario in scenarios.items():
        for view in [{}, *OTHER_VIEWS.get(lesson.slug, [])]:
            film = lesson.film(scenario, View(view)).to_json()
            yield f"{name} {view}", film, len(scenario.vertices) <= 20


def faults(app, film, whole):
    return app.player.evaluate(FAULTS, [json.dumps(film), whole])


@pytest.mark.parametrize("slug", LESSONS)
def test_every_text_is_drawn_readably_and_no_edge_runs_behind_a_node(app, slug):
    app.open(slug)
    found = {name: faults(app, film, whole) for name, film, whole in films(LESSONS[slug])}
    assert {name: each[:5] for name, each in found.items() if each} == {}


def extremes():
    """A path, a star and a binary tree of 20 vertices, with long weights."""
    for shape, parent in [
        ("path", lambda i: i - 1),
        ("star", lambda i: 0),
        ("binary", lambda i: (i - 1) // 2),
    ]:
        links = [ops.Link(vertex_name(i), vertex_name(parent(i)), 95 + i) for i in range(1, 20)]
        operations = (*links, ops.PathWeight("T", "B"), ops.PathWeight("A", "K"))
        for slug, view in [("link_cut", {}), ("link_cut", {"edges": "1"}), ("stt", {})]:
            scenario = Scenario(slug, operations=operations, setup=19, given=21)
            film = LESSONS[slug].film(LESSONS[slug].accept(scenario), View(view))
            yield f"{slug} {shape} {view}", film.to_json(), True


def test_the_deepest_and_the_widest_trees_keep_their_labels(app):
    app.open("link_cut")
    found = {name: faults(app, film, whole) for name, film, whole in extremes()}
    assert {name: each[:5] for name, each in found.items() if each} == {}


def test_an_edge_bends_around_a_vertex_that_is_dragged_onto_it(app):
    app.open("timeline").add_edge("A", "J", 1, 8)
    edge = next(key for key, it in app.items("graph").items() if it.get("to") == "vB")
    app.drag(app.locate("graph", "vH"), app.locate("graph", edge))
    assert math.dist(app.locate("graph", "vH"), app.locate("graph", edge)) > 15
    assert faults(app, app.player.evaluate("(root) => root.player.film"), True) == []


def test_a_crowded_picture_says_what_it_leaves_out_and_pointing_gives_it(app):
    panel = app.open("timeline").player.locator("[data-panel=graph]")
    notice = panel.get_by_text("Some labels are left out")
    expect(notice).to_be_hidden()
    app.generate(Vertices=100, Edges=160)
    expect(notice).to_be_visible()
    drawn = app.page.evaluate(f"(name) => {PANEL}.picture.draft.labels.map((it) => it.id)", "graph")
    unnamed = next(key for key in app.items("graph") if key[0] == "v" and key not in drawn)
    app.page.mouse.move(*app.locate("graph", unnamed))
    expect(panel.get_by_role("tooltip")).to_have_text(unnamed[1:])
