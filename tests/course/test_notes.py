import re
from html import escape

import pytest

from retroforest.engine.course.guides import moment, sections
from retroforest.engine.course.notes import notes
from retroforest.engine.lessons.catalog import LESSONS


@pytest.mark.parametrize("slug", LESSONS)
def test_notes_have_each_section_its_moment_and_its_terms(slug):
    page = notes(LESSONS[slug])
    for section in sections(slug):
        step = moment(LESSONS[slug], section.cue)
        assert escape(section.title) in page and escape(step["say"]) in page
        assert step.get("claim", {}).get("symbols", "") in page
    assert page.count("<aside>") == sum(bool(section.errand) for section in sections(slug))
    assert page.count("<svg") == page.count("<figcaption>") > 1
    ids = re.findall(r' id="([^"]*)"', page)
    assert set(re.findall(r'href="#([^"]*)"', page)) <= set(ids) and len(set(ids)) == len(ids)
    assert not re.search("<details>|<script|no room for", page)


def test_a_question_in_the_notes_lists_its_options():
    page = notes(LESSONS["offline"])
    assert "<li>One item alone</li><li>A whole block</li></ul><h3>The answer</h3>" in page
