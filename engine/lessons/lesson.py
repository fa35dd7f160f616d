"""What a lesson is."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from ..film.graph_layout import with_positions
from ..film.model import Film
from ..scenario.model import Scenario
from ..scenario.values import InputError


class View(dict[str, str]):
    """Which film of a scenario to make. It can come from a URL, so odd values fall back."""

    def integer(self, name: str, low: int, high: int, default: int) -> int:
        """The value of `name` if it is a whole number from `low` to `high`, else `default`."""
        text = self.get(name, "")
        valid = text.isascii() and text.isdecimal() and len(text) < 10 and low <= int(text) <= high
        return int(text) if valid else default

    def choice(self, name: str, options: Collection[str], default: str = "") -> str:
        """The value of `name` if it is one of `options`, else `default`."""
        return self[name] if self.get(name) in options else default


@dataclass(frozen=True)
class Setting:
    """A whole number that a generator asks for."""

    label: str
    low: int
    high: int
    default: int


@dataclass(frozen=True)
class Generator:
    """Makes a scenario from a `seed`, and from the answers to `settings` by name."""

    make: Callable[..., Scenario]
    settings: Mapping[str, Setting | Sequence[str]]

    def usual(self, seed: int) -> Scenario:
        """The scenario for `seed`, with every setting at its default."""
        settings = self.settings.items()
        answers = {name: s.default if isinstance(s, Setting) else s[0] for name, s in settings}
        return self.make(seed=seed, **answers)


@dataclass(frozen=True)
class Lesson:
    """A page of the course.

    `film` raises `InputError` for a scenario or view that it cannot show. Lessons of one `kind`
    share their scenario. The first of `examples` is the one that it opens on. An edit clears the
    view, but for the names in `settings`. Unless it is `placed`, its pictures need no positions.
    """

    slug: str
    title: str
    summary: str
    hint: str
    kind: str
    film: Callable[[Scenario, View], Film]
    examples: Sequence[str]
    generator: Generator
    settings: Sequence[str] = ()
    builds_on: Sequence[str] = ()
    placed: bool = True

    def accept(self, scenario: Scenario) -> Scenario:
        """`scenario` with the positions that this lesson needs, if it is of the right kind."""
        if scenario.kind != self.kind:
            raise InputError(
                f"This is a scenario of the kind “{scenario.kind}”, and “{self.title}” shows the "
                f"kind “{self.kind}”. Open it in the lesson where it was saved."
            )
        return with_positions(scenario) if self.placed else scenario
