"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Choice, Field, Form
from ...film.model import Film
from ...scenario.model import Scenario
from ...scenario.operations import FlipEntry, FlipVector
from ...scenes.view import View
from .entries import entries
from .problems import PROBLEMS
from .products import products_film


def film(scenario: Scenario, view: View) -> Film:
    """The film opens on the row or the vector that the view's `op`, or the last edit, flips."""
    problem = view.choice("problem", PROBLEMS, "connectivity")
    matrix, vectors = entries(scenario)
    result = products_film(problem, matrix, vectors)
    total = len(scenario.operations)
    nth = view.integer("op", 1, total, total if total > scenario.given else 0)
    flip = scenario.operations[nth - 1] if nth else None
    if isinstance(flip, FlipEntry) and flip.row <= len(matrix):
        changed = f"vector:{flip.row}" if isinstance(flip, FlipVector) else f"row:{flip.row}"
        result.start = [step["id"] for step in result.steps].index(changed)
    cell = [Field("row", "Row", value="1"), Field("column", "Column", value="1")]
    result.forms = [
        Form("flip_entry", "Flip in the matrix", cell),
        Form("flip_vector", "Flip in the vectors", cell),
        Form("resize", "Change the size", [Field("size", "n", value=str(len(matrix)))]),
    ]
    options = [(key, each.name) for key, each in PROBLEMS.items()]
    result.controls = [Choice("Problem", "problem", options, problem)]
    result.note = PROBLEMS[problem].note
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """Operations count from 1 in a view."""
    return View(op=str(row + 1))
