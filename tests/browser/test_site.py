"""The site with the engine, on a server that only serves files."""

import csv
import shutil

import pytest
from playwright.sync_api import expect

from retroforest.engine.course.site_files import SiteFiles
from retroforest.engine.lab import catalog
from retroforest.engine.scenario import links
from retroforest.engine.scenario.examples import example
from tests.exercises.solutions import SLOW

from . import test_editing
from .driver import PATIENCE
from .hosting import hosting
from .test_editing import rows_of, saved
from .test_sharing import serious_faults
from .test_writing import start_writing, verdict_on

pytestmark = pytest.mark.slow
PYTHON = "document.querySelector('.rf-engine').engine.python"
LONG_WORK = """(root) => {
  root.player.host.ask({type: 'problems', all: true, count: 10, seed: 1});
}"""
CLOSE_WORKER = f"void {PYTHON}.call('pyodide.code.run_js', 'close()').catch(() => {{}})"
KEPT = "navigator.serviceWorker.controller?.state === 'activated'"


@pytest.fixture(scope="module")
def hosted(site):
    with hosting(site) as address:
        yield address


def started(app):
    expect(app.page.get_by_role("complementary", name="Engine")).to_be_hidden(timeout=PATIENCE)
    return app


def test_the_editing_test_of_the_app_passes_on_the_site(new_app, hosted):
    editing = test_editing.test_an_example_is_built_by_mouse_corrected_taken_on_and_found_again
    editing(lambda: new_app(hosted, service_workers="block"))


def test_edits_wait_for_the_engine_and_outlive_its_failures(new_app, hosted):
    app, held = new_app(hosted, service_workers="block"), []
    app.page.route("**/python-*.bin", lambda route: held.append(route))
    before = rows_of(saved(app.open("timeline.html")))
    strip = app.page.get_by_role("complementary", name="Engine")
    expect(strip.get_by_role("progressbar")).to_be_visible()
    assert serious_faults(app) == []
    for name in ("Oak", "Elm"):
        for label, text in (("From", "A"), ("To", name), ("Weight", 1), ("At time", 3)):
            app.fill(label, text)
        app.page.keyboard.press("Enter")
    held.pop().abort()
    app.page.unroute("**/python-*.bin")
    strip.get_by_role("button", name="Try again").click()
    rows = [*before, ("A", "Oak", 1, 3), ("A", "Elm", 1, 3)]
    assert rows_of(saved(app.settle())) == rows

    app.player.evaluate(LONG_WORK)
    app.player.get_by_role("button", name="Open file").click()
    dialog = app.page.get_by_role("dialog")
    chooser = dialog.locator("input[type=file]").first
    chooser.set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": b"Ulm,Elm,4,1"})
    dialog.get_by_role("button", name="Stop").click()
    expect(dialog).to_contain_text("Choose it again")
    expect(app.error.filter(has_text="You stopped that")).to_be_attached()
    chooser.dispatch_event("cancel")  # what a browser sends when the same file is chosen
    expect(dialog).to_contain_text("Ulm", timeout=60_000)
    dialog.get_by_role("button", name="Close").click()
    assert rows_of(saved(app.press("Undo"))) == rows[:-1]

    app.page.evaluate(CLOSE_WORKER)
    assert rows_of(saved(app.press("Redo"))) == rows
    app.page.evaluate(f"void {PYTHON}.call('os._exit', 1).catch(() => {{}});")
    expect(strip.get_by_role("progressbar")).to_be_visible()
    assert rows_of(saved(app.add_edge("A", "Ash", 1, 3))) == [*rows, ("A", "Ash", 1, 3)]
    app.problems[:] = [problem for problem in app.problems if "outside request" in problem]


def test_a_film_shows_before_the_engine_and_is_never_taken_for_another(new_app, hosted):
    app, held = new_app(hosted, service_workers="block"), []
    app.page.route("**/python-*.bin", lambda route: held.append(route))
    link = f"{hosted}/timeline.html?s={links.pack(example('ferries'))}"
    marked = app.player.get_by_text("This is the lesson’s example, not")
    app.page.goto(link)
    expect(marked).to_contain_text("the link’s scenario")
    app.player.evaluate("(root) => root.player.send({type: 'remove', row: 0})")
    expect(app.error).to_contain_text("only the example")
    for label, text in (("From", "A"), ("To", "Oak"), ("Weight", 1), ("At time", 3)):
        app.fill(label, text)
    app.page.keyboard.press("Enter")
    assert app.page.url == link
    held.pop().continue_()
    mine = saved(app.settle())
    assert len(rows_of(mine)) == len(example("ferries").edges) + 1
    assert rows_of(mine)[-1] == ("A", "Oak", 1, 3)
    expect(marked).to_be_hidden()

    for again in (app.reload, lambda: app.open("timeline.html")):
        assert "vOak" in again().items("graph") and saved(app) == mine
    app.page.goto(link)
    expect(marked).to_be_visible()

    def republished(route):
        page = route.fetch().text()
        route.fulfill(body=page.replace("/python-", "/python-0"), content_type="text/html")

    app.page.route("**/timeline.html", republished)
    app.page.goto(f"{hosted}/timeline.html")
    expect(marked).to_contain_text("your scenario")


def test_links_and_files_pass_between_the_app_and_a_site_on_disk(new_app, site, tmp_path):
    app = new_app().open("timeline").add_edge("A", "Oak", 1, 3)
    disk = new_app(site, offline=True).open(f"timeline.html?{link_of(app).partition('?')[2]}")
    assert disk.sentence.inner_text() == app.sentence.inner_text()
    disk.add_edge("Oak", "Elm", 2, 4)
    assert link_of(disk).startswith(f"{disk.url}/timeline.html?")
    app.open(f"timeline?{link_of(disk).partition('?')[2]}")
    assert saved(app) == saved(disk)

    app.add_edge("Elm", "Ash", 2, 4).enter("Title of the scenario", "Trees")
    disk.upload(app.export("Save", tmp_path / "trees.json"))
    assert saved(disk.confirm("Trees")) == saved(app)
    film = disk.press("Share and export").export("as one HTML file", tmp_path / "film.html")
    assert "vAsh" in new_app(tmp_path, offline=True).open(film.name).items("graph")


def test_a_students_code_is_judged_on_a_site_on_disk(new_app, site):
    app = new_app(site, offline=True).open("splay.html")
    start_writing(app)
    assert verdict_on(app, SLOW["splay"]).startswith("✗ Too slow")


def link_of(app):
    return app.player.evaluate("({player}) => player.host.link(player.transport.step)")


def test_one_visit_is_enough_for_offline_use_and_a_new_copy_takes_over(new_app, site, tmp_path):
    folder, log = shutil.copytree(site, tmp_path / "site"), []
    with hosting(folder, log=log) as address:
        app = new_app(address).open("timeline.html")
        app.page.wait_for_function(KEPT, timeout=PATIENCE)
        assert sum("/python-" in name for name, _ in log) == 1
        log.clear()
        app.add_edge("A", "Oak", 1, 3)
        assert [name for name, _ in log if name != "retroforest-offline.js"] == []
    app.context.new_cdp_session(app.page).send("Network.clearBrowserCache")
    assert "vOak" in app.open("rebuild.html").items("graph")
    expect(app.open("stt.html?mode=guide").player).to_contain_text("1 of ")

    newer = SiteFiles(live=False)
    newer.add_prose("index.html", "Retroforest", "<h1>Second edition</h1>")
    newer.write(folder)
    assert not list(folder.glob("*/*.bin"))
    with hosting(folder, port=int(address.split(":")[2].partition("/")[0])):
        app.page.goto(f"{address}/")
        expect(app.page.get_by_role("heading", name="Second edition")).to_be_visible()
        app.page.evaluate(
            """async () => {
              const copies = await caches.open((await caches.keys())[0]);
              await (await navigator.serviceWorker.ready).update();
              while ((await copies.keys()).some(({url}) => url.endsWith('.bin')))
                await new Promise((next) => setTimeout(next, 100));
            }"""
        )
    app.page.reload()
    expect(app.page.get_by_role("heading", name="Second edition")).to_be_visible()


def test_the_site_carries_its_notices_and_keeps_to_its_size(site):
    notices = (site / "retroforest-player" / "LICENCES.txt").read_text("utf-8")
    works = dict(part.split(" ==\n", 1) for part in f"\n{notices[1:]}".split("\n== ")[1:])
    assert "Mozilla Public License" in works["Pyodide"] and "Haverbeke" in works["CodeMirror"]
    assert [
        name
        for name, text in works.items()
        if "licen" not in text.lower() and "©" not in text and "Copyright" not in text
    ] == []
    assert sum(pack.stat().st_size for pack in site.glob("*/*.bin")) < 12 * 10**6


def test_the_lab_counts_the_work_that_it_counts_natively(new_app, hosted):
    page = new_app(hosted, service_workers="block").page
    page.goto(f"{hosted}/costs.html")
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_role("status")).to_have_text("You stopped the run.")
    offered = page.get_by_label("Experiment").first.get_by_role("option")
    expect(offered).to_have_text([each.title for each in catalog.EXPERIMENTS.values()])
    page.get_by_label("Experiment").first.select_option("rebuilds")
    page.get_by_role("button", name="Run").click()
    with page.expect_download(timeout=PATIENCE) as download:
        page.get_by_role("button", name="Download CSV").click(timeout=PATIENCE)
    with download.value.path().open(encoding="utf-8-sig") as file:
        counted = [float(row["work"]) for row in csv.DictReader(file)]
    assert counted == [round(row.work, 4) for _, row in catalog.run("rebuilds", "quick", 1)]
    expect(page.locator(".js-plotly-plot .trace").first).to_be_attached()
    page.evaluate("scrollTo(0, 0)")
    for part in ("table", ".js-plotly-plot"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=1)
    page.get_by_label("Experiment").first.select_option("loading")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("row", name="holds")).to_contain_text("not measured", timeout=PATIENCE)
