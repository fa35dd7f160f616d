"""Makes films for a server that has many users. A large one is made in a process of its own."""

import threading

from ..film.text import as_text
from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenario.model import Scenario
from ..scenario.values import InputError
from ..scenes.view import View
from .canvas import laid_out
from .worker import WorkerStoppedError, apart

LARGE = 3000
"""Operations, past which a film takes longer than starting a process does."""

_turns = threading.Semaphore(2)  # the largest film needs hundreds of megabytes


def filmed(lesson: Lesson, scenario: Scenario, view: View) -> tuple[Scenario, str]:
    """The scenario as the lesson accepts it, and its film as JSON."""
    if len(scenario.operations) <= LARGE:
        return _here(lesson, scenario, view)
    with _turns:
        try:
            return apart(_there, lesson.slug, scenario, view)
        except WorkerStoppedError:
            raise InputError("This scenario could not be drawn. Memory may have run out.") from None


def _here(lesson: Lesson, scenario: Scenario, view: View) -> tuple[Scenario, str]:
    scenario = lesson.accept(scenario)
    film = laid_out(lesson.film_of(scenario, view), lesson, scenario, view)
    return scenario, as_text(film)


def _there(slug: str, scenario: Scenario, view: View) -> tuple[Scenario, str]:
    return _here(LESSONS[slug], scenario, view)
