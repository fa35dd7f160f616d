"""What every structure has beside its algorithm: a tracer, a `repr`, and a way to be copied."""

from abc import ABC, abstractmethod
from typing import Any

from ..trace import Tracer


class Structure:
    """A pickle or a copy has no tracer: whoever watches the original did not ask to watch it."""

    tracer: Tracer | None

    def _summary(self) -> dict[str, object]:
        """The settings and sizes that `repr` shows. Reading them changes nothing."""
        return {}

    def __repr__(self) -> str:
        facts = (f"{name}={value!r}" for name, value in self._summary().items())
        return f"<{' '.join([type(self).__name__, *facts])}>"

    def __getstate__(self) -> dict[str, Any]:
        state = vars(self).copy()
        if "tracer" in state:
            state["tracer"] = None
        return state


class Facade(Structure, ABC):
    """A structure whose events, and so whose tracer, are those of a structure inside it."""

    @abstractmethod
    def _inner(self) -> Structure:
        """The structure that reports."""

    @property
    def tracer(self) -> Tracer | None:
        """Hears the events of the structure inside."""
        return self._inner().tracer

    @tracer.setter
    def tracer(self, tracer: Tracer | None) -> None:
        self._inner().tracer = tracer
