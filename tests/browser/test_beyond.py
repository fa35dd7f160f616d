"""The lesson on the four algorithms beyond the papers."""

import pytest
from playwright.sync_api import expect

from .test_course import due_move


def test_an_edit_follows_the_user_through_the_four_algorithms(app):
    app.open("beyond").add_edge("A", "J", 1, 8)
    expect(app.sentence).to_contain_text("A–J (1) is offered")
    expect(app.choose("Algorithm", "The Staircase").sentence).to_contain_text("added at time 8")
    expect(app.press("Last step").sentence).to_contain_text("in the forest from time 8 on")
    assert "e18" in app.switch("Show queries").roles("graph", "kept")
    expect(app.choose("Algorithm", "The gradual rebuild").sentence).to_contain_text("19 is A–J (1)")
    app.choose("Algorithm", "Splitting blocks").switch("Times that hurt the thesis’s rule")
    assert app.roles("thesis", "leave") and not app.roles("threshold", "leave")


@pytest.mark.slow
def test_an_offer_is_made_by_clicks(app):
    card = app.open("beyond").press("Do it").player.locator(".rf-asking")
    buttons = {"keep": "It keeps its label", "take": "It takes the carried edge"}
    for _ in range(app.player.evaluate("(root) => root.player.film.steps.length") // 2 - 1):
        app.click("pointers", due_move(app)[0])
        expect(card).to_contain_text("What does")
        asked = app.player.evaluate("(root) => root.player.study.task.asking.question")
        card.get_by_role("button", name=buttons[asked["options"][asked["answer"]][0]]).click()
    expect(card).to_contain_text("✓ Done.")


@pytest.mark.parametrize(("part", "name"), [("zip", "Go to offer"), ("gradual", "Insertion")])
def test_the_menu_of_edges_follows_the_slider(app, part, name):
    menu = app.open(f"beyond?part={part}").player.get_by_role("combobox", name=name)
    opening = menu.locator("option:checked").inner_text()
    app.press("Last step")
    assert menu.locator("option:checked").inner_text() == menu.locator("option").last.inner_text()
    expect(app.choose(name, opening).sentence).to_contain_text(opening.split(": ")[1])
