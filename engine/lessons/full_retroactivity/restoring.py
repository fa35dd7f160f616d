"""The checkpoints after some operations, without running every one of them."""

from ...msf.degrees import MaxDegree
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...msf.plain_dynamic import PlainDynamicMSF
from ...retro.full import FullyRetroactive, countdown
from ...scenes.graphs.changes import Step, standing_after

Inside = DynamicMSF | MaxDegree


def checkpoints_after(steps: list[Step], degree: bool) -> FullyRetroactive[Edge, Inside]:
    """The sizes, answers and countdown that `steps`, one by one, would leave.

    Just after a rebuild, these depend only on the updates that stand. So load those in bulk, as
    of the last rebuild, and carry out the few steps that follow it.
    """
    checkpoints = FullyRetroactive[Edge, Inside](MaxDegree if degree else PlainDynamicMSF)
    loaded = last_rebuild(steps)
    checkpoints.load(standing_after(steps[:loaded]), lambda structure: structure.copy())
    for adds, edge in steps[loaded:]:
        (checkpoints.insert if adds else checkpoints.remove)(edge)
    return checkpoints


def last_rebuild(steps: list[Step]) -> int:
    """The number of the last step that sets off a rebuild, or 0. The countdown needs only m."""
    m, last, due = 0, 0, 1
    for nth, (adds, _) in enumerate(steps, 1):
        m += 1 if adds else -1
        if nth == due:
            last, due = nth, nth + countdown(m)
    return last
