"""The course's own Markdown as HTML: with formulas, notes that fold, and glossary terms.

$m = k^2$ and $$m = k^2$$       formulas, in LaTeX
[cut](#link-cut)                a word with the glossary's entry `link-cut` at hand
::: note A misprint             a note that is folded away, up to a line with only :::
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from html import escape

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ..film.formulas import mathml
from ..scenario.examples import ASSETS

_NOTE = re.compile(r"^::: note (.+?)\n(.*?)^:::$", re.MULTILINE | re.DOTALL)
_ENTRY = re.compile(r"^- (\*\*(.+?)\.\*\*) \{#([a-z0-9-]+)(?:: ([^}]+))?\}( .+)$", re.MULTILINE)
_TERM_LINK = re.compile(r'<a href="#([^"]*)">(.*?)</a>', re.DOTALL)
_NO_TERMS_INSIDE = re.compile(r"(<(math|a|code|strong|summary)\b.*?</\2>|<[^>]*>)", re.DOTALL)

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=lambda tex, how: mathml(tex, how["display_mode"]))


@dataclass(frozen=True)
class Term:
    """An entry of the glossary. Wherever a text first uses one of its `forms`, that is marked."""

    name: str
    forms: tuple[str, ...]
    html: str


def text(name: str) -> str:
    """The Markdown of a lesson's guide, or of the glossary."""
    return (ASSETS / "lessons" / f"{name}.md").read_text("utf-8")


@cache
def glossary() -> dict[str, Term]:
    """The entries by id. One is written `- **Name.** {#id: a form, another} What it means.`"""
    return {
        term: Term(name, tuple(forms.split(", ")) if forms else (), inline_html(head + meaning))
        for head, name, term, forms, meaning in _ENTRY.findall(text("glossary"))
    }


def glossary_markdown() -> str:
    """The glossary without its ids."""
    return _ENTRY.sub(r"- \1\5", text("glossary"))


def inline_html(markdown: str) -> str:
    """One line, with no paragraph around it."""
    rendered: str = _MARKDOWN.renderInline(markdown)
    return rendered


def to_html(markdown: str) -> str:
    """Render Markdown. Raw HTML in it stays text."""
    return "".join(_blocks(markdown))


def _blocks(markdown: str) -> Iterator[str]:
    plain, *rest = _NOTE.split(markdown)
    yield _MARKDOWN.render(plain)
    for title, note, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        yield f"<details><summary>{inline_html(title)}</summary>{_MARKDOWN.render(note)}</details>"
        yield _MARKDOWN.render(after)


def with_terms(html: str) -> str:
    """Make a link of the first use of each term, unless the text is defining it, in bold."""
    for term, _ in _TERM_LINK.findall(html):
        if term not in glossary():
            raise ValueError(f"The glossary has no entry #{term}.")
    bold = " ".join(re.findall(r"<strong>(.*?)</strong>", html))
    met = set(terms_in(html)) | {_term_of(found) for found in _forms().finditer(bold)}

    def link(found: re.Match[str]) -> str:
        term = _term_of(found)
        if term in met:
            return found[0]
        met.add(term)
        return f'<a href="#{escape(term)}">{found[0]}</a>'

    parts = _NO_TERMS_INSIDE.split(html)
    parts[::3] = [_forms().sub(link, words) for words in parts[::3]]
    del parts[2::3]
    return "".join(parts)


def terms_in(html: str) -> list[str]:
    """The ids of the terms that are links in `html`, in order."""
    return list(dict.fromkeys(term for term, _ in _TERM_LINK.findall(html)))


@cache
def _by_form() -> dict[str, str]:
    return {form.lower(): name for name, term in glossary().items() for form in term.forms}


@cache
def _forms() -> re.Pattern[str]:
    longest_first = sorted(_by_form(), key=len, reverse=True)
    choices = "|".join(map(re.escape, longest_first))
    return re.compile(rf"(?<![\w-])({choices})s?(?![\w-])", re.IGNORECASE)


def _term_of(found: re.Match[str]) -> str:
    return _by_form()[found[1].lower()]
