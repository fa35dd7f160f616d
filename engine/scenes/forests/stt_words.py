"""Sentences and pseudocode for what a search tree on a tree does."""

from collections.abc import Hashable, Mapping

from ...film.model import Code, Line
from ...film.question import Question
from ...film.typeset import listing
from ...forests import events
from ...forests.one_cut import OneCutForest
from ...forests.stt.search_forest import NodeView
from ...trace import Event
from .stage import DOUBLE_STEPS, Stage, in_focus, step_id, step_title
from .stt_questions import may_rotate, root_path, which_step

_LOOP = {"loop": "while v has a parent p:"}
STRATEGY_CODE = {
    "mtr": Code(
        "MoveToRootTT(v)", _LOOP | {"v": "  if v may rotate: rotate v", "p": "  else: rotate p"}
    ),
    "greedy": Code(
        "Greedy SplayTT(v)",
        _LOOP
        | {
            "v": "  if v may step: splay_step(v)",
            "p": "  else if p may: splay_step(p)",
            "g": "  else: splay_step(g)",
        },
    ),
    "2p": Code(
        "Two-pass SplayTT(v)",
        {
            "find": "find the branching nodes above v",
            "pass 1": "splay each up to the next one",
            "v": "splay v to the top",
        },
    ),
    "l2p": Code(
        "Local Two-pass SplayTT(v)",
        _LOOP
        | {
            "v": "  if v may step: splay_step(v)",
            "p": "  else if p separates: splay_step(p)",
            "g": "  else if g may: splay_step(g)",
            "rotate g": "  else: rotate g",
        },
    ),
}
REROOT = Code("reroot(v)", {"loop": "until v is the root:", "v": "  turn the top edge on its path"})
ROTATE = Code(
    "rotate(v)",
    {
        "check": "if v is 1-cut and p separates:",
        "refuse": "  refuse",
        "swap": "put v above its parent p",
        "move": "give p the child between them",
    },
)
LINK = Code("link(u, v, w)", {"top": "NodeToRoot(u); NodeToRoot(v)", "hang": "parent(u) ← v"})
ONE_CUT_LINK = Code("link(u, v, w)", {"top": "reroot(u)", "hang": "parent(u) ← v"})
CUT = Code("cut(u, v)", {"top": "bring v to the root, u below it", "take": "parent(u) ← none"})


class STTNarrator(Stage):
    """The half of a stage that speaks."""

    _target: Hashable = None  # the node that is being lifted
    _below_root = False  # whether it must stop below the root
    _step: events.StepChosen | None = None
    _before: dict[Hashable, NodeView]  # the trees before that step
    _second = False
    _first_pass = False

    def narrate(self, event: Event) -> None:
        """Keep a moment for each rotation, link and cut."""
        match event:
            case events.Called("node_to_root", (v,)):
                self._target, self._below_root = v, False
            case events.Called("node_below_root", (v,)):
                self._target, self._below_root = v, True
            case events.PassStarted(number, branching):
                self._first_pass = number == 1
                if branching:
                    self._first_pass_started(branching)
            case events.StepChosen():
                self._step, self._before, self._second = event, self.forest.snapshot(), False
            case events.Rotated() if self._step is not None:
                self._rotated_in_step(event, self._step)
            case events.Rotated():
                self._rotated_alone(event)
            case events.Linked(u, v):
                self._linked(u, v)
            case events.Detached(u, v):
                self.keep(
                    f"{u} is a child of {v} with nothing between, so one pointer is the edge. "
                    "Clear it.",
                    CUT.at("take"),
                    id=f"cut:{u}",
                    step="cut",
                    brief="the cut",
                    glows={u: "leave"},
                )

    def _first_pass_started(self, branching: tuple[Hashable, ...]) -> None:
        self.keep(
            f"Pass 1 clears the way for {self._target}. It lifts each separator whose child on "
            f"the path is 1-cut, lowest first: {listing(branching)}.",
            STRATEGY_CODE["2p"].at("find"),
            id=f"first-pass:{self._target}",
            step="pass 1",
            brief="pass 1",
            glows=in_focus(branching),
        )

    def _linked(self, u: Hashable, v: Hashable) -> None:
        say, code = f"Both are roots, so hang {u} below {v}. No other boundary changes.", LINK
        if isinstance(self.forest, OneCutForest):
            say, code = f"{u} is a root, so hang it below {v}.", ONE_CUT_LINK
        self.keep(
            say, code.at("hang"), id=f"link:{u}", step="link", brief="the link", glows={u: "enter"}
        )

    def _rotated_alone(self, event: events.Rotated) -> None:
        """A rotation that no strategy chose: a free one, or one of a 1-cut tree."""
        move = _move(event)
        say = f"This rotation leaves no subtree with three boundary vertices: {move}."
        line = ROTATE.at("swap")
        if isinstance(self.forest, OneCutForest):
            say = f"To reroot at {self._target}, turn one more edge round: {move}."
            line = REROOT.at("v")
        tags = {event.node: "v", event.parent: "p"}
        self._keep_rotation(event, say, line, f"rotate:{event.node}", "rotation", tags, None)

    def _rotated_in_step(self, event: events.Rotated, step: events.StepChosen) -> None:
        second = self._second
        tags = dict(zip(root_path(self._target, self._before), "vpg", strict=False))
        if second:
            say = f"{step.name.capitalize()} at {step.node}, 2 of 2: now {_move(event)}."
        else:
            reasons = self._why_here(step), self._why_this_step(step, _move(event))
            say = " ".join(filter(None, reasons))
        self._keep_rotation(
            event,
            say,
            self._line(step, tags),
            step_id(step, second),
            step_title(step.name, second),
            tags,
            None if second else self._question(step),
        )
        self._second = step.name in DOUBLE_STEPS and not second
        if not self._second:
            self._step = None

    def _keep_rotation(
        self,
        event: events.Rotated,
        say: str,
        line: Line,
        id: str,
        title: str,
        tags: Mapping[Hashable, str],
        question: Question | None,
    ) -> None:
        glows = in_focus([event.node])
        if event.moved is not None:
            say += f" {event.moved} lies between them, and moves to {event.parent}."
            glows[event.moved] = "added"
        brief = _move(event)
        self.keep(
            say, line, id=id, step=title, brief=brief, tags=tags, glows=glows, question=question
        )

    def _question(self, step: events.StepChosen) -> Question | None:
        """The name of a step at v itself. Where v is held up, whether it could rotate."""
        if step.node != self._target or step.name == "rotate":
            return may_rotate(self._target, self._before)
        return which_step(step.node, self._before, step.name, self._below_root)

    def _in_first_pass(self) -> bool:
        return self._first_pass and self.forest.strategy == "2p"

    def _line(self, step: events.StepChosen, tags: Mapping[Hashable, str]) -> Line:
        """Most lines of the pseudocode are named after the node, v, p or g, that steps there."""
        code = STRATEGY_CODE[self.forest.strategy]
        if self._in_first_pass():
            return code.at("pass 1")
        if (self.forest.strategy, step.name) == ("l2p", "rotate"):
            return code.at("rotate g")
        return code.at(tags[step.node])

    def _why_here(self, step: events.StepChosen) -> str:
        """Why the step is not at v, if it is not."""
        v, x = self._target, step.node
        if self._in_first_pass():
            return f"Pass 1 lifts the branching node {x}."
        if x == v:
            return ""
        if self.forest.strategy == "mtr":
            return f"{v} was 1-cut below the separator {x}, so it may not rotate."
        _, p, g = root_path(v, self._before)[:3]
        one_cut = v if self._before[v].kind == "1-cut" else p
        return f"{v} may not step: {g} was a separator, and {one_cut} was not."

    def _why_this_step(self, step: events.StepChosen, move: str) -> str:
        x = step.node
        if step.name in DOUBLE_STEPS:
            _, p, g = root_path(x, self._before)[:3]
            middle, end = (x, p) if step.name == "zig-zag" else (p, x)
            return (
                f"In the forest {middle} lies between {end} and {g}, so {step.name} at {x}: "
                f"first {move}."
            )
        if step.name == "zig":
            return f"{x} had only one level to go, so zig: {move}."
        return f"{x} may rotate, so {move}." if x == self._target else f"Instead {move}."


def _move(event: events.Rotated) -> str:
    return f"{event.node} goes above {event.parent}"
