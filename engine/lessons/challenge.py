"""What a challenge is. The engine checks each attempt, and says how it fared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from ..film.typeset import count
from ..scenario import operations as ops
from ..scenario.examples import example
from ..scenario.model import Scenario

Verdict = tuple[bool, str]
Judge = Callable[[Scenario, Scenario], Verdict]
"""Gets a scenario before and after the student's operations."""


@dataclass(frozen=True)
class Puzzle:
    """One instance of a challenge. An attempt adds at `most` so many operations to `start`.

    `solution` is one attempt that passes, which shows that there is one.
    """

    task: str
    start: Scenario
    most: int
    judge: Judge
    solution: Sequence[ops.Operation] = ()
    view: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Challenge:
    """`pose` makes the puzzle of a seed, and `summary` says what they all ask.

    An attempt may use the `allowed` kinds of operation. Saved attempts carry the `id` and the
    seed, so neither the id nor the start of a seed's puzzle can ever change. An attempt that was
    saved with no seed is at puzzle 0.
    """

    id: str
    summary: str
    allowed: tuple[type[ops.Operation], ...]
    pose: Callable[[int], Puzzle]

    def puzzle(self, seed: int) -> Puzzle:
        """The puzzle of `seed`."""
        return _posed(self, seed)

    def start(self, seed: int = 0) -> Scenario:
        """The scenario that an attempt builds on."""
        first = self.puzzle(seed).start
        return replace(
            first,
            title=f"Challenge: seed {seed}" if seed else f"Challenge: {first.title}",
            given=len(first.operations),
            challenge=f"{self.id}:{seed}" if seed else self.id,
        )

    def seed_of(self, scenario: Scenario) -> int | None:
        """The seed, if `scenario` is an attempt at this challenge."""
        name, _, seed = scenario.challenge.partition(":")
        valid = not seed or (seed.isascii() and seed.isdecimal() and len(seed) < 10)
        return int(seed or 0) if name == self.id and valid else None

    def status(self, scenario: Scenario) -> dict[str, object]:
        """What the player shows."""
        seed = self.seed_of(scenario)
        if seed is None:
            return {"task": self.summary, "active": False, "solved": False, "verdict": ""}
        solved, verdict = self.check(scenario)
        task = self.puzzle(seed).task
        return {"task": task, "active": True, "solved": solved, "verdict": verdict, "seed": seed}

    def check(self, scenario: Scenario) -> Verdict:
        """Whether the attempt `scenario` solves its puzzle, and in words, why or why not."""
        seed = self.seed_of(scenario) or 0
        puzzle, start = self.puzzle(seed), self.start(seed)
        if scenario.operations[: start.given] != start.operations:
            return False, "This is no longer the challenge’s scenario. Start again."
        moves = [op for op in scenario.operations[start.given :] if type(op) is not ops.AddVertex]
        if not moves:
            return False, "Your move."
        if any(type(op) not in self.allowed for op in moves):
            return False, "That kind of operation is not allowed here. Undo it."
        if len(moves) > puzzle.most:
            most = count(puzzle.most, "operation")
            return False, f"That is more than {most}. Undo, or start again."
        return puzzle.judge(start, scenario)


@lru_cache(maxsize=256)
def _posed(challenge: Challenge, seed: int) -> Puzzle:
    """Finding a puzzle can take a search, and each edit of an attempt needs it again."""
    return challenge.pose(seed)


def prepared(name: str, keep: int | None = None) -> Scenario:
    """The first `keep` operations of an example; by default its setup, or else all of it."""
    whole = example(name)
    return whole.cut_to(keep or whole.setup or len(whole.operations))
