import pytest
from playwright.sync_api import expect

from .driver import App, fresh, serving


def updates(app):
    return int(app.counter("Updates so far").split()[-1])


@pytest.mark.slow
def test_open_pages_say_that_the_server_is_gone_and_each_edit_counts_once_after_it(browser):
    with serving() as url:
        apps = [App(fresh(browser), url).open("timeline") for _ in range(2)]
        assert "kept=" in apps[1].generate(Vertices=40, Edges=900).page.url
        totals = [updates(app.add_edge("A", "B", 1, 5)) for app in apps]
    apps[0].page.wait_for_timeout(7000)  # by now Streamlit has put up a dialog of its own
    for app in apps:
        expect(app.page.get_by_role("dialog")).to_be_hidden()
        warning = app.player.locator("[role=alert]")
        expect(warning).to_contain_text("connection to the server is lost")
        app.player.evaluate(
            """(root) => root.player.send(
                 {type: 'edit', operation: {op: 'add_edge', u: 'A', v: 'C', weight: 1, time: 5}})"""
        )
    with serving(port=int(url.rpartition(":")[2])):
        for app, total in zip(apps, totals, strict=True):
            expect(app.player).to_have_attribute("aria-busy", "false", timeout=70_000)
            expect(app.error).to_be_hidden()
            assert updates(app.settle()) == total + 1
            assert updates(app.add_edge("A", "B", 1, 5)) == total + 2
            app.context.close()
