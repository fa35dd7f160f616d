"""Carries out a forest operation on any stage, and says what it will do and what it found."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from ...film.model import Code
from ...film.typeset import count
from ...forests.link_cut import LinkCutForest
from ...forests.rooted import RootedForest
from ...forests.stt.search_forest import IllegalRotationError
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ..words import number
from .kinds import stage_for
from .script import check_size
from .splay_stage import LinkCutStage
from .stage import Stage, pair_key
from .stt_words import ROTATE, may_rotate

# For each operation: its goal, then its pseudocode on a link-cut tree and on a search tree.
_BOTH = "access(u); access(v)"
_EXPOSE = "bring v to the root, u below it"
_PLANS = {
    "add_vertex": ("A new vertex is a tree of its own.", ["make a node"], ["make a node"]),
    "link": (
        "Join the trees of {u} and {v} by an edge.",
        [_BOTH, "make u the root of its tree", "hang u below v"],
        ["NodeToRoot(u); NodeToRoot(v)", "parent(u) ← v"],
    ),
    "cut": (
        "Remove the edge between {u} and {v}.",
        ["access the lower end", "detach all that is above it"],
        [_EXPOSE, "parent(u) ← none"],
    ),
    "connected": (
        "Are {u} and {v} in one tree?",
        [_BOTH, "yes if u was pushed off the top"],
        [_EXPOSE, "yes if u is below v"],
    ),
    "path_weight": (
        "Add up the weights from {u} to {v}.",
        [_BOTH, "splay their common ancestor, and u", "add the totals of the two halves"],
        [_EXPOSE, "add pdist from u up to v"],
    ),
    "heaviest_edge": (
        "Find the heaviest edge from {u} to {v}.",
        [_BOTH, "splay their common ancestor, and u", "take the larger of the two maxima"],
        [],
    ),
    "lca": (
        "Find the lowest common ancestor of {u} and {v}.",
        [_BOTH, "return where the last splice was"],
        [_EXPOSE, "follow droot down the separators"],
    ),
    "access": (
        "Bring {v} to the root of its search tree, by legal rotations only.",
        ["splay and splice up from v", "v is at the top"],
        ["lift v by legal rotations", "v is at the top"],
    ),
    "evert": (
        "Make {v} the root of its tree.",
        ["access(v)", "flip the reverse bit of v"],
        ["NodeToRoot(v); move droot to v", "NodeToRoot(the old root)"],
    ),
    "find_root": (
        "Find the root of the tree of {v}.",
        ["access(v)", "splay the leftmost node: the root"],
        ["NodeToRoot(v)", "return droot(v)"],
    ),
}


@dataclass(frozen=True)
class _Fact:
    answer: Any
    lower: str  # for a cut, the end that is further from the root
    is_root: bool  # for a link, whether u is a root already
    labels: dict[str, str]  # the weights of the edges before and after


class ForestOperations:
    """A scenario, checked by one run on a weighted link-cut tree.

    That run also supplies the weights that a forest without any cannot answer for.
    """

    def __init__(self, scenario: Scenario) -> None:
        check_size(scenario)
        self.operations, self.setup = scenario.operations, scenario.setup
        self.facts: list[_Fact] = []
        forest, labels = LinkCutForest(), dict[str, str]()
        for op in self.operations:
            ends = op.vertices()
            lower = ends[0] if forest.lca(ends[0], ends[-1]) == ends[-1] else ends[-1]
            is_root = forest.find_root(ends[0]) == ends[0]
            try:
                answer = None if isinstance(op, ops.Rotate) else _call(forest, op)
            except ValueError as error:
                raise InputError(str(error)) from None
            if isinstance(op, ops.Link):
                labels = labels | {pair_key(op.u, op.v): number(op.weight)}
            self.facts.append(_Fact(answer, lower, is_root, labels))

    def names(self, access: str) -> list[str]:
        """Each operation as a call. `access` is what this lesson calls `Access`."""
        return [call_name(op, access) for op in self.operations]

    def labels(self, indexes: Sequence[int]) -> list[dict[str, str]]:
        """The weights of the edges, at each of these operations."""
        return [
            self.facts[min(i, len(self.facts) - 1)].labels if self.facts else {} for i in indexes
        ]

    def prepare(self, stage: Stage) -> Stage:
        """Run the setup on `stage`, and return it."""
        for index in range(self.setup):
            self.perform(stage, index)
        return stage

    def perform(self, stage: Stage, index: int) -> None:
        """Carry out operation `index`, between a first and a last moment."""
        op, link_cut = self.operations[index], isinstance(stage, LinkCutStage)
        for v in op.vertices():
            stage.forest.add_vertex(v)
        if isinstance(op, ops.Rotate):
            return _rotate(stage, op.v)
        goal, *plans = _PLANS[op.op]
        name = call_name(op, "access" if link_cut else "NodeToRoot")
        lines = plans[not link_cut]
        code, glows = plan_code(name, op, lines), dict.fromkeys(op.vertices(), "focus")
        if isinstance(op, ops.Access) and link_cut:
            goal = "Make one preferred path from the root down to {v}. Each splice adds a piece."
        before = stage.rotations
        stage.keep(f"{name}: {str(goal).format(**op.arguments())}", (code, 0), glows=glows)
        if isinstance(op, ops.AddVertex):
            return None
        result = _result(op, self._run(stage.forest, index), link_cut)
        if isinstance(stage.forest, RootedForest) and op.op in ("path_weight", "heaviest_edge"):
            where = "in the edge nodes, which are hidden" if link_cut else "beside this variant"
            result += f" (The weights are kept {where}.)"
        stage.call = ""
        say = f"{result} It took {count(stage.rotations - before, 'rotation')}."
        return stage.keep(say, (code, len(lines) - 1), glows=glows)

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


def call_name(op: ops.Operation, access: str) -> str:
    """An operation as a call, such as link(A, B, 4)."""
    arguments = (x if isinstance(x, str) else number(x) for x in op.arguments().values())
    return f"{access if isinstance(op, ops.Access) else op.op}({', '.join(arguments)})"


def plan_code(name: str, op: ops.Operation, lines: Sequence[str]) -> Code:
    """The pseudocode of the call `name`, under the names of its parameters."""
    title = f"{name.partition('(')[0]}({', '.join(op.arguments())})"
    return Code(title, {line: line for line in lines})


def _call(forest: Any, op: ops.Operation) -> Any:
    name = op.op if hasattr(forest, op.op) else "node_to_root"
    method: Callable[..., Any] = getattr(forest, name)
    return method(*op.arguments().values())


def _result(op: ops.Operation, answer: Any, link_cut: bool) -> str:
    u, v = op.vertices()[0], op.vertices()[-1]
    if isinstance(op, ops.Access) and link_cut:
        return f"One preferred path now runs from the root down to {v}, and ends there."
    if isinstance(op, ops.HeaviestEdge) and u == v:
        return f"The path from {u} to itself has no edge."
    done = {
        "link": f"{u} and {v} are linked.",
        "cut": f"{u} and {v} are now in different trees.",
        "access": f"{v} is the root of its search tree. The forest has not changed.",
        "evert": f"{v} is now the root of its tree.",
        "find_root": f"The root is {answer}.",
    }
    if op.op in done:
        return done[op.op]
    if answer is None or answer is False:
        return f"{u} and {v} are in different trees."
    if isinstance(op, ops.PathWeight):
        return f"The path from {u} to {v} weighs {number(answer)}."
    if isinstance(op, ops.HeaviestEdge):
        return (
            f"The heaviest edge from {u} to {v} is {answer[0]}–{answer[1]} ({number(answer[2])})."
        )
    if isinstance(op, ops.Lca):
        return f"The lowest common ancestor of {u} and {v} is {answer}."
    return f"Yes, {u} and {v} are in one tree."


def _rotate(stage: Stage, v: str) -> None:
    """A free rotation. One that is forbidden is shown, with the boundary that it would create."""
    if isinstance(stage, LinkCutStage):
        return stage.keep("A link-cut tree has no free rotations.", ROTATE.at("check"))
    views = stage.forest.snapshot()
    question = may_rotate(v, views) if views[v].boundary else None
    try:
        stage.forest.rotate(v)
        stage.moments[-1:] = [replace(moment, question=question) for moment in stage.moments[-1:]]
    except IllegalRotationError as error:
        if not error.boundary:
            say = f"{v} is the root of its search tree, so it has no parent to rotate with."
            return stage.keep(say, ROTATE.at("refuse"), glows={v: "focus"})
        p, (_, g, a) = stage.forest.parent(v), error.boundary
        rest = nx.restricted_view(nx.Graph(stage.forest.edges()), error.boundary, [])
        say = (
            f"Forbidden: {v} is 1-cut and its parent {p} is a separator. With {v} above it, the "
            f"subtree of {p} would touch three vertices, {v}, {g} and {a}, and a 2-cut tree "
            "allows two."
        )
        stage.keep(
            say,
            ROTATE.at("refuse"),
            "forbidden",
            question=question,
            tags={v: "v", p: "p"},
            glows=dict.fromkeys(error.boundary, "focus"),
            roles=dict.fromkeys(nx.node_connected_component(rest, p), "leave"),
        )
    return None
