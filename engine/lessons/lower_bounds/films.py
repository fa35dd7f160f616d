"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Iterator
from random import Random

from ...film.controls import Choice
from ...film.model import Film
from ...scenario.model import Scenario
from ...scenario.operations import FlipEntry, FlipVector, Operation, Resize
from ...scenes.view import View
from .problems import PROBLEMS
from .products import Products


def film(scenario: Scenario, view: View) -> Film:
    """The film opens on the row or the vector that the view's `op`, or the last edit, flips."""
    problem = view.choice("problem", PROBLEMS, "connectivity")
    stage = Products(scenario, problem, pauses="ask" in view)
    result = stage.run()
    total = len(scenario.operations)
    nth = view.integer("op", 1, total, total if total > scenario.given else 0)
    flip = scenario.operations[nth - 1] if nth else None
    if isinstance(flip, FlipEntry) and flip.row <= stage.n:
        changed = f"vector:{flip.row}" if isinstance(flip, FlipVector) else f"row:{flip.row}"
        result.start = [step["id"] for step in result.steps].index(changed)
    options = [(key, each.name) for key, each in PROBLEMS.items()]
    result.controls = [Choice("Problem", "problem", options, problem)]
    result.note = PROBLEMS[problem].note
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """Operations count from 1 in a view."""
    return View(op=str(row + 1))


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """The user's matrix under three problems. Fresh matrices bring the answers that it lacks."""
    for problem in ("connectivity", "max_degree", rng.choice(["msf_size", "density"])):
        yield scenario, View(problem=problem, ask="1")
    for _ in range(5):
        yield _fresh(rng), View()


def _fresh(rng: Random) -> Scenario:
    """A 4 by 4 matrix whose rows run from empty to full, and vectors with one or two ones."""
    numbers, flips = range(1, 5), list[Operation]()
    for line in numbers:
        flips += [FlipEntry(line, j) for j in rng.sample(numbers, rng.randint(0, 4))]
        flips += [FlipVector(line, j) for j in rng.sample(numbers, rng.randint(1, 2))]
    return Scenario("matrix", "A random matrix", (Resize(4), *flips), given=len(flips) + 1)
