"""What the player calls in the student's worker. Both functions take and give plain JSON values."""

from collections.abc import Iterator, Mapping
from random import Random
from types import CodeType
from typing import Any

from ..film.model import Film
from ..film.typeset import count
from . import blame
from .catalog import EXERCISES
from .exercise import Case, Exercise
from .filming import film_of, opening_film
from .running import Failure, Verdict, compiled
from .shrinking import shrunk
from .trial import Trial, run

CASES = 60
_SPARE_WORK = 10
_CANDIDATES = 12
_CLEARLY_MORE = 1.25


def opening(request: Mapping[str, Any]) -> dict[str, Any]:
    """The film of the real routine on the example of an `exercise` and a `seed`."""
    exercise = EXERCISES[request["exercise"]]
    real = run(exercise, _example(exercise, request["seed"]), None, record=True)
    return opening_film(exercise, real).to_json(editable=False)


def check(request: Mapping[str, Any]) -> dict[str, Any]:
    """Judge the `code` for an `exercise` on the cases of a `seed`.

    The report has a `verdict`, a `message`, the `line` to blame or 0, and a `film` if a call began.

    >>> code = "def splay(x):\\n    while x.parent:\\n        rotate(x)"
    >>> report = check({"exercise": "splay", "code": code, "seed": 1})
    >>> report["verdict"], report["line"]
    ('slow', 3)
    """
    exercise, source, seed = EXERCISES[request["exercise"]], request["code"], request["seed"]
    try:
        code = compiled(source)
    except Failure as failure:
        return _report(failure.verdict, failure.message, failure.line)
    for case in _cases(exercise, seed):
        trial = run(exercise, case, code)
        if trial.failure:
            return _failed(exercise, source, code, case, trial)
    work = real_work = 0
    for kind, case in enumerate(exercise.hard(Random(seed), exercise.large)):
        real = run(exercise, case, None).work
        allowed = exercise.slack * real + _SPARE_WORK
        trial = run(exercise, case, code, large=True, most_work=allowed)
        if trial.work > allowed or (trial.failure and trial.failure.verdict == "endless"):
            cost = _cost(exercise, case, trial, real, allowed)
            return _slow(exercise, source, code, seed, kind, cost)
        if trial.failure:
            message = f"It fails only on a case too large to draw. {trial.failure.message}"
            return _report(trial.failure.verdict, message, trial.failure.line)
        work, real_work = work + trial.work, real_work + real
    yours, theirs = _recorded(exercise, _example(exercise, seed), code)
    if yours.failure:
        return _failed(exercise, source, code, _example(exercise, seed), yours)
    message = (
        f"All {CASES} small cases came out right. The large cases together took "
        f"{count(work, exercise.unit)}, against {real_work:,} for the real routine."
    )
    return _report("passed", message, 0, film_of(exercise, source, yours, theirs))


def _cases(exercise: Exercise, seed: int) -> Iterator[Case]:
    """The smallest come first."""
    rng, sizes = Random(seed), exercise.sizes
    return (exercise.case(rng, sizes[i * len(sizes) // CASES]) for i in range(CASES))


def _example(exercise: Exercise, seed: int) -> Case:
    """One call of a middling size: of a few, the one that gives the real routine most to do."""
    rng, size = Random(seed), exercise.sizes[len(exercise.sizes) * 2 // 3]
    cases = (exercise.case(rng, size) for _ in range(_CANDIDATES))
    single = (Case(case.setup, (call,)) for case in cases for call in case.calls[:3])
    return max(single, key=lambda case: run(exercise, case, None).work)


def _recorded(exercise: Exercise, case: Case, code: CodeType) -> tuple[Trial, Trial]:
    return run(exercise, case, code, record=True), run(exercise, case, None, record=True)


def _failed(
    exercise: Exercise, source: str, code: CodeType, case: Case, trial: Trial
) -> dict[str, Any]:
    first = trial.failure
    assert first

    def fails(smaller: Case) -> bool:
        failure = run(exercise, smaller, code).failure
        return failure is not None and (failure.verdict, failure.line) == (
            first.verdict,
            first.line,
        )

    case = Case(case.setup, case.calls[: trial.done + 1])
    small = shrunk(case, fails)
    yours, real = _recorded(exercise, small, code)
    if not yours.failure or not yours.calls:  # it depends on chance, or failed before any call
        return _report(first.verdict, first.message, first.line)
    found = blame.of_wrong_result(yours, real) if yours.wrong else None
    line = yours.calls[found.call].beats[found.beat].line if found else yours.failure.line
    film = film_of(exercise, source, yours, real, found)
    return _report(yours.failure.verdict, yours.failure.message, line, film)


def _cost(exercise: Exercise, case: Case, trial: Trial, real: int, allowed: int) -> str:
    if trial.work <= allowed:
        return "The small cases came out right, but a call on a large one ran too long."
    part = f" in the first {trial.done} of {len(case.calls)} calls" * (trial.done < len(case.calls))
    return (
        f"The small cases came out right. But a large one took {count(trial.work, exercise.unit)}"
        f"{part}. The real routine needs {real:,} for that case, and {allowed:,} are allowed."
    )


def _slow(
    exercise: Exercise, source: str, code: CodeType, seed: int, kind: int, cost: str
) -> dict[str, Any]:
    """Film the smallest hard case of that `kind` in which the code already does clearly more."""
    message = f"{cost} {exercise.advice}"
    for size in range(max(3, exercise.sizes.start), exercise.sizes.stop):
        whole = exercise.hard(Random(seed), size)[kind]
        for calls in range(1, len(whole.calls) + 1):
            case = Case(whole.setup, whole.calls[:calls])
            trial = run(exercise, case, code)
            if trial.failure:
                return _failed(exercise, source, code, case, trial)
            if trial.work > _CLEARLY_MORE * run(exercise, case, None).work + 1:
                yours, real = _recorded(exercise, case, code)
                found = blame.of_slowness(yours, real)
                line = yours.calls[found.call].beats[found.beat].line if found else 0
                film = film_of(exercise, source, yours, real, found)
                return _report("slow", f"{message} The film shows a small case.", line, film)
    return _report("slow", message, 0)


def _report(verdict: Verdict, message: str, line: int, film: Film | None = None) -> dict[str, Any]:
    shown = film.to_json(editable=False) if film and film.steps else None
    return {"verdict": verdict, "message": message, "line": line, "film": shown}
