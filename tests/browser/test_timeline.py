from playwright.sync_api import expect

from retroforest.engine.scenario.examples import example
from tests.oracle import msf_arrivals

VILLAGES = [(e.u, e.v, e.weight, e.time) for e in example("villages").edges]


def forest(app):
    return {int(key[1:]) for key in app.roles("graph", "kept", "added")}


def test_the_picture_follows_the_slider_before_the_button_is_released(app):
    app.open("timeline")
    box, seen = app.slider.bounding_box(), set()
    app.page.mouse.move(box["x"] + 5, box["y"] + 16)
    app.page.mouse.down()
    for share in (0.1, 0.4, 0.7, 1.0):
        app.page.mouse.move(box["x"] + share * box["width"], box["y"] + 16)
        time = int(app.slider.get_attribute("aria-valuetext"))
        assert forest(app.settle()) == msf_arrivals(VILLAGES, time)
        seen.add(app.page.locator("[data-panel=graph] canvas").evaluate("(c) => c.toDataURL()"))
    assert len(seen) == 4


def test_an_edge_added_in_the_past_by_form_changes_the_later_forests(app):
    app.open("timeline").add_edge("B", "D", 1, 8)
    expect(app.slider).to_have_attribute("aria-valuetext", "8")
    app.press("Last step")
    assert forest(app) == msf_arrivals([*VILLAGES, ("B", "D", 1, 8)])
    expect(app.sentence).to_contain_text("B–D (1) keeps B–E (6) out, a change of −5")
    assert app.press("Undo").press("Last step").counter("Forest weight") == "38"
    assert app.press("Redo").press("Last step").counter("Forest weight") == "33"
    assert app.press("Reset").press("Last step").counter("Forest weight") == "38"


def test_an_edge_added_by_mouse_takes_the_sliders_time_and_moves_nothing(app):
    app.open("timeline").press("First step").press("Next step").press("Next step")
    before = app.locate("graph", "vE")
    app.click("graph", "vA").click("graph", "vJ")
    app.page.keyboard.type("2")
    app.press("Add edge")
    assert app.items("graph")["e18"]["tip"] == "A–J (2), time 4"
    assert forest(app.press("Last step")) == msf_arrivals([*VILLAGES, ("A", "J", 2, 4)])
    assert app.locate("graph", "vE") == before


def test_a_graph_can_be_drawn_on_the_empty_canvas(app):
    app.open("timeline").example("Empty canvas")
    app.click_at("graph", 0.3, 0.3).click_at("graph", 0.7, 0.6)
    app.click("graph", "vA").click("graph", "vB").press("Add edge")
    expect(app.sentence).to_contain_text("A–B (1) joins two trees")


def test_a_bad_edit_is_explained_and_loses_nothing(app):
    app.open("timeline").add_edge("A", "J", "heavy", 3)
    expect(app.error).to_contain_text("finite number such as 4 or -2.5, not “heavy”")
    expect(app.player.get_by_role("textbox", name="To", exact=True)).to_have_value("J")
    assert "e18" not in app.items("graph")


def test_the_close_ups_show_a_query_an_insertion_and_a_checkpoint(app):
    said = app.open("timeline").press("Show this query").sentences()
    assert "start from D₂, with 4 to replay" in said[0]
    assert [s.split()[0] for s in said[1:-1]] == ["Replay"] * 4 + ["D₂"] + ["Roll"] * 4
    app.press("← Back to the timeline").click("checkpoints", "D1")
    expect(app.sentence).to_contain_text("D₁ holds the first 4 updates")
    assert forest(app) == msf_arrivals(VILLAGES, 7)
    app.example("One edge short of a rebuild").add_edge("A", "F", 2, 1)
    said = " ".join(app.press("Show this insertion").sentences())
    assert "In D₁, A–F (2) joins two trees" in said
    assert "D₂ becomes D′₄" in said


def test_pointing_at_an_update_marks_its_edge(app):
    app.open("timeline").page.mouse.move(*app.locate("checkpoints", "e0"))
    expect(app.player.get_by_role("tooltip")).to_contain_text("B–E (6), time 5")
    marked = "[...document.querySelector('.rf-player').player.panels.get('graph').picture.marked]"
    assert app.page.evaluate(marked) == ["e0"]
