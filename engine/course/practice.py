"""Chooses questions, for Predict and for problem sets."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..lessons.lesson import Lesson
from ..scenario.model import Scenario
from ..scenario.values import InputError

QUESTIONS_IN_A_SET = 5
LARGEST = 300
"""Operations, past which a set is drawn from the film on screen alone."""

FilmJson = dict[str, Any]


@dataclass(frozen=True, order=True)
class Posed:
    """Where a question is: its film, the step that answers it, and which of that step's it is."""

    film: int
    step: int
    nth: int

    def within(self, films: Sequence[FilmJson]) -> dict[str, Any]:
        """The question itself."""
        question: dict[str, Any] = films[self.film]["steps"][self.step]["asks"][self.nth]
        return question


def films_for(lesson: Lesson, scenario: Scenario, seed: int) -> Iterator[FilmJson]:
    """The films that the lesson makes of `scenario` to ask about."""
    for asked, view in lesson.askings(scenario, random.Random(f"{lesson.slug} {seed}")):
        try:
            film = lesson.film_of(lesson.accept(asked), view)
        except InputError:  # a user's scenario need not suit every view
            continue
        yield film.to_json(editable=False) | {"title": asked.title}


def further_films(lesson: Lesson, scenario: Scenario, seed: int) -> Iterator[FilmJson]:
    """Those films, unless the scenario is so large that they would keep the user waiting."""
    if len(scenario.operations) <= LARGEST:
        yield from films_for(lesson, scenario, seed)


def chosen(films: Sequence[FilmJson], seed: int, count: int = QUESTIONS_IN_A_SET) -> list[Posed]:
    """Up to `count` questions, in the order of their films and steps, and no two on one step.

    The kinds take turns. Within a kind each answer is as likely as any other that occurs, however
    rare it is in the run, so that knowing the usual answer does not help.
    """
    rng = random.Random(seed)
    kinds: dict[str, dict[str, list[Posed]]] = defaultdict(lambda: defaultdict(list))
    for f, film in enumerate(films):
        for s, step in enumerate(film["steps"]):
            for nth, question in enumerate(step.get("asks", ())):
                kinds[question["kind"]][question["group"]].append(Posed(f, s, nth))
    turns = [list(kinds[kind].values()) for kind in rng.sample(sorted(kinds), len(kinds))]
    picked: dict[str, Posed] = {}
    while turns and len(picked) < count:
        groups = turns.pop(0)
        group = rng.choice(groups)
        posed = group.pop(rng.randrange(len(group)))
        if not any((posed.film, posed.step) == (p.film, p.step) for p in picked.values()):
            picked.setdefault(posed.within(films)["id"], posed)
        if groups := [each for each in groups if each]:
            turns.append(groups)
    return sorted(picked.values())


def question_set(lesson: Lesson, scenario: Scenario, shown: FilmJson, seed: int) -> dict[str, Any]:
    """A set for Predict. Film 0 is the one that is `shown`; like any not in use, it is left out."""
    films = [shown, *further_films(lesson, scenario, seed)]
    picked = chosen(films, seed)
    used = {posed.film for posed in picked} - {0}
    return {
        "films": [film if i in used else None for i, film in enumerate(films)],
        "questions": [p.within(films) | {"film": p.film, "step": p.step} for p in picked],
    }
