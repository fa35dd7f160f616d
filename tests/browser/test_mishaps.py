"""What a page does when its browser, its storage or its network lets it down."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.released.test_release_0_1 import FOLDER

pytestmark = pytest.mark.slow

FULL = "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }; 0"


@pytest.mark.parametrize("file", ["plotly.min.js", "pictures/chart.js"])
def test_a_failed_download_is_said_and_can_be_tried_again(new_app, file):
    app = new_app()
    app.page.route(re.compile(f"/player-.*/{file}"), lambda route: route.abort())
    app.page.goto(f"{app.url}/timeline")
    expect(app.page.get_by_role("alert")).to_contain_text("could not be loaded")
    app.page.unroute_all()
    app.page.get_by_role("button", name="Try again").click()
    expect(app.sentence).to_contain_text("the forest weighs")
    assert all(file in problem for problem in app.problems)
    app.problems.clear()


def test_released_progress_counts_and_with_full_storage_the_download_has_it_all(app):
    released = (FOLDER / "progress.json").read_text()
    app.open("timeline").page.evaluate("(t) => localStorage['retroforest.progress'] = t", released)
    expect(app.press("Guide").player.get_by_role("heading", name="Replay")).to_be_visible()
    app.page.evaluate(FULL)
    app.press("Continue")
    expect(app.error).to_contain_text("will not store your progress")
    app.page.get_by_test_id("stTopNavLink").filter(has_text="Retroforest").click()
    shown = app.page.locator("[data-progress=timeline]")
    expect(shown).to_have_text("Guide begun · 1 of 2 right · ✓ Challenge")
    expect(app.page.locator("[data-progress=rebuild]")).to_have_text("✓ Guide")
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name="Download progress").click()
    lessons = json.loads(download.value.path().read_text())["lessons"]
    assert lessons["timeline"]["read"][-2:] == ["replay", "roll-back"]


def test_a_phone_has_no_full_screen_but_presents_and_drags_by_touch(new_app):
    app = new_app(has_touch=True, viewport={"width": 1024, "height": 768})
    app.page.add_init_script("delete Element.prototype.requestFullscreen")
    app.open("timeline")
    expect(app.player.get_by_role("button", name="Full screen")).to_be_hidden()
    box = app.player.locator("[data-panel=weight] .rf-picture").bounding_box()
    touch, seen = app.context.new_cdp_session(app.page), []
    for share in range(2, 10):
        point = {"x": box["x"] + box["width"] * share / 10, "y": box["y"] + 40}
        kind = "touchMove" if seen else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        seen.append(int(app.settle().slider.input_value()))
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert seen[1:] == sorted(set(seen[1:]))
    assert app.press("Present").player.bounding_box()["y"] == 0
