from playwright.sync_api import expect


def test_a_run_can_be_stopped_and_another_gives_charts_and_a_csv(app):
    page = app.page

    def choose(label, option):
        page.get_by_role("combobox", name=label).click()
        page.get_by_role("option", name=option).click()

    page.goto(f"{app.url}/costs")
    choose("Size", "Full")
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.get_by_text("Running: Retroactive MSF")).to_be_visible()
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(page.get_by_text("Running:")).to_be_hidden()
    choose("Experiment", "The spikes")
    expect(page.get_by_text("one insertion at a time")).to_be_visible()
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.get_by_role("row", name="stays under the line")).to_contain_text("✓ holds")
    expect(page.locator(".js-plotly-plot")).to_have_count(4)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    text = download.value.path().read_text("utf-8-sig")
    assert text.count(",Each insertion,") == 2500
