"""Guided paths: the Markdown in assets/lessons/, and the films that its sections point at.

A section starts at a heading with its stable id, such as `## Replay {#replay}`. A line such as

    <!-- villages show=query t=20 #answer -->

sets the player to that example, with that view, at the step with that id. Without an id, the film
opens where it would anyway. A section without such a line leaves the player where it was.
"""

import re
from typing import Any

from markdown_it import MarkdownIt

from ..lessons.lesson import Lesson
from ..scenario.examples import ASSETS, example
from ..scenes.view import View

_CUE = re.compile(r"^<!-- (\w+)((?: \w+=\S+)*)(?: #(\S+))? -->\n", re.MULTILINE)
_HEADING = re.compile(r"^## (.*) \{#([a-z0-9-]+)\}\n", re.MULTILINE)


def text(name: str) -> str:
    """The Markdown of a lesson, or of the glossary."""
    return (ASSETS / "lessons" / f"{name}.md").read_text("utf-8")


def to_html(markdown: str) -> str:
    """Render Markdown. Raw HTML in it stays text."""
    rendered: str = MarkdownIt("commonmark", {"html": False}).render(markdown)
    return rendered


def guide(lesson: Lesson) -> dict[str, Any]:
    """The sections, each with the index of its film and its step, and those films."""
    films: dict[tuple[str, str], dict[str, Any]] = {}
    sections, place = [], {"film": 0, "step": 0}
    parts = _HEADING.split(text(lesson.slug))[1:]
    for title, section, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        if cue := _CUE.search(body):
            name, pairs, step = cue.groups()
            if (name, pairs) not in films:
                view = View(pair.split("=") for pair in pairs.split())
                made = lesson.film(example(name), view).to_json(editable=False)
                films[name, pairs] = made | {"title": example(name).title}
            film = films[name, pairs]
            ids = [each["id"] for each in film["steps"]]
            if step is not None and step not in ids:
                raise ValueError(f"{lesson.slug}.md, #{section}: the film has no step {step}.")
            index = film["start"] if step is None else ids.index(step)
            place = {"film": list(films).index((name, pairs)), "step": index}
        html = to_html(_CUE.sub("", body))
        sections.append({"id": section, "title": title, "html": html, **place})
    return {"sections": sections, "films": list(films.values())}
