"""One rebuild, three ways: from scratch, with persistence, and by reusing the old checkpoints."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from math import isqrt

from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.events import Entered, Rejected
from ...msf.incremental import IncrementalMSF
from ...retro import events
from ...retro.squares import SquareCheckpoints
from ...scenes.graphs.history import in_time_order
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import checkpoint
from ...trace import Event
from .bars import Bars, Tally
from .story import Story

Work = Sequence[tuple[int, int]]
"""For each new checkpoint, how many updates it has at first, and how many in the end."""

_METHODS = {"scratch": "From scratch", "persistent": "Persistence", "reuse": "Reuse"}
_OUTLINE = Code(
    "Three rebuilds",
    {
        "scratch": "fill each from empty",
        "persistent": "one pass, keeping versions",
        "reuse": "top up the one from two back",
    },
)
_LEGEND = {
    "box kept": "held already",
    "box ghost": "shared",
    "box added": "applied now",
}


def rebuilt(edges: Sequence[Edge], shift: int | None) -> tuple[Sequence[int], Work, list[Edge]]:
    """The rebuild that the last of `edges` sets off: the old sizes, its work, and the forest."""
    history, seen = SquareCheckpoints[Edge, IncrementalMSF](IncrementalMSF), list[Event]()
    history.load(edges[:-1], IncrementalMSF.copy)
    history.shift, history.tracer = shift, seen.append
    history.insert(edges[-1])
    old = next(event.sizes for event in seen if isinstance(event, events.RebuildPlanned))
    work = [(event.start, event.stop) for event in seen if isinstance(event, events.ToppedUp)]
    return old, [(0, 0), *work], history[-1].get_msf()


def one_pass(edges: Sequence[Edge]) -> Work:
    """The work of a single pass, in which a copy stands in for each persistent version."""
    seen, applied = list[Event](), [0]

    def version(msf: IncrementalMSF) -> IncrementalMSF:
        applied.append(sum(isinstance(event, Entered | Rejected) for event in seen))
        return msf.copy()

    make = partial(IncrementalMSF, tracer=seen.append)
    SquareCheckpoints[Edge, IncrementalMSF](make).load(edges, version)
    return list(pairwise(applied))


class Transform:
    """Plays the last rebuild of the story's edges, as `film`."""

    def __init__(self, story: Story) -> None:
        self._k = k = isqrt(len(story.edges))
        edges = story.edges[: k * k]
        self._edges = in_time_order(edges)
        _, scratch, self._forest = rebuilt(edges, None)
        old, reuse, _ = rebuilt(edges, 2)
        passed = one_pass(edges)
        self._held = sum(stop for _, stop in reuse)
        self._bars = Bars(story.history, self._edges, _LEGEND)
        roles: dict[Role, str] = {"added": "time: updates applied", "kept": "space: updates held"}
        self._tally = Tally("What one rebuild costs", list(_METHODS.values()), roles, self._held)
        legend = {"edge kept": "forest", "edge added": "applied now"}
        self._graph = GraphPicture(story.history, "", legend)
        grid = Grid(["bars graph", "bars tally"], (1.35, 1), (1.5, 1))
        self.film = Film([self._bars.panel, self._graph.panel, self._tally.panel], grid)
        self.film.note = f"{self._graph.note} Copies stand in for the persistent versions."
        if len(edges) < len(story.edges):
            self.film.note += f" This rebuild came when {k * k} of the edges had arrived."
        self._drift(old)
        self._scratch(scratch)
        self._persistent(passed)
        self._reuse(reuse, _applied(scratch), _applied(passed))

    def _drift(self, old: Sequence[int]) -> None:
        self._bars.panel.retitle("The old checkpoints no longer fit the history")
        with self._bars.panel.redraw("bar"):
            self._bars.hold(old)
        self._graph.paint(self._edges, self._forest)
        self._graph.panel.retitle("All the edges so far")
        self._step(
            "drift",
            f"The history has grown since the checkpoints were spaced. With m = {self._k**2}, "
            f"we want them {count(self._k, 'update')} apart. Making them so is called a rebuild.",
        )

    def _scratch(self, work: Work) -> None:
        self._draw("From scratch: each checkpoint is filled from empty", work)
        self._enter(0, work, sum(stop for _, stop in work))
        self._step(
            "scratch",
            f"Filling each from empty applies {count(_applied(work), 'update')}. That grows as "
            "m√m, and comes once in about √m operations: about m for each, as in the naive ways.",
        )

    def _persistent(self, work: Work) -> None:
        self._draw("Demaine, Iacono and Langerman: one pass, with persistence", work, "ghost")
        self._enter(1, work, _applied(work))
        self._step(
            "persistent",
            f"A persistent structure needs one pass, of {count(_applied(work), 'update')}. Each "
            "checkpoint is a version that the pass leaves behind, and shares what came before it.",
        )

    def _reuse(self, work: Work, scratch: int, passed: int) -> None:
        title = "Fernandes and Noronha: reuse the old checkpoints"
        self._draw(title, [(start, start) for start, _ in work])
        self._step(
            "reuse",
            "Without persistence, keep the old structures. Two empty ones go in front, so each "
            "old one moves on by two places, and the last is dropped. None then holds too much.",
        )
        self._draw(title, work)
        self._enter(2, work, self._held)
        most = max(stop - start for start, stop in work)
        self._step(
            "reuse:top-up",
            f"Each is given the updates that it lacks: at most {most} here, and always fewer than "
            f"3√m = {3 * self._k}. That applies {_applied(work)} in all, against {scratch} from "
            "scratch, and grows only as m.",
        )
        self._step(
            "reuse:price",
            f"The price is space. These checkpoints share nothing, so between them they hold "
            f"{count(self._held, 'update')}, where persistence holds {passed}. That is about m√m/2 "
            "against m.",
        )

    def _draw(self, title: str, work: Work, role: Role = "kept") -> None:
        bars = self._bars
        bars.panel.retitle(title)
        with bars.panel.redraw("bar"):
            bars.hold([start for start, _ in work], role)
            for index, (start, stop) in enumerate(work):
                if stop > start:
                    bars.apply(index, len(work), "added", (start, stop))
                    middle = sum(bars.lane(index, len(work))) / 2
                    bars.panel.text(f"bar count{index}", f"+{stop - start}", stop, middle)
        start, stop = work[-1]
        applied: dict[int, Role] = {edge.arrival: "added" for edge in self._edges[start:stop]}
        whole = stop == len(self._edges)
        self._graph.paint(self._edges[:stop], self._forest if whole else (), applied)
        self._graph.panel.retitle(f"The edges given to {checkpoint(self._k)}")

    def _enter(self, method: int, work: Work, held: int) -> None:
        self._tally.enter(method, 0, _applied(work))
        self._tally.enter(method, 1, held)

    def _step(self, id: str, say: str) -> None:
        method = id.partition(":")[0]
        line = _OUTLINE.at(method) if method in _METHODS else None
        self.film.step(say, line, {"Updates, m": self._k**2, "√m": self._k}, id=id)


def _applied(work: Work) -> int:
    return sum(stop - start for start, stop in work)
