"""Write it yourself, on Pyodide."""

import json

import pytest
from playwright.sync_api import expect

from retroforest.engine.exercises.catalog import EXERCISES
from retroforest.engine.exercises.judge import check
from tests.exercises.solutions import OTHER, SLOW, WRONG

from .driver import serving
from .hosting import hosting

pytestmark = pytest.mark.slow
WRITING = "root.player.study.writing"
PATIENCE = 180_000


def start_writing(app):
    app.press("Do it").press("Write it yourself, in Python")
    expect(app.player.locator("[data-panel=yours]")).to_be_visible(timeout=PATIENCE)


def type_in(app, code):
    app.player.locator(".CodeMirror").click()
    app.page.keyboard.press("Control+a")
    app.page.keyboard.insert_text(code)
    expect(app.player.locator(".CodeMirror")).to_contain_text(code.strip().split("\n")[-1].strip())


def verdict_on(app, code):
    type_in(app, code)
    app.page.keyboard.press("Control+Enter")
    report = app.player.locator(".rf-report[data-verdict]")
    expect(report).to_be_visible(timeout=PATIENCE)
    return report.inner_text()


def gist(report):
    """Versions of Python differ in which lines of a comprehension they report."""
    return report | {"film": [s["changes"] for s in report["film"]["steps"] if s["changes"]]}


def marked(app, mark):
    return app.player.locator(f".rf-{mark} .CodeMirror-linenumber").inner_text()


def test_a_student_gets_verdicts_survives_an_endless_run_and_keeps_the_draft(runtime, app):
    sent = []
    app.page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(data)))
    app.page.on("request", lambda request: sent.append(request.url + (request.post_data or "")))
    start_writing(app.open("splay"))

    assert verdict_on(app, SLOW["splay"]).startswith("✗ Too slow")
    assert marked(app, "blamed") == marked(app, "current") == "3"
    assert app.settle().items("yours") != app.items("real")
    assert marked(app.press("Previous step"), "current") == "2"
    assert app.items("yours") == app.items("real")
    assert verdict_on(app, "def splay(x)\n    pass").startswith("✗ Syntax error on line 1.")
    assert "loop ever end" in verdict_on(app, "def splay(x):\n    while True: x = x")

    # The same worker judges every exercise, and agrees with the native engine.
    for name in EXERCISES:
        for verdict, code in [("passed", OTHER[name][0]), WRONG[name][0]]:
            report = app.player.evaluate(
                f"(root, [name, code]) => {WRITING}.runner.check(name, 1, code, () => {{}})",
                [name, code],
            )
            native = check({"exercise": name, "seed": 1, "code": code})
            assert report["verdict"] == verdict
            assert gist(report) == gist(json.loads(json.dumps(native)))

    # One built-in call escapes the count of lines, so the worker has to go.
    app.player.evaluate(f"(root) => {{ {WRITING}.runner.seconds = 1 }}")
    assert "still running" in verdict_on(app, "def splay(x):\n    sum(range(10**15))")
    app.player.evaluate(f"(root) => {{ {WRITING}.runner.seconds = 120 }}")
    app.press("Run")
    expect(app.player.locator(".rf-report")).to_have_text("Running…", timeout=PATIENCE)
    assert "You stopped" in app.press("Stop").player.locator(".rf-report").inner_text()
    own = EXERCISES["splay"].solution + "# my_own_words"
    assert verdict_on(app, own).startswith("✓ Passed")

    app.press("Model solution")
    expect(app.player.locator(".CodeMirror")).not_to_contain_text("my_own_words")
    app.press("Explore")
    expect(app.player.locator("[data-panel=yours]")).to_be_hidden()
    assert sent and not any("my_own_words" in str(each) for each in [*sent, app.page.url])
    app.press("Do it").press("Write it yourself, in Python").reload()
    expect(app.player.locator(".CodeMirror")).to_contain_text("my_own_words")


def test_the_site_judges_code_in_a_worker_apart_from_its_engine(site, new_app):
    with hosting(site) as address:
        app = new_app(address, service_workers="block").open("link_cut.html")
        start_writing(app)
        assert verdict_on(app, WRONG["access"][0][1]).startswith("✗ Wrong on line 3.")
        assert verdict_on(app, OTHER["access"][0]).startswith("✓ Passed")
        app.press("Do it")  # This ends the student's worker, and asks the engine for a task.
        expect(app.player.locator(".rf-tally")).to_be_visible(timeout=PATIENCE)
        app.page.close()


def test_without_python_the_page_says_how_to_get_it(new_app, monkeypatch, tmp_path):
    monkeypatch.setenv("RETROFOREST_CACHE", str(tmp_path))
    with serving() as address:
        app = new_app(address).open("splay").press("Do it").press("Write it yourself, in Python")
        expect(app.player.locator(".rf-report")).to_contain_text("retroforest fetch")
        expect(app.player.get_by_role("button", name="Run", exact=True)).to_be_hidden()
        app.page.close()
