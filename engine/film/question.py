"""The questions that the player can put before a step."""

import hashlib
import random
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar, Literal, TypedDict, Unpack

from ..scenario.values import Number, show_number

Topic = Literal["predict", "why", "idea"]
"""What happens next; why, or within what bound; or the lesson's own idea."""

_ORDINALS = ("second", "third", "fourth", "fifth")
_YES_NO = {"yes": "Yes", "no": "No"}


@dataclass(frozen=True)
class Asking:
    """What every question has.

    `kind` is the stable id of this sort of question, and `about` has the facts that the prompt
    names, such as a vertex and a time. A student's progress goes by them, never by the words.
    If `panels` are named, the others are covered until the answer, and a sheet leaves them out.
    """

    prompt: str
    _: KW_ONLY
    kind: str
    about: Mapping[str, object]
    topic: Topic = "predict"
    panels: Sequence[str] = ()

    def _common(self, step: str, *facts: object) -> dict[str, Any]:
        about = {name: str(fact) for name, fact in self.about.items()}
        digest = hashlib.sha256(repr((step, sorted(about.items()), *facts)).encode()).hexdigest()
        return {
            "id": f"{self.kind}:{digest[:10]}",
            "kind": self.kind,
            "topic": self.topic,
            "about": about,
            "prompt": self.prompt,
            "panels": list(self.panels),
        }


@dataclass(frozen=True)
class Question(Asking):
    """`options` maps a key to its text, and `answer` is the right key.

    A click on an item with one of these keys answers too. `why` is the reason given afterwards;
    without it, the step's own sentence is. `why_not` says, for each other key, why that answer is
    wrong. Options that have no order of their own should be `shuffled`.
    """

    most_options: ClassVar[int] = 5

    options: Mapping[str, str]
    answer: str
    why: str = ""
    _: KW_ONLY
    why_not: Mapping[str, str] = field(default_factory=dict)
    shuffled: bool = False

    def to_json(self, step: str) -> dict[str, Any]:
        """As asked before `step`. Of many options, the right one and a few others."""
        common = self._common(step, sorted(self.options), self.answer)
        rng = random.Random(common["id"])
        wrong = [key for key in self.options if key != self.answer]
        others = rng.sample(wrong, min(len(wrong), self.most_options - 1))
        keys = [key for key in self.options if key == self.answer or key in others]
        texts = {key: self.options[key] for key in keys}
        for i, key in enumerate(keys):  # parallel edges can read the same
            if twins := sum(self.options[other] == self.options[key] for other in keys[:i]):
                texts[key] += f", the {_ORDINALS[twins - 1]}" if twins < 5 else f", no. {twins + 1}"
        if self.shuffled:
            rng.shuffle(keys)
        return common | {
            "options": [(key, texts[key]) for key in keys],
            "answer": keys.index(self.answer),
            "why": self.why,
            "whyNot": ["" if key == self.answer else self.why_not.get(key, "") for key in keys],
            "group": self.answer if self.shuffled else str(keys.index(self.answer)),
        }


class Move(Question):
    """One move of a task that the student does by clicks. Every option stays open."""

    most_options = 1000


@dataclass(frozen=True)
class Typed(Asking):
    """A question whose `answer` is a number, to be typed exactly.

    `mistakes` has the numbers that a likely slip gives, each with what that slip is. Any other
    wrong number is told why it is `too_low` or `too_high`.
    """

    answer: Number
    why: str
    _: KW_ONLY
    too_low: str
    too_high: str
    mistakes: Mapping[Number, str] = field(default_factory=dict)

    def to_json(self, step: str) -> dict[str, Any]:
        """As asked before `step`."""
        value = show_number(self.answer)
        mistakes = [(show_number(n), why) for n, why in self.mistakes.items() if n != self.answer]
        typed = {"value": value, "low": self.too_low, "high": self.too_high, "mistakes": mistakes}
        common = self._common(step, value)
        return common | {"options": [], "typed": typed, "why": self.why, "group": value}


class _Settings(TypedDict, total=False):
    topic: Topic
    panels: Sequence[str]


def yes_or_no(
    prompt: str,
    answer: bool,
    why: str = "",
    *,
    kind: str,
    about: Mapping[str, object],
    why_not: str = "",
    **settings: Unpack[_Settings],
) -> Question:
    """A question with those two options. `why_not` is for the student who gives the other."""
    right, wrong = ("yes", "no") if answer else ("no", "yes")
    reasons = {wrong: why_not}
    return Question(
        prompt, _YES_NO, right, why, kind=kind, about=about, why_not=reasons, **settings
    )
