"""The lesson's challenge: three splays that leave a shallow tree with a given top."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ...forests.splay_forest import SplayForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.splay_shapes import Views, depth_of
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .goals import outcome

_NAMES = "ABCDEFGHIJK"
_SPLAYS = 3
_LUCKIEST = 0.02
"""The largest share of all attempts that may solve a puzzle."""


class _Top(NamedTuple):
    """The depth of a tree, and the two children of its root."""

    depth: int
    left: Hashable
    right: Hashable

    def meets(self, goal: "_Top") -> bool:
        return self.depth <= goal.depth and (self.left, self.right) == (goal.left, goal.right)


def _top(views: Views) -> _Top:
    root = next(view for view in views.values() if view.is_root)
    return _Top(depth_of(views), root.left, root.right)


def _pose(seed: int) -> Puzzle:
    if seed == 0:
        return _puzzle(prepared("splay_path"), _Top(4, "B", "L"), "ABF")
    rng = Random(f"splay challenge {seed}")
    # Splays in order leave a long path, and so a deep tree.
    run = _NAMES[rng.randrange(4) : rng.randrange(8, len(_NAMES) + 1)][:: rng.choice((1, -1))]
    stirred = [*rng.sample(_NAMES, len(_NAMES)), *run]
    forest = SplayForest()
    setup: list[ops.Operation] = [ops.AddNode(v, rng.randint(1, 99)) for v in _NAMES]
    for u, v in pairwise(_NAMES):
        forest.join(u, v)
        setup.append(ops.Join(u, v))
    for v in stirred:
        forest.splay(v)
        setup.append(ops.Access(v))
    start = Scenario("splay", "", tuple(setup), given=len(setup), setup=len(setup))
    return _puzzle(start, *_goal(forest, rng))


def _goal(forest: SplayForest, rng: Random) -> tuple[_Top, str]:
    """Of the tops that need all the splays and that luck seldom finds, one of the shallowest."""
    ways: dict[_Top, list[str]] = defaultdict(list)
    waiting = [("", forest)]
    for way, tree in waiting:
        ways[_top(tree.snapshot())].append(way)
        for v in _NAMES if len(way) < _SPLAYS else ():
            waiting.append((way + v, SplayForest.like(tree)))
            waiting[-1][1].splay(v)

    def is_hard(goal: _Top) -> bool:
        solutions = [way for top, each in ways.items() if top.meets(goal) for way in each]
        return min(map(len, solutions)) == _SPLAYS and len(solutions) <= _LUCKIEST * len(waiting)

    tops = [top for top in ways if top.left and top.right]
    rng.shuffle(tops)
    goal = next(filter(is_hard, sorted(tops, key=lambda top: top.depth)))
    return goal, ways[goal][0]


def _puzzle(start: Scenario, goal: _Top, solution: Sequence[str]) -> Puzzle:
    def judge(start: Scenario, attempt: Scenario) -> Verdict:
        top = _top(outcome(attempt))
        left, right = top.left or "nothing", top.right or "nothing"
        say = f"The depth is {top.depth}. The root has {left} on its left and {right} on its right."
        return top.meets(goal), say

    task = (
        f"With at most three splays, make {goal.left} and {goal.right} the two children of the "
        f"root, in a tree of depth {goal.depth} or less."
    )
    return Puzzle(task, start, _SPLAYS, judge, [ops.Access(v) for v in solution])


CHALLENGE = Challenge(
    "splay",
    "With at most three splays, make a deep tree shallow, with two given nodes below its root.",
    (ops.Access,),
    _pose,
)
