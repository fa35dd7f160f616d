"""What a lesson needs to know to make up a scenario."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from ..scenario.model import Scenario
from ..scenario.values import InputError, parse_number


@dataclass(frozen=True)
class Setting:
    """A whole number that a generator asks for."""

    label: str
    low: int
    high: int
    default: int

    def read(self, text: str) -> int:
        """The number that a user has typed, if it is in range."""
        number = parse_number(text, self.label)
        if not isinstance(number, int) or not self.low <= number <= self.high:
            raise InputError(
                f"{self.label} must be a whole number from {self.low:,} to {self.high:,}."
            )
        return number


@dataclass(frozen=True)
class Generator:
    """Makes a scenario from a `seed`, and from the answers to `settings` by name."""

    make: Callable[..., Scenario]
    settings: Mapping[str, Setting | Sequence[str]]

    def usual(self, seed: int) -> Scenario:
        """The scenario for `seed`, with every setting at its default."""
        return self.made(seed, {})

    def made(self, seed: int, typed: Mapping[str, object]) -> Scenario:
        """The scenario for `seed` and the settings that a user has `typed`."""
        answers: dict[str, object] = {}
        for name, setting in self.settings.items():
            if isinstance(setting, Setting):
                answers[name] = setting.read(str(typed.get(name, setting.default)))
            else:
                answers[name] = typed[name] if typed.get(name) in setting else setting[0]
        return self.make(seed=seed, **answers)
