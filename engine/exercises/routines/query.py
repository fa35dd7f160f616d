"""The query with its rollback, on real checkpoints."""

from random import Random

from ...film.typeset import count, listing
from ...forests.exact import Number
from ...msf.kruskal import kruskal, total
from ...scenes.words import named
from ..exercise import Case, Exercise, Marks, Operation, RefusedError, WrongError
from ..handles import shown
from ..pictures.graphs import GraphPicture, RowsPicture
from .checkpoints import CheckpointsWorld, Watched
from .edges import random_edges


class _World(CheckpointsWorld):
    def count_until(self, t: Number) -> int:
        if type(t) not in (int, float) or t != t:
            raise RefusedError(f"count_until needs a time, and was given {shown(t)}.")
        return self.checkpoints.timeline.count_until(t)

    def primitives(self) -> dict[str, object]:
        return {"count_until": self.count_until}

    def begin(self, call: Operation) -> tuple[object, ...] | None:
        self.counts, self.active = (self.count_until(call[1]),), None
        return (*self.arguments(), call[1]) if self.edges else None

    def announce(self, call: Operation) -> tuple[str, str, Marks]:
        aim = f"The timeline has {count(self.counts[0], 'edge')} up to that time."
        return f"query(…, t={call[1]})", aim, {}

    def real(self, call: Operation) -> Number:
        self.reading = True
        return self.checkpoints.query(call[1], self._weigh)

    def _weigh(self, msf: Watched) -> Number:
        return self.handle(msf).weight()

    def finish(self, call: Operation, result: object) -> str:
        due = total(kruskal(self.edges[: self.counts[0]]))
        if type(result) not in (int, float) or result != due:
            late = self.active and self.counts[0] < len(self.edges)
            raise WrongError(
                f"The answer is {shown(result)}, but the forest at time {call[1]} weighs {due}.",
                self.box(self.active, self.edges[self.counts[0]]) if self.active and late else None,
            )
        for msf in self.rows:
            if extra := [edge for edge in msf.holds if edge not in msf.before]:
                raise WrongError(
                    f"The answer is right, but {msf.name} still holds "
                    f"{listing(map(named, extra), 3)}. A query must leave it as it was.",
                    marks=self.boxes(msf, extra),
                )
        return f"The answer is {due}, and the checkpoints are as they were."


def _case(rng: Random, size: int) -> Case:
    """Times repeat, and queries fall on them, between them, before them and after them."""
    times = [rng.randint(1, 2 * size) for _ in range(size)]
    asked = [rng.choice(times), *(rng.randint(0, 2 * size + 1) for _ in range(3))]
    return Case(random_edges(rng, min(5, size + 1), times), tuple(("query", t) for t in asked))


def _hard(rng: Random, size: int) -> list[Case]:
    edges = random_edges(rng, max(3, size // 8), list(range(1, size + 1)))
    return [Case(edges, tuple(("query", size - t) for t in range(min(size, 1 + size // 12))))]


EXERCISE = Exercise(
    id="query",
    lesson="timeline",
    title="Write the query",
    brief="Return the weight of the minimum spanning forest at time `t`, with O(√m) operations. "
    "Each of the `checkpoints` holds a prefix of the `timeline`. Leave them as they were.",
    primitives={
        "timeline[i], timeline[i:j]": "the edges in order of time; reading one is an operation",
        "count_until(t)": "how many of them have `edge.time <= t`",
        "D.size, D.weight()": "how many edges checkpoint `D` holds now, and its forest’s weight",
        "D.apply(edge)": "adds an edge to `D`, and returns a receipt",
        "D.undo(receipt)": "takes back the latest edge that `D` was given",
    },
    starter="""\
def query(checkpoints, timeline, t):
    count = count_until(t)
    D = checkpoints[0]  # Is there a nearer one?
    for edge in timeline[D.size:count]:
        D.apply(edge)
    # Roll back before you return.
    return D.weight()
""",
    solution="""\
def query(checkpoints, timeline, t):
    count = count_until(t)
    fit = [D for D in checkpoints
           if D.size <= count]
    D = fit[-1]
    receipts = []
    for edge in timeline[D.size:count]:
        receipts.append(D.apply(edge))
    answer = D.weight()
    for receipt in reversed(receipts):
        D.undo(receipt)
    return answer
""",
    world=_World,
    case=_case,
    sizes=range(1, 13),
    hard=_hard,
    large=256,
    unit="operation",
    advice="Start from the last checkpoint with no edge after t, and read only what it lacks.",
    pictures=[GraphPicture, RowsPicture],
    slack=4,
)
