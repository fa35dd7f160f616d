"""The rebuild at a perfect square, on real checkpoints."""

from collections.abc import Sequence
from math import isqrt
from random import Random

from ...film.typeset import count, sub
from ...retro.squares import square_marks
from ...scenes.words import named
from ..exercise import Case, Exercise, Marks, Operation, RefusedError, WrongError
from ..handles import shown
from ..pictures.graphs import RowsPicture
from .checkpoints import Checkpoint, CheckpointsWorld, Watched
from .edges import random_edges


class _World(CheckpointsWorld):
    k = 0
    _made = 0

    def prepare(self, setup: Sequence[Operation]) -> None:
        """Insert the first k² edges, and stop short of the rebuild that the last one sets off."""
        self.k = isqrt(len(setup))
        self.checkpoints.pause = self.k**2
        super().prepare(setup[: self.k**2])
        self._made = 0

    def make(self) -> Watched:
        msf = super().make()
        self._made += 1
        msf.name = f"new {self._made}"
        return msf

    def new_checkpoint(self) -> Checkpoint:
        if self._made >= 2 * (self.k + 1):
            raise RefusedError(
                f"{self._made} new checkpoints have been made, and only {self.k + 1} are needed."
            )
        handle = self.handle(self.make())
        self.noted(f"makes the empty checkpoint “{handle}”", {len(self.rows) - 1: "focus"})
        return handle

    def primitives(self) -> dict[str, object]:
        return {"new_checkpoint": self.new_checkpoint}

    def begin(self, call: Operation) -> tuple[object, ...] | None:
        self.counts = tuple(square_marks(self.k))
        return (*self.arguments(), self.k) if self.k else None

    def announce(self, call: Operation) -> tuple[str, str, Marks]:
        sizes = ", ".join(map(str, self.counts))
        return f"rebuild(…, k={self.k})", f"The new checkpoints must hold {sizes} edges.", {}

    def real(self, call: Operation) -> list[Checkpoint]:
        self.reading = True
        self.checkpoints._rebuild(self.counts)
        return [self.handle(self.checkpoints[i]) for i in range(self.k + 1)]

    def finish(self, call: Operation, result: object) -> str:
        given = result if isinstance(result, list | tuple) else []
        new = [each._msf for each in given if isinstance(each, Checkpoint)]
        if not len(new) == len(given) == self.k + 1:
            raise WrongError(
                f"The result is {shown(result)}. It should be a list of {self.k + 1} checkpoints."
            )
        for i, msf in enumerate(new):
            if msf in new[:i]:
                message = f"{msf.name} stands twice in the result. Each place needs its own."
                raise WrongError(message, marks={self.rows.index(msf): "leave"})
        old_names = [msf.name for msf in new]
        for i, msf in enumerate(new):
            msf.name += f" → {sub('D′', i)}"
        for i, msf in enumerate(new):
            self._require_prefix(msf, f"{sub('D′', i)}, which was “{old_names[i]}”,", i * self.k)
        return f"Each D′ᵢ holds the first {self.k}·i edges."

    def _require_prefix(self, msf: Watched, name: str, size: int) -> None:
        aim = f"{name} should hold {count(size, 'edge')}"
        if extra := [edge for edge in msf.holds if self.positions[edge] >= size]:
            when = "already held" if extra[0] in msf.before else "was given"
            raise WrongError(
                f"{aim}. But it {when} {named(extra[0])}, which is number "
                f"{self.positions[extra[0]] + 1} in time.",
                self.box(msf, extra[0]),
                self.boxes(msf, extra),
            )
        if len(msf.holds) < size:
            message = f"{aim}, but holds {len(msf.holds)}."
            raise WrongError(message, marks={self.rows.index(msf): "leave"})


def _history(rng: Random, k: int, order: str) -> Case:
    """The edges since the last rebuild are all early, all late, or anywhere."""
    m, settled = k * k, (k - 1) ** 2
    times = list(range(1, m + 1))
    if order == "early":
        times = times[m - settled :] + times[: m - settled]
    elif order == "anywhere":
        rng.shuffle(times)
    return Case(random_edges(rng, k + 2, times), (("rebuild",),))


EXERCISE = Exercise(
    id="rebuild",
    lesson="rebuild",
    title="Write the rebuild",
    brief="The `timeline` has just reached k² edges. Return `k + 1` checkpoints, of which number "
    "`i` holds the first `i * k` edges, with O(k²) operations. The `old` ones are yours to reuse.",
    primitives={
        "old": "the `k` checkpoints so far, each of which holds a prefix of the timeline",
        "timeline[i], timeline[i:j]": "the edges in order of time; reading one is an operation",
        "new_checkpoint()": "makes an empty checkpoint",
        "D.size": "how many edges checkpoint `D` holds now",
        "D.apply(edge)": "adds an edge to `D`",
    },
    starter="""\
def rebuild(old, timeline, k):
    new = []
    for i in range(k + 1):
        D = new_checkpoint()  # Or an old one?
        # Top it up to i * k edges.
        new.append(D)
    return new
""",
    solution="""\
def rebuild(old, timeline, k):
    new = [new_checkpoint(), new_checkpoint()]
    new += old[:k - 1]
    for i, D in enumerate(new):
        for edge in timeline[D.size:i * k]:
            D.apply(edge)
    return new
""",
    world=_World,
    case=lambda rng, k: _history(rng, k, rng.choice(["early", "late", "anywhere"])),
    sizes=range(1, 6),
    hard=lambda rng, k: [_history(rng, k, "anywhere")],
    large=18,
    unit="operation",
    advice="An old checkpoint that fits below a new mark needs only a short top-up.",
    pictures=[RowsPicture],
)
