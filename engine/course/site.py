"""One film as one file, and the whole course as static files."""

import json
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from ..film import export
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
from .runtime import packs
from .site_files import SHARED, SiteFiles
from .tab import ready_made

_NO_EDITING = (
    "These pages play the course’s examples, guides and questions. Editing, your own files and "
    "the challenges need the Retroforest app."
)
_EDITING = "This course runs in your browser. Its engine is one download of about {megabytes} MB."


def _show(lesson: Lesson, films: list[tuple[str, FilmJson]], asked: Scenario) -> dict[str, Any]:
    """What a page plays. Its questions are about those films, and the scenario `asked`."""
    more = list(further_films(lesson, asked, seed=1))
    return {"slug": lesson.slug, "title": lesson.title, "films": films, "asked": more}


def exported_film(lesson: Lesson, scenario: Scenario, view: View) -> str:
    """One HTML file that plays the film, with its questions, from disk."""
    film = lesson.film_of(scenario, view).to_json(editable=False)
    show = _show(lesson, [(scenario.title, film)], scenario)
    return export.with_show(export.template(lesson.title), show)


def write_site(folder: Path) -> bool:
    """Write the course into `folder`, which must be new, empty or an earlier copy.

    Return whether it has the engine. If that has not been fetched, the course only plays.
    """
    if folder.is_dir() and any(folder.iterdir()) and not (folder / SHARED).is_dir():
        raise InputError(f"The folder “{folder}” has other files in it. Choose a new or empty one.")
    from .tab_lab import offers  # slow to import, and the app's start page has no use for it

    site = SiteFiles(live=bool(packs.names()))
    about = _EDITING.format(megabytes=site.engine_megabytes()) if site.live else _NO_EDITING
    site.add_prose("index.html", "Retroforest", _index(about))
    site.add_prose("glossary.html", "Glossary", to_html(glossary_markdown()))
    for slug, lesson in LESSONS.items():
        site.add(_notes_file(lesson), notes(lesson))
        show = _opening(lesson, site) if site.live else _examples(lesson)
        show["notes"] = _notes_file(lesson)
        site.add_show(f"{slug}.html", lesson.title, "tab" if site.live else "standalone", show)
    if site.live:
        lab = {"offers": offers(), "runtime": packs.described(SHARED)}
        site.add_show("costs.html", "The cost lab", "lab", lab)
    site.write(folder)
    return site.live


def _notes_file(lesson: Lesson) -> str:
    return f"notes/{lesson.slug}.html"


def _opening(lesson: Lesson, site: SiteFiles) -> dict[str, Any]:
    """What assets/player/hosts/tab.js starts with."""
    address = site.add_parcel(f"guide-{lesson.slug}", guide(lesson))
    return {"state": ready_made(lesson), "guide": address, **site.for_every_lesson}


def _examples(lesson: Lesson) -> dict[str, Any]:
    scenarios = [example(name) for name in lesson.examples]
    films = [(each.title, lesson.film(each, View()).to_json(editable=False)) for each in scenarios]
    return _show(lesson, films, scenarios[0]) | {"guide": guide(lesson)}


def _index(about: str) -> str:
    parts = [f"<h1>Change the past of a graph</h1><p>{WELCOME}</p><p><b>{about}</b></p>"]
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
