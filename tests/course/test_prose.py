import pytest

from retroforest.engine.course import prose


def test_formulas_are_typeset_notes_fold_and_raw_html_stays_text():
    html = prose.to_html("Let $m = k^2$. <b>x</b>\n\n::: note A misprint\nInside.\n:::\n\nAfter.")
    assert "<msup>" in html and "$" not in html and "&lt;b&gt;" in html
    assert "<details><summary>A misprint</summary><p>Inside.</p>\n</details><p>After." in html


def terms(markdown):
    return prose.with_terms(prose.to_html(markdown))


def test_only_the_first_use_of_a_term_is_marked():
    html = terms("Checkpoints help. Each checkpoint has an MSF.")
    assert prose.terms_in(html) == ["checkpoint", "msf"] and html.count("<a ") == 2
    assert '<a href="#checkpoint">Checkpoints</a>' in html


@pytest.mark.parametrize(
    "markdown",
    ["A **checkpoint** is a checkpoint.", "`checkpoint`", r"$\text{checkpoint}$", "checkpointing"],
)
def test_a_term_is_not_marked_where_it_is_defined_or_is_no_word_of_the_text(markdown):
    assert prose.terms_in(terms(markdown)) == []


def test_a_link_names_an_entry_that_must_exist():
    assert prose.terms_in(terms("We [cut](#link-cut) it.")) == ["link-cut"]
    with pytest.raises(ValueError, match="no entry #heap"):
        terms("A [heap](#heap).")


def test_every_line_of_the_glossary_is_an_entry_and_no_form_has_two_meanings():
    lines = [line for line in prose.text("glossary").splitlines() if line.startswith("- ")]
    forms = [form.lower() for term in prose.glossary().values() for form in term.forms]
    assert len(lines) == len(prose.glossary()) and len(set(forms)) == len(forms)
    assert "{#" not in prose.glossary_markdown()
