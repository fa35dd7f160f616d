"""The event protocol: how a structure reports what it does.

A structure has a `tracer` attribute, `None` by default. When it is set, the structure calls it
with an `Event` at each moment worth showing. An event is a frozen value that carries names and
numbers, never a live node. The structure is consistent during the call, so a tracer may look at
it, but must not change it.

>>> from . import STTForest
>>> events = []
>>> STTForest(tracer=events.append).link("A", "B", 3)
>>> events[-1]
Linked(child='A', parent='B')
"""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Event:
    """Something that a structure did. Each layer lists its own in its `events` module."""


Tracer = Callable[[Event], None]
