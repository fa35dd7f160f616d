"""The questions that any film of splays and splices can ask, with their reasons."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from ...film.question import Question
from .splay_shapes import Views, why_this_step
from .stage import chain, in_name_order, node_key, spoken

_STEP_RULES = {
    "zig": "A zig is the step for a node whose parent is the root.",
    "zig-zig": "A zig-zig is the step for two left children, or two right children.",
    "zig-zag": "A zig-zag is the step for one left child and one right child.",
}


def with_step_reasons(question: Question, views: Views, x: Hashable) -> Question:
    """The question which step is next at x, with the rule behind each of its three options."""
    facts = why_this_step(views, x)
    rules = dict(zip(question.options, _STEP_RULES.values(), strict=True))
    why_not = {key: f"{rule} {facts}" for key, rule in rules.items()}
    return replace(question, why=why_not.pop(question.answer), why_not=why_not)


def which_child(
    parents: Mapping[Hashable, Hashable], path: Sequence[Hashable], node: Hashable, lost: Hashable
) -> Question:
    """Asks which child a splice at `node` drops: `lost`, or `None`. `path` is the path after it.

    Vertices near `node` make up the options, so that their number says nothing.
    """
    w = spoken(node)
    children = [v for v, parent in parents.items() if parent == node]
    near = [node]
    for v in near:
        if len(near) < 2 * Question.most_options:
            around = [*(u for u, parent in parents.items() if parent == v), parents.get(v)]
            near += [u for u in around if u is not None and u not in near]
    # With edge nodes, the vertex behind the right one would be a fair answer too.
    alike = [v for v in near[1:] if all(type(v) is type(child) for child in children)]
    offered = sorted(alike, key=lambda v: v != lost)[: Question.most_options - 1]
    if lost is None:
        why = f"The path of {w} ends at {w}, which has no right subtree. So it has none to lose."
    else:
        why = f"{spoken(lost)} comes just after {w} on its path: it is first in the right subtree."

    def why_not(v: Hashable) -> str:
        if v not in children:
            return f"{spoken(v)} is not a child of {w} in the represented forest."
        if v in path:
            return f"{spoken(v)} is not preferred now. It is the child that this splice brings in."
        return f"{spoken(v)} is on another path than {w}, so it is not preferred now."

    reasons = {node_key(v): why_not(v) for v in offered}
    return Question(
        f"Next comes a splice at {w}. Which child of {w} stops being preferred?",
        {node_key(v): spoken(v) for v in in_name_order(offered)} | {"none": "None is preferred"},
        "none" if lost is None else node_key(lost),
        why,
        why_not=reasons | {"none": f"{w} has a right subtree, so its path does go on below it."},
        kind="dropped-child",
        about={"node": w, "path": chain(path)},
    )
