"""The structure as it stood after one of the scenario's operations."""

from ...film.controls import Button
from ...film.model import Film
from ...film.network import NetworkPanel
from ...scenario.model import Scenario
from ...scenario.wording import in_words
from ...scenes.forests.script import check_size
from ...scenes.view import View
from .films import film
from .operations import played


def film_from(scenario: Scenario, view: View) -> Film:
    """With `from`, that operation is the last one made. Later ones must be legal all the same."""
    total = len(scenario.operations)
    made = view.integer("from", 1, total, total)
    if made == total:
        return film(scenario, view)
    check_size(scenario)
    played(scenario)
    result = film(scenario.cut_to(made), view)
    for panel in result.panels:
        if isinstance(panel, NetworkPanel):
            panel.editable = False  # a new element would come last, and so stay out of sight
    result.note = (
        f"This is the structure just after operation {made} of {total}, "
        f"“{in_words(scenario, made - 1)}”. {result.note}"
    ).strip()
    result.controls.append(Button("Show all operations", {"from": None}))
    return result
