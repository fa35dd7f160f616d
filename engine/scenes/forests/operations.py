"""Carries out a forest operation on any stage, and says what it will do and what it found."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...film.typeset import count
from ...forests.link_cut import LinkCutForest
from ...forests.preferred_paths import PreferredPaths
from ...forests.rooted import RootedForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ..words import number
from .free_rotation import rotate
from .kinds import stage_for
from .plans import call_name, goal, outcome, plan_code, pseudocode
from .script import check_size, unknown_operation
from .stage import Stage, in_focus, pair_key

_KNOWN = {*ops.KINDS["link_cut"], *ops.KINDS["stt"]}
_UNWEIGHTED = (
    "(This structure has no weights, so it only tests the connection. The answer comes from a "
    "link-cut tree with edge nodes.)"
)


@dataclass(frozen=True)
class _Fact:
    answer: Any
    lower: str  # for a cut, the end that is further from the root
    is_root: bool  # for a link, whether u is a root already
    is_new: bool  # whether this is the first mention of a vertex
    labels: dict[str, str]  # the weights of the edges before and after
    rows: dict[str, int]  # the operations that made those edges


class ForestOperations:
    """A scenario, checked by one run on a weighted link-cut tree.

    That run also supplies the weights that a forest without any cannot answer for.
    """

    def __init__(self, scenario: Scenario) -> None:
        check_size(scenario)
        self.operations, self.setup = scenario.operations, scenario.setup
        self.facts: list[_Fact] = []
        forest, labels = LinkCutForest(), dict[str, str]()
        rows: dict[str, int] = {}
        mentioned: set[str] = set()
        for row, op in enumerate(self.operations):
            if type(op) not in _KNOWN:
                raise unknown_operation(op)
            ends = op.vertices()
            is_new = not mentioned.issuperset(ends)
            mentioned.update(ends)
            lower = ends[0] if forest.lca(ends[0], ends[-1]) == ends[-1] else ends[-1]
            is_root = forest.find_root(ends[0]) == ends[0]
            try:
                answer = None if isinstance(op, ops.Rotate) else _call(forest, op)
            except ValueError as error:
                raise InputError(str(error)) from None
            if isinstance(op, ops.Link):
                labels = labels | {pair_key(op.u, op.v): number(op.weight)}
                rows = rows | {pair_key(op.u, op.v): row}
            self.facts.append(_Fact(answer, lower, is_root, is_new, labels, rows))

    def names(self, access: str) -> list[str]:
        """Each operation as a call. `access` is what this lesson calls `Access`."""
        return [call_name(op, access) for op in self.operations]

    def labels(self, indexes: Sequence[int]) -> list[dict[str, str]]:
        """The weights of the edges, at each of these operations."""
        return [
            self.facts[min(i, len(self.facts) - 1)].labels if self.facts else {} for i in indexes
        ]

    def rows(self, indexes: Sequence[int]) -> list[dict[str, int]]:
        """The row of the link that made each edge, at each of these operations."""
        return [self.facts[min(i, len(self.facts) - 1)].rows if self.facts else {} for i in indexes]

    def prepare(self, stage: Stage) -> Stage:
        """Run the setup on `stage`, and return it."""
        for index in range(self.setup):
            self.perform(stage, index)
        return stage

    def perform(self, stage: Stage, index: int) -> None:
        """Carry out operation `index`, between a first and a last moment."""
        op, forest = self.operations[index], stage.forest
        for v in op.vertices():
            forest.add_vertex(v)
        glows = in_focus(op.vertices())
        if isinstance(op, ops.Rotate):
            rotate(stage, op.v)
            return
        link_cut = isinstance(forest, PreferredPaths)
        name = call_name(op, "access" if link_cut else "NodeToRoot")
        code = plan_code(name, op, pseudocode(op, forest))
        if isinstance(op, ops.AddVertex) and not self.facts[index].is_new:
            stage.keep(f"{name}: {op.v} is there already.", None, id="begin", glows=glows)
            return
        stage.keep(f"{name}: {goal(op, link_cut)}", (code, 0), id="begin", glows=glows)
        if isinstance(op, ops.AddVertex):
            return
        before = stage.rotations
        sentences = [outcome(op, self._run(forest, index), link_cut)]
        if isinstance(forest, RootedForest) and isinstance(op, ops.PathWeight | ops.HeaviestEdge):
            sentences.append(_UNWEIGHTED)
        sentences.append(f"It took {count(stage.rotations - before, 'rotation')}.")
        stage.keep(" ".join(sentences), (code, len(code.lines) - 1), id="end", glows=glows)

    def _run(self, forest: Any, index: int) -> Any:
        op, fact = self.operations[index], self.facts[index]
        if isinstance(forest, RootedForest):
            if isinstance(op, ops.Link):
                if not fact.is_root:
                    forest.evert(op.u)
                return forest.link(op.u, op.v)
            if isinstance(op, ops.Cut):
                return forest.cut(fact.lower)
            if isinstance(op, ops.PathWeight | ops.HeaviestEdge):
                forest.connected(op.u, op.v)
                return fact.answer
        return _call(forest, op)


def replayed(scenario: Scenario, forest: Any) -> Any:
    """`forest`, after all the scenario's operations."""
    ForestOperations(replace(scenario, setup=len(scenario.operations))).prepare(
        stage_for("", forest)
    )
    return forest


def _call(forest: Any, op: ops.Operation) -> Any:
    """Methods are named after operations, but a search tree calls an access `node_to_root`."""
    if isinstance(op, ops.Access) and not isinstance(forest, PreferredPaths):
        return forest.node_to_root(op.v)
    if not hasattr(forest, op.op):
        raise unknown_operation(op)
    return getattr(forest, op.op)(*op.arguments().values())
