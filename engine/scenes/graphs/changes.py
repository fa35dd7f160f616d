"""The insertions and cancellations of a scenario, for the lessons that play them one by one."""

from ...film.controls import Choice
from ...msf.edge import Edge
from ...scenario.model import Scenario
from ...scenario.operations import AddEdge, CancelEdge
from ..view import View
from ..words import named
from .history import History, window

Step = tuple[bool, Edge]
"""Whether the edge is added, or else taken away."""


def additions_and_cancellations(history: History) -> list[Step]:
    """In the order in which the user made them."""
    changes = history.changes()
    return [
        (type(op) is AddEdge, edge) for op, edge in changes if type(op) in (AddEdge, CancelEdge)
    ]


def standing_after(steps: list[Step]) -> list[Edge]:
    """The edges that `steps` leave."""
    gone = {edge.arrival for adds, edge in steps if not adds}
    return [edge for adds, edge in steps if adds and edge.arrival not in gone]


def step_choice(label: str, steps: list[Step], chosen: int, verbs: tuple[str, str]) -> Choice:
    """Choose a step, counted from 1, as `op`. `verbs` are for taking away and for adding."""
    near = window(len(steps), chosen - 55, 120)
    options = [(str(i + 1), f"{i + 1}: {verbs[steps[i][0]]} {named(steps[i][1])}") for i in near]
    return Choice(label, "op", options, str(chosen))


def view_of_step(scenario: Scenario, row: int) -> View:
    """The row's insertion or cancellation. For a row of another kind, the last one before it."""
    nth = sum(type(op) in (AddEdge, CancelEdge) for op in scenario.operations[: row + 1])
    return View(op=str(max(1, nth)))
