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
    """After a flip, the film opens on the row or the vector that has changed."""
    problem = view.choice("problem", PROBLEMS, "connectivity")
    matrix, vectors = entries(scenario)
    result = products_film(problem, matrix, vectors)
    edit = scenario.operations[-1] if len(scenario.operations) > scenario.given else None
    if isinstance(edit, FlipEntry):
        changed = f"vector:{edit.row}" if isinstance(edit, FlipVector) else f"row:{edit.row}"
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
