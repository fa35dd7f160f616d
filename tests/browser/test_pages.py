import re

import pytest
from playwright.sync_api import expect

from retroforest.engine.lessons.catalog import LESSONS

from .driver import serving


def test_each_lesson_opens_by_a_cold_deep_link_fits_the_screen_and_asks(new_app):
    with serving() as cold:
        app = new_app(cold)
        for slug, lesson in reversed(LESSONS.items()):
            expect(app.open(slug).page.get_by_role("heading", name=lesson.title)).to_be_visible()
            box = app.player.bounding_box()
            assert box["y"] + box["height"] <= 768
            assert app.player.locator("canvas").count()
            assert app.player.locator(".js-plotly-plot").count()
            assert "Right." in app.press("Predict").answer(rightly=True), slug
            assert "Not quite." in app.press("Next question").answer(rightly=False), slug
        expect(app.open().page.get_by_text("1 of 2 right")).to_have_count(len(LESSONS))
        app.page.close()


def test_the_start_page_leads_to_every_lesson(app):
    cards = app.open().page.locator(".st-key-map")
    expect(cards.get_by_role("link")).to_have_count(len(LESSONS) + 1)  # and the lab
    cards.get_by_role("link", name="Incremental MSF").click()
    expect(app.player.get_by_role("button", name="Continue")).to_be_visible()  # the guide
    expect(app.press("Explore").sentence).to_contain_text("Edges arrive in order of time")
    assert "A–B (8) is the heaviest edge on the cycle, so A–E (3)" in " ".join(app.sentences())


def test_the_scenario_follows_the_user_and_survives_a_reload(app, new_app):
    app.open("timeline").add_edge("A", "</script><b>x", 1, 3)
    app.page.get_by_text("Retroactive forests").first.click()
    app.page.get_by_role("menuitem", name="The rebuild").click()
    expect(app.page).to_have_url(re.compile(r"/rebuild\?s=1\."))
    assert app.reload().items("graph")["e18"]["tip"] == "A–</script><b>x (1), time 3"
    assert "e18" not in app.press("Undo").items("graph")
    assert "e18" not in new_app().open("rebuild").items("graph")


@pytest.mark.parametrize(
    ("query", "words"), [("s=1.eJyrVk", "damaged or cut off"), ("kept=abc", "scenario file")]
)
def test_a_bad_link_is_explained_beside_the_first_example(app, query, words):
    expect(app.open(f"timeline?{query}").error).to_contain_text(words)
    assert len(app.roles("graph", "kept")) > 0


def test_keys_and_play(app):
    app.open("rebuild")
    for key, label in (("End", "19 of 19"), ("ArrowLeft", "18 of 19"), ("Home", "1 of 19")):
        app.page.keyboard.press(key)
        expect(app.slider).to_have_attribute("aria-valuetext", label)
    app.choose("Speed", "4×").page.locator("h1").click()
    app.page.keyboard.press("Space")
    expect(app.player.get_by_role("button", name="Pause")).to_be_visible()
    expect(app.slider).to_have_attribute("aria-valuetext", "19 of 19")
    expect(app.player.get_by_role("button", name="Play")).to_be_visible()


def test_quick_edits_all_arrive_in_order(app):
    app.open("timeline").page.evaluate(
        """() => { for (let i = 0; i < 12; i++) document.querySelector('.rf-player').player.send(
             {type: 'edit', operation: {op: 'add_edge', u: 'A', v: 'J', weight: i, time: 1}}) }"""
    )
    edges = app.settle().items("graph")
    assert [edges[f"e{18 + i}"]["tip"] for i in range(12)] == [
        f"A–J ({i}), time 1" for i in range(12)
    ]
    assert "e30" not in edges


def test_the_dark_theme_reaches_the_pictures(new_app):
    app = new_app(color_scheme="dark").open("timeline")
    bar = app.player.locator("[data-panel=checkpoints] .bars .point path").first
    expect(bar).to_have_css("stroke", "rgb(86, 180, 233)")
