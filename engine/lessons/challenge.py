"""What a challenge is. The engine checks each attempt, and says how it fared."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from ..film.typeset import count
from ..scenario import operations as ops
from ..scenario.examples import example
from ..scenario.model import Scenario

Verdict = tuple[bool, str]


@dataclass(frozen=True)
class Challenge:
    """Starts from the first `keep` operations of an example, or all, with a `view`.

    An attempt may make `most` operations, all of the `allowed` kinds. `judge` gets the scenario
    before and after them. Saved attempts carry the `id`, so it can never change.
    """

    id: str
    task: str
    example: str
    allowed: tuple[type[ops.Operation], ...]
    most: int
    judge: Callable[[Scenario, Scenario], Verdict]
    keep: int | None = None
    view: Mapping[str, str] = field(default_factory=dict)

    def start(self) -> Scenario:
        """The scenario that an attempt builds on."""
        whole = example(self.example)
        first = whole.cut_to(self.keep or whole.setup or len(whole.operations))
        title = f"Challenge: {whole.title}"
        return replace(first, title=title, given=len(first.operations), challenge=self.id)

    def status(self, scenario: Scenario) -> dict[str, object]:
        """What the player shows."""
        active = scenario.challenge == self.id
        solved, verdict = self.check(scenario) if active else (False, "")
        return {"task": self.task, "active": active, "solved": solved, "verdict": verdict}

    def check(self, scenario: Scenario) -> Verdict:
        """Whether `scenario` solves it, and in words, why or why not."""
        start = self.start()
        if scenario.operations[: start.given] != start.operations:
            return False, "This is no longer the challenge’s scenario. Start again."
        moves = [op for op in scenario.operations[start.given :] if type(op) is not ops.AddVertex]
        if not moves:
            return False, "Your move."
        if any(type(op) not in self.allowed for op in moves):
            return False, "That kind of operation is not allowed here. Undo it."
        if len(moves) > self.most:
            return (
                False,
                f"That is more than {count(self.most, 'operation')}. Undo, or start again.",
            )
        return self.judge(start, scenario)
