"""Draws the questions of a problem set."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from ...film.still import Still, still
from ...lessons.lesson import Lesson
from ...scenario.values import InputError
from ..practice import FilmJson, chosen, films_for

_AT_HAND = 6
"""The scenarios that each question is drawn from. One alone may lack the rarer answers."""
_REDRAWS = 3
"""How often a question that the set has already is drawn again. A small kind can run out."""
_PATIENCE = 40
"""Scenarios in a row that give no question, after which a lesson has no more."""


@dataclass(frozen=True)
class Problem:
    """A question, and the `step` of its film that answers it."""

    lesson: Lesson
    question: dict[str, Any]
    film: FilmJson
    step: int

    @property
    def options(self) -> list[str]:
        """Their texts. A number that is to be typed has none."""
        return [text for _, text in self.question["options"]]

    @property
    def why(self) -> str:
        """The reason for the right answer."""
        return str(self.question["why"] or self.film["steps"][self.step]["say"])

    @cached_property
    def picture(self) -> Still:
        """What the player shows while it asks."""
        return still(self.film, self.step - 1, self.question["panels"], questioning=True)

    def to_json(self) -> dict[str, Any]:
        """The answer is the index of the right option, or else the text to type."""
        question = self.question
        return {
            "lesson": self.lesson.slug,
            "kind": question["kind"],
            "prompt": question["prompt"],
            "options": self.options,
            "answer": question["answer"] if self.options else question["typed"]["value"],
        }


def problem_set(lessons: Sequence[Lesson], count: int, seed: int) -> list[Problem]:
    """`count` questions for each lesson. A lesson's do not depend on which others are named."""
    return [problem for lesson in lessons for problem in islice(_problems(lesson, seed), count)]


def _problems(lesson: Lesson, seed: int) -> Iterator[Problem]:
    """Questions without end. The kinds take turns, and each answer is drawn afresh.

    A scenario gives one question at most, so that no picture shows what another question asks.
    """
    rng = random.Random(f"problems {lesson.slug} {seed}")
    hand: list[list[FilmJson]] = []
    asked, used, fruitless = Counter[str](), set[int](), 0
    while fruitless < _PATIENCE:
        while len(hand) < _AT_HAND:
            number = rng.randrange(10**9)
            hand.append(list(films_for(lesson, lesson.generator.usual(number), number)))
        held = [(i, film) for i, run in enumerate(hand) for film in run if _plot(film) not in used]
        kinds = {q["kind"] for _, film in held for s in film["steps"] for q in s.get("asks", ())}
        if not kinds:
            hand.pop(0)
            fruitless += 1
            continue
        kind = min(rng.sample(sorted(kinds), len(kinds)), key=lambda kind: asked[kind])
        narrowed = [_with_only(kind, film) for _, film in held]
        [posed] = chosen(narrowed, rng.randrange(10**9), 1)
        place, film = held[posed.film]
        hand.pop(place)
        used.add(_plot(film))
        shown = film | {"steps": film["steps"][: posed.step + 1]}
        problem = Problem(lesson, posed.within(narrowed), shown, posed.step)
        look = hash((problem.question["prompt"], problem.picture.svg))
        if look in used and fruitless < _REDRAWS:
            fruitless += 1
            continue
        used.add(look)
        asked[kind] += 1
        fruitless = 0
        yield problem
    raise InputError(f"“{lesson.title}” has only {asked.total():,} questions for this seed.")


def _plot(film: FilmJson) -> int:
    """Two seeds can give the same run. This is equal for those."""
    return hash((*(step["say"] for step in film["steps"]), repr(film["steps"][0]["changes"])))


def _with_only(kind: str, film: FilmJson) -> FilmJson:
    asks = ([q for q in step.get("asks", ()) if q["kind"] == kind] for step in film["steps"])
    return {"steps": [{"asks": each} for each in asks]}
