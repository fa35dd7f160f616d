from playwright.sync_api import expect

from .driver import App, fresh, serving


def updates_after_an_edit(app):
    return int(app.add_edge("A", "B", 1, 5).counter("Updates so far").split()[-1])


def test_open_pages_get_their_scenarios_back_and_each_edit_counts_once(browser):
    with serving() as url:
        apps = [App(fresh(browser), url).open("timeline") for _ in range(2)]
        assert "kept=" in apps[1].generate(Vertices=40, Edges=900).page.url
        totals = [updates_after_an_edit(app) for app in apps]
    with serving(port=int(url.rpartition(":")[2])):
        for app, total in zip(apps, totals, strict=True):
            expect(app.page.get_by_test_id("stApp")).to_have_attribute(
                "data-test-connection-state", "CONNECTED", timeout=70_000
            )
            assert updates_after_an_edit(app) == total + 1
            app.context.close()
