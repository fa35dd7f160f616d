"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Iterator
from random import Random

from ...film.controls import Choice
from ...film.model import Film
from ...scenario import operations as ops
from ...scenario.generators import random_offline
from ...scenario.model import Scenario
from ...scenes.forests.script import check_size
from ...scenes.view import View
from .blocks import blocks_film
from .run import Run
from .sums import sums_film

_PARTS = {"sums": "Warm-up: range sums", "additions": "Added edges", "reweights": "Changed weights"}
_PART_OF: dict[type[ops.Operation], str] = {
    ops.SetValue: "sums",
    ops.RangeSum: "sums",
    ops.Addition: "additions",
    ops.Reweight: "reweights",
}


def film(scenario: Scenario, view: View) -> Film:
    """A scenario holds the input of all three parts. Each part plays its own operations."""
    check_size(scenario)
    part = view.choice("part", _PARTS, _first_part(scenario))
    total = len(scenario.operations)
    nth = view.integer("op", 1, total, total if total > scenario.given else 0)
    row = nth - 1 if nth else None
    if part == "sums":
        result = sums_film(scenario, row)
    else:
        result = blocks_film(Run(scenario, part == "reweights"), row, pauses="ask" in view)
    result.controls.insert(0, Choice("Part", "part", list(_PARTS.items()), part))
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """The part that plays the operation, opened on it."""
    part = _PART_OF.get(type(scenario.operations[row]), "additions")
    return View(part=part, op=str(row + 1))


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Each part of the user's scenario, and of a fresh one."""
    for asked in (scenario, random_offline(9, 9, rng.randrange(10**4))):
        for part in _PARTS:
            yield asked, View(part=part, ask="1")


def _first_part(scenario: Scenario) -> str:
    """The first part with something to play. A borrowed graph has no list to warm up on."""
    played = {_PART_OF.get(type(op)) for op in scenario.operations}
    otherwise = "additions" if scenario.vertices else "sums"
    return next((part for part in _PARTS if part in played), otherwise)
