"""Sentences and pseudocode for what a search tree on a tree does."""

from collections.abc import Hashable, Mapping

from ...film.model import Code, Line
from ...film.question import Question, yes_or_no
from ...film.typeset import listing
from ...forests import events
from ...forests.stt.search_forest import NodeView
from ...trace import Event
from .stage import Stage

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
CUT = Code("cut(u, v)", {"top": "bring v to the root, u below it", "take": "parent(u) ← none"})


def may_rotate(v: Hashable, views: Mapping[Hashable, NodeView]) -> Question:
    """Asks whether v, which is not a root, may rotate (Lemma 3.2)."""
    p = views[v].boundary[0]
    separates, parent_separates = (len(views[x].boundary) == 2 for x in (v, p))
    why = f"{v} is 1-cut and its parent {p} is a separator: the one forbidden case."
    if separates or not parent_separates:
        why = f"{v} is a separator." if separates else f"Its parent {p} is not a separator."
        why += " Only a 1-cut child of a separator may not rotate."
    return yes_or_no(f"Is a rotation at {v} allowed?", separates or not parent_separates, why)


class STTNarrator(Stage):
    """The half of a stage that speaks."""

    _target: Hashable = None
    _step: events.StepChosen | None = None
    _before: dict[Hashable, NodeView]
    _second = False
    _first_pass = False

    def narrate(self, event: Event) -> None:
        """Keep a moment for each rotation, link and cut."""
        match event:
            case events.Called("node_to_root" | "node_below_root" as routine, (v,)):
                self._target = v
                self.call = f"{routine.title().replace('_', '')}({v})"
            case events.PassStarted(number, branching):
                self._first_pass = number == 1
                if branching:
                    say = (
                        f"Pass 1 clears the way for {self._target}. It lifts each separator whose "
                        f"child on the path is 1-cut, lowest first: {listing(branching)}."
                    )
                    glows = dict.fromkeys(branching, "focus")
                    self.keep(say, STRATEGY_CODE["2p"].at("find"), "pass 1", "pass 1", glows=glows)
            case events.StepChosen():
                self._step, self._before, self._second = event, self.forest.snapshot(), False
            case events.Rotated():
                self._rotated(event)
            case events.Linked(u, v):
                say = f"Both are roots, so hang {u} below {v}. No other boundary changes."
                self.keep(say, LINK.at("hang"), "link", "the link", glows={u: "enter"})
            case events.Detached(u, v):
                say = f"{u} is a child of {v} with nothing between, so one pointer is the edge."
                self.keep(say + " Clear it.", CUT.at("take"), "cut", "the cut", glows={u: "leave"})

    def _rotated(self, event: events.Rotated) -> None:
        move = f"{event.node} goes above {event.parent}"
        tags, name = {event.node: "v", event.parent: "p"}, "rotation"
        question = None
        if self._step is not None:
            question = None if self._second else self._question(self._step)
            why, line, name, tags = self._reason(self._step)
            self._second = name.endswith("1 of 2")
            self._step = self._step if self._second else None
        elif hasattr(self.forest, "strategy"):
            why, line = (
                "This rotation leaves no subtree with three boundary vertices:",
                ROTATE.at("swap"),
            )
        else:
            why, line = f"To reroot at {self._target}, turn one more edge round:", REROOT.at("v")
        say, glows = f"{why} {move}.", {event.node: "focus"}
        if event.moved is not None:
            say += f" {event.moved} lies between them, and moves to {event.parent}."
            glows[event.moved] = "added"
        self.keep(say, line, name, move, tags=tags, glows=glows, question=question)

    def _question(self, step: events.StepChosen) -> Question | None:
        """The name of a step at v itself. Where v is held up, whether it could rotate."""
        if step.node != self._target or step.name == "rotate":
            return may_rotate(self._target, self._before)
        return self.which_step(step.node, self._before[step.node].boundary[0], step.name)

    def _reason(self, step: events.StepChosen) -> tuple[str, Line, str, dict[Hashable, str]]:
        """Why this step, at this node. The tags are those of the pseudocode."""
        strategy, v, x, views = self.forest.strategy, self._target, step.node, self._before
        above = [v]
        while len(above) < 3 and views[above[-1]].boundary:
            above.append(views[above[-1]].boundary[0])
        tags = dict(zip(above, "vpg", strict=False))
        place = "pass 1" if strategy == "2p" and self._first_pass else tags[x]
        if (strategy, step.name) == ("l2p", "rotate"):
            place = "rotate g"
        line, p = STRATEGY_CODE[strategy].at(place), views[x].boundary[0]
        double = step.name in ("zig-zig", "zig-zag")
        name = f"{step.name}, {1 + self._second} of 2" if double else step.name
        if self._second:
            return f"{step.name.capitalize()} at {x}, 2 of 2: now", line, name, tags
        why = ""
        if place == "pass 1":
            why = f"Pass 1 lifts the branching node {x}. "
        elif x != v and strategy == "mtr":
            why = f"{v} was 1-cut below the separator {x}, so it may not rotate. "
        elif x != v:
            one_cut = next(y for y in above if views[y].kind == "1-cut")
            why = f"{v} may not step: {above[2]} was a separator, and {one_cut} was not. "
        if double:
            g = views[p].boundary[0]
            middle, end = (x, p) if step.name == "zig-zag" else (p, x)
            why += (
                f"In the forest {middle} lies between {end} and {g}, so {step.name} at {x}: first"
            )
        elif step.name == "zig":
            why += f"{x} had only one level to go, so zig:"
        else:
            why += "Instead" if x != v else f"{v} may rotate, so"
        return why, line, name, tags
