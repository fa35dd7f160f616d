"""A lecturer prepares an example, and never loses it."""

import re

import pytest
from playwright.sync_api import expect

from retroforest.engine.scenario.storage import read_scenario
from tests.oracle import msf_arrivals

from .driver import App
from .test_mishaps import FULL

PLACES = [(0.1, 0.2), (0.5, 0.12), (0.9, 0.25), (0.88, 0.8), (0.48, 0.88), (0.12, 0.75)]
EDGES = ["AB4", "BC6", "CD9", "DE2", "EF7", "FA5", "BE8", "BF3", "CE1"]


def saved(app):
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name="Save").click()
    return read_scenario(download.value.path().read_bytes())


def rows_of(scenario):
    return [(edge.u, edge.v, edge.weight, edge.time) for edge in scenario.edges]


def type_and_enter(app, text):
    app.page.keyboard.type(text)
    app.page.keyboard.press("Enter")
    return app.settle()


def title(app):
    return app.player.get_by_role("textbox", name="Title of the scenario")


def turn_to(app, section, lesson):
    app.page.locator("header").get_by_text(section).click()
    entries = (app.page.get_by_role(role, name=lesson) for role in ("menuitem", "link"))
    next(entries).or_(next(entries)).first.click()  # the app's menu, or the site's
    expect(app.player.get_by_role("heading", name=lesson)).to_be_visible()
    return app.settle()


def test_an_example_is_built_by_mouse_corrected_taken_on_and_found_again(new_app):
    app = new_app().open("timeline").example("Empty canvas")
    expect(app.player).to_contain_text("Click anywhere here to place the first vertex.")
    for place in PLACES:
        app.click_at("graph", *place)
    for u, v, weight in EDGES:
        type_and_enter(app.click("graph", f"v{u}").click("graph", f"v{v}"), weight)
    rows = [(u, v, int(weight), time) for time, (u, v, weight) in enumerate(EDGES, 1)]
    assert rows_of(saved(app)) == rows

    type_and_enter(app.click("graph", "e2"), "1")  # a click, a digit and Enter
    rows[2] = ("C", "D", 1, 3)
    app.drag(app.locate("checkpoints", "e7"), app.locate("checkpoints", "e1"))
    rows[7] = ("B", "F", 3, 2)
    forest = {int(key[1:]) for key in app.press("Last step").roles("graph", "kept", "added")}
    assert forest == msf_arrivals(rows)

    app.page.mouse.move(*app.locate("graph", "vA"))
    type_and_enter(app.press("Rename or remove A"), "Oak")
    x, y = app.locate("graph", "vOak")
    moved = app.drag((x, y), (x + 50, y + 70)).locate("graph", "vOak")
    assert moved == pytest.approx((x + 50, y + 70), abs=2)
    app.enter("Title of the scenario", "Lecture 4")
    rows = [tuple("Oak" if x == "A" else x for x in row) for row in rows]
    built = saved(app)
    assert (rows_of(built), built.title) == (rows, "Lecture 4")

    expect(turn_to(app, "Retroactive forests", "The rebuild").player).to_contain_text("m = 9")
    app.page.get_by_role("combobox", name="Take to").click()
    app.page.get_by_role("option", name="Link-cut trees").click()
    expect(app.player.get_by_role("note")).to_contain_text("5 of its 9 edges")
    assert "vOak" in app.settle().items("forest")

    app.page.close()
    again = App(app.context, app.url).open("timeline")
    assert saved(again) == built
    expect(title(again.open("link_cut"))).to_have_value("Lecture 4")
    assert "vOak" in again.items("forest")
    assert again.problems == []


def test_the_history_edits_moves_removes_and_plays_by_keyboard(app):
    before = rows_of(saved(app.open("timeline").press("History")))
    app.enter("Weight of edge 3", "2.5").enter("Time of edge 3", "1")
    app.page.keyboard.press("Alt+ArrowUp")
    expect(
        app.settle().player.get_by_role("textbox", name="Time of edge 2", exact=True)
    ).to_be_focused()
    app.press("Remove edge 1")
    assert rows_of(saved(app)) == [(*before[2][:2], 2.5, 1), before[1], *before[3:]]
    app.enter("Weight of edge 1", "heavy")
    expect(app.error).to_contain_text("not “heavy”")
    app.player.get_by_role("cell", name="edge 5", exact=True).click()
    expect(app.sentence).to_contain_text("Insertion 5 is")
    expect(app.player.get_by_role("textbox", name="Weight of edge 1", exact=True)).to_have_value(
        "2.5"
    )
    for _ in range(4):
        app.press("Undo")
    assert rows_of(saved(app)) == before


def test_back_reaches_the_first_state_and_a_reload_keeps_the_step(app):
    app.open("timeline").add_edge("A", "J", 1, 3).add_edge("A", "I", 1, 4)
    step = app.press("Next step").press("Next step").slider.input_value()
    assert app.reload().slider.input_value() == step
    for edges in (19, 18):
        app.page.go_back()
        expect(app.player).to_contain_text(f"of {edges}")
    expect(app.page).to_have_url(f"{app.url}/timeline")
    app.page.go_forward()
    expect(app.player).to_contain_text("of 19")
    app.page.get_by_role("combobox", name="Examples").click()
    app.page.get_by_role("option", name="20 operations").click()
    assert "e19" in app.settle().items("graph")


def test_leaving_the_guide_or_the_challenge_brings_the_users_scenario_back(app):
    app.open("timeline").example("Empty canvas").add_edge("P", "Q", 1, 1)
    app.enter("Title of the scenario", "Mine").press("Guide")
    expect(title(app)).to_have_value("Guide: Roads between ten villages")
    expect(title(app.press("Challenge"))).to_have_value("Mine")
    expect(title(app.press("Start"))).to_have_value(re.compile("^Challenge: "))
    assert "vP" in app.reload().press("Explore").items("graph")
    expect(title(app)).to_have_value("Mine")


@pytest.mark.slow
def test_two_tabs_keep_their_own_work_and_full_storage_is_said(new_app):
    one = new_app().open("timeline").add_edge("A", "J", 1, 3)
    other = App(one.context, one.url).open("timeline")
    other.add_edge("A", "Other", 1, 3)
    one.add_edge("A", "One", 1, 3)
    for tab, own, foreign in ((one, "vOne", "vOther"), (other, "vOther", "vOne")):
        items = tab.open("rebuild").items("graph")
        assert own in items and foreign not in items
    one.page.evaluate(FULL)
    expect(one.add_edge("A", "B", 1, 3).error).to_contain_text("will not store your scenario")


@pytest.mark.slow
def test_the_history_of_25000_edges_keeps_few_rows_in_the_page(app):
    text = "u,v,w,t\n" + "".join(f"{i % 40},{i * 7 % 41},{i % 97},{i}\n" for i in range(25_000))
    app.open("connectivity").upload(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )
    app.page.get_by_role("button", name="Show it").click()
    expect(title(app)).to_have_value("a.csv", timeout=120_000)
    app.press("History").player.locator(".rf-rows").first.evaluate(
        "(list) => { list.scrollTop = 1e9 }"
    )
    expect(app.player.get_by_role("textbox", name="Time of edge 25000")).to_have_value("24999")
    expect(app.player.get_by_role("textbox", name="Time of edge 25000")).to_be_in_viewport()
    assert app.player.get_by_role("row").count() < 100


def test_times_on_edges_an_enlarged_panel_and_presenting_with_pseudocode(app):
    assert app.open("timeline").press("Edge times").items("graph")["e0"]["label"] == "6, t=5"
    panel = app.player.locator("[data-panel=weight]")
    panel.get_by_role("button", name="Enlarge this picture").click()
    assert panel.bounding_box() == app.player.locator(".rf-stage").bounding_box()
    app.page.keyboard.press("Escape")
    expect(app.player.locator("[data-panel=graph]")).to_be_visible()
    expect(app.press("Present").player.locator(".rf-code")).to_be_hidden()
    expect(app.press("Pseudocode").player.locator(".rf-code")).to_contain_text("get_msf")


def test_a_phones_first_screen_has_a_whole_picture_the_sentence_and_the_slider(app):
    app.page.set_viewport_size({"width": 375, "height": 667})
    app.open("rebuild")
    for part in (app.player.locator(".rf-panel:visible"), app.sentence, app.slider):
        expect(part).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_the_forest_follows_a_dragged_dot_and_the_drag_is_one_change(app):
    before = app.open("timeline").counter("Updates so far")
    entries = app.page.evaluate("history.length")
    dots = {it["x0"]: key for key, it in app.items("checkpoints").items() if "row" in it}
    dragged, *_, late, last = (dots[time] for time in sorted(dots))
    app.page.mouse.move(*app.locate("checkpoints", dragged))
    app.page.mouse.down()
    for other in (late, last):
        app.page.mouse.move(*app.locate("checkpoints", other), steps=3)
        assert app.settle().counter("Updates so far") != before
    app.page.mouse.up()
    assert app.settle().locate("checkpoints", dragged) != app.locate("checkpoints", last)
    assert app.page.evaluate("history.length") == entries + 1
    assert app.press("Undo").counter("Updates so far") == before
    expect(app.player.get_by_role("button", name="Undo")).to_be_disabled()
