"""The edit that the guide asks for."""

from ...scenario.model import Scenario
from ..challenge import Verdict
from .challenge import products, written
from .entries import entries


def _all_ones(before: Scenario, after: Scenario) -> Verdict:
    if entries(before)[1] != entries(after)[1]:
        return False, "That changed the vectors. Flip an entry of M instead."
    first = products(after)[0]
    return all(first), f"Now {written('Mv', [first])}."


GOALS = {"all-ones": _all_ones}
