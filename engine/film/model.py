"""A film: panels, and the steps that change them. docs/architecture.md describes its JSON."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from .claim import Claim
from .controls import Control, Form, ViewChange
from .palette import DARK, INK, LOOKS, MUTED, PAPER
from .panel import Panel
from .question import Question, Typed


@dataclass(frozen=True)
class Code:
    """A routine in pseudocode. Each line has a name, by which a step marks it."""

    title: str
    lines: Mapping[str, str]

    def at(self, line: str) -> "Line":
        """One of the lines."""
        return self, list(self.lines).index(line)


Line = tuple[Code, int]


@dataclass(frozen=True)
class Grid:
    """Where the panels go: rows of panel names, and the share that each column and row gets.

    A small panel may stand at the `side` instead, below the counters.
    """

    areas: Sequence[str]
    columns: Sequence[float] = (1, 1)
    rows: Sequence[float] = (1,)
    side: str = ""


@dataclass(frozen=True)
class Callee:
    """A call that a step sums up: its `frame` in the stack, and the `view` that films it."""

    frame: str
    view: ViewChange


@dataclass(frozen=True)
class Caller:
    """The film above another: its `view`, and the id of the `step` that sums the other up.

    The first `depth` frames of each stack lie above. With no `step`, it opens as usual.
    """

    view: ViewChange
    step: str = ""
    depth: int = 0


class Film:
    """Draw on the panels, then call `step` to keep what they show, with a sentence.

    `start` is the step that the player opens on. `note` says how the film was simplified or cut
    short, if it was. A film that `runs` plays by itself after an edit.

    `stack` names the calls that are under way, outermost first, and each step keeps it as it is
    then. A film that shows one call of another film lists the films above it as
    `callers`, outermost first.
    """

    def __init__(self, panels: Sequence[Panel], grid: Grid, *, slider: str = "Step") -> None:
        self.panels = panels
        self.grid = grid
        self.slider = slider
        self.steps: list[dict[str, Any]] = []
        self.start = 0
        self.runs = False
        self.note = ""
        self.stack: Sequence[str] = ()
        self.callers: list[Caller] = []
        self.forms: list[Form] = []
        self.controls: list[Control] = []
        self._code: list[Code] = []
        self._questions: list[Question | Typed] = []
        self._callee: Callee | None = None
        self._ids = Counter[str]()

    def ask(self, *questions: Question | Typed | None) -> None:
        """Offer questions about the next step. One is put over the picture of the step before."""
        self._questions += [
            q for q in questions if q and (isinstance(q, Typed) or len(q.options) > 1)
        ]

    def lead_into(self, callee: Callee | None) -> None:
        """Let the user step into the next step."""
        self._callee = callee

    def step(
        self,
        say: str,
        line: Line | None = None,
        counters: Mapping[str, object] | None = None,
        *,
        id: str,
        label: str | None = None,
        at: float | None = None,
        values: Mapping[str, str] | None = None,
        claim: Claim | None = None,
    ) -> None:
        """Add a step.

        `id` says what it is, in a way that outlasts its wording: "top-up:3", say. Guides point at
        steps by it. Where a film repeats an id, the second gets "~2", and so on.

        `label` names it beside the slider, `at` is its place on scrubbed charts, and `values`
        are offered to forms and buttons. A step of a proof makes a `claim`.
        """
        self._ids[id] += 1
        id = id if self._ids[id] == 1 else f"{id}~{self._ids[id]}"
        step: dict[str, Any] = {"id": id, "say": say, "label": label, "at": at, "values": values}
        if self._questions and self.steps:
            step["asks"] = [question.to_json(id) for question in self._questions]
        step["claim"] = claim and claim.to_json()
        step["stack"] = list(self.stack) or None
        step["into"] = self._callee and {**vars(self._callee), "view": dict(self._callee.view)}
        self._questions, self._callee = [], None
        if line is not None:
            code, number = line
            if code not in self._code:
                self._code.append(code)
            step["line"] = [self._code.index(code), number]
        step["counters"] = [
            [name, f"{value:,}" if isinstance(value, int) else str(value)]
            for name, value in (counters or {}).items()
        ]
        changes = {panel.name: panel.take_changes() for panel in self.panels}
        step["changes"] = {name: changed for name, changed in changes.items() if changed}
        self.steps.append({name: value for name, value in step.items() if value is not None})

    def to_json(self, editable: bool = True) -> dict[str, Any]:
        """Everything that the player needs. With no server behind it, nothing is `editable`."""
        steps = self.steps
        if not editable:
            steps = [{name: step[name] for name in step if name != "into"} for step in steps]
        return {
            "panels": [panel.describe() for panel in self.panels],
            "grid": asdict(self.grid),
            "slider": self.slider,
            "start": self.start,
            "note": self.note,
            "runs": self.runs,
            "code": [{"title": c.title, "lines": list(c.lines.values())} for c in self._code],
            "forms": [asdict(form) for form in self.forms if editable],
            "controls": [asdict(control) for control in self.controls if editable],
            "steps": steps,
            "out": [asdict(caller) for caller in self.callers if editable],
            "palette": {
                "looks": {role: asdict(look) for role, look in LOOKS.items()},
                "ink": INK,
                "muted": MUTED,
                "paper": PAPER,
                "dark": DARK,
            },
        }
