"""A question that the player can put before a step."""

import hashlib
import random
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

_MOST_OPTIONS = 5
_ORDINALS = ("second", "third", "fourth", "fifth")
_YES_NO = {"yes": "Yes", "no": "No"}


@dataclass(frozen=True)
class Question:
    """`options` maps a key to its text, and `answer` is the right key.

    A click on an item with one of these keys answers too. `why` is the reason given afterwards;
    without it, the step's own sentence is.

    `kind` is the stable id of this sort of question, and `about` has the facts that the prompt
    names, such as a vertex and a time. A student's progress goes by them, never by the words.
    """

    prompt: str
    options: Mapping[str, str]
    answer: str
    why: str = ""
    _: KW_ONLY
    kind: str
    about: Mapping[str, object]

    def to_json(self, step: str) -> dict[str, Any]:
        """As asked before `step`. Of many options, the right one and a few others, in order."""
        about = {name: str(fact) for name, fact in self.about.items()}
        facts = repr((step, sorted(about.items()), sorted(self.options), self.answer))
        identity = f"{self.kind}:{hashlib.sha256(facts.encode()).hexdigest()[:10]}"
        wrong = [key for key in self.options if key != self.answer]
        others = random.Random(identity).sample(wrong, min(len(wrong), _MOST_OPTIONS - 1))
        keys = [key for key in self.options if key == self.answer or key in others]
        texts = [self.options[key] for key in keys]
        for i, text in reversed(list(enumerate(texts))):
            if text in texts[:i]:  # parallel edges can read the same
                texts[i] += f", the {_ORDINALS[texts[:i].count(text) - 1]}"
        return {
            "id": identity,
            "kind": self.kind,
            "about": about,
            "prompt": self.prompt,
            "options": list(zip(keys, texts, strict=True)),
            "answer": keys.index(self.answer),
            "why": self.why,
        }


def yes_or_no(
    prompt: str,
    answer: bool,
    why: str = "",
    *,
    kind: str,
    about: Mapping[str, object],
) -> Question:
    """A question with those two options."""
    return Question(prompt, _YES_NO, "yes" if answer else "no", why, kind=kind, about=about)
