"""The example notebook, in a real JupyterLab."""

import json
import os
import re
import secrets
import shutil
import subprocess
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests import sealed
from tests.outside import ROOT

from .driver import App, fresh

PATIENCE = 120_000


@contextmanager
def jupyterlab(folder):
    """Serve a copy of the example on loopback, with settings of its own. Give URL and token."""
    shutil.copy(ROOT / "docs" / "example.ipynb", folder)
    token, home = secrets.token_hex(), folder / ".jupyter"
    places = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    settings = dict.fromkeys(places, str(home)) | {"PYTHONPATH": str(ROOT), "JUPYTER_TOKEN": token}
    flags = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--log-level=ERROR"),
        *("--LabApp.news_url=None", "--LabApp.extension_manager=readonly"),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.expose_app_in_browser=True",
    ]
    command = [*sealed.command(folder / ".outside", "jupyterlab"), *flags]
    server = subprocess.Popen(command, cwd=folder, env=os.environ | settings)
    try:
        while not any(home.glob("jpserver-*-open.html")):
            assert server.poll() is None, "JupyterLab stopped"
            time.sleep(0.1)
        (running,) = home.glob("jpserver-*.json")
        yield json.loads(running.read_text())["url"].rstrip("/"), token
    finally:
        server.terminate()
        server.wait()


def command(page, name):
    page.evaluate("async (name) => { await jupyterapp.commands.execute(name) }", name)


def run_all(app, token):
    page = app.page
    page.set_default_timeout(PATIENCE)
    page.goto(f"{app.url}/lab/tree/example.ipynb?token={token}")
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'"
    )
    command(page, "application:toggle-left-area")
    command(page, "notebook:run-all-cells")


def cell(page, text):
    return page.locator(".jp-CodeCell", has=page.locator(".cm-content", has_text=text))


@pytest.mark.slow
def test_the_example_runs_and_edits_go_both_ways(browser, tmp_path):
    with jupyterlab(tmp_path) as (url, token):
        # Tall enough for every cell, since JupyterLab draws only those in sight.
        app = App(fresh(browser, viewport={"width": 1366, "height": 4200}), url)
        page = app.page
        run_all(app, token)

        def says(place, text):
            expect(place).to_contain_text(text, timeout=PATIENCE)

        last = cell(page, "edited =")
        says(last, "With 7 roads, the forest of 1925 has 24 km.")
        says(cell(page, "film = ").frame_locator("iframe").get_by_role("status"), "1925")
        network = cell(page, "film.network").frame_locator("iframe")
        expect(network.locator("canvas")).to_be_visible()
        says(network.locator("svg"), "The graph at time 1925")
        says(cell(page, "film.figure").locator(".gtitle"), "Kilometres")

        live = cell(page, "live = ").frame_locator("iframe")
        for label, text in {"From": "Ash", "To": "Elm", "Weight": "1", "At time": "1902"}.items():
            live.get_by_role("textbox", name=label, exact=True).fill(text)
        live.get_by_role("button", name="Add edge", exact=True).click()
        expect(live.get_by_role("button", name="Undo", exact=True)).to_be_enabled(timeout=PATIENCE)
        last.locator(".cm-content").click()
        command(page, "notebook:run-cell")
        says(last, "With 8 roads, the forest of 1925 has 17 km.")

        last.locator(".cm-content").fill('live.add_edge("Bay", "Fen", 2, 1915)')
        command(page, "notebook:run-cell")
        says(live.locator(".rf-player"), "Fen is a new vertex.")
        live.get_by_role("button", name="Guide", exact=True).click()
        expect(live.get_by_label("Title of the scenario")).to_have_value(
            re.compile("^Guide: "), timeout=PATIENCE
        )
        with page.expect_download() as notes:
            live.get_by_role("link", name="Lecture notes").click()
        assert "Figure 1." in notes.value.path().read_text("utf-8")
        for name in ("Explore", "Share and export"):
            live.get_by_role("button", name=name, exact=True).click()
        with page.expect_download() as film:
            live.get_by_role("button", name="as one HTML file").click()
        film.value.save_as(tmp_path / "film.html")
        assert "vFen" in App(app.context, tmp_path).open("film.html").items("graph")
        app.context.close()
    assert app.problems == []
    assert (tmp_path / ".outside").read_text() == ""
