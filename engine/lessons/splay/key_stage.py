"""A splay tree of keys: the walk down, the new leaf and the removal, around the usual rotations."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ...film.model import Code, Line
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.tree_layout import Children
from ...forests import events
from ...forests.splay_search import SplaySearchTree
from ...scenes.forests.splay_stage import SplayStage
from ...scenes.forests.stage import Moment, pair_key
from ...trace import Event
from .questions import root_after_deletion

_WALK = {
    "start": "x ← the root",
    "loop": "while x is a node, and not k:",
    "left": "  if k < x: go left",
    "right": "  else: go right",
}
CODE = {
    "search": Code(
        "search(k)", _WALK | {"splay": "splay the last node met", "end": "return whether it is k"}
    ),
    "insert": Code(
        "insert(k)",
        _WALK
        | {"leaf": "if k is missing: hang it there", "splay": "splay(k)", "end": "k is the root"},
    ),
    "delete": Code(
        "delete(k)",
        _WALK
        | {
            "splay": "splay the last node met",
            "missing": "if it is not k: return",
            "remove": "remove k, leaving L and R",
            "one": "if one is empty: keep the other",
            "largest": "splay the largest key of L",
            "end": "make R its right subtree",
        },
    ),
}
_LEGEND = {
    "edge kept": "the walk down",
    "glow focus": "this step",
    "glow added": "changes parent",
    "glow enter": "joins the tree",
}
_TURNS = {
    "left": "{key} is smaller than {node}, so go left.",
    "right": "{key} is larger than {node}, so go right.",
}
_DEAD_ENDS = {
    "left": "{key} is smaller than {node}, which has no left child. So {key} is not in the tree.",
    "right": "{key} is larger than {node}, which has no right child. So {key} is not in the tree.",
}
_SIGNS = {"left": "<", "right": ">", None: "="}


class KeyStage(SplayStage):
    """`code` is the operation under way, and `walked` has the nodes that it has compared."""

    valued = False

    def __init__(self, title: str, tree: SplaySearchTree) -> None:
        super().__init__(title, tree, float)
        self.code = CODE["search"]
        self.walked: list[Hashable] = []
        self.comparisons: dict[int, int] = {}  # by the row of the operation

    def trace(self, event: Event) -> None:
        """Follow the walk, even while nothing is recorded."""
        if isinstance(event, events.Compared):
            self.walked.append(event.node)
        super().trace(event)

    def narrate(self, event: Event) -> None:
        """Keep a moment for each comparison, too. These trees have no reverse bits to push."""
        match event:
            case events.Compared():
                self._compared(event)
            case events.Inserted(key, parent):
                self._inserted(key, parent)
            case events.Removed():
                self._removed(event)
            case events.Linked(right, largest):
                self.keep(
                    f"{largest} is the largest key of the left tree, so it has no right child. "
                    f"The tree of {right}, whose keys are all larger, goes there.",
                    self.code.at("end"),
                    id=f"join:{right}",
                    step="join",
                    brief="the join",
                    glows={right: "enter"},
                )
            case _:
                super().narrate(event)
        if isinstance(event, events.Rotated) and (line := self.moments[-1].line):
            self.moments[-1] = replace(self.moments[-1], line=_without_pushes(line))

    def _compared(self, event: events.Compared) -> None:
        key, node, side = event.key, event.node, event.side
        if side is None:
            say, line = f"{key} equals {node}, so the walk ends here.", "loop"
        else:
            goes_on = getattr(self.forest.snapshot()[node], side) is not None
            say, line = (_TURNS if goes_on else _DEAD_ENDS)[side].format(key=key, node=node), side
        self.keep(
            say,
            self.code.at(line),
            id=f"compare:{node}",
            step="the walk down",
            brief=f"a comparison with {node}",
            tags={node: f"{key} {_SIGNS[side]} {node}"},
            glows={node: "focus"},
            roles=dict.fromkeys(self.walked, "kept"),
        )

    def _inserted(self, key: Hashable, parent: Hashable | None) -> None:
        say = f"{key} becomes a new leaf below {parent}, just where the walk left the tree."
        self.keep(
            f"The tree was empty, so {key} is its only node." if parent is None else say,
            self.code.at("leaf"),
            id=f"leaf:{key}",
            step="a new leaf",
            brief=f"the new leaf {key}",
            glows={key: "enter"},
            roles=dict.fromkeys([*self.walked, key], "kept"),
        )

    def _removed(self, event: events.Removed) -> None:
        key, question = event.node, None
        tags: dict[Hashable, str] = {event.left: "L", event.right: "R"}
        tags.pop(None, None)
        glows: dict[Hashable, Role] = {}
        if len(tags) == 2:
            trees = self.forest.sequences()
            smaller, larger = (next(keys for keys in trees if root in keys) for root in tags)
            largest = smaller[-1]
            glows[largest] = "focus"
            say = (
                f"Remove the root, {key}. That leaves L, with the smaller keys, and R, with the "
                f"larger. The largest key of L is {largest}, as far to the right as one can go."
            )
            question = root_after_deletion(event, smaller, larger)
        elif tags:
            say = f"Remove the root, {key}. It had just one subtree, which is now the whole tree."
        else:
            say = f"Remove the root, {key}, which was the only key."
        self.keep(
            say,
            self.code.at("remove"),
            id=f"remove:{key}",
            step="removal",
            brief=f"the removal of {key}",
            tags=tags,
            glows=glows,
            question=question,
        )

    def trees(self, state: Any) -> tuple[Children, list[Hashable]]:
        """The two trees of a deletion stand in key order."""
        children, roots = super().trees(state)
        return children, sorted(roots, key=self.forest.order)

    def panel(self, name: str) -> NetworkPanel:
        """An empty picture."""
        return NetworkPanel(name, self.title, _LEGEND)

    def draw(self, panel: NetworkPanel, moments: Sequence[Moment]) -> Iterator[None]:
        """Draw each moment in turn, with the edges that the walk has taken."""
        for moment, _ in zip(moments, super().draw(panel, moments), strict=True):
            for v in moment.roles:
                if (parent := moment.state.views[v].parent) is not None:
                    panel.change("tree" + pair_key(v, parent), role="kept")
            yield


def _without_pushes(line: Line) -> Line:
    code, number = line
    lines = {name: text for name, text in code.lines.items() if name != "push"}
    return Code(code.title, lines).at(list(code.lines)[number])
