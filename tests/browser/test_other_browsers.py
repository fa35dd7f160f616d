"""One lesson and its exports, in WebKit and in Firefox."""

import base64
import io

import pytest
from PIL import Image, ImageSequence

from tests import sealed

from . import webdriver
from .driver import serving
from .hosting import hosting

pytestmark = pytest.mark.slow
ROOT = "document.querySelector('.rf-player')"
SENTENCE = f"{ROOT}?.querySelector('[role=status]')?.textContent"
FOREST_BLUE = (0, 114, 178)
CURSOR_PINK = (181, 81, 154)
KEEP_DOWNLOADS = """HTMLAnchorElement.prototype.click = async function () {
  const reader = new FileReader();
  reader.onload = () => { window.downloaded = reader.result; };
  reader.readAsDataURL(await (await fetch(this.href)).blob());
}"""
# Where things are in an export, which has a margin of 10 around the stage.
BOXES = f"""Object.fromEntries(Object.entries({{
  graph: '[data-panel=graph] .rf-picture',
  heading: '[data-panel=graph] .rf-heading',
  chart: '[data-panel=weight] .rf-picture',
}}).map(([name, selector]) => {{
  const stage = {ROOT}.player.stage.root.getBoundingClientRect();
  const box = document.querySelector(selector).getBoundingClientRect();
  const [x, y] = [10 + box.x - stage.x, 10 + box.y - stage.y];
  return [name, [x, y, x + box.width, y + box.height]];
}}))"""
STEM = f"""(() => {{
  const stage = {ROOT}.player.stage.root.getBoundingClientRect();
  const box = [...document.querySelectorAll('.rf-link')].at(-1).getBoundingClientRect();
  const [x, y] = [10 + box.x - stage.x, 10 + box.y - stage.y];
  return [x - 3, y + 3, x + 3, y + 14];
}})()"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with serving(sealed.command(tmp_path_factory.mktemp("server") / "log")) as url:
        yield url


@pytest.fixture(scope="module", params=["webkit", "firefox"])
def other_browser(request, tmp_path_factory):
    with getattr(webdriver, request.param)(tmp_path_factory.mktemp(request.param)) as tab:
        yield tab


@pytest.fixture
def tab(other_browser, address):
    other_browser.goto(f"{address}/timeline")
    other_browser.wait(SENTENCE)
    yield other_browser
    other_browser.value("(localStorage.clear(), 0)")  # or the next test would resume this scenario


def export(tab, name, path):
    tab.value(f"({KEEP_DOWNLOADS}, window.downloaded = null)")
    tab.click(name)
    data = base64.b64decode(tab.wait("window.downloaded").partition(",")[2])
    assert "Saved" in tab.value("document.querySelector('.rf-share').textContent")
    path.write_bytes(data)
    return Image.open(io.BytesIO(data))


def share(image, box, scale, wanted):
    """The share of the pixels in `box` whose colour is `wanted`."""
    part = image.convert("RGB").crop([round(edge * scale) for edge in box])
    area = part.width * part.height
    return sum(count for count, colour in part.getcolors(area) if wanted(colour)) / area


def is_ink(colour):
    return sum(colour) < 450


def check_pixels(image, boxes, scale):
    sentence = (20, image.height / scale - 68, 400, image.height / scale - 16)
    assert share(image, boxes["graph"], scale, is_ink) > 0.001
    assert share(image, boxes["chart"], scale, is_ink) > 0.001
    assert share(image, boxes["heading"], scale, is_ink) > 0.005
    assert share(image, sentence, scale, is_ink) > 0.005


def test_a_lesson_steps_and_takes_an_edit(tab):
    tab.click("First step")
    first = tab.value(SENTENCE)
    tab.click("Next step")
    assert tab.value(f"{ROOT}.player.transport.step") == 1
    assert tab.value(SENTENCE) != first
    add_an_edge(tab)


def test_the_site_takes_an_edit_from_a_host_and_from_disk(other_browser, site):
    with hosting(site) as hosted:
        for home in (hosted, site.as_uri()):
            other_browser.goto(f"{home}/timeline.html")
            other_browser.wait(SENTENCE)
            add_an_edge(other_browser)


def add_an_edge(tab):
    for name, text in (("From", "a1"), ("To", "z9"), ("Weight", "7"), ("At time", "3")):
        tab.fill(name, text)
    tab.click("Add edge")
    assert "a1" in tab.wait(f"{SENTENCE}.includes('z9') && {SENTENCE}")


def test_an_image_and_a_gif_hold_the_graph_the_chart_and_the_words(tab, tmp_path):
    tab.click("Share and export")
    boxes = tab.value(BOXES)
    image = export(tab, "This step as an image", tmp_path / "step.png")
    check_pixels(image, boxes, 2)
    assert share(image, boxes["graph"], 2, FOREST_BLUE.__eq__) > 0.003
    assert share(image, boxes["chart"], 2, CURSOR_PINK.__eq__) > 0.001
    assert share(image, tab.value(STEM), 2, is_ink) > 0.05
    gif = export(tab, "The film as a GIF", tmp_path / "film.gif")
    assert gif.n_frames == tab.value(f"{ROOT}.player.film.steps.length")
    blue = []
    for frame in ImageSequence.Iterator(gif):
        check_pixels(frame, boxes, 1)
        blue.append(share(frame, boxes["graph"], 1, FOREST_BLUE.__eq__))
    assert blue[-1] > blue[0] + 0.002
