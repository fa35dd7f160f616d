"""The lessons on connectivity, lower bounds and offline queries, from an empty canvas."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_a_connection_is_built_from_nothing_and_dragged_in_time(app):
    app.open("connectivity").example("Empty canvas").add_edge("P", "Q", 1, 10)
    app.choose("Operation", "Add edge").add_edge("Q", "R", 1, 30)
    expect(app.sentence).to_contain_text("latest edge, Q–R, at time 30")
    (early, y), (late, _) = app.locate("size", "e0"), app.locate("size", "e1")
    app.drag((late, y), ((early + late) / 2, y))
    expect(app.sentence).to_contain_text("latest edge, Q–R, at time 20")


def test_a_product_is_built_from_nothing(app):
    app.open("lower_bounds").example("Empty canvas").click("tables", "flip_entry1 0")
    assert "entry 2 of Mv₁ is 1" in " ".join(app.click("tables", "flip_vector0 0").sentences())


def test_offline_queries_are_built_from_nothing(app):
    app.open("offline").example("Empty canvas").choose("Part", "Added edges")
    for operation, weight in (("Add a base edge", 5), ("Add a query edge", 3)):
        app.choose("Operation", operation)
        for label, text in (("u", "P"), ("v", "Q"), ("Weight", weight)):
            app.fill(label, text)
        app.press(operation)
    assert "the answer is 3" in app.sentences()[-1]
