"""The staircase of one vertex, and how an entry is placed in it. staircase.py has the rest."""

from __future__ import annotations

import math
from collections.abc import Hashable

from ..forests.exact import Number
from ..msf.edge import Edge
from ..trace import Tracer
from .staircase_events import Entry, Item, Placed
from .totals import Amount


class _Slotted:
    __slots__ = ()

    def __getstate__(self) -> object:  # the oldest pickle protocols insist on one
        return super().__getstate__()


class Label(_Slotted):
    """An `edge`, the `amount` that it adds to a total, and the time when it `leaves` the forest."""

    __slots__ = ("amount", "edge", "leaves", "rank", "weight")

    def __init__(self, edge: Edge, amount: Amount) -> None:
        self.edge, self.amount = edge, amount
        self.weight, self.rank = edge.weight, edge.rank
        self.leaves: Number = math.inf


_NO_EDGE = Label(Edge(), 0)  # the label of a root
_NO_EDGE.weight, _NO_EDGE.rank = math.inf, (math.inf, 0, -1)


class Stairs(_Slotted):
    """A vertex and its entries. Entry i is `labels[i]` and `targets[i]`, from `times[i - 1]` on.

    Entry 0 makes the vertex a root. So the entry in force at t is `bisect_right(times, t)`.
    """

    __slots__ = ("labels", "name", "priority", "targets", "times")

    def __init__(self, name: Hashable, priority: float) -> None:
        self.name, self.priority = name, priority
        self.times: list[Number] = []
        self.labels = [_NO_EDGE]
        self.targets = [self]

    def place(
        self, i: int, t: Number, label: Label, v: Stairs, queue: list[Queued], tracer: Tracer | None
    ) -> None:
        """Put an entry after entry i, which is heavier, and queue what that displaces."""
        times, labels, targets = self.times, self.labels, self.targets
        weight, queued, last = label.weight, len(queue) if tracer else 0, i
        if i:  # the entry in force is cut short at t
            queue.append((targets[i], v, t, labels[i]))
        while last < len(times):
            later = labels[last + 1]
            if later is not label:
                if later.weight < weight or (later.weight == weight and later.rank < label.rank):
                    # This one stays, and cuts the new entry short.
                    queue.append((targets[last + 1], v, times[last], label))
                    break
                queue.append((targets[last + 1], v, times[last], later))
            last += 1
        event = tracer and self._placed(item_of(self, v, t, label), i, last, queue[queued:])

        # The new entry takes the place of those from `first` to `last`.
        first = i if i and times[i - 1] == t else i + 1
        if first == last:  # this is quicker than the slices, which would do the same
            times[first - 1], labels[first], targets[first] = t, label, v
        elif first > last:  # and so is this
            times.insert(i, t)
            labels.insert(first, label)
            targets.insert(first, v)
        else:
            times[first - 1 : last] = [t]
            labels[first : last + 1], targets[first : last + 1] = [label], [v]
        if tracer and event:
            tracer(event)

    def append(self, t: Number, label: Label, v: Stairs) -> None:
        """Put an entry after all the others, none of which is later or lighter."""
        if self.times and self.times[-1] == t:
            self.labels[-1], self.targets[-1] = label, v
        else:
            self.times.append(t)
            self.labels.append(label)
            self.targets.append(v)

    def entry(self, i: int) -> Entry:
        """Entry i, which is not 0, as events and callers see it."""
        return Entry(self.times[i - 1], self.labels[i].edge, self.targets[i].name)

    def _placed(self, item: Item, i: int, last: int, queued: list[Queued]) -> Placed:
        """The event for a `place` that is about to write."""
        return Placed(
            item,
            before=self.entry(i) if i else None,
            removed=tuple(map(self.entry, range(i + 1, last + 1))),
            after=self.entry(last + 1) if last < len(self.times) else None,
            queued=tuple(item_of(*other) for other in queued),
        )


Queued = tuple[Stairs, Stairs, Number, Label]
"""An item (u, v, t, e), in the form in which it waits."""


def item_of(u: Stairs, v: Stairs, t: Number, label: Label) -> Item:
    """An item as events show it."""
    return Item(u.name, v.name, t, label.edge)
