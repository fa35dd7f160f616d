"""Sentences and pseudocode for what splay trees and link-cut trees do."""

from collections.abc import Hashable

from ...film.model import Code
from ...film.question import Question
from ...forests import events
from ...forests.splay import SplayView
from ...trace import Event
from .stage import Stage, in_name_order, node_key, spoken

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
MOVE_TO_ROOT = Code("move_to_root(x)", {"loop": "while x has a parent:", "rotate": "  rotate x"})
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
JOIN = Code("join(x, y)", {"top": "bring both to the top", "hang": "right child of x ← y"})
SPLIT = Code("split(x)", {"top": "bring x to the top", "take": "detach the left child of x"})


class SplayNarrator(Stage):
    """The half of a stage that speaks. `link_cut` says whether its sequences are paths."""

    link_cut = False
    _step: events.StepChosen
    _before: dict[Hashable, SplayView]
    _second = False

    def narrate(self, event: Event) -> None:
        """Keep a moment for each rotation, splice, push, join and split."""
        match event:
            case events.Called("access", (v,)):
                self.call = f"access({spoken(v)})"
            case events.StepChosen():
                self._step, self._before, self._second = event, self.forest.snapshot(), False
            case events.Rotated():
                self._rotated(event)
                self._second = True
            case events.Pushed(x):
                say = (
                    f"{spoken(x)} has its reverse bit set, and its true left and right are needed. "
                    "So push: its children swap sides, and each flips its own bit."
                )
                self.keep(say, SPLAY.at("push"), "push", f"push at {spoken(x)}", glows={x: "focus"})
            case events.Reversed(x):
                effect = "that makes it the root" if self.link_cut else "no pointer has moved yet"
                say = (
                    f"Flip the reverse bit of {spoken(x)}. Its whole splay tree now reads "
                    f"backwards, and {effect}."
                )
                self.keep(say, REVERSE.at("flip"), "reverse", "a reverse bit", glows={x: "focus"})
            case events.Spliced():
                self._spliced(event)
            case events.Linked(child, parent):
                say = (
                    f"{spoken(parent)} is last in its sequence, so its right side is free. "
                    f"The tree of {spoken(child)} goes there."
                )
                self.keep(say, JOIN.at("hang"), "join", "a join", glows={child: "enter"})
            case events.Detached(child, parent):
                before = "above" if self.link_cut else "before"
                say = (
                    f"{spoken(parent)} is at the top, so its left subtree is all that is {before} "
                    f"it. Detach that subtree, whose root is {spoken(child)}."
                )
                self.keep(say, SPLIT.at("take"), "split", "a split", glows={child: "leave"})

    def _rotated(self, event: events.Rotated) -> None:
        step, views = self._step.name, self._before
        x = self._step.node
        p = views[x].parent
        g = views[p].parent if step in ("zig-zig", "zig-zag") else None
        sides = [
            "left" if views.get(b) and views[b].left == a else "right" for a, b in ((x, p), (p, g))
        ]
        xs, ps, gs = spoken(x), spoken(p), spoken(g)
        move = f"{spoken(event.node)} goes above {spoken(event.parent)}"
        name = f"{step}, {1 + self._second} of 2" if g is not None else step
        if step == "rotate":
            why = "Move-to-root ignores the shape, so"
        elif step == "zig":
            why = f"Zig: the parent {ps} was the root of the splay tree, so with one rotation"
        elif self._second:
            why = f"{name.capitalize()}: now"
        elif step == "zig-zig":
            why = f"Zig-zig, 1 of 2: {xs} and {ps} were both {sides[0]} children, so first"
        else:
            why = (
                f"Zig-zag, 1 of 2: {xs} was a {sides[0]} child and {ps} a {sides[1]} child, so "
                f"{xs} lies between {ps} and {gs}. First"
            )
        say, glows = f"{why} {move}.", {x: "focus"}
        if event.moved is not None:
            say += f" {spoken(event.moved)} lies between the two, so it changes parent."
            glows[event.moved] = "added"
        line = f"zig-zig {1 + self._second}" if step == "zig-zig" else step
        tags = {x: "x", p: "p"} | ({} if g is None else {g: "g"})
        code = MOVE_TO_ROOT if step == "rotate" else SPLAY
        question = None if self._second or step == "rotate" else self.which_step(x, p, step)
        self.keep(say, code.at(line), name, move, tags=tags, glows=glows, question=question)

    def _spliced(self, event: events.Spliced) -> None:
        paths, w = self.forest.sequences(), spoken(event.node)

        def path_of(node: Hashable) -> str:
            names = [x for x in next(p for p in paths if node in p) if spoken(x) == str(x)]
            if len(names) > 6:
                names[3:-2] = ["…"]
            return "–".join(map(str, names))

        say = f"Splice: the path must end at {w}, so {w} gives up its preferred child."
        glows = {event.node: "focus"}
        if event.joined is not None:
            say = (
                f"Splice: the path of {spoken(event.joined)} hung from {w} by a path-parent "
                f"pointer. It becomes the right subtree, making the path {path_of(event.node)}."
            )
            glows[event.joined] = "enter"
        if event.dropped is not None:
            say += f" {path_of(event.dropped)} is now a path of its own."
            glows[event.dropped] = "leave"
        line = ACCESS.at("drop" if event.joined is None else "splice")
        parents = self.forest.represented_parents()
        children = in_name_order([v for v, parent in parents.items() if parent == event.node])
        options = {node_key(v): spoken(v) for v in children} | {"none": "None is preferred"}
        lost = next((node_key(path[0]) for path in paths if event.dropped in path), "none")
        prompt = f"Next comes a splice at {w}. Which child of {w} stops being preferred?"
        question = Question(prompt, options, lost) if lost in options else None
        self.keep(say, line, "splice", f"a splice at {w}", glows=glows, question=question)
