"""Operations as a user reads them."""

from . import operations as ops
from .model import Scenario
from .values import Clock, show_number, show_time

_NAMES = {
    "add_vertex": "vertex",
    "add_edge": "edge",
    "add_node": "node",
    "create_union": "union",
    "connected": "connected?",
    "lca": "common ancestor",
    "addition": "query edge",
    "reweight": "reweight edge",
    "set_value": "set item",
    "cancel_deletion": "undelete edge",
}


def name_of(operation: type[ops.Operation], kind: str) -> str:
    """What a table calls an operation, in a scenario of this `kind`."""
    if operation is ops.Access and kind != "link_cut":
        return "splay" if kind == "splay" else "node to root"
    return _NAMES.get(operation.op, operation.op.replace("_", " "))


def field_texts(operation: ops.Operation, clock: Clock) -> dict[str, str]:
    """The fields, written so that `parse_operation` reads them back."""
    texts = {}
    for name, value in operation.arguments().items():
        if name == "time":
            texts[name] = show_time(value, clock)
        else:
            texts[name] = value if isinstance(value, str) else show_number(value)
    return texts


def in_words(scenario: Scenario, row: int) -> str:
    """One operation, counted from 0.

    >>> in_words(Scenario(operations=(ops.AddEdge("A", "B", 4, 1),)), 0)
    'edge A B, weight 4, time 1'
    """
    operation = scenario.operations[row]
    texts = field_texts(operation, scenario.clock)
    numbers = [f"{name} {texts.pop(name)}" for name in ("weight", "time") if name in texts]
    return ", ".join(
        [" ".join([name_of(type(operation), scenario.kind), *texts.values()]), *numbers]
    )
