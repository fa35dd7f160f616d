"""Exact totals by time: record changes at any times, and add up those until any time."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass, field
from decimal import Context, Decimal
from typing import cast

from ..forests.exact import Exact, Number, plain

_FAN_OUT = 40

# Python adds integers far faster than `Exact` sums. So a weight is packed into one integer: its
# high part counts units, and three low fields count the floats, Decimals and Fractions in a sum.
_UNITS = 2**128 * 5**32  # in a weight of 1
_FIELD = 32
_COUNTS, _MASK = 3 * _FIELD, 2**_FIELD - 1
_ALL_COUNTS = 2**_COUNTS - 1
_ONE = _UNITS << _COUNTS
# Below 2**_SHORT units, a total has at most 30 digits before the point and 128 after it.
_SHORT, _divide, _DECIMAL_UNITS = 300, Context(prec=160, traps=[]).divide, Decimal(_UNITS)


@dataclass(frozen=True)
class _Loose:
    """A packed sum, and the `rest`: weights such as 1/3 that are no whole number of units."""

    packed: int
    rest: Exact

    def __add__(self, other: Amount) -> _Loose:
        if isinstance(other, int):
            return _Loose(self.packed + other, self.rest)
        return _Loose(self.packed + other.packed, self.rest + other.rest)

    __radd__ = __add__

    def __neg__(self) -> _Loose:
        return _Loose(-self.packed, -self.rest)

    def __sub__(self, other: Amount) -> _Loose:
        return self + -other

    def __rsub__(self, other: int) -> _Loose:
        return -self + other


Amount = int | _Loose


def pack(term: int | Exact) -> Amount:
    """The `term` of an edge, in a form that is quick to add and to negate."""
    if isinstance(term, int):
        return term * _ONE
    units, over = divmod(_UNITS, term.bottom)
    if over:
        return _Loose(0, term)
    counts = (term.floats << _FIELD | term.decimals) << _FIELD | term.fractions
    return term.top * units << _COUNTS | counts


def unpack(total: Amount) -> Number:
    """Read a sum of packed terms, as `plain` would read the sum of the terms themselves.

    >>> from ..forests.exact import exact
    >>> unpack(pack(exact(1e16)) + pack(1) - pack(exact(1e16)))
    1
    """
    if isinstance(total, _Loose):
        return plain(_unpacked(total.packed) + total.rest)
    units, counts = total >> _COUNTS, total & _ALL_COUNTS
    if counts and units.bit_length() < _SHORT:  # the two usual cases, each in one division
        if counts >> 2 * _FIELD:
            return units / _UNITS
        if not counts & _MASK:
            return _divide(units, _DECIMAL_UNITS)
    return plain(_unpacked(total))


def _unpacked(packed: int) -> int | Exact:
    units, counts = packed >> _COUNTS, packed & _ALL_COUNTS
    if not counts:
        return units // _UNITS
    return Exact(units, _UNITS, counts >> 2 * _FIELD, counts >> _FIELD & _MASK, counts & _MASK)


@dataclass
class _Node:
    """`sums[i]` adds up the changes from `times[i - 1]` to before `times[i]`.

    They lie in `children[i]`. In a leaf, all are at `times[i - 1]` itself, and `sums[0]` is 0.
    """

    times: list[Number]
    sums: list[Amount]
    children: list[_Node] = field(default_factory=list)


class Totals:
    """A B-tree of changes by time. With m times, an operation makes O(log m) additions.

    >>> totals = Totals()
    >>> for t, change in [(30, 5), (10, 4), (20, -1)]:
    ...     totals.add(t, change)
    >>> totals.until(25)
    3
    """

    def __init__(self) -> None:
        self._root = _Node([], [0])

    def pack_all(self) -> None:
        """Turn the changes, which so far are plain integers, into packed ones. O(m)."""
        nodes = [self._root]
        for node in nodes:
            node.sums = [pack(cast("int", whole)) for whole in node.sums]
            nodes += node.children

    def until(self, t: Number) -> Amount:
        """The sum of the changes at times <= t."""
        node = self._root
        total: Amount = 0
        whole: Amount | None = None  # of the node. With it, the shorter side is enough to add up.
        while True:
            sums, i = node.sums, bisect_right(node.times, t) + (not node.children)
            if whole is None or 2 * i <= len(sums):
                total = sum(sums[:i], total)
            else:
                total += whole - sum(sums[i:])
            if not node.children:
                return total
            node, whole = node.children[i], sums[i]

    def add(self, t: Number, change: Amount) -> None:
        """Record a `change` at time t."""
        self.add_all({t: change})

    def add_all(self, changes: dict[Number, Amount]) -> None:
        """Record each of `changes`, which go by time."""
        for t, change in changes.items():
            if not change:
                continue
            node = self._root
            while node.children:
                i = bisect_right(node.times, t)
                node.sums[i] += change
                node = node.children[i]
            i = bisect_right(node.times, t)
            if i and node.times[i - 1] == t:
                node.sums[i] += change
                continue
            node.times.insert(i, t)
            node.sums.insert(i + 1, change)
            if len(node.sums) > _FAN_OUT:
                self._split_towards(t)

    def _split_towards(self, t: Number) -> None:
        """Halve each node that is too large on the way to time t, from the top down."""
        if len(self._root.sums) > _FAN_OUT:
            self._root = _Node([], [sum(self._root.sums)], [self._root])
        node = self._root
        while node.children:
            i = bisect_right(node.times, t)
            if len(node.children[i].sums) > _FAN_OUT:
                _halve(node, i)
            node = node.children[bisect_right(node.times, t)]


def _halve(parent: _Node, i: int) -> None:
    node, half = parent.children[i], _FAN_OUT // 2
    middle = node.times[half - 1]
    left = _Node(node.times[: half - 1], node.sums[:half], node.children[:half])
    right = _Node(node.times[half:], node.sums[half:], node.children[half:])
    if not node.children:  # a leaf keeps the time that its parent gets
        right.times.insert(0, middle)
        right.sums.insert(0, 0)
    parent.times.insert(i, middle)
    parent.sums[i : i + 1] = sum(left.sums), sum(right.sums)
    parent.children[i : i + 1] = left, right
