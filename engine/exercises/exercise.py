"""What an exercise is."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, Protocol

from ..film.palette import Role
from ..film.panel import Panel

Operation = tuple[Any, ...]
Marks = Mapping[Hashable, Role]
PARTING = object()
"""A culprit: the move after which the run never again agrees with the real one."""


@dataclass(frozen=True)
class Case:
    """The real structure carries out the `setup`. The `calls` then go to the routine under test.

    Any operation may be left out, and a call may move to the setup. That is how a case shrinks.
    """

    setup: tuple[Operation, ...]
    calls: tuple[Operation, ...]


class RefusedError(ValueError):
    """A primitive will not do what it was asked to, and has changed nothing."""


class WrongError(Exception):
    """A call has returned, and its result is wrong.

    The `culprit` is the subject of the move that is to blame, or `PARTING`. With none, something
    was left undone.
    """

    def __init__(self, message: str, culprit: object = None, marks: Marks | None = None) -> None:
        super().__init__(message)
        self.culprit, self.marks = culprit, marks or {}


@dataclass(frozen=True)
class Move:
    """Something that a routine did to the structure. `say` follows a subject: "rotates 3"."""

    say: str
    state: Any
    work: int
    marks: Marks = field(default_factory=dict)
    subject: Hashable = None
    matched: bool = True  # whether the real routine reports such moves too


class World(ABC):
    """A real structure, the primitives on it, and the count of their `work`."""

    def __init__(self) -> None:
        self.work = 0
        self.listener: Callable[[Move], None] | None = None

    @abstractmethod
    def prepare(self, setup: Sequence[Operation]) -> None:
        """Carry out the setup. An operation that does not apply is passed over."""

    @abstractmethod
    def primitives(self) -> dict[str, object]:
        """The names that the student's code finds defined."""

    @abstractmethod
    def begin(self, call: Operation) -> tuple[object, ...] | None:
        """The arguments of a call, or `None` if it does not apply."""

    @abstractmethod
    def announce(self, call: Operation) -> tuple[str, str, Marks]:
        """A call that has begun as it is written, a sentence on it, and what to mark."""

    @abstractmethod
    def real(self, call: Operation) -> object:
        """Let the real structure's own routine answer a call that has begun."""

    @abstractmethod
    def finish(self, call: Operation, result: object) -> str:
        """Say what a call has achieved, or raise `WrongError`."""

    @abstractmethod
    def state(self) -> Any:
        """All that the pictures need. Two are equal if the structures are."""

    def moved(self, say: str, marks: Marks, subject: Hashable = None) -> None:
        """Report a move, if anyone listens."""
        if self.listener:
            self.listener(Move(say, self.state(), self.work, marks, subject))

    def noted(self, say: str, marks: Marks) -> None:
        """Report a move of a kind that the real routine does not report."""
        if self.listener:
            self.listener(Move(say, self.state(), self.work, marks, matched=False))


class Picture(Protocol):
    """A panel that can show any of the states that it was made for."""

    @property
    def panel(self) -> Panel: ...

    def draw(self, state: Any, marks: Marks) -> str:
        """Show `state`, with `marks` on what the step is about. Return a caption, or nothing."""


PictureMaker = Callable[[str, Sequence[Any]], Picture]
"""Makes a picture, given its panel's name and the states of both runs."""


@dataclass(frozen=True)
class Exercise:
    """A routine to write. `id` is also the function's name, and drafts are stored under it.

    In `brief` and `primitives`, code stands between backticks. `case` makes a case of a size.
    Results are judged at `sizes`. The work is judged on what `hard` gives for `large`, where it may
    be `slack` times the real routine's. `advice` is for a routine that needs more.

    Each of `pictures` is drawn for both runs, and a `backdrop` once, beside them.
    """

    id: str
    lesson: str
    title: str
    brief: str
    primitives: Mapping[str, str]
    starter: str
    solution: str
    world: Callable[[], World]
    case: Callable[[Random, int], Case]
    sizes: range
    hard: Callable[[Random, int], Sequence[Case]]
    large: int
    unit: str
    advice: str
    pictures: Sequence[PictureMaker]
    backdrop: PictureMaker | None = None
    slack: int = 3
