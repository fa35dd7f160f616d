import re

import pytest

from retroforest.engine.scenario.operations import KINDS
from retroforest.engine.scenario.storage import read_scenario
from tests.outside import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)


@pytest.mark.parametrize("code", blocks("library.md", "python"))
def test_the_library_examples_keep_their_own_assertions(code):
    assert "assert" in code
    exec(code, {})


def test_the_format_page_has_a_valid_example_and_every_operation():
    assert len(read_scenario(blocks("formats.md", "json")[0].encode()).operations) == 2
    text = (ROOT / "docs" / "formats.md").read_text()
    assert all(f"`{operation.op}`" in text for kind in KINDS.values() for operation in kind)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file(page):
    links = re.findall(r"\]\(([\w./-]+)[#)]", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []
