"""Runs a student's code, line by line and within limits. It is the only module that does.

The limits turn mistakes into plain messages. They are no defence against malice, and one long
built-in call escapes them, so this must run only in a worker that can be thrown away.
"""

import io
import re
import sys
import traceback
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import FrozenInstanceError, dataclass
from types import CodeType, FrameType
from typing import Any, Literal, NoReturn, Protocol

from .exercise import RefusedError
from .handles import Handle, shown

FILE = "<your code>"
MOST_LETTERS = 20_000
MOST_PRINTED = 10_000
MOST_DEPTH = 300
_MOST_QUOTED = 200
# Python's own message on a primitive's arguments would count `self` among them.
_PRIMITIVE = re.compile(r"(?:\w*World|Checkpoint)\.(\w+)\(\)")

Verdict = Literal["passed", "syntax", "error", "endless", "flood", "wrong", "slow"]


@dataclass(eq=False)
class Failure(BaseException):
    """Why a run ended, and on which line, or 0. The student's `except Exception` lets it by."""

    verdict: Verdict
    message: str
    line: int = 0


class Watcher(Protocol):
    """Follows a run."""

    def reached(self, frame: FrameType, event: str) -> None:
        """A frame of the student's has a "call", a new "line" or a "return"."""

    def printed(self, text: str) -> None:
        """The code wrote `text`."""


def compiled(source: str) -> CodeType:
    """Raise a `Failure` if `source` is not Python."""
    if len(source) > MOST_LETTERS:
        raise Failure(
            "syntax", f"The code is longer than the limit of {MOST_LETTERS:,} characters."
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            return compile(source, FILE, "exec", dont_inherit=True)
    except SyntaxError as error:
        message = f"Python cannot read the code: {error.msg.rstrip('.')}"
        raise Failure("syntax", _ended(message), error.lineno or 0) from None
    except (ValueError, RecursionError, MemoryError):
        message = "Python cannot read the code: it is nested too deeply, or is not plain text."
        raise Failure("syntax", message) from None


class Program(io.TextIOBase):
    """The student's code, with the `primitives` defined. It is also the stream that it prints to.

    A call may run `most_lines` lines. If it is `quiet`, it may print any amount, to nowhere.
    """

    def __init__(
        self,
        code: CodeType,
        primitives: dict[str, object],
        most_lines: int,
        quiet: bool = False,
        watcher: Watcher | None = None,
    ) -> None:
        self._code, self._most_lines, self._quiet = code, most_lines, quiet
        self._watcher = watcher
        self._names: dict[str, Any] = {"__name__": "exercise", "input": _no_input, **primitives}
        self._lines = self._letters = self._depth = 0
        self.line = 0

    def routine(self, name: str) -> Callable[..., object]:
        """Run the top level, and give the function of that name."""
        self.call(exec, self._code, self._names)
        found = self._names.get(name)
        if not callable(found):
            raise Failure("error", f"The code must define a function called {name}.")
        return found  # type: ignore[no-any-return]

    def call(self, routine: Callable[..., object], *arguments: object) -> object:
        """Call a function of the student's. Whatever goes wrong becomes a `Failure`."""
        self._lines = self._letters = self._depth = self.line = 0
        previous = sys.gettrace()
        with redirect_stdout(self), redirect_stderr(self):
            sys.settrace(self._enter)
            try:
                return routine(*arguments)
            except Failure:
                raise
            except BaseException as error:
                raise Failure("error", _explained(error), _line_of(error)) from None
            finally:
                sys.settrace(previous)

    def write(self, text: str) -> int:
        """Take what the code prints."""
        self._letters += len(text)
        if self._letters > MOST_PRINTED and not self._quiet:
            message = f"It printed more than {MOST_PRINTED:,} characters in one call. Print less."
            raise Failure("flood", message, self.line)
        if self._watcher:
            self._watcher.printed(text)
        return len(text)

    def _enter(self, frame: FrameType, event: str, _: object) -> Any:
        if frame.f_code.co_filename != FILE:
            return None
        self._depth += 1
        if self._depth > MOST_DEPTH:
            message = f"Its calls went {MOST_DEPTH} deep. Does the recursion ever end?"
            raise Failure("endless", message, self.line)
        return self._follow(frame, event, None)

    def _follow(self, frame: FrameType, event: str, _: object) -> Any:
        if self._watcher:
            self._watcher.reached(frame, event)
        if event == "return":
            self._depth -= 1
        elif event == "line":
            self.line = frame.f_lineno
            self._lines += 1
            if self._lines > self._most_lines:
                message = f"One call ran {self._most_lines:,} lines. Does the loop ever end?"
                raise Failure("endless", message, self.line)
        return self._follow


def _no_input(*_: object) -> NoReturn:
    raise RefusedError(
        "There is nobody to answer input(). The routine gets all it needs as arguments."
    )


def _line_of(error: BaseException) -> int:
    """The innermost of the student's lines that `error` passed through."""
    passed = traceback.walk_tb(error.__traceback__)
    return [0, *(line for frame, line in passed if frame.f_code.co_filename == FILE)][-1]


def _explained(error: BaseException) -> str:
    if isinstance(error, RefusedError):
        return str(error)
    if isinstance(error, AttributeError) and error.name:
        if error.obj is None:
            return f"It asks for “{error.name}” of None. Check for None first."
        if isinstance(error.obj, Handle):
            return f"{shown(error.obj)} is {error.obj.noun}, which has no “{error.name}”."
    if isinstance(error, FrozenInstanceError):
        return "An edge is read-only. Change the structure through the primitives."
    try:
        text = str(error)
    except Exception:
        text = ""
    if isinstance(error, TypeError) and (misused := _PRIMITIVE.match(text)):
        return f"{misused[1]} was given the wrong arguments. See the list of primitives."
    text = text if len(text) <= _MOST_QUOTED else text[:_MOST_QUOTED] + "…"
    return _ended(f"Python raised {type(error).__name__}{': ' if text else ''}{text}")


def _ended(sentence: str) -> str:
    return sentence if sentence.endswith((".", "?", "…")) else sentence + "."
