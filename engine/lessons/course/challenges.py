"""Construction challenges. The engine checks each attempt, and says how it fared."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ... import (
    REDUCTIONS,
    RetroactiveConnectivity,
    RetroactiveUnionFind,
    RootedLinkCutForest,
    SemiRetroactiveMSF,
    SplayForest,
    STTForest,
    offline_additions,
)
from ...film.typeset import count, listing
from ...forests.exact import Number, difference
from ...retro.checkpoints import RebuildError
from ...retro.scapegoat import Rebalanced
from ...scenario import operations as ops
from ...scenario.examples import example
from ...scenario.model import Scenario
from ...trace import Event
from ..catalog import LESSONS
from ..forests.kinds import stage_for
from ..forests.operations import ForestOperations
from ..forests.splay_stage import SplayStage
from ..graphs.history import History
from ..graphs.words import number, signed
from ..lifespans.questions import QUESTIONS, build, perform
from ..lower_bounds import entries
from ..splay import perform as perform_on_splay_tree
from ..union_find import perform as perform_union

Verdict = tuple[bool, str]


@dataclass(frozen=True)
class Challenge:
    """Starts from the first `keep` operations of an example, or all, with a `view`.

    An attempt may make `most` operations, all of the `allowed` kinds. `judge` gets the scenario
    before and after them.
    """

    slug: str
    task: str
    example: str
    allowed: tuple[type[ops.Operation], ...]
    most: int
    judge: Callable[[Scenario, Scenario], Verdict]
    keep: int | None = None
    view: Mapping[str, str] = field(default_factory=dict)

    def start(self) -> Scenario:
        """The scenario that an attempt builds on."""
        whole = example(self.example)
        first = whole.cut_to(self.keep or whole.setup or len(whole.operations))
        return replace(
            first, title=f"Challenge: {LESSONS[self.slug].title}", given=len(first.operations)
        )

    def status(self, scenario: Scenario) -> dict[str, object]:
        """What the player shows. A scenario is an attempt if it has the challenge's title."""
        active = scenario.title == self.start().title
        solved, verdict = self.check(scenario) if active else (False, "")
        return {"task": self.task, "active": active, "solved": solved, "verdict": verdict}

    def check(self, scenario: Scenario) -> Verdict:
        """Whether `scenario` solves it, and in words, why or why not."""
        start = self.start()
        if scenario.operations[: start.given] != start.operations:
            return False, "This is no longer the challenge’s scenario. Start again."
        moves = [op for op in scenario.operations[start.given :] if type(op) is not ops.AddVertex]
        if not moves:
            return False, "Your move."
        if any(type(op) not in self.allowed for op in moves):
            return False, "That kind of operation is not allowed here. Undo it."
        if len(moves) > self.most:
            return (
                False,
                f"That is more than {count(self.most, 'operation')}. Undo, or start again.",
            )
        return self.judge(start, scenario)


def _weight(scenario: Scenario, t: Number = math.inf) -> Number:
    history = History(scenario)
    return history.load(len(history.edges)).get_msf_weight(t)


def _by_five(start: Scenario, attempt: Scenario) -> Verdict:
    if attempt.edges[-1].time >= max(edge.time for edge in start.edges):
        return False, "That edge is not in the past: it comes last."
    change = difference(_weight(attempt), _weight(start))
    return change in (5, -5), f"Today’s forest changes by {signed(change)}."


def _in_and_out(start: Scenario, attempt: Scenario) -> Verdict:
    history = History(attempt)
    msf, edge = history.load(len(history.edges)), history.edges[-1]
    if edge not in msf.get_msf(edge.time):
        return False, "Your edge never enters the forest."
    stays = edge in msf.get_msf(math.inf)
    return not stays, f"Your edge enters, and {'stays to the end' if stays else 'is pushed out'}."


def _break_the_shift(start: Scenario, attempt: Scenario) -> Verdict:
    msf = SemiRetroactiveMSF()
    msf.checkpoints.shift = 1
    try:
        for edge in attempt.edges:
            msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
    except RebuildError:
        return True, f"D₁ holds {msf.checkpoint_sizes()[1]} updates, but D′₂ may hold only 6."
    if missing := 9 - len(attempt.edges):
        return False, (
            f"With your edges, D₁ holds {msf.checkpoint_sizes()[1]}. The picture stays at the last "
            f"rebuild until you add {count(missing, 'more edge')}."
        )
    return False, "The shift by one worked: D₁ still fitted into D′₂."


def _flatten(start: Scenario, attempt: Scenario) -> Verdict:
    stage = SplayStage("", SplayForest(), float)
    for index in range(len(attempt.operations)):
        perform_on_splay_tree(attempt, stage, index)
    depth, _ = stage.shape(stage.snapshot())
    return depth <= 4, f"The depth is {depth}."


def _replayed(attempt: Scenario, forest: Any) -> Any:
    ForestOperations(replace(attempt, setup=len(attempt.operations))).prepare(stage_for("", forest))
    return forest


def _two_paths(start: Scenario, attempt: Scenario) -> Verdict:
    paths = ["".join(path) for path in _replayed(attempt, RootedLinkCutForest()).sequences()]
    shown = listing(("–".join(path) for path in paths if len(path) > 1), 8)
    return {"BDGL", "CFJ"} <= set(paths), f"The longer paths are now {shown}."


def _to_the_root(start: Scenario, attempt: Scenario) -> Verdict:
    forest = _replayed(start, STTForest())
    for op in attempt.operations[start.given :]:
        if isinstance(op, ops.Rotate) and forest.can_rotate(op.v):
            forest.rotate(op.v)
    above = forest.parent("K")
    return above is None, "K is the root." if above is None else f"K is below {above}."


def _meet_at_nine(start: Scenario, attempt: Scenario) -> Verdict:
    sets = RetroactiveUnionFind()
    for op in attempt.operations:
        perform_union(sets, op)
    if latest := sets.latest_union("E", "J"):
        return latest.time == 9, f"E and J are together from time {number(latest.time)} on."
    return False, "E and J are never together."


def _dearest_loss(start: Scenario, attempt: Scenario) -> Verdict:
    change = difference(_weight(attempt), _weight(start))
    return change >= 7, f"The forest’s weight changes by {signed(change)}."


def _only_the_past(start: Scenario, attempt: Scenario) -> Verdict:
    then, now = (difference(_weight(attempt, t), _weight(start, t)) for t in (10, math.inf))
    return bool(then) and not now, f"The changes: {signed(then)} at time 10, {signed(now)} today."


def _delay(start: Scenario, attempt: Scenario) -> Verdict:
    graph = RetroactiveConnectivity()
    for edge in History(attempt).edges:
        graph.add_edge(edge.u, edge.v, edge.time)
    if latest := graph.joining_edge("A", "J"):
        return latest.time > 24, f"A and J are connected from time {number(latest.time)} on."
    return False, "A and J are never connected."


def _tip_the_tree(start: Scenario, attempt: Scenario) -> Verdict:
    history, log = History(attempt), list[Event]()
    graph = build(history, QUESTIONS["matching"], len(start.operations))
    graph.tree.tracer = log.append
    for change in history.changes()[len(start.operations) :]:
        perform(graph, *change)
    largest = max((sum(e.sizes) for e in log if isinstance(e, Rebalanced)), default=0)
    return largest >= 7, f"The largest rebuild so far has {count(largest, 'leaf', 'leaves')}."


def _products(start: Scenario, attempt: Scenario) -> Verdict:
    (matrix, vectors), reduction = entries(attempt), REDUCTIONS["connectivity"]()
    reduction.load(matrix)
    first, second = ("".join(map(str, reduction.multiply(vector))) for vector in vectors[:2])
    return (first, second) == ("1010", "0101"), f"Mv₁ is {first}, and Mv₂ is {second}."


def _rows(operations: Iterable[ops.Operation], kind: type[ops.Link]) -> Sequence[Any]:
    return [(op.u, op.v, op.weight) for op in operations if isinstance(op, kind)]


def _exactly(start: Scenario, attempt: Scenario) -> Verdict:
    base, added = (_rows(attempt.operations, kind) for kind in (ops.BaseEdge, ops.Addition))
    answer = offline_additions(base, added)[-1]
    return answer == 25, f"The last answer is {number(answer)}."


_ADD, _CANCEL = (ops.AddEdge,), (ops.CancelEdge,)
_ALL = [
    Challenge(
        "incremental_msf",
        "Add one edge that enters the forest, and is pushed out again by a later edge.",
        "villages",
        _ADD,
        1,
        _in_and_out,
    ),
    Challenge(
        "timeline",
        "Add one edge in the past that changes the weight of today’s forest by exactly 5.",
        "villages",
        _ADD,
        1,
        _by_five,
        view={"t": "30"},
    ),
    Challenge(
        "rebuild",
        "Place five edges so that the next rebuild, with a shift by one, fails.",
        "shortcut",
        _ADD,
        5,
        _break_the_shift,
        keep=4,
        view={"shift": "1"},
    ),
    Challenge(
        "splay",
        "This tree is a path of depth 11. With at most three splays, bring its depth down to 4.",
        "splay_path",
        (ops.Access,),
        3,
        _flatten,
    ),
    Challenge(
        "link_cut",
        "With at most three accesses, make B–D–G–L one whole preferred path and C–F–J another.",
        "link_cut_thesis",
        (ops.Access,),
        3,
        _two_paths,
    ),
    Challenge(
        "stt",
        "Bring K to the root by clicking nodes, with legal rotations only.",
        "stt_tour",
        (ops.Rotate,),
        30,
        _to_the_root,
    ),
    Challenge(
        "union_find",
        "Ask about E and J. Then delete and make unions, so that they meet at exactly time 9.",
        "union_find_islands",
        (ops.CreateUnion, ops.DeleteUnion, ops.Connected),
        12,
        _meet_at_nine,
    ),
    Challenge(
        "dynamic_msf",
        "Click one edge and delete it, so that the forest gets heavier by 7 or more.",
        "villages",
        _CANCEL,
        1,
        _dearest_loss,
    ),
    Challenge(
        "full_retroactivity",
        "Click one edge and cancel it, so that the weight changes at time 10, but not today.",
        "villages",
        _CANCEL,
        1,
        _only_the_past,
        view={"t": "10"},
    ),
    Challenge(
        "connectivity",
        "Cancel one edge so that A and J still get connected, but only after time 24.",
        "villages",
        _CANCEL,
        1,
        _delay,
        view={"u": "A", "v": "J"},
    ),
    Challenge(
        "lifespans",
        "With at most two insertions, set off a rebuild of 7 leaves or more.",
        "ferries",
        _ADD,
        2,
        _tip_the_tree,
    ),
    Challenge(
        "lower_bounds",
        "Flip entries of M alone, until Mv₁ is 1010 and Mv₂ is 0101.",
        "matrix_four",
        (ops.FlipEntry,),
        40,
        _products,
    ),
    Challenge(
        "offline",
        "Add one query edge whose answer is exactly 25.",
        "offline_blocks",
        (ops.Addition,),
        1,
        _exactly,
        view={"part": "additions"},
    ),
]
CHALLENGES = {challenge.slug: challenge for challenge in _ALL}
"""The challenge of each lesson."""
