"""One case, put to a student's routine or to the real one, and what is recorded for a film."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from types import CodeType, FrameType
from typing import Any

from .exercise import Case, Exercise, Marks, Move, Operation, World, WrongError
from .handles import shown
from .running import FILE, Failure, Program

MOST_LINES = 5_000
"""What one call may run on a small case."""
MOST_LINES_LARGE = 100_000
_MOST_BEATS = 250  # of one call


@dataclass
class Beat:
    """A line that has run, with the `move` that it made. A line with two moves has two beats."""

    line: int
    variables: dict[str, str]
    stack: list[str]
    work: int
    move: Move | None = None
    printed: str = ""
    changed: list[str] = field(default_factory=list)  # the variables that the line has set


@dataclass
class Call:
    """A recorded call. It ends with an `outcome` unless it failed, and is `cut` if it was long."""

    name: str
    aim: str
    marks: Marks
    before: Any
    work_before: int
    beats: list[Beat] = field(default_factory=list)
    after: Any = None
    work: int = 0
    outcome: str = ""
    cut: bool = False


@dataclass
class Trial:
    """How a case went. `done` counts the calls that were dealt with before any `failure`."""

    work: int = 0
    done: int = 0
    failure: Failure | None = None
    wrong: WrongError | None = None
    calls: list[Call] = field(default_factory=list)


class _Recorder:
    """Makes a beat of each line once it has run, so that the picture shows its effect."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._frame: FrameType | None = None
        self._line, self._due, self._printed = 0, False, ""
        self._before: dict[str, str] = {}
        self._latest: Beat | None = None  # of the line that is running
        self.call: Call | None = None
        world.listener = self._beat

    def reached(self, frame: FrameType, event: str) -> None:
        if not self._world.listener:
            return  # the call has been cut
        if frame.f_code.co_name.startswith("<") or event == "exception":
            return  # a comprehension or a lambda is part of the line that holds it
        repeats = event == "line" and frame is self._frame and frame.f_lineno == self._line
        if repeats and self._due:
            return
        if self._due or self._printed:
            self._beat()
        elif self._latest and frame is self._frame:  # the line went on after its move
            self._latest.variables = self._variables()
        self._frame, self._due = frame, event == "line"
        if event == "return" and (callers := _frames(frame.f_back)):
            self._frame = callers[-1]
        self._line, self._before, self._latest = self._frame.f_lineno, self._variables(), None

    def _variables(self) -> dict[str, str]:
        """Arguments come last, as they seldom change."""
        names = list(self._frame.f_locals.items())[::-1] if self._frame else []
        return {name: shown(value) for name, value in names if not callable(value)}

    def printed(self, text: str) -> None:
        self._printed += text

    def _beat(self, move: Move | None = None) -> None:
        printed, self._printed, self._due = self._printed, "", False
        if self.call is None:
            return
        if len(self.call.beats) >= _MOST_BEATS:
            self.call.cut, self._world.listener = True, None
            return
        variables = self._variables()
        changed = [name for name, text in variables.items() if self._before.get(name) != text]
        stack = [frame.f_code.co_name for frame in _frames(self._frame)]
        self._latest = Beat(self._line, variables, stack, self._world.work, move, printed, changed)
        self.call.beats.append(self._latest)

    def start(self, call: Call) -> None:
        self.call, self._world.listener = call, self._beat
        self._frame, self._due, self._printed, self._line = None, False, "", 0


def _frames(frame: FrameType | None) -> list[FrameType]:
    """The student's named functions that are under way, outermost first."""
    frames = []
    while frame is not None:
        if frame.f_code.co_filename == FILE and not frame.f_code.co_name.startswith("<"):
            frames.append(frame)
        frame = frame.f_back
    return frames[::-1]


def run(
    exercise: Exercise,
    case: Case,
    code: CodeType | None,
    *,
    record: bool = False,
    large: bool = False,
    most_work: float = float("inf"),
) -> Trial:
    """With no `code`, the real routine runs. It stops after the call that passes `most_work`."""
    world, trial = exercise.world(), Trial()
    world.prepare(case.setup)
    world.work = 0
    recorder = _Recorder(world) if record else None
    most_lines = MOST_LINES_LARGE if large else MOST_LINES
    program = code and Program(code, world.primitives(), most_lines, large, recorder)
    try:
        routine = partial(program.call, program.routine(exercise.id)) if program else None
        for call in case.calls:
            if world.work > most_work:
                break
            _make_call(world, call, routine, recorder, trial)
            trial.done += 1
    except Failure as failure:
        trial.failure = failure
    except WrongError as wrong:
        trial.wrong = wrong
        trial.failure = Failure("wrong", str(wrong), program.line if program else 0)
    trial.work = world.work
    return trial


def _make_call(
    world: World,
    call: Operation,
    routine: Callable[..., object] | None,
    recorder: _Recorder | None,
    trial: Trial,
) -> None:
    arguments = world.begin(call)
    if arguments is None:
        return
    if recorder is None:
        world.finish(call, routine(*arguments) if routine else world.real(call))
        return
    kept = Call(*world.announce(call), world.state(), world.work)
    trial.calls.append(kept)
    recorder.start(kept)
    try:
        kept.outcome = world.finish(call, routine(*arguments) if routine else world.real(call))
    finally:
        kept.after, kept.work = world.state(), world.work
