"""Carries out an operation on keys, and says what it will do and what it found."""

from ...film.typeset import count
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError, Value, parse_number
from ...scenes.forests.plans import call_name
from ...scenes.forests.stage import Stage
from .key_stage import CODE, KeyStage

_GOALS = {
    "insert": "Walk down to where {key} belongs, hang it there, and splay it.",
    "search": "Walk down towards {key}, and splay the last node on the way.",
    "delete": "Bring {key} to the root by a search, remove it, and join its two subtrees.",
}
# By operation, and by what it returned: the sentence, and the line of the pseudocode.
_OUTCOMES = {
    ("insert", True): ("{key} is in the tree, at the root.", "end"),
    ("insert", False): ("{key} was there already, so it is only splayed.", "end"),
    ("search", True): ("{key} is found, and is now the root.", "end"),
    ("search", False): (
        "{key} is not in the tree. The last node met, {root}, is splayed all the same, which "
        "pays for the walk.",
        "end",
    ),
    ("delete", True): ("{key} is deleted, and {root} is the root.", "end"),
    ("delete", False): (
        "{key} is not in the tree, so nothing is deleted. The last node met, {root}, is the root.",
        "missing",
    ),
}


def key_order(key: str) -> tuple[bool, Value | str]:
    """Numbers go by their value, and come before all other keys, which go by their characters.

    >>> sorted(["10", "fig", "9", "-1.5", "date"], key=key_order)
    ['-1.5', '9', '10', 'date', 'fig']
    """
    try:
        return False, parse_number(key)
    except InputError:
        return True, key


def has_keys(scenario: Scenario) -> bool:
    """Whether this is a scenario of keys. One that also has sequences is refused."""
    keyed = {isinstance(op, ops.OnKey) for op in scenario.operations}
    if len(keyed) > 1:
        raise InputError(
            "A scenario has either keys (insert, search and delete) or sequences, and not both: "
            "a join or a reversal would break the order of the keys."
        )
    return True in keyed


def perform(scenario: Scenario, stage: Stage, index: int) -> None:
    """Carry out operation `index`, between a first and a last moment."""
    assert isinstance(stage, KeyStage)
    op, tree, before = scenario.operations[index], stage.forest, stage.rotations
    (key,) = op.vertices()
    stage.code, stage.walked = CODE[op.op], []
    goal = _GOALS[op.op].format(key=key)
    stage.keep(f"{call_name(op, '')}: {goal}", stage.code.at("start"), id="begin")
    answer = getattr(tree, op.op)(key)
    stage.comparisons[index] = len(stage.walked)
    say, line = _OUTCOMES[op.op, answer]
    if tree.root is None:
        say = "The tree is now empty." if answer else "The tree is empty, so {key} is not in it."
    if op.op == "delete" and answer and stage.recording and stage.moments[-1].id[:4] != "join":
        line = "one"
    compared, rotated = len(stage.walked), stage.rotations - before
    took = f"It took {count(compared, 'comparison')} and {count(rotated, 'rotation')}."
    stage.keep(
        f"{say.format(key=key, root=tree.root)} {took}",
        stage.code.at(line),
        id="end",
        glows={} if tree.root is None else {tree.root: "focus"},
    )
