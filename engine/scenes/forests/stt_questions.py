"""Questions about the next rotation in a search tree on a tree."""

from collections.abc import Hashable, Mapping

from ...film.question import Question, yes_or_no
from ...forests.events import StepName
from ...forests.stt.search_forest import NodeView
from .stage import chain

_Views = Mapping[Hashable, NodeView]
_RULE = "Only a 1-cut child of a separator may not rotate."
_STEPS = {
    "zig": "Zig: one rotation",
    "zig-zig": "Zig-zig: {p} first",
    "zig-zag": "Zig-zag: {x} twice",
}
_IT_IS = {
    "zig": "{x} has only one level to go.",
    "zig-zig": "In the forest {p} lies between {x} and {g}.",
    "zig-zag": "In the forest {x} lies between {p} and {g}: it is a direct separator.",
}
_IT_NEEDS = {
    "zig": "A zig is only for the last level, and {x} has at least two to go.",
    "zig-zig": "A zig-zig needs {p} to lie between {x} and {g} in the forest, but {x} is between.",
    "zig-zag": "A zig-zag needs {x} to be a direct separator, between {p} and {g}, and it is not.",
}
_TOO_FAR = "That step lifts a node by two levels, and {x} has only one to go."


def root_path(v: Hashable, views: _Views) -> list[Hashable]:
    """The node v, its parent, and so on up to the root of its search tree."""
    path = [v]
    while boundary := views[path[-1]].boundary:
        path.append(boundary[0])
    return path


def may_rotate(v: Hashable, views: _Views) -> Question:
    """Asks whether v, which is not a root, may rotate (Lemma 3.2)."""
    p = views[v].boundary[0]
    separates, parent_separates = (len(views[x].boundary) == 2 for x in (v, p))
    if separates:
        why = f"{v} is a separator. {_RULE}"
        why_not = f"{v} cuts {p} off from one boundary vertex, so {p} never ends up with three."
    elif parent_separates:
        why = f"{v} is 1-cut and its parent {p} is a separator: the one forbidden case."
        why_not = f"The subtree of {p} would keep both of its boundary vertices, and gain {v}."
    else:
        why = f"Its parent {p} is not a separator. {_RULE}"
        why_not = f"The subtree of {p} has at most one boundary vertex, so there is room for {v}."
    return yes_or_no(
        f"Is a rotation at {v} allowed?",
        separates or not parent_separates,
        why,
        kind="may-rotate",
        about={"node": v, "path": chain(root_path(v, views))},
        why_not=why_not,
    )


def which_step(x: Hashable, views: _Views, step: StepName, below_root: bool = False) -> Question:
    """Asks for the name of the splay step at x. The forest decides it, and not left and right."""
    path = root_path(x, views)
    names = dict(zip("xpg", path, strict=False))
    prompt = f"The next step is at {x}. Which is it?"
    if below_root:
        prompt = f"The next step is at {x}, which must stay below the root. Which is it?"
    reasons = {name: _TOO_FAR if step == "zig" else _IT_NEEDS[name] for name in _STEPS}
    return Question(
        prompt,
        {name: text.format(**names) for name, text in _STEPS.items()},
        step,
        _IT_IS[step].format(**names),
        why_not={name: reason.format(**names) for name, reason in reasons.items()},
        kind="which-step",
        about={"node": x, "path": chain(path), "below_root": below_root},
    )
