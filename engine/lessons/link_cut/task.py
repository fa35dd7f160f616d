"""Do it yourself: one access. The student chooses each splay and splice, and rotations follow."""

from collections.abc import Hashable
from dataclasses import replace
from random import Random

from ...film.model import Film, Grid
from ...film.network import NetworkPanel
from ...film.question import Move
from ...forests import events
from ...forests.link_cut import RootedLinkCutForest
from ...scenes.forests.operations import replayed
from ...scenes.forests.splay_shapes import subtree, way_up
from ...scenes.forests.splay_stage import LinkCutStage, State
from ...scenes.forests.stage import Moment, in_focus, in_name_order, node_key
from ...trace import Event
from ..lesson import Task
from .films import LEGEND
from .heavy_light import HeavyLight
from .trees import stirred_tree

_VERTICES = 12


class _Access(LinkCutStage):
    """Keeps a moment for each whole splay and each splice of access(v), with the move for it."""

    def __init__(self, forest: RootedLinkCutForest, v: Hashable) -> None:
        super().__init__("Splay trees", forest, float)
        self.v, self.recording = v, True
        self._kept(
            f"Carry out access({v}): choose each splay, and what each splice drops.", "begin"
        )
        forest.access(v)
        say = f"One preferred path now runs from the root down to {v}, and ends there."
        self._kept(say, "end", _next_splay(self.moments[-1], v, None))

    def narrate(self, event: Event) -> None:
        """The rotations within a splay are not shown."""
        last = self.moments[-1]
        if isinstance(event, events.Called) and event.routine == "splay":
            self._splayed = event.nodes[0]
        elif isinstance(event, events.Returned) and self._routines:
            x = self._splayed
            say = f"{x} is splayed, so it is the root of its splay tree."
            self._kept(say, f"splay:{x}", _next_splay(last, self.v, x))
        elif isinstance(event, events.Spliced):
            super().narrate(event)
            say = self.moments.pop().say
            self._kept(say, f"splice:{event.node}", _dropped(last.state, event))

    def _kept(self, say: str, id: str, move: Move | None = None) -> None:
        self.keep(say, None, id=id, glows=in_focus([self.v]), question=move)
        self.moments[-1] = replace(self.moments[-1], heading=self.title)


def _film(seed: int) -> Film:
    stage = _Access(*_input(Random(f"access task {seed}")))
    moments = stage.moments
    forest, trees = NetworkPanel("forest", "The represented forest", LEGEND), stage.panel("tree")
    film = Film([trees, forest], Grid(["forest tree"], (1, 1.2)))
    drawings = (
        stage.draw(trees, moments),
        stage.draw_represented(forest, moments, [{}] * len(moments)),
    )
    for moment, *_ in zip(moments, *drawings, strict=True):
        film.ask(moment.question)
        film.step(moment.say, None, {"Preferred paths": len(moment.state.paths)}, id=moment.id)
    return film


def _input(rng: Random) -> tuple[RootedLinkCutForest, Hashable]:
    """A vertex in the middle of a path, two paths below that of the root."""
    while True:
        scenario = stirred_tree(_VERTICES, rng)
        forest = replayed(scenario, RootedLinkCutForest())
        edges = HeavyLight(LinkCutStage("", forest, float).snapshot())
        for v in scenario.vertices:
            dashed = set(edges.path_to(v)) - edges.preferred
            if len(dashed) == 2 and edges.preferred_child(v) is not None:
                return forest, v


def _next_splay(last: Moment, v: Hashable, x: Hashable | None) -> Move:
    """After the moment `last`, x is splayed. `None` is the end of the access."""
    views = last.state.views
    own = subtree(views, way_up(views, v)[-1])

    def why_not(u: Hashable) -> str:
        if last.id == "begin":
            return f"An access starts with {v} itself, to put all that is deeper on its right."
        if x is None:
            return f"{v} is on top and has no path-parent, so there is nothing left to splay."
        if x == v:
            return f"The splice has put {v} below another node. {v} must be on top again first."
        if u in own:
            return f"{u} is on the path of {v} already. Follow the path-parent pointer of {v}."
        return f"The path-parent pointer of {v} does not lead to {u}."

    unfinished = f"It ends only when {v} is on top, and its path runs from the root to just {v}."
    return Move(
        f"Which node does access({v}) splay next? It counts even if it is on top already.",
        _options(last.state) | {"done": "None: the access is finished"},
        "done" if x is None else node_key(x),
        why_not={node_key(u): why_not(u) for u in views} | {"done": unfinished},
        kind="next-splay",
        about={"vertex": v},
    )


def _dropped(state: State, splice: events.Spliced) -> Move:
    views, w = state.views, splice.node
    own = subtree(views, w)
    deeper = [] if splice.dropped is None else subtree(views, splice.dropped)

    def why_not(u: Hashable) -> str:
        if u == w:
            return f"{w} stays. The splice changes only what comes below it on its path."
        if u in deeper:
            return f"{u} does leave, but within a larger subtree. The whole of that is cut off."
        if u in own:
            return f"{u} is left of {w}, so it is above {w} on the path. That part stays."
        return f"{u} is not in the splay tree of {w}, so it cannot leave it."

    some = f"{w} has a right subtree: the part of its path that is deeper than {w}."
    return Move(
        f"Now comes a splice at {w}. Which node leaves the splay tree of {w}, with its subtree?",
        _options(state) | {"none": "None leaves"},
        "none" if splice.dropped is None else node_key(splice.dropped),
        why_not={node_key(u): why_not(u) for u in views} | {"none": some},
        kind="dropped-subtree",
        about={"vertex": w},
    )


def _options(state: State) -> dict[str, str]:
    return {node_key(u): str(u) for u in in_name_order(state.views)}


TASK = Task("access", "Access a vertex", _film)
