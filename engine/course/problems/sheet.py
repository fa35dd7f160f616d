"""A problem set for paper: the sheet, and its key."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import groupby
from string import ascii_lowercase

from ...film.still import HOW_TO_READ
from ...film.typeset import count
from ..printing import page, picture
from .choosing import Problem

_HOW = (
    "Each question has a scenario of its own. Its picture shows the moment that is asked about. "
    f"{HOW_TO_READ} Tick one box, or write one number."
)
_LONG_OPTION = 26


def sheet(problems: Sequence[Problem]) -> str:
    """The questions. It does not give the seed, from which anyone could make the key."""
    title = f"Problem set {_code(problems)}"
    head = (
        f'<header><p class="aside">Retroforest · {count(len(problems), "question")}</p>'
        f'<h1>{title}</h1><p class="blanks"><span>Name</span><span>Date</span></p>'
        f'<p class="aside">{_HOW}</p></header>'
    )
    return page(title, head + "\n".join(_by_lesson(problems, _question)))


def key(problems: Sequence[Problem], seed: int) -> str:
    """The answers, each with its reason, and with the reasons against the wrong ones."""
    title = f"Key to problem set {_code(problems)}"
    slugs = dict.fromkeys(problem.lesson.slug for problem in problems)
    each = len(problems) // len(slugs)
    command = f"retroforest problems {' '.join(slugs)} --count {each} --seed {seed} -o sheet.html"
    answers = (f"<span><b>{n}.</b> {_brief(p)}</span>" for n, p in enumerate(problems, 1))
    head = (
        f'<header><p class="aside">Retroforest · For the teacher</p><h1>{title}</h1>'
        f'<p class="aside">To make this set again: <code>{command}</code></p>'
        f'<p class="at-a-glance">{" ".join(answers)}</p></header>'
    )
    return page(title, head + "\n".join(_by_lesson(problems, _solution)))


def _code(problems: Sequence[Problem]) -> str:
    """A short name that matches a sheet with its key."""
    asked = repr([(problem.question["prompt"], problem.options) for problem in problems])
    return hashlib.sha256(asked.encode()).hexdigest()[:4].upper()


def _by_lesson(problems: Sequence[Problem], write: Callable[[Problem], str]) -> Iterator[str]:
    for title, group in groupby(enumerate(problems, 1), lambda pair: pair[1].lesson.title):
        yield f"<h2>{escape(title)}</h2>"
        for n, problem in group:
            prompt = f'<p class="prompt"><b>{n}.</b> {escape(problem.question["prompt"])}</p>'
            yield f'<article class="problem">{prompt}{write(problem)}</article>'


def _question(problem: Problem) -> str:
    if not problem.options:
        return picture(problem.picture) + '<p class="blanks"><span>Answer</span></p>'
    options = "".join(
        f"<li>({letter}) {escape(text)}</li>"
        for letter, text in zip(ascii_lowercase, problem.options, strict=False)
    )
    shape = "long" if max(map(len, problem.options)) > _LONG_OPTION else "short"
    return f'{picture(problem.picture)}<ul class="options {shape}">{options}</ul>'


def _brief(problem: Problem) -> str:
    if problem.options:
        return f"({ascii_lowercase[problem.question['answer']]})"
    return _signed(problem.question["typed"]["value"])


def _solution(problem: Problem) -> str:
    question = problem.question
    if problem.options:
        names = [f"({a}) {text}" for a, text in zip(ascii_lowercase, problem.options, strict=False)]
        right, wrong = names[question["answer"]], list(zip(names, question["whyNot"], strict=True))
    else:
        typed = question["typed"]
        right, wrong = _brief(problem), [(_signed(n), why) for n, why in typed["mistakes"]]
        wrong += [("Too low", typed["low"]), ("Too high", typed["high"])]
    rows = [f'<tr class="right"><th>✓ {escape(right)}</th><td>{escape(problem.why)}</td></tr>']
    rows += [
        f"<tr><th>✗ {escape(name)}</th><td>{escape(why)}</td></tr>" for name, why in wrong if why
    ]
    return f'<table class="reasons">{"".join(rows)}</table>'


def _signed(number: str) -> str:
    return number.replace("-", "−")
