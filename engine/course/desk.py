"""A desk: one scenario, with its past and its undone future."""

from collections import deque
from dataclasses import dataclass, field
from functools import cached_property
from uuid import uuid4

from ..scenario import links
from ..scenario.model import Scenario

UNDO_DEPTH = 100


@dataclass(frozen=True)
class Draft:
    """One state of a `document`, which lasts until another scenario is opened.

    The browser keeps the latest draft of each document that is the user's `own` work. A draft
    that changes have made knows the one that was `opened`.
    """

    scenario: Scenario
    own: bool = False
    document: str = field(default_factory=lambda: uuid4().hex)
    opened: "Draft | None" = field(default=None, repr=False)

    @cached_property
    def packed(self) -> str:
        """The scenario, as a link has it."""
        return links.pack(self.scenario)


@dataclass
class Desk:
    """The lessons of one kind share a desk. An attempt at a challenge has one to itself."""

    draft: Draft
    undo: deque[Draft] = field(default_factory=lambda: deque(maxlen=UNDO_DEPTH))
    redo: list[Draft] = field(default_factory=list)
    touched: bool = False  # until then, each lesson opens on its own first example

    @property
    def scenario(self) -> Scenario:
        """What is on the desk."""
        return self.draft.scenario

    def put(self, draft: Draft) -> None:
        """Take a new draft, as one step for Undo."""
        if draft.scenario != self.scenario:
            self.undo.append(self.draft)
            self.redo.clear()
            self.draft = draft
        self.touched = True

    def can(self) -> list[str]:
        """Which of undo, redo and reset would do something."""
        edited = len(self.scenario.operations) > self.scenario.given
        changed = edited or self.start().scenario != self.scenario
        possible = {"undo": self.undo or edited, "redo": self.redo, "reset": changed}
        return [name for name, it_can in possible.items() if it_can]

    def start(self) -> Draft:
        """What Reset gives: the scenario as it was opened or, from there, without its edits.

        It is another document, so the browser keeps the work that it replaces.
        """
        opened = self.draft.opened
        if opened and opened.scenario != self.scenario:
            return Draft(opened.scenario, opened.own)
        return Draft(self.scenario.without_edits())

    def origin_of(self, scenario: Scenario) -> Draft | None:
        """What was opened on the way to `scenario`, if this desk has held it."""
        drafts = (self.draft, *reversed(self.undo), *self.redo)
        return next((draft.opened for draft in drafts if draft.scenario == scenario), None)

    def before(self) -> Draft:
        """What Undo gives. After a reload there is no past, but edits can still be taken back."""
        if self.undo:
            return self.undo[-1]
        shorter = self.scenario.cut_to(len(self.scenario.operations) - 1)
        return Draft(shorter, self.draft.own, self.draft.document)

    def step_back(self, draft: Draft) -> None:
        """Go to the draft `before` this one."""
        if self.undo:
            self.undo.pop()
        self.redo.append(self.draft)
        self.draft = draft

    def step_on(self, draft: Draft) -> None:
        """Go to the last draft that was undone."""
        self.redo.pop()
        self.undo.append(self.draft)
        self.draft = draft
