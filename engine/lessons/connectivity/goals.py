"""The edits that the guide asks for, on the villages. There A and J are joined at time 19."""

from ...scenario.model import Scenario
from ..challenge import Verdict
from .challenge import joined_when


def _sooner(before: Scenario, after: Scenario) -> Verdict:
    if {"A", "J"}.intersection(after.operations[-1].vertices()):
        return False, "The new edge must touch neither A nor J."
    return joined_when("A", "J", lambda t: t < 19)(before, after)


GOALS = {"sooner": _sooner}
