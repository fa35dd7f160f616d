"""Finds the first wrong step of a recorded run."""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from .exercise import PARTING
from .trial import Call, Trial


@dataclass(frozen=True)
class Blame:
    """A beat of a call, both by number, and what to say of it."""

    call: int
    beat: int
    say: str


def of_wrong_result(yours: Trial, real: Trial) -> Blame | None:
    """The move behind a wrong result. There is none if the routine only left something undone."""
    assert yours.wrong
    index, culprit = len(yours.calls) - 1, yours.wrong.culprit
    moves = [(i, beat.move) for i, beat in enumerate(yours.calls[index].beats) if beat.move]
    if culprit is None or yours.calls[index].cut:
        return None
    if culprit is not PARTING:
        found = [i for i, move in moves if move.subject == culprit]
        return Blame(index, found[-1], "That is the first wrong step.") if found else None
    passed = [real.calls[index].before, *_states(real.calls[index])]
    parting = None
    for i, move in reversed(moves):
        if move.state in passed:
            break
        parting = Blame(index, i, "From here on, the two never agree again.")
    return parting


def of_slowness(yours: Trial, real: Trial) -> Blame | None:
    """A line that reads too much, a change that differs from the real one, or a call's excess."""
    if found := _of_reading(yours):
        return found
    for index, (mine, theirs) in enumerate(zip(yours.calls, real.calls, strict=False)):
        states = (state for state, _ in groupby([theirs.before, *_states(theirs)]))
        state = next(states)
        for i, beat in enumerate(mine.beats):
            if beat.move and beat.move.state != state:
                state = beat.move.state
                if state != next(states, None):
                    return Blame(
                        index,
                        i,
                        "This is your first change that the real routine does not make next.",
                    )
            if beat.work - mine.work_before > theirs.work - theirs.work_before:
                return Blame(index, i, "This call has now cost more than the whole real one.")
    return None


def _of_reading(yours: Trial) -> Blame | None:
    """The line that reads most, if reading is more than half of the work."""
    costs, first, work = Counter[int](), dict[int, Blame](), 0
    for index, call in enumerate(yours.calls):
        for i, beat in enumerate(call.beats):
            if not beat.move and beat.work > work:
                costs[beat.line] += beat.work - work
                say = "Much of the work goes into what this line reads."
                first.setdefault(beat.line, Blame(index, i, say))
            work = beat.work
    return first[costs.most_common(1)[0][0]] if 2 * costs.total() > yours.work else None


def _states(call: Call) -> list[object]:
    return [beat.move.state for beat in call.beats if beat.move]
