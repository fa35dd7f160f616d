"""The edit that the guide asks for."""

from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.words import number
from ..challenge import Verdict
from .challenge import last_answer


def _lighter(before: Scenario, after: Scenario) -> Verdict:
    op = after.operations[-1]
    if not isinstance(op, ops.Addition) or op.weight != 4:
        return False, "Add a query edge, and give it the weight 4."
    old, new = last_answer(before), last_answer(after)
    return new < old, f"The last answer was {number(old)}, and yours is {number(new)}."


GOALS = {"lighter": _lighter}
