"""Questions about one node of a search tree, beside those that the rotations' own film asks."""

from ...film.question import Question, Typed
from ...film.typeset import listing
from ...forests.exact import Number
from ...scenes.forests.stage import node_key
from ...scenes.words import number
from .trees import Tree

_PLACES = ("At that node itself", "At its parent", "At its grandparent")
_HELD_UP = "{x} may not step: its grandparent {g} is a separator, and {one_cut} is not."
_FREE = "{x} may step, because its grandparent {g} is not a separator."
_BOTH = "{x} may step, because both it and its parent {p} are separators."
_LOWER_FIRST = "Greedy takes the lowest node that may step, and {x} is lower than {other}."
_TOUCHES = "{p} keeps its way to {x}, because {v} does not lie on it."
_LOSES = "{v} lies between {p} and {x}, so the new subtree of {p} no longer touches {x}."
_DIRECT = "{v} is a direct separator, so its adist already is its distance to {g}: {new}."
_THROUGH = "{p} lies between {v} and {g}, so the two pdist values add up: {a} + {b} = {new}."


def step_verdict(tree: Tree, x: str, legal: bool) -> str:
    """Why x, which has a grandparent, may step or may not."""
    _, p, g = tree.root_path(x)[:3]
    allowed = _BOTH if tree.b(g) == 2 else _FREE
    return (allowed if legal else _HELD_UP).format(x=x, p=p, g=g, one_cut=min(x, p, key=tree.b))


def who_steps(tree: Tree, v: str, x: str) -> Question | None:
    """Where greedy takes its next step, which the real structure says is x."""
    if tree.depth(v) < 3:
        return None
    three = tree.root_path(v)[:3]
    lower = three[: three.index(x)]
    why_not = {y: _LOWER_FIRST.format(x=x, other=y) for y in three}
    why_not |= {y: step_verdict(tree, y, False) for y in lower}
    return Question(
        f"Greedy SplayTT is lifting {v}. At which node does it take its next splay step?",
        dict(zip(map(node_key, three), _PLACES, strict=True)),
        node_key(x),
        step_verdict(tree, x, True),
        why_not={node_key(y): reason for y, reason in why_not.items()},
        kind="who-steps",
        about={"node": v, "path": " ".join(tree.root_path(v))},
    )


def new_boundary(tree: Tree, v: str) -> Question | None:
    """Why a child of a separator may rotate, or may not."""
    p = tree.parents[v]
    if p is None or tree.b(p) < 2:
        return None
    g, a = tree.boundary(p)
    after = tree.rotated(v).boundary(p)
    offered = {"parent": [v, g], "far": [v, a], "both": [v, g, a]}
    verdicts = {2: "Yes: {p} would touch only {them}", 3: "No: {p} would touch {them}"}

    def about(x: str) -> str:
        return (_TOUCHES if x in after else _LOSES).format(v=v, p=p, x=x)

    return Question(
        f"May {v} rotate above {p}, and why? Think of the new subtree of {p}.",
        {key: verdicts[len(xs)].format(p=p, them=listing(xs)) for key, xs in offered.items()},
        next(key for key, xs in offered.items() if set(xs) == set(after)),
        f"{about(g)} {about(a)} It also touches {v}, its new parent.",
        why_not={
            key: " ".join(about(x) for x in (g, a) if (x in xs) != (x in after))
            for key, xs in offered.items()
        },
        kind="new-boundary",
        topic="why",
        about={"node": v, "path": " ".join(tree.root_path(v))},
    )


def new_pdist(tree: Tree, v: str, after: Tree) -> Typed | None:
    """What v stores `after` it has rotated, from what the search tree stores before."""
    if tree.depth(v) < 2:
        return None
    _, p, g = tree.root_path(v)[:3]
    direct, new = g in tree.boundary(v), after.pdist[v]
    own, parents = tree.pdist[v], tree.pdist[p]
    mistakes: dict[Number, str] = {
        own: f"That is the distance from {v} to {p}, but its new parent is {g}.",
        parents: f"That is the distance from {p} to {g}. The new pdist starts at {v}.",
    }
    if isinstance(own, int) and isinstance(parents, int):
        mistakes[own + parents] = f"That would go by way of {p}, but {v} lies between {p} and {g}."
    if not direct and v in tree.adist:
        mistakes[tree.adist[v]] = f"{v} is an indirect separator: its adist does not lead to {g}."
    why = _DIRECT if direct else _THROUGH
    return Typed(
        f"An edge shows pdist of its lower node. {v} rotates above {p}. What is its new pdist?",
        new,
        why.format(v=v, p=p, g=g, a=number(own), b=number(parents), new=number(new)),
        too_low=f"That is less than the distance from {v} to its new parent, {g}.",
        too_high=f"That is more than the distance from {v} to its new parent, {g}.",
        mistakes=mistakes,
        kind="new-pdist",
        about={"node": v, "path": " ".join(tree.root_path(v))},
        panels=["tree"],
    )
