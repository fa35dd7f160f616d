"""Judges the edits that the guide asks for."""

from ...forests.link_cut import RootedLinkCutForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.operations import replayed
from ...scenes.forests.stage import chain
from ..challenge import Judge, Verdict


def _prefer(before: Scenario, after: Scenario) -> Verdict:
    if not isinstance(after.operations[-1], ops.Access):
        return False, "That is not an access. Choose Access as the operation."
    paths = replayed(after, RootedLinkCutForest()).sequences()
    path = next(path for path in paths if "G" in path)
    return path == ["G", "K"], f"The path of G is now {chain(path)}."


def _turn(before: Scenario, after: Scenario) -> Verdict:
    parent = replayed(after, RootedLinkCutForest()).represented_parents().get("F")
    return parent == "I", f"The parent of F is {parent}." if parent else "F is now a root."


GOALS: dict[str, Judge] = {"prefer": _prefer, "turn": _turn}
