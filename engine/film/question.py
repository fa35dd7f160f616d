"""A question that the player can put before a step."""

import random
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

_MOST_OPTIONS = 5
_ORDINALS = ("second", "third", "fourth", "fifth")
_YES_NO = {"yes": "Yes", "no": "No"}


@dataclass(frozen=True)
class Question:
    """`options` maps a key to its text, and `answer` is the right key.

    A click on an item with one of these keys answers too. `why` is the reason given afterwards;
    without it, the step's own sentence is.
    """

    prompt: str
    options: Mapping[str, str]
    answer: str
    why: str = ""

    def to_json(self) -> dict[str, Any]:
        """Of many options, the right one and a few others, in their given order."""
        wrong = [key for key in self.options if key != self.answer]
        others = random.Random(self.prompt).sample(wrong, min(len(wrong), _MOST_OPTIONS - 1))
        keys = [key for key in self.options if key == self.answer or key in others]
        texts = [self.options[key] for key in keys]
        for i, text in reversed(list(enumerate(texts))):
            if text in texts[:i]:  # parallel edges can read the same
                texts[i] += f", the {_ORDINALS[texts[:i].count(text) - 1]}"
        return {
            "prompt": self.prompt,
            "options": list(zip(keys, texts, strict=True)),
            "answer": keys.index(self.answer),
            "why": self.why,
        }


def yes_or_no(prompt: str, answer: bool, why: str = "") -> Question:
    """A question with those two options."""
    return Question(prompt, _YES_NO, "yes" if answer else "no", why)
