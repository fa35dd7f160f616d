"""Guided paths: the Markdown in assets/lessons/, and the films that its sections point at.

docs/authoring.md gives the syntax of a section, its cue and its errand.
"""

import json
import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenario.examples import example
from ..scenario.model import Scenario
from ..scenes.view import View
from .prose import glossary, terms_in, text, to_html, with_terms

_CUE = re.compile(r"^<!-- (\w+)((?: \w+=\S+)*)(?: #(\S+))? -->\n", re.MULTILINE)
_HEADING = re.compile(r"^## (.*) \{#([a-z0-9-]+)\}\n", re.MULTILINE)
_ERRAND = re.compile(
    r"^::: (reach|answer|edit) (\S+)\n(.*?)^---\n(.*?)^:::$", re.MULTILINE | re.DOTALL
)


@dataclass(frozen=True)
class Cue:
    """An example, a view of it, and the id of a step. Without one, the film opens as it would."""

    example: str
    settings: str
    step: str | None

    @property
    def scenario(self) -> Scenario:
        """The example itself."""
        return example(self.example)

    @property
    def view(self) -> View:
        """The settings, by name."""
        return View(pair.split("=") for pair in self.settings.split())


@dataclass(frozen=True)
class Errand:
    """What a section asks the student to do, and what it says `after` that.

    The `target` is the id of a step to reach, a kind of question to answer, or a goal for an edit.
    """

    kind: str
    target: str
    text: str
    after: str


@dataclass(frozen=True)
class Section:
    """One page of a guide. Its texts are Markdown. With no cue of its own, it has the last one."""

    id: str
    title: str
    text: str
    cue: Cue
    errand: Errand | None


@cache
def sections(slug: str) -> list[Section]:
    """The sections of a lesson's guide."""
    found, cue = [], Cue(LESSONS[slug].examples[0], "", None)
    parts = _HEADING.split(text(slug))[1:]
    for title, name, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        cued, asked = _CUE.search(body), _ERRAND.search(body)
        cue = Cue(cued[1], cued[2], cued[3]) if cued else cue
        errand = Errand(*asked.groups()) if asked else None
        found.append(Section(name, title, _ERRAND.sub("", _CUE.sub("", body)), cue, errand))
    return found


def moment(lesson: Lesson, cue: Cue) -> dict[str, Any]:
    """The step that a cue points at."""
    film = lesson.film_of(cue.scenario, cue.view)
    return next((step for step in film.steps if step["id"] == cue.step), film.steps[film.start])


def guide(lesson: Lesson) -> dict[str, Any]:
    """The sections, each with the index of its film and its step; those films; and the terms."""
    films: dict[Cue, dict[str, Any]] = {}
    made = []
    for section in sections(lesson.slug):
        cue = replace(section.cue, step=None)
        if cue not in films:
            films[cue] = lesson.film_of(cue.scenario, cue.view).to_json()
        made.append(_page(lesson, section, films[cue]) | {"film": list(films).index(cue)})
    shown = [
        film | {"title": cue.scenario.title, "forms": [], "controls": []}
        for cue, film in films.items()
    ]
    used = terms_in(json.dumps(made).replace('\\"', '"'))
    return {"sections": made, "films": shown, "terms": {t: glossary()[t].html for t in used}}


def _page(lesson: Lesson, section: Section, film: dict[str, Any]) -> dict[str, Any]:
    ids = [step["id"] for step in film["steps"]]

    def fault(what: str) -> ValueError:
        return ValueError(f"{lesson.slug}.md, #{section.id}: {what}.")

    def index(step: str) -> int:
        if step not in ids:
            raise fault(f"the film has no step {step}")
        return ids.index(step)

    at = film["start"] if section.cue.step is None else index(section.cue.step)
    html = with_terms(to_html(section.text))
    page = {"id": section.id, "title": section.title, "html": html, "step": at}
    if not (errand := section.errand):
        return page
    asked: dict[str, Any] = {"kind": errand.kind, "html": to_html(errand.text)}
    if errand.kind == "reach":
        asked["step"] = index(errand.target)
    elif errand.kind == "answer":
        questions = film["steps"][at + 1].get("asks", []) if at + 1 < len(ids) else []
        asked["question"] = next((q for q in questions if q["kind"] == errand.target), None)
        if not asked["question"]:
            raise fault(f"the next step has no question of the kind {errand.target}")
    elif errand.target in lesson.goals:
        asked["forms"] = [form for form in film["forms"] if not form["asks"]]
    else:
        raise fault(f"the lesson has no goal {errand.target}")
    return page | {"errand": asked | {"after": with_terms(to_html(errand.after))}}
