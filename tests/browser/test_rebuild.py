import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_stepping_through_a_rebuild(app):
    app.open("rebuild")
    said = app.sentences()
    assert "evenly spaced" in said[0]
    said = said[8:]
    phases = ["perfect square", "D₃ is dropped", "D′₀ and D′₁ start", "D₂ becomes D′₄"]
    assert all(phase in sentence for phase, sentence in zip(phases, said, strict=False))
    bars = app.items("bars")
    assert bars["bar old1 name"]["text"] == "D′₃"
    assert app.player.locator("[data-panel=bars] .rf-sketch:not([data-role=ghost])").count() == 5
    assert [bars[f"bar {key} more"]["x1"] for key in ("new1", "old0", "old1")] == [4, 8, 12]
    assert app.player.locator("[data-panel=bars] .rf-box:visible").count() >= 8


def test_the_switches_and_retimings(app):
    app.open("rebuild").press("All early").switch("Try a shift by one").press("Last step")
    expect(app.sentence).to_contain_text("D′₂ already holds 10 updates, but may hold only 8")
    expect(app.press("All late").press("Last step").sentence).to_contain_text("fits this time")
    assert app.switch("Rebuild from scratch").press("Last step").counter("Updates applied") == "40"
    app.choose("Rebuild at", "m = 9 (k = 2 → 3)")
    expect(app.sentence).to_contain_text("m = 4 = 2²")


def test_a_click_keeps_a_checkpoint_in_view(app):
    app.open("rebuild").click("bars", "bar old1").press("Last step")
    expect(app.player.locator("[data-panel=graph] figcaption")).to_contain_text("Inside D′₃")
