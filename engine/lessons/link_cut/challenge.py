"""The lesson's challenge: three accesses that leave two given preferred paths."""

from collections.abc import Hashable, Sequence
from copy import deepcopy
from random import Random

from ...film.typeset import listing
from ...forests.link_cut import RootedLinkCutForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.operations import replayed
from ...scenes.forests.stage import chain
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .trees import stirred_tree

_VERTICES = 15
_TRIES_ON_A_TREE = 30

Path = list[Hashable]


def _pose(seed: int) -> Puzzle:
    if seed == 0:
        return _puzzle(prepared("link_cut_thesis"), [list("BDGL"), list("CFJ")], "LJA")
    rng = Random(f"link-cut challenge {seed}")
    while True:
        start = stirred_tree(_VERTICES, rng)
        forest = replayed(start, RootedLinkCutForest())
        forest.tracer = None
        for _ in range(_TRIES_ON_A_TREE):
            solution = rng.sample(start.vertices, 3)
            if wanted := _left_behind(forest, solution):
                return _puzzle(start, wanted, solution)


def _left_behind(forest: RootedLinkCutForest, accesses: Sequence[str]) -> list[Path]:
    """Makes the accesses on a copy. Gives the paths of the first two, if they need all three.

    Only an access of a vertex makes it the end of a longer path. So if neither ends one at first,
    both must be accessed. The later of them is then on the root's path, and a third must part them.
    """
    forest = deepcopy(forest)
    ends = {path[-1] for path in forest.sequences() if len(path) > 1}
    for v in accesses:
        forest.access(v)
    paths = [path for path in forest.sequences() if path[-1] in accesses[:2]]
    fit = [path for path in paths if len(path) > 1 and path[-1] not in ends]
    return fit if len(fit) == 2 and sum(map(len, fit)) > 4 else []


def _puzzle(start: Scenario, wanted: Sequence[Path], solution: Sequence[str]) -> Puzzle:
    def judge(start: Scenario, attempt: Scenario) -> Verdict:
        paths = replayed(attempt, RootedLinkCutForest()).sequences()
        longer = listing((chain(path) for path in paths if len(path) > 1), 8) or "gone"
        return all(path in paths for path in wanted), f"The longer paths are now {longer}."

    one, other = map(chain, wanted)
    task = f"With at most three accesses, make {one} one whole preferred path and {other} another."
    return Puzzle(task, start, 3, judge, [ops.Access(v) for v in solution])


CHALLENGE = Challenge(
    "link_cut",
    "With at most three accesses, make two given paths into whole preferred paths.",
    (ops.Access,),
    _pose,
)
