"""Sentences and pseudocode for what splay trees and link-cut trees do."""

from collections.abc import Hashable

from ...film.model import Code
from ...forests import events
from ...forests.link_cut import EdgeNode
from ...forests.splay import SplayView
from ...forests.splay_forest import MoveToRootForest
from ...trace import Event
from .splay_questions import which_child, with_step_reasons
from .splay_shapes import side_of, way_up
from .stage import (
    DOUBLE_STEPS,
    Stage,
    chain,
    in_focus,
    spoken,
    step_id,
    step_title,
)

SPLAY = Code(
    "splay(x)",
    {
        "loop": "while x has a parent p:",
        "push": "  push the bits of g, p and x",
        "zig": "  if p is the root: rotate x",
        "zig-zig": "  else if x, p lean the same way:",
        "zig-zig 1": "    rotate p",
        "zig-zig 2": "    rotate x",
        "zig-zag": "  else: rotate x twice",
    },
)
MOVE_TO_ROOT = Code(
    "move_to_root(x)",
    {
        "loop": "while x has a parent p:",
        "push": "  push the bits of p and x",
        "rotate": "  rotate x",
    },
)
ACCESS = Code(
    "access(v)",
    {
        "splay": "splay(v)",
        "drop": "drop the path below v",
        "loop": "while v has a path-parent w:",
        "splay w": "  splay(w)",
        "splice": "  splice: right child of w ← v",
        "splay v": "  splay(v)",
    },
)
REVERSE = Code("reverse(x)", {"top": "bring x to the top", "flip": "flip the reverse bit of x"})
JOIN = Code(
    "join(x, y)", {"top": "splay y, and the last node x before it", "hang": "right child of x ← y"}
)
SPLIT = Code("split(x)", {"top": "bring x to the top", "take": "detach the left child of x"})
_LONGEST_SPOKEN_PATH = 6


class SplayNarrator(Stage):
    """The half of a stage that speaks. `link_cut` says whether its sequences are paths."""

    link_cut = False
    _step: events.StepChosen
    _before: dict[Hashable, SplayView]
    _second = False

    def narrate(self, event: Event) -> None:
        """Keep a moment for each rotation, splice, push, join and split."""
        match event:
            case events.StepChosen():
                self._step, self._before, self._second = event, self.forest.snapshot(), False
            case events.Rotated():
                self._rotated(event)
                self._second = True
            case events.Pushed(x):
                self._pushed(x)
            case events.Reversed(x):
                self._reversed(x)
            case events.Spliced():
                self._spliced(event)
            case events.Linked(child, parent):
                self._joined(child, parent)
            case events.Detached(child, parent):
                self._split(child, parent)

    def _pushed(self, node: Hashable) -> None:
        x = spoken(node)
        code = MOVE_TO_ROOT if isinstance(self.forest, MoveToRootForest) else SPLAY
        self.keep(
            f"{x} is visited, and its reverse bit is set. So push the bit: it is cleared, any "
            "children swap sides, and each of them flips its own bit.",
            code.at("push"),
            id=f"push:{x}",
            step="push",
            brief=f"push at {x}",
            glows={node: "focus"},
        )

    def _reversed(self, node: Hashable) -> None:
        x = spoken(node)
        flip = f"Flip the reverse bit of {x}. Its whole splay tree now reads backwards."
        effect = f"That makes {x} the root of its tree." if self.link_cut else "No pointer moves."
        self.keep(
            f"{flip} {effect}",
            REVERSE.at("flip"),
            id=f"reverse:{x}",
            step="reverse",
            brief="a reverse bit",
            glows={node: "focus"},
        )

    def _joined(self, child: Hashable, parent: Hashable) -> None:
        self.keep(
            f"{spoken(parent)} is last in its sequence, so its right side is free. "
            f"The tree of {spoken(child)} goes there.",
            JOIN.at("hang"),
            id=f"join:{spoken(child)}",
            step="join",
            brief="a join",
            glows={child: "enter"},
        )

    def _split(self, child: Hashable, parent: Hashable) -> None:
        x = spoken(parent)
        why = f"{x} is at the top, so its left subtree is all that is before it."
        if self.link_cut:
            why = f"{x} is at the top, so its left subtree is the whole path above it."
        self.keep(
            f"{why} Detach that subtree, whose root is {spoken(child)}.",
            SPLIT.at("take"),
            id=f"split:{x}",
            step="split",
            brief="a split",
            glows={child: "leave"},
        )

    def _rotated(self, event: events.Rotated) -> None:
        step, second = self._step.name, self._second
        root_path = way_up(self._before, self._step.node)
        involved = root_path[: 3 if step in DOUBLE_STEPS else 2]
        move = f"{spoken(event.node)} goes above {spoken(event.parent)}"
        say, glows = self._why_it_rotates(involved, move), in_focus(involved[:1])
        if event.moved is not None:
            say += f" {spoken(event.moved)} lies between the two, so it changes parent."
            glows[event.moved] = "added"
        if step == "rotate":
            line = MOVE_TO_ROOT.at("rotate")
        elif step == "zig-zig":
            line = SPLAY.at("zig-zig 2" if second else "zig-zig 1")
        else:
            line = SPLAY.at(step)
        question = None if second or step == "rotate" else self.which_step(root_path, step)
        self.keep(
            say,
            line,
            id=step_id(self._step, second),
            step=step_title(step, second),
            brief=move,
            tags=dict(zip(involved, "xpg", strict=False)),
            glows=glows,
            question=question and with_step_reasons(question, self._before, root_path[0]),
        )

    def _why_it_rotates(self, involved: list[Hashable], move: str) -> str:
        """`involved` has x, its parent and, in a double step, its grandparent."""
        step, (x, p) = self._step.name, map(spoken, involved[:2])
        if step == "rotate":
            return f"Move-to-root ignores the shape, so {move}."
        if step == "zig":
            return (
                f"Zig: the parent {p} was the root of the splay tree, so with one rotation {move}."
            )
        if self._second:
            return f"{step.capitalize()}, 2 of 2: now {move}."
        x_side, p_side = (side_of(self._before, node) for node in involved[:2])
        if step == "zig-zig":
            return f"Zig-zig, 1 of 2: {x} and {p} were both {x_side} children, so first {move}."
        return (
            f"Zig-zag, 1 of 2: {x} was a {x_side} child and {p} a {p_side} child, so {x} lies "
            f"between {p} and {spoken(involved[2])}. First {move}."
        )

    def _spliced(self, event: events.Spliced) -> None:
        path_of = {node: path for path in self.forest.sequences() for node in path}
        w, glows = spoken(event.node), in_focus([event.node])
        if event.joined is None:
            say = f"Splice: the path must end at {w}, so {w} gives up its preferred child."
        else:
            say = (
                f"Splice: the path of {spoken(event.joined)} hung from {w} by a path-parent "
                "pointer. It becomes the right subtree, making the path "
                f"{_spoken_path(path_of[event.node])}."
            )
            glows[event.joined] = "enter"
        lost = None
        if event.dropped is not None:
            say += f" {_spoken_path(path_of[event.dropped])} is now a path of its own."
            glows[event.dropped] = "leave"
            lost = path_of[event.dropped][0]
        question = None
        if self.only is None:  # otherwise some of the options are not drawn
            parents = self.forest.represented_parents()
            question = which_child(parents, path_of[event.node], event.node, lost)
        self.keep(
            say,
            ACCESS.at("drop" if event.joined is None else "splice"),
            id=f"splice:{w}",
            step="splice",
            brief=f"a splice at {w}",
            glows=glows,
            question=question,
        )


def _spoken_path(path: list[Hashable]) -> str:
    """The vertices of a path. A long one loses its middle."""
    vertices = [node for node in path if not isinstance(node, EdgeNode)]
    if len(vertices) > _LONGEST_SPOKEN_PATH:
        vertices[3:-2] = ["…"]
    return chain(vertices)
