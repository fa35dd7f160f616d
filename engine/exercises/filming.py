"""The film of a trial: the student's lines drive one picture, and the real routine the other."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..film.model import Code, Film, Grid
from ..film.typeset import count, listing
from .blame import Blame
from .exercise import Exercise, Marks, Move
from .trial import Beat, Call, Trial

_ENDLESS_BEATS = 30
_MOST_QUOTED = 80


@dataclass(frozen=True)
class _Side:
    state: Any
    work: int
    marks: Marks = field(default_factory=dict)


@dataclass(frozen=True)
class _Shot:
    id: str
    say: str
    yours: _Side
    real: _Side
    stack: Sequence[str]
    line: int = 0
    variables: dict[str, str] = field(default_factory=dict)


def film_of(
    exercise: Exercise, source: str, yours: Trial, real: Trial, blame: Blame | None = None
) -> Film:
    """It opens on the step with the id "wrong", if there is one."""
    lines = re.split(r"\r\n?|\n", source)
    code = Code("Your code", {str(number): text for number, text in enumerate(lines, 1)})
    shots: list[_Shot] = []
    for index, (mine, theirs) in enumerate(zip(yours.calls, real.calls, strict=False)):
        blamed = blame if blame and blame.call == index else None
        shots += _shots(mine, theirs, yours, blamed, code)
    film = _filmed(exercise, shots, code)
    film.start = next((i for i, shot in enumerate(shots) if shot.id == "wrong"), 0)
    return film


def opening_film(exercise: Exercise, real: Trial) -> Film:
    """The real routine alone, beside a structure that waits for the student's code."""
    call = real.calls[0]
    waiting = _Side(call.before, 0, call.marks)
    say = f"The call is {call.name}. {call.aim} Step on to watch the real routine."
    shots = [_Shot("call", say, waiting, waiting, [call.name])]
    for move in _moves(call):
        say = f"The real routine {move.say}."
        shots.append(_Shot("real", say, waiting, _after(move), [call.name]))
    shots.append(_Shot("return", call.outcome, waiting, _Side(call.after, call.work), [call.name]))
    return _filmed(exercise, shots, Code("", {}))


def _moves(call: Call) -> list[Move]:
    return [beat.move for beat in call.beats if beat.move]


def _after(move: Move) -> _Side:
    return _Side(move.state, move.work, move.marks)


def _shots(
    mine: Call, theirs: Call, trial: Trial, blame: Blame | None, code: Code
) -> Iterator[_Shot]:
    """Each move of the student's is answered by the real routine's next."""
    failure = None if mine.outcome else trial.failure
    yours = _Side(mine.before, mine.work_before, mine.marks)
    real = _Side(theirs.before, theirs.work_before, theirs.marks)
    shot = _Shot("call", f"The call is {mine.name}. {mine.aim}", yours, real, [mine.name])
    yield shot
    answers = iter(_moves(theirs))
    endless = failure is not None and failure.verdict == "endless"
    beats = mine.beats[:_ENDLESS_BEATS] if endless else mine.beats
    for i, beat in enumerate(beats):
        yours = _after(beat.move) if beat.move else replace(yours, work=beat.work)
        say = _told(beat, code)
        if beat.move and beat.move.matched:
            answer = next(answers, None)
            real = _after(answer) if answer else replace(real, marks={})
            say += _compared(beat.move, answer)
        blamed = blame if blame and blame.beat == i else None
        say += f" {blamed.say}" if blamed else ""
        stack = [mine.name, *beat.stack[1:][-3:]]
        name = "wrong" if blamed else "line"
        yield (shot := _Shot(name, say, yours, real, stack, beat.line, beat.variables))
    skipped = "The film skips many lines here. " if mine.cut else ""
    end = _Side(mine.after, mine.work)
    if failure and not trial.wrong:
        stops = f"On line {failure.line}, your code stops." if failure.line else "Your code stops."
        say = f"{skipped}{stops} {failure.message}"
        end = replace(end, marks={} if skipped else yours.marks)
        yield replace(shot, id="wrong", say=say, yours=end, line=failure.line)
        return
    for answer in answers:
        say = f"Your code has returned. The real routine goes on, and {answer.say}."
        yield replace(shot, id="real", say=say, yours=end, real=_after(answer))
    real = _Side(theirs.after, theirs.work)
    if failure and trial.wrong:
        end, name = replace(end, marks=trial.wrong.marks), "verdict" if blame else "wrong"
        after = f" after line {failure.line}" if failure.line else ""
        say = f"{skipped}Your code returns{after}. {failure.message}"
        yield replace(shot, id=name, say=say, yours=end, real=real, line=failure.line)
    else:
        say = f"{skipped}Your code returns. {mine.outcome}"
        yield replace(shot, id="return", say=say, yours=end, real=real)


def _told(beat: Beat, code: Code) -> str:
    """What a line did: a move, or else what it did to the variables, and what it printed."""
    deeds = []
    if beat.move:
        deeds.append(beat.move.say)
    elif beat.changed:
        deeds.append("sets " + listing((f"{x} to {beat.variables[x]}" for x in beat.changed), 3))
    if beat.printed.strip():
        deeds.append(f"prints “{_short(beat.printed)}”")
    text = _short(code.lines.get(str(beat.line), "")).removesuffix(":")
    who = f"Line {beat.line}" if beat.line else "Your code"
    return f"{who} {', and '.join(deeds) or f'runs “{text}”'}."


def _short(text: str) -> str:
    text = " ".join(text.split())
    return text[:_MOST_QUOTED] + "…" * (len(text) > _MOST_QUOTED)


def _compared(move: Move, answer: Move | None) -> str:
    if answer is None:
        return " The real routine has finished."
    return (
        " So does the real routine."
        if answer.say == move.say
        else f" The real routine {answer.say}."
    )


def _filmed(exercise: Exercise, shots: Sequence[_Shot], code: Code) -> Film:
    states = [side.state for shot in shots for side in (shot.yours, shot.real)]
    pairs = [
        (make(f"yours{i or ''}", states), make(f"real{i or ''}", states))
        for i, make in enumerate(exercise.pictures)
    ]
    panels = [picture.panel for pair in pairs for picture in pair]
    areas = [f"{yours.panel.name} {real.panel.name}" for yours, real in pairs]
    backdrop = exercise.backdrop and exercise.backdrop("backdrop", states)
    if backdrop:
        panels.append(backdrop.panel)
        areas = [f"{area} backdrop" for area in areas]
    columns = (1, 1, 0.7) if backdrop else (1, 1)
    film = Film(panels, Grid(areas, columns, rows=(1.3, 1)[: len(areas)]))
    for shot in shots:
        for row, pair in enumerate(pairs):
            for picture, side, (whose, what) in zip(
                pair,
                (shot.yours, shot.real),
                (("Your", "code"), ("The real", "routine")),
                strict=True,
            ):
                caption = picture.draw(side.state, side.marks)
                heading = f"{whose} {what}: {count(side.work, exercise.unit)}"
                heading += f"; {caption}" if len(pairs) > 1 else ""
                picture.panel.retitle(f"{whose} {caption}" if row else heading)
        if backdrop:
            backdrop.draw(shot.yours.state, shot.yours.marks)
        film.stack = shot.stack
        line = code.at(str(shot.line)) if str(shot.line) in code.lines else None
        film.step(shot.say, line, shot.variables, id=shot.id)
    return film
