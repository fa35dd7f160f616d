"""Carries out an operation on sequences, and says what it will do and what it found."""

from ...film.typeset import count
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.forests.plans import call_name, plan_code
from ...scenes.forests.script import unknown_operation
from ...scenes.forests.stage import Stage, in_focus
from ...scenes.words import number

_LONGEST_SPOKEN = 20

# For each operation: the method, its goal, and its pseudocode.
_PLANS = {
    "add_node": ("add", "A new node is a tree of its own.", ["make a node"]),
    "access": (
        "splay",
        "Bring {v} to the root, and keep the order.",
        ["lift v, two levels a step", "v is the root"],
    ),
    "split": ("split", "Cut the sequence just before {v}.", ["splay(v)", "detach its left child"]),
    "join": (
        "join",
        "Put the sequence of {v} after that of {u}.",
        ["splay(u); splay(v)", "splay the last node of u’s sequence", "make v its right child"],
    ),
    "reverse": ("reverse", "Reverse the sequence of {v}.", ["splay(v)", "flip its reverse bit"]),
    "maximum": (
        "total",
        "Find the largest value in the sequence of {v}.",
        ["splay(v)", "return its subtree maximum"],
    ),
}


def perform(scenario: Scenario, stage: Stage, index: int) -> None:
    """Carry out operation `index`, between a first and a last moment."""
    op = scenario.operations[index]
    if op.op not in _PLANS:
        raise unknown_operation(op)
    method, goal, lines = _PLANS[op.op]
    name, before = call_name(op, "splay"), stage.rotations
    code, glows = plan_code(name, op, lines), in_focus(op.vertices())
    if not isinstance(op, ops.AddNode):
        if unknown := [x for x in op.vertices() if x not in stage.forest.snapshot()]:
            raise InputError(f"There is no node {unknown[0]!r}. Add it first.")
        stage.keep(f"{name}: {goal.format(**op.arguments())}", (code, 0), id="begin", glows=glows)
    try:
        answer = getattr(stage.forest, method)(*op.arguments().values())
    except ValueError as error:
        raise InputError(str(error)) from None
    took = f"It took {count(stage.rotations - before, 'rotation')}."
    if isinstance(op, ops.AddNode):
        say = goal
    elif isinstance(op, ops.Maximum):
        say = (
            f"The whole sequence is in the subtree of {op.v}, so its maximum, {number(answer)}, "
            f"is the answer. {took}"
        )
    else:
        say = f"The sequence reads {_sequence_of(stage, op.vertices()[-1])}. {took}"
    stage.keep(say, (code, len(lines) - 1), id="end", glows=glows)


def _sequence_of(stage: Stage, v: str) -> str:
    names = next(sequence for sequence in stage.forest.sequences() if v in sequence)
    if len(names) > _LONGEST_SPOKEN:
        names[_LONGEST_SPOKEN - 2 :] = ["…"]
    return " ".join(names)
