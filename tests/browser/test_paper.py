from io import BytesIO
from xml.etree.ElementTree import parse

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from retroforest.engine.cli import main
from retroforest.engine.course.problems.choosing import problem_set
from retroforest.engine.lessons.catalog import LESSONS

pytestmark = pytest.mark.slow


def squeezed(text):
    return "".join(filter(str.isalnum, text.encode("ascii", "ignore").decode()))


def printed(page, paper="A4"):
    """The letters and digits on each page."""
    return [squeezed(p.extract_text()) for p in PdfReader(BytesIO(page.pdf(format=paper))).pages]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_printed_question_is_on_one_page_with_its_picture(new_app, tmp_path, paper):
    slugs = ["timeline", "link_cut"]
    assert main(["problems", *slugs, "--count", "3", "-o", str(tmp_path / "set.html")]) == 0
    page = new_app(tmp_path).page
    page.goto((tmp_path / "set.html").as_uri())
    pages = printed(page, paper)
    assert len(pages) <= 6
    for n, problem in enumerate(problem_set([LESSONS[slug] for slug in slugs], 3, 1), 1):
        parts = [f"{n}{problem.question['prompt']}", *problem.picture.description.split("; ")]
        parts += problem.options or ["Answer"]
        assert any(all(squeezed(part) in text for part in parts) for text in pages)
        assert squeezed(problem.why) not in "".join(pages)


def test_the_app_makes_a_problem_set_and_links_to_the_notes(app, tmp_path):
    app.open("splay").press("Share and export").press("Problem set…")
    app.player.get_by_role("spinbutton", name="Questions a lesson").fill("4")
    app.player.get_by_role("spinbutton", name="Seed").fill("1")
    app.player.get_by_role("button", name="Make the set").click()
    # The worker has a low priority, so a busy machine makes it wait.
    expect(app.player.get_by_text("The set is ready.")).to_be_visible(timeout=180_000)
    saved = app.export("Download the sheet", tmp_path / "sheet.html")
    assert main(["problems", "splay", "--count", "4", "-o", str(tmp_path / "same.html")]) == 0
    assert saved.read_bytes() == (tmp_path / "same.html").read_bytes()
    saved = app.export("Download the key", tmp_path / "key.html")
    assert saved.read_bytes() == (tmp_path / "same-key.html").read_bytes()
    assert len(parse(app.export("Download for Moodle", tmp_path / "bank.xml")).getroot()) == 5

    with app.press("Close").press("Guide").page.expect_popup() as popup:
        app.player.get_by_role("link", name="Lecture notes").click()
    expect(popup.value.get_by_role("heading", level=1)).to_have_text(LESSONS["splay"].title)
    assert "Figure1" in "".join(printed(popup.value))
    popup.value.close()
