"""One film as one file, and the whole course as static files."""

import json
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from ..film import export
from ..film.notices import notices
from ..lessons.catalog import LESSONS, SECTIONS, WELCOME
from ..lessons.lesson import Lesson
from ..lessons.timeline.films import poster
from ..scenario.examples import example
from ..scenario.model import Scenario
from ..scenario.values import InputError
from ..scenes.view import View
from .guides import guide
from .notes import notes
from .practice import FilmJson, further_films
from .prose import glossary_markdown, to_html

_SHARED = "retroforest-player"
_HEADER = '<nav><a href="index.html">Retroforest</a> · <a href="glossary.html">Glossary</a></nav>'
_NO_EDITING = (
    "These pages play the course’s examples, guides and questions. Editing, your own files and "
    "the challenges need the Retroforest app."
)


def _show(lesson: Lesson, films: list[tuple[str, FilmJson]], asked: Scenario) -> dict[str, Any]:
    """What a page plays. Its questions are about those films, and the scenario `asked`."""
    more = list(further_films(lesson, asked, seed=1))
    return {"slug": lesson.slug, "title": lesson.title, "films": films, "asked": more}


def exported_film(lesson: Lesson, scenario: Scenario, view: View) -> str:
    """One HTML file that plays the film, with its questions, from disk."""
    film = lesson.film_of(scenario, view).to_json(editable=False)
    show = _show(lesson, [(scenario.title, film)], scenario)
    return export.with_show(export.template(lesson.title), show)


def write_site(folder: Path) -> None:
    """Write the course into `folder`, which must be new, empty or an earlier copy."""
    if folder.is_dir() and any(folder.iterdir()) and not (folder / _SHARED).is_dir():
        raise InputError(f"The folder “{folder}” has other files in it. Choose a new or empty one.")
    scripts = {name: code for name, code in export.player_files().items() if name.endswith(".js")}
    files = {f"{_SHARED}/{name}": code for name, code in scripts.items()}
    files[f"{_SHARED}/LICENCES.txt"] = "\n".join(
        f"== {name} ==\n\n{notice}\n" for name, notice in notices().items()
    )
    files["index.html"] = _plain_page("Retroforest", _index())
    files["glossary.html"] = _plain_page("Glossary", to_html(glossary_markdown()))
    files |= {f"{slug}.html": _lesson_page(lesson) for slug, lesson in LESSONS.items()}
    files |= {_notes_file(lesson): notes(lesson) for lesson in LESSONS.values()}
    for inner in (_SHARED, "notes"):
        (folder / inner).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_text(content, "utf-8")


def _notes_file(lesson: Lesson) -> str:
    return f"notes/{lesson.slug}.html"


def _lesson_page(lesson: Lesson) -> str:
    scenarios = [example(name) for name in lesson.examples]
    films = [(each.title, lesson.film(each, View()).to_json(editable=False)) for each in scenarios]
    show = _show(lesson, films, scenarios[0])
    show |= {"guide": guide(lesson), "notes": _notes_file(lesson)}
    return export.with_show(export.template(lesson.title, _HEADER, _SHARED), show)


def _plain_page(title: str, body: str) -> str:
    content = f'{_HEADER}<main class="rf-prose">{body}</main>'
    return export.page(title, content, "retroforest.course.showProgress();", _SHARED, full=False)


def _index() -> str:
    parts = [f"<h1>Change the past of a graph</h1><p>{WELCOME}</p><p><b>{_NO_EDITING}</b></p>"]
    for name, lessons in SECTIONS.items():
        cards = (
            f'<li><a href="{lesson.slug}.html?mode=guide">{escape(lesson.title)}</a>'
            f"<p>{escape(lesson.summary)}</p>{card_footer(lesson)}</li>"
            for lesson in lessons
        )
        parts.append(f'<h2>{name}</h2><ul class="rf-cards">{"".join(cards)}</ul>')
    return "".join(parts) + "<div data-progress-tools></div>"


@cache
def poster_film() -> str:
    """The film of the start page, as JSON."""
    return json.dumps(poster().to_json())


def card_footer(lesson: Lesson) -> str:
    """A lesson's prerequisites, and a place for the browser to write the student's progress."""
    before = escape(", ".join(LESSONS[slug].title for slug in lesson.builds_on))
    needs = f"After: {before}" if before else "No earlier lesson needed"
    return f'<div class="rf-needs">{needs}</div><div data-progress="{lesson.slug}"></div>'
