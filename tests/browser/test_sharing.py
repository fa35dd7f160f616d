import html
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from retroforest.engine.cli import main
from retroforest.engine.scenario.storage import read_scenario

pytestmark = pytest.mark.slow

NAME = "</script><b>x"


def serious_faults(app, context=None):
    found = Axe().run(app.page, context=context).response["violations"]
    return [
        (fault["id"], [node["html"][:120] for node in fault["nodes"]])
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]


def test_a_link_and_an_embed_open_in_a_fresh_browser_at_the_same_step(app, new_app):
    app.open("timeline").add_edge("A", NAME, 1, 16).press("Show this query").press("Next step")
    said = app.press("Next step").press("Share and export").sentence.inner_text()
    assert NAME in said
    link = app.player.get_by_role("textbox", name="Link to this step").input_value()
    code = app.player.get_by_role("textbox", name="Embed code").input_value()
    other = new_app(viewport={"width": 800, "height": 600})
    expect(other.open(link.removeprefix(app.url + "/")).sentence).to_have_text(said)

    other.open(html.unescape(re.search('src="(.*?)"', code)[1]).removeprefix(app.url + "/"))
    expect(other.sentence).to_have_text(said)
    assert other.player.bounding_box() == {"x": 0, "y": 0, "width": 800, "height": 600}
    expect(other.slider).to_be_in_viewport(ratio=1)
    expect(other.page.get_by_role("heading")).to_have_count(0)


def test_a_scenario_too_long_for_a_link_offers_its_file(app, tmp_path):
    app.open("timeline").generate(Vertices=200, Edges=500).press("Share and export")
    expect(app.player.get_by_role("dialog")).to_contain_text("too large for a link")
    saved = app.export("The scenario file", tmp_path / "large.json")
    assert len(read_scenario(saved.read_bytes()).edges) == 500


def test_a_film_exports_as_a_page_an_image_and_a_gif(app, new_app, tmp_path):
    app.open("timeline").example("A ring that lacks a shortcut").add_edge("A", NAME, 1, 15)
    said = app.press("Share and export").sentence.inner_text()
    image = Image.open(app.export("This step as an image", tmp_path / "step.png")).convert("RGB")
    assert image.width > 2000
    assert (0, 114, 178) in {colour for _, colour in image.getcolors(10**6)}
    gif = Image.open(app.export("The film as a GIF", tmp_path / "film.gif"))
    first = gif.convert("RGB").tobytes()
    gif.seek(7)
    assert (gif.n_frames, gif.convert("RGB").tobytes() != first) == (8, True)

    app.export("The film as one HTML file", tmp_path / "film.html")
    page = new_app(tmp_path, offline=True).open("film.html")
    expect(page.sentence).to_have_text(said)
    expect(page.press("Text form").player.locator(".rf-words").first).to_contain_text(
        f"A–{NAME} (1)"
    )
    page.page.mouse.move(*page.press("Text form").locate("graph", "e6"))
    expect(page.player.get_by_role("tooltip")).to_contain_text(NAME)
    assert "Right." in page.press("Predict").answer(rightly=True)
    page.page.get_by_text("Licences", exact=True).click()
    expect(page.page.get_by_text("Almende B.V")).to_be_visible()
    assert serious_faults(page) == []


def test_the_static_site_plays_from_disk(new_app, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("RETROFOREST_CACHE", str(tmp_path / "nothing fetched"))
    assert main(["site", str(tmp_path)]) == 0
    said = capsys.readouterr().err
    assert "pyodide" in said and "retroforest fetch" in said
    assert "<figure>" in (tmp_path / "notes" / "stt.html").read_text("utf-8")
    assert sum(file.stat().st_size > 3 * 2**20 for file in tmp_path.rglob("*")) == 1
    assert "Plotly" in (tmp_path / "retroforest-player" / "LICENCES.txt").read_text("utf-8")
    assert all("<summary>Licences" in page.read_text("utf-8") for page in tmp_path.glob("*.html"))
    site = new_app(tmp_path, offline=True, color_scheme="dark")
    site.page.goto(f"{site.url}/index.html")
    expect(site.page.get_by_text("need the Retroforest app")).to_be_visible()
    assert serious_faults(site) == []
    site.page.get_by_role("link", name="Search trees on trees").click()
    expect(site.settle().press("Continue").player).to_contain_text("2 of ")
    expect(site.choose("Example", "A forbidden rotation").sentence).to_contain_text("Forbid")
    expect(site.press("Guide").player).to_contain_text("Two trees")
    assert serious_faults(site) == []
    assert "Right." in site.press("Predict").answer(rightly=True)
    site.page.get_by_role("link", name="Retroforest").click()
    expect(site.page.locator("[data-progress=stt]")).to_have_text("Guide begun · 1 of 1 right")


@pytest.mark.parametrize("slug", ["lifespans", "link_cut"])
def test_the_player_has_no_serious_accessibility_fault(app, slug):
    app.open(slug)
    for name in ("Explore", "Predict", "Challenge", "Text form", "Share and export"):
        assert serious_faults(app.press(name), ".rf-player") == [], name


def test_a_phone_by_keyboard_alone_and_with_reduced_motion(new_app):
    app = new_app(viewport={"width": 400, "height": 800}, reduced_motion="reduce").open("splay")
    assert app.player.evaluate("(root) => root.scrollWidth <= 400")
    expect(app.sentence).to_be_in_viewport()
    app.player.get_by_role("combobox", name="Operation").focus()
    app.page.keyboard.press("Tab")
    expect(app.page.locator(":focus")).to_have_css("outline-style", "solid")
    app.page.keyboard.type("7\n")
    expect(app.sentence).to_contain_text("insert(7)")
    gliding = """(root) => (root.player.transport.next(),
                            root.player.panels.get('tree').picture.tween.moves.size)"""
    assert app.player.evaluate(gliding) == 0


def test_an_export_that_fails_does_not_say_saved(app):
    app.open("timeline").press("Share and export")
    downloads, dialog = [], app.player.get_by_role("dialog")
    app.page.on("download", lambda download: downloads.append(download))
    app.page.route("**/export.html", lambda route: route.fulfill(body="<h1>Try later</h1>"))
    app.page.evaluate(
        """() => { HTMLCanvasElement.prototype.toBlob = (done) => done(null);
                   CanvasRenderingContext2D.prototype.getImageData = () => { throw Error(); }; }"""
    )
    said = app.sentence.inner_text()
    for name, kind in (("as one HTML file", "html"), ("as an image", "png"), ("as a GIF", "gif")):
        dialog.get_by_role("button", name=name).click()
        expect(dialog).to_contain_text(re.compile(rf"could not make \S+\.{kind}"))
    expect(app.sentence).to_have_text(said)
    assert downloads == []
