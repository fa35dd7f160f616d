"""Judges the edits that the guide asks for."""

from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.splay_shapes import Views, depth_of
from ...scenes.view import View
from ..challenge import Judge, Verdict
from .films import script_of


def outcome(scenario: Scenario) -> Views:
    """The trees after all the scenario's operations, of which at least one is played."""
    views: Views = script_of(scenario, View()).costs[-1][0].state.views
    return views


def _miss(before: Scenario, after: Scenario) -> Verdict:
    op = after.operations[-1]
    if not isinstance(op, ops.Search):
        return False, "That is not a search. Choose Search as the operation."
    views = outcome(after)
    if op.v in views:
        return False, f"{op.v} is in the tree, so that search does not fail."
    root = next(v for v, view in views.items() if view.is_root)
    return root == "40", f"The walk towards {op.v} ends at {root}, which is splayed."


def _fold(before: Scenario, after: Scenario) -> Verdict:
    if not isinstance(after.operations[-1], ops.Access):
        return False, "That is not a plain splay. Choose Splay as the operation."
    depth = depth_of(outcome(after))
    return depth <= 5, f"The depth is now {depth}."


GOALS: dict[str, Judge] = {"miss": _miss, "fold": _fold}
