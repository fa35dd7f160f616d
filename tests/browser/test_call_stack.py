"""Step into, over and out, as in a debugger."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def frames(app):
    return app.player.get_by_role("navigation", name="Call stack").locator("li").all_inner_texts()


def key(app, letter):
    app.page.keyboard.press(letter)
    return app.settle()


def test_out_returns_through_each_film_to_the_step_that_was_left(app):
    app.open("timeline?forest=link-cut")
    time = app.sentence.inner_text()
    app.press("Step into").press("Step over").press("Step over")
    replay, above = app.sentence.inner_text(), frames(app)
    assert replay.startswith("Replay")
    key(key(app, "i"), "i")
    assert frames(app)[:3] == [*above, "path maximum"]
    app.press(f"Go back to {above[1]}")
    assert frames(key(app, "o")) == above
    expect(key(app, "u").sentence).to_have_text(replay)
    expect(app.press("Step out").sentence).to_have_text(time)
    expect(app.player.get_by_role("button", name="Step out")).to_be_disabled()


def test_a_frame_leads_back_from_an_edge_of_a_top_up(app):
    app.open("rebuild").press("Last step").press("Previous step")
    top_up = app.sentence.inner_text()
    app.press("Step into").press("Step over").press("Step into")
    assert frames(app)[1:3] == ["rebuild()", "top up D′₄"]
    expect(app.press("Go back to rebuild()").sentence).to_have_text(top_up)


def test_a_guide_offers_no_other_film(app):
    app.open("timeline").press("Guide")
    expect(app.player.get_by_role("button", name="Step into")).to_be_hidden()


def test_step_into_goes_on_after_a_call_and_after_step_out(app):
    time = app.open("timeline").slider.input_value()
    app.press("Step into").press("Step out").press("Step into")
    assert app.slider.input_value() == str(int(time) + 1)
    app.press("Step into").press("Last step").press("Step into")
    expect(app.sentence).to_contain_text("At time")
    assert app.slider.input_value() == str(int(time) + 2)
