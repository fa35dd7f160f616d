"""The arguments of `show` and `widget`, as a lesson, a scenario and a view."""

import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenario.conversions import CONVERSIONS
from ..scenario.examples import example
from ..scenario.model import Scenario
from ..scenario.tables.options import DATE_ORDERS, DECIMAL_MARKS, DETECT, NO_COLUMN, ReadOptions
from ..scenario.tables.table import Reading
from ..scenario.values import InputError, quote
from ..scenes.view import View
from .data import read

_READING = [field.name for field in fields(ReadOptions)]
_CHOICES = {"date_order": DATE_ORDERS, "decimal": DECIMAL_MARKS}


@dataclass(frozen=True)
class Given:
    """What to film. `notices` are routine, and each of the `doubts` may make the result wrong."""

    lesson: Lesson
    scenario: Scenario
    view: View
    notices: Sequence[str] = ()
    doubts: Sequence[str] = ()


def understood(slug: str, data: Any, keywords: Mapping[str, Any]) -> Given:
    """Of the `keywords`, those that `ReadOptions` has say how to read, and the rest are a view."""
    if not isinstance(slug, str) or slug not in LESSONS:
        raise InputError(f"There is no lesson {quote(slug)}. Try {', '.join(LESSONS)}.")
    lesson, options = LESSONS[slug], _options(keywords)
    view = View(
        (name.removesuffix("_"), str(int(value) if isinstance(value, bool) else value))
        for name, value in keywords.items()
        if name not in _READING and value is not None
    )
    if data is None or (
        isinstance(data, str) and data in lesson.examples and not Path(data).is_file()
    ):
        if options != DETECT:
            name = next(name for name in keywords if name in _READING)
            raise InputError(f"{name}= says how to read your data, and there is none.")
        reading = Reading(example(data or lesson.examples[0]), [])
        view = view or View({} if data else lesson.opening)
    else:
        reading = read(data, options)
    if reading.scenario.kind == "graph" != lesson.kind and lesson.kind not in CONVERSIONS:
        raise InputError(
            f"The lesson {quote(slug)} does not show graphs. Give it a scenario file that was "
            f"saved there, or one of its examples: {', '.join(lesson.examples)}."
        )
    scenario, notices = lesson.adopt(reading.scenario)
    return Given(lesson, lesson.accept(scenario), view, reading.notices + notices, reading.doubts)


def warn(doubts: Iterable[str]) -> None:
    """Warn at the user's line, which called the caller."""
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)


def _options(keywords: Mapping[str, Any]) -> ReadOptions:
    chosen = {name: value for name, value in keywords.items() if name in _READING}
    for name, value in chosen.items():
        if value is None:
            chosen[name] = NO_COLUMN if name in ("weight", "time", "end") else None
        elif name in _CHOICES and value not in _CHOICES[name]:
            raise InputError(f"{name}= takes {' or '.join(_CHOICES[name])}, not {quote(value)}.")
        elif name != "header" and not isinstance(value, str):
            hint = " To choose a moment, use t=." * (name == "time")
            raise InputError(f"{name}= takes a name, as text, and not {value!r}.{hint}")
    return ReadOptions(**chosen)


class WatchedView(View):
    """A view that knows which of its settings a film has passed over.

    An odd setting in a URL falls back in silence. One that is typed in Python deserves a word.
    """

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self._taken: set[object] = set()
        self._allowed: dict[str, str] = {}

    def __contains__(self, name: object) -> bool:
        self._taken.add(name)
        return super().__contains__(name)

    def get(self, name: str, default: Any = None, /) -> Any:
        self._taken.add(name)
        return super().get(name, default)

    def integer(self, name: str, low: int, high: int, default: int) -> int:
        plain = View(self)
        fits = plain.integer(name, low, high, low - 1) >= low
        self._note(name, fits, f"a whole number from {low} to {high}")
        return plain.integer(name, low, high, default)

    def choice(self, name: str, options: Collection[str], default: str = "") -> str:
        plain = View(self)
        fits = plain.get(name) in {*options, default}
        self._note(name, fits, "one of " + ", ".join(options))
        return plain.choice(name, options, default)

    def _note(self, name: str, fits: bool, allowed: str) -> None:
        self._allowed[name] = allowed
        if fits:
            self._taken.add(name)

    def doubts(self) -> list[str]:
        """A sentence for each setting that the film has not used."""
        return [
            f"This film does not use {name}={value!r}."
            + (f" It takes {self._allowed[name]}." if name in self._allowed else "")
            for name, value in self.items()
            if name not in self._taken
        ]
