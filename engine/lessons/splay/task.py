"""Do it yourself: one splay, rotation by rotation."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import pairwise
from random import Random

from ...film.model import Film, Grid
from ...film.question import Move
from ...film.typeset import count
from ...forests.splay_search import SplaySearchTree
from ...scenes.forests.splay_shapes import Views, side_of, way_up, why_this_step
from ...scenes.forests.splay_stage import SplayStage
from ...scenes.forests.stage import Moment, in_focus, node_key
from ..lesson import Task

_NODES = 13


def _film(seed: int) -> Film:
    tree, x = _input(Random(f"splay task {seed}"))
    stage = SplayStage("", tree, float)
    stage.valued, stage.recording = False, True
    start = f"Splay {x}, one rotation at a time. A click on a node lifts it above its parent."
    stage.keep(start, None, id="begin")
    tree.search(x)
    stage.keep(f"{x} is the root, after {count(stage.rotations, 'rotation')}.", None, id="end")
    moments = stage.moments
    # The usual heading and tags would name the step while it is still under way.
    shown = [replace(m, heading=f"splay({x})", tags={}, glows=in_focus([x])) for m in moments]
    panel = stage.panel("tree")
    film = Film([panel], Grid(["tree"], (1,)))
    for index, _ in enumerate(stage.draw(panel, shown)):
        moment = moments[index]
        if index:
            film.ask(_move(x, moments[index - 1], moment))
        film.step(_neutral(moment), None, {"Rotations": moment.rotations}, id=moment.id)
    return film


def _input(rng: Random) -> tuple[SplaySearchTree, Hashable]:
    """A tree, and a deep key whose splay has both kinds of double step."""
    while True:
        tree, keys = SplaySearchTree(), rng.sample(range(1, 100), _NODES)
        for key in keys:
            tree.insert(key)
        views = tree.snapshot()
        for x in keys:
            sides = [side_of(views, v) for v in way_up(views, x)[:-1]]
            straight = {a == b for a, b in list(pairwise(sides))[::2]}
            if 5 <= len(sides) <= 7 and len(straight) == 2:
                return tree, x


def _neutral(moment: Moment) -> str:
    if not moment.brief:
        return moment.say
    if moment.id.endswith(":1") and not moment.id.startswith("zig:"):
        return f"{moment.brief}."
    return f"{moment.brief}. That completes a {moment.id.partition(':')[0]}."


def _move(x: Hashable, before: Moment, moment: Moment) -> Move:
    views, after = before.state.views, moment.state.views
    risen = (v for v, view in views.items() if not view.is_root and after[view.parent].parent == v)
    lifted = next(risen, None)
    why_not = {node_key(v): _why_not(views, v, x, moment) for v in views}
    return Move(
        f"Which node goes above its parent next, in the splay of {x}?",
        {node_key(v): str(v) for v in sorted(views)} | {"done": "None: the splay is finished"},
        "done" if lifted is None else node_key(lifted),
        why_not=why_not | {"done": f"{x} has a parent still. A splay ends at the root."},
        kind="rotate",
        about={"node": x},
    )


def _why_not(views: Views, v: Hashable, x: Hashable, moment: Moment) -> str:
    """Why v does not rise in `moment`, if it does not."""
    path = way_up(views, x)
    if len(path) == 1:
        return f"{x} is the root already, so nothing more rotates."
    if v == path[-1]:
        return f"{v} is the root, so it has no parent to go above."
    if v not in path:
        return f"{v} is not on the way from {x} up to the root, and a splay lifts no other node."
    if v not in path[:2]:
        return f"{v} is too high. A step lifts only {x} or its parent."
    if moment.id.endswith(":2"):
        return f"This step has had one of its two rotations, and the second is always of {x}."
    if v == x:
        return f"{why_this_step(views, x)} When both lean the same way, the parent goes first."
    return f"{why_this_step(views, x)} The parent goes first only when both lean the same way."


TASK = Task("splay", "Splay a node", _film)
