"""Guided paths: the Markdown in assets/lessons/, and the films that its sections point at.

A section starts at a `##` heading. A line such as

    <!-- villages show=query t=20 : is the answer -->

sets the player to that example, with that view, at the first step whose sentence has the words
after the colon. Without words, the film opens where it would anyway. A section without such a
line leaves the player where it was.
"""

import re
from functools import cache
from typing import Any

from markdown_it import MarkdownIt

from ...scenario.examples import ASSETS, example
from ..lesson import Lesson, View

_CUE = re.compile(r"^<!-- (\w+)((?: \w+=\S+)*)(?: : (.*))? -->\n", re.MULTILINE)


def text(name: str) -> str:
    """The Markdown of a lesson, or of the glossary."""
    return (ASSETS / "lessons" / f"{name}.md").read_text("utf-8")


def to_html(markdown: str) -> str:
    """Render Markdown. Raw HTML in it stays text."""
    rendered: str = MarkdownIt("commonmark", {"html": False}).render(markdown)
    return rendered


@cache
def _sections(slug: str) -> list[tuple[str, str, re.Match[str] | None]]:
    parts = (part.partition("\n") for part in re.split(r"^## ", text(slug), flags=re.M)[1:])
    return [(title, to_html(_CUE.sub("", body)), _CUE.search(body)) for title, _, body in parts]


def guide(lesson: Lesson) -> dict[str, Any]:
    """The sections, each with the index of its film and its step, and those films."""
    films: dict[tuple[str, str], dict[str, Any]] = {}
    sections, place = [], {"film": 0, "step": 0}
    for title, body, cue in _sections(lesson.slug):
        if cue:
            name, pairs, words = cue.groups()
            if (name, pairs) not in films:
                view = View(pair.split("=") for pair in pairs.split())
                films[name, pairs] = lesson.film(example(name), view).to_json(editable=False)
            film = films[name, pairs]
            found = [i for i, step in enumerate(film["steps"]) if words and words in step["say"]]
            if words and not found:
                raise ValueError(f"{lesson.slug}.md, “{title}”: no step says “{words}”.")
            place = {"film": list(films).index((name, pairs)), "step": [*found, film["start"]][0]}
        sections.append({"title": title, "html": body, **place})
    return {"sections": sections, "films": list(films.values())}
