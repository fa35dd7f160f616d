import re

import pytest
from playwright.sync_api import expect

from retroforest.pages.ui.lab_run import MOST_RUNS

pytestmark = pytest.mark.slow


def test_a_run_can_be_stopped_and_another_gives_charts_and_a_csv(app):
    page = app.page

    def choose(label, option):
        page.get_by_role("combobox", name=label).click()
        page.get_by_role("option", name=option).click()

    page.goto(f"{app.url}/costs")
    expect(page.get_by_role("row", name="One update and one query")).to_contain_text("Staircase")
    for part in ("table", ".js-plotly-plot"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=1)
    choose("Workload", "Weights fall with time")
    expect(page.get_by_text("Each edge is lighter than")).to_be_visible()
    choose("Experiment", "Retroactive MSF as")
    expect(page.get_by_text("m random edges on")).to_be_visible()
    choose("Size", "Full")
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.get_by_text("Running: Retroactive MSF")).to_be_visible()
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(page.get_by_text("Running:")).to_be_hidden()
    choose("Experiment", "The spikes")
    expect(page.get_by_text("one insertion at a time")).to_be_visible()
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.get_by_text("Size: full. Seed: 1.")).to_be_visible()
    expect(page.get_by_role("row", name="stays under the line")).to_contain_text("✓ holds")
    expect(page.locator(".js-plotly-plot")).to_have_count(4)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    text = download.value.path().read_text("utf-8-sig")
    assert text.count(",Each insertion,") == 2500


def test_closing_a_tab_ends_its_run_and_gives_the_next_its_turn(new_app, url):
    pages = [new_app().page for _ in range(MOST_RUNS + 1)]
    for page in pages:
        page.goto(f"{url}/costs")
        page.get_by_role("combobox", name="Size").click()
        page.get_by_role("option", name="Full").click()
    for page in pages:
        page.get_by_role("button", name="Run all").click()
        expect(page.get_by_text(re.compile("Running:|Waiting:"))).to_be_visible()
    expect(pages[-1].get_by_text("number 1 in line")).to_be_visible()
    pages[0].close()
    expect(pages[-1].get_by_text("Running:")).to_be_visible()
    expect(pages[1].get_by_text("Running:")).to_be_visible()
    for page in pages[1:]:
        page.get_by_role("button", name="Stop", exact=True).click()
        expect(page.get_by_text("Running:")).to_be_hidden()
        page.close()
