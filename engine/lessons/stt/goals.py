"""The edits that the guide asks for."""

from ...scenario import operations as ops
from ...scenario.model import Scenario
from ..challenge import Verdict
from .trees import Run


def _free_c(before: Scenario, after: Scenario) -> Verdict:
    if not isinstance(after.operations[-1], ops.Rotate):
        return False, "That is not a rotation."
    forest = Run(after).forest
    if forest.can_rotate("C"):
        return True, f"The parent of C, {forest.parent('C')}, is no longer a separator."
    return False, f"C is still a 1-cut child of the separator {forest.parent('C')}."


GOALS = {"free-c": _free_c}
