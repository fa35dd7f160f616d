"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Choice
from ...film.model import Film
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.script import check_size
from ...scenes.view import View
from .blocks import blocks_film
from .sums import sums_film

_PARTS = {"sums": "Warm-up: range sums", "additions": "Added edges", "reweights": "Changed weights"}


def film(scenario: Scenario, view: View) -> Film:
    """A scenario holds the input of all three parts. Each part plays its own operations."""
    check_size(scenario)
    part = view.choice("part", _PARTS, "sums")
    last = scenario.operations[-1] if len(scenario.operations) > scenario.given else None
    if part == "sums":
        result = sums_film(scenario, isinstance(last, ops.SetValue | ops.RangeSum))
    else:
        result = blocks_film(scenario, part == "reweights", last)
    result.controls.insert(0, Choice("Part", "part", list(_PARTS.items()), part))
    return result
