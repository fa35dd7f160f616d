"""What a lesson needs to know to make up a scenario."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from ..scenario.model import Scenario


@dataclass(frozen=True)
class Setting:
    """A whole number that a generator asks for."""

    label: str
    low: int
    high: int
    default: int


@dataclass(frozen=True)
class Generator:
    """Makes a scenario from a `seed`, and from the answers to `settings` by name."""

    make: Callable[..., Scenario]
    settings: Mapping[str, Setting | Sequence[str]]

    def usual(self, seed: int) -> Scenario:
        """The scenario for `seed`, with every setting at its default."""
        settings = self.settings.items()
        answers = {name: s.default if isinstance(s, Setting) else s[0] for name, s in settings}
        return self.make(seed=seed, **answers)
