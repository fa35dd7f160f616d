"""A lesson's guide as one page of lecture notes."""

from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

from ..film.still import HOW_TO_READ, still
from ..lessons.lesson import Lesson
from .guides import guide
from .printing import page, picture
from .prose import glossary, terms_in

_ABOUT = (
    "Each figure is one step of a run of the real structure. In the Retroforest app you can play "
    "the run, and do what the boxes ask. Words with a dotted line are explained at the end. "
    f"{HOW_TO_READ}"
)


def notes(lesson: Lesson) -> str:
    """The page. A section has a figure, unless the one before is about the same moment."""
    made = guide(lesson)
    parts = []
    moments: list[tuple[int, int]] = []
    for n, section in enumerate(made["sections"], 1):
        moment = section["film"], section["step"]
        figure = ""
        if moment not in moments[-1:]:
            film = made["films"][section["film"]]
            noted = any(made["films"][other]["note"] == film["note"] for other, _ in moments)
            moments.append(moment)
            figure = _figure(film, section["step"], len(moments), "" if noted else film["note"])
        text = section["html"] + figure + _errand(section.get("errand"))
        heading = f"<h2>{n}. {escape(section['title'])}</h2>"
        parts.append(f'<section id="section-{section["id"]}">{heading}\n{text}</section>')
    body = "\n".join(parts).replace("<details>", "<details open>")
    head = (
        f'<header><p class="aside">Retroforest · Lecture notes</p><h1>{escape(lesson.title)}</h1>'
        f'<p>{escape(lesson.summary)}</p><p class="aside">{_ABOUT}</p></header>'
    )
    return page(f"{lesson.title}: lecture notes", head + body + "".join(_terms(body)))


def _figure(film: Mapping[str, Any], index: int, number: int, note: str) -> str:
    step = film["steps"][index]
    words = escape(f"{step['say']} {note}".strip())
    caption = f"<b>Figure {number}.</b> <i>{escape(film['title'])}.</i> {words}"
    drawn = picture(still(film, index)) + _claim(step.get("claim"))
    return f"<figure>{drawn}<figcaption>{caption}</figcaption></figure>"


def _claim(claim: Mapping[str, Any] | None) -> str:
    if not claim:
        return ""
    verdict = "✓ holds" if claim["holds"] else "✗ fails"
    run = f"In this run: {escape(claim['numbers'])} <b>{verdict}</b>"
    return f'<p class="claim">{claim["symbols"]}<span>{run}</span></p>'


def _errand(errand: Mapping[str, Any] | None) -> str:
    """What follows an errand is often part of the argument, so it stays."""
    if not errand:
        return ""
    asked, after = errand["html"], errand["after"]
    if not (question := errand.get("question")):
        return f"<aside><h3>In the app</h3>{asked}<h3>Once that is done</h3>{after}</aside>"
    options = [text for _, text in question["options"]]
    right = options[question["answer"]] if options else question["typed"]["value"]
    if options:
        choices = "".join(f"<li>{escape(text)}</li>" for text in options)
        asked += f'<ul class="options">{choices}</ul>'
    answer = f"<p><b>{escape(right.rstrip('.'))}.</b> {escape(question['why'])}</p>"
    return f"<aside><h3>Check yourself</h3>{asked}<h3>The answer</h3>{answer}{after}</aside>"


def _terms(html: str) -> Iterator[str]:
    """The glossary's entries that the text links to, and those that they link to."""
    terms, used = glossary(), terms_in(html)
    for name in used:
        used += [other for other in terms_in(terms[name].html) if other not in used]
    if used:
        yield '<section><h2>Terms</h2><div class="terms">'
        for name in sorted(used, key=lambda name: terms[name].name.casefold()):
            yield f'<p id="{name}">{terms[name].html}</p>'
        yield "</div></section>"
