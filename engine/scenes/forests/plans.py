"""What each operation on a forest sets out to do, its pseudocode, and what it found."""

from collections.abc import Sequence
from typing import Any

from ...film.model import Code
from ...forests.link_cut import LinkCutForest, RootedLinkCutForest
from ...forests.stt.forest import STTForest
from ...scenario import operations as ops
from ..words import number
from .script import unknown_operation

_GOALS = {
    "add_vertex": "A new vertex is a tree of its own.",
    "link": "Join the trees of {u} and {v} by an edge.",
    "cut": "Remove the edge between {u} and {v}.",
    "connected": "Are {u} and {v} in one tree?",
    "path_weight": "Add up the weights from {u} to {v}.",
    "heaviest_edge": "Find the heaviest edge from {u} to {v}.",
    "lca": "Find the lowest common ancestor of {u} and {v}.",
    "access": "Bring {v} to the root of its search tree, by legal rotations only.",
    "evert": "Make {v} the root of its tree.",
    "find_root": "Find the root of the tree of {v}.",
}
_ACCESS_GOAL = "Make one preferred path from the root down to {v}, by splices."

# The pseudocode of each structure, as differences from the one before.
_BOTH = "access(u); access(v)"
_EVERT_U = "if u is not a root: evert(u)"
_NO_WEIGHTS = "look the answer up elsewhere"
_LINK_CUT = {
    "add_vertex": ["make a node"],
    "link": [_BOTH, "make u the root of its tree", "hang u below v, by an edge node"],
    "cut": ["access both ends, the lower one last", "split on both sides of the edge node"],
    "connected": [_BOTH, "yes if u = v, or u left the top"],
    "path_weight": [
        _BOTH,
        "splay their common ancestor, and u",
        "add the totals of the two halves",
    ],
    "heaviest_edge": [
        _BOTH,
        "splay their common ancestor, and u",
        "take the larger of the two maxima",
    ],
    "lca": [_BOTH, "return where v joined the top path"],
    "access": ["splay and splice up from v", "v is at the top"],
    "evert": ["access(v)", "flip the reverse bit of v"],
    "find_root": ["access(v)", "splay the leftmost node: the root"],
}
_ROOTED_LINK_CUT = _LINK_CUT | {
    "link": [_EVERT_U, _BOTH, "hang u below v"],
    "cut": ["access the lower end", "detach all that is above it"],
    "path_weight": [_BOTH, _NO_WEIGHTS],
    "heaviest_edge": [_BOTH, _NO_WEIGHTS],
}
_LIFT_BOTH = "NodeToRoot(u); NodeToRoot(v)"
_LIFT_BELOW = "NodeToRoot(v); NodeBelowRoot(u)"
_STABLE = {
    "add_vertex": ["make a node"],
    "link": [_LIFT_BOTH, "parent(u) ← v"],
    "cut": [_LIFT_BOTH, "parent(u) ← none"],
    "connected": [_LIFT_BOTH, "yes if u is v, or below v"],
    "path_weight": [_LIFT_BOTH, "add pdist from u up to v"],
    "access": ["lift v by legal rotations", "v is at the top"],
}
_NON_STABLE = _STABLE | {
    "cut": [_LIFT_BELOW, "parent(u) ← none"],
    "connected": [_LIFT_BELOW, "yes if u is v, or below v"],
    "path_weight": [_LIFT_BELOW, "return pdist(u)"],
}
_ROOTED = _NON_STABLE | {
    "link": [_EVERT_U, _LIFT_BOTH, "parent(u) ← v"],
    "cut": [
        "NodeToRoot(the lower end)",
        "NodeBelowRoot(the tree’s root)",
        "NodeBelowRoot(the upper end)",
        "parent(the upper end) ← none",
    ],
    "path_weight": [_LIFT_BELOW, _NO_WEIGHTS],
    "lca": [
        _LIFT_BELOW,
        "if u has no droot: return v",
        "follow droot down the separators",
        "NodeToRoot(that node); return it",
    ],
    "evert": ["NodeToRoot(v); move droot to v", "NodeToRoot(the old root)"],
    "find_root": ["NodeToRoot(v)", "return droot(v)"],
}


def goal(op: ops.Operation, link_cut: bool) -> str:
    """What the operation sets out to do."""
    template = _ACCESS_GOAL if link_cut and isinstance(op, ops.Access) else _GOALS[op.op]
    return template.format(**op.arguments())


def pseudocode(op: ops.Operation, forest: object) -> list[str]:
    """How this forest carries the operation out. Raises `InputError` if it cannot."""
    if isinstance(forest, LinkCutForest):
        plans = _LINK_CUT
    elif isinstance(forest, RootedLinkCutForest):
        plans = _ROOTED_LINK_CUT
    elif isinstance(forest, STTForest):
        plans = _STABLE if forest.stable else _NON_STABLE
    else:
        plans = _ROOTED
    if op.op not in plans:
        raise unknown_operation(op)
    return plans[op.op]


def call_name(op: ops.Operation, access: str) -> str:
    """An operation as a call, such as link(A, B, 4). `access` is the lesson's word for `Access`."""
    arguments = (x if isinstance(x, str) else number(x) for x in op.arguments().values())
    return f"{access if isinstance(op, ops.Access) else op.op}({', '.join(arguments)})"


def plan_code(name: str, op: ops.Operation, lines: Sequence[str]) -> Code:
    """The pseudocode of the call `name`, under the names of its parameters."""
    title = f"{name.partition('(')[0]}({', '.join(op.arguments())})"
    return Code(title, {line: line for line in lines})


def outcome(op: ops.Operation, answer: Any, link_cut: bool) -> str:
    """What the operation did, or the `answer` that it gave."""
    u, v = op.vertices()[0], op.vertices()[-1]
    match op:
        case ops.Access() if link_cut:
            return f"One preferred path now runs from the root down to {v}, and ends there."
        case ops.Access():
            return f"{v} is the root of its search tree. The forest has not changed."
        case ops.Link():
            return f"{u} and {v} are linked."
        case ops.Cut():
            return f"{u} and {v} are now in different trees."
        case ops.Evert():
            return f"{v} is now the root of its tree."
        case ops.FindRoot():
            return f"The root is {answer}."
        case ops.HeaviestEdge() if u == v:
            return f"The path from {u} to itself has no edge."
        case _ if answer is None or answer is False:
            return f"{u} and {v} are in different trees."
        case ops.PathWeight():
            return f"The path from {u} to {v} weighs {number(answer)}."
        case ops.HeaviestEdge():
            a, b, weight = answer
            return f"The heaviest edge from {u} to {v} is {a}–{b} ({number(weight)})."
        case ops.Lca():
            return f"The lowest common ancestor of {u} and {v} is {answer}."
        case ops.Connected():
            return f"Yes, {u} and {v} are in one tree."
    raise unknown_operation(op)
