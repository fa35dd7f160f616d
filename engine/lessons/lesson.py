"""What a lesson is."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random

from ..film.graph_layout import with_positions
from ..film.model import Film
from ..scenario.conversions import CONVERSIONS, converted
from ..scenario.model import Scenario
from ..scenario.values import InputError
from ..scenes.generator import Generator
from ..scenes.view import View
from .challenge import Challenge, Judge


@dataclass(frozen=True)
class Proof:
    """A film whose steps make claims about the user's scenario. The view `proof=id` asks for it.

    `statement` is what it proves, in Markdown with formulas.
    """

    id: str
    title: str
    statement: str
    film: Callable[[Scenario, View], Film]


@dataclass(frozen=True)
class Task:
    """A whole operation that the student performs, on the input of a seed.

    The film is the model solution. Before each step that is the student's, it asks a `Move`.
    """

    id: str
    title: str
    film: Callable[[int], Film]


@dataclass(frozen=True)
class Lesson:
    """A page of the course.

    `film` raises `InputError` for a scenario or view that it cannot show. Lessons of one `kind`
    share their scenario. The first of `examples` is the one that it opens on. An edit clears the
    view, but for the names in `settings`. Unless it is `placed`, its pictures need no positions.
    A `challenge` is optional. `opening` is the view of the first example, unless one is asked for.

    `view_of` gives the view that plays the operation in a row, counted from 0. `revisions` are
    changes of the whole scenario that a `Revision` control can ask for.

    `askings` gives the films that questions are drawn from, beside the one on screen: views of
    the scenario, or of one that is made from it. `goals` judge the edits that the guide asks for.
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
    challenge: Challenge | None = None
    opening: Mapping[str, str] = field(default_factory=dict)
    view_of: Callable[[Scenario, int], View] = lambda scenario, row: View()
    revisions: Mapping[str, Callable[[Scenario, View], Scenario]] = field(default_factory=dict)
    proofs: Sequence[Proof] = ()
    tasks: Sequence[Task] = ()
    askings: Callable[[Scenario, Random], Iterable[tuple[Scenario, View]]] = lambda scenario, _: [
        (scenario, View())
    ]
    goals: Mapping[str, Judge] = field(default_factory=dict)

    def film_of(self, scenario: Scenario, view: View) -> Film:
        """The proof that the view names, or else the lesson's own film."""
        films = {proof.id: proof.film for proof in self.proofs}
        return films.get(view.get("proof", ""), self.film)(scenario, view)

    def lasting(self, view: View) -> View:
        """The part of a view that outlasts an edit."""
        return View({k: v for k, v in view.items() if k in (*self.settings, "proof")})

    def adopt(self, scenario: Scenario) -> tuple[Scenario, list[str]]:
        """A graph in the form that this lesson needs, with notices. Others stay as they are."""
        if scenario.kind == "graph" and self.kind in CONVERSIONS:
            return converted(with_positions(scenario), self.kind)
        return scenario, []

    def accept(self, scenario: Scenario) -> Scenario:
        """`scenario` with the positions that this lesson needs, if it is of the right kind."""
        if scenario.kind != self.kind:
            raise InputError(
                f"This is a scenario of the kind “{scenario.kind}”, and “{self.title}” shows the "
                f"kind “{self.kind}”. Open it in the lesson where it was saved."
            )
        return with_positions(scenario) if self.placed else scenario
