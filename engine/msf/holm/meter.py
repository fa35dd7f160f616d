"""Where the parts of the structure report to."""

from typing import Protocol

from ...trace import Tracer


class Meter(Protocol):
    """The dynamic MSF as its parts see it: they add their steps to `work`."""

    work: int
    tracer: Tracer | None
