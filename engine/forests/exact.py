"""Finite numbers, and sums of them that never drift.

Structures add and subtract the same weights over and over. With floats each round would leave
an error behind, so sums are kept exactly and rounded once, when they are read.

>>> plain(exact(1e16) + exact(1.0) - exact(1e16))
1.0
>>> plain(exact(Decimal("0.1")) + exact(Decimal("0.2")))
Decimal('0.3')
"""

from __future__ import annotations

import math
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from numbers import Integral, Real

Number = int | float | Decimal | Fraction
UNROUNDED = Context(prec=MAX_PREC, Emin=MIN_EMIN, Emax=MAX_EMAX)


def finite(value: object, what: str) -> Number:
    """Return `value` as a built-in number, or raise a `ValueError` that names `what`."""
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return value
    if isinstance(value, Decimal):
        if value.is_finite():
            return value
    elif isinstance(value, Fraction):
        return value
    elif isinstance(value, Integral):
        return int(value)
    elif isinstance(value, Real) and math.isfinite(value):
        return float(value)
    hint = ". Turn dates into years or seconds first" * hasattr(value, "toordinal")
    raise ValueError(f"{what} must be a finite number, not {value!r}{hint}")


class Exact:
    """A sum that is not of integers alone: a ratio, and how many terms of each type it has.

    Subtraction takes back a term that was added. For other differences there is `difference`.
    """

    __slots__ = ("bottom", "decimals", "floats", "fractions", "top")

    def __init__(self, top: int, bottom: int, floats: int, decimals: int, fractions: int) -> None:
        self.top = top
        self.bottom = bottom
        self.floats = floats
        self.decimals = decimals
        self.fractions = fractions

    def __reduce__(self) -> tuple[type[Exact], tuple[int, ...]]:
        return Exact, (self.top, self.bottom, self.floats, self.decimals, self.fractions)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Exact) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __add__(self, other: int | Exact) -> Exact:
        if isinstance(other, int):
            top = self.top + other * self.bottom
            return Exact(top, self.bottom, self.floats, self.decimals, self.fractions)
        bottom = math.lcm(self.bottom, other.bottom)
        return Exact(
            self.top * (bottom // self.bottom) + other.top * (bottom // other.bottom),
            bottom,
            self.floats + other.floats,
            self.decimals + other.decimals,
            self.fractions + other.fractions,
        )

    __radd__ = __add__

    def __neg__(self) -> Exact:
        return Exact(-self.top, self.bottom, -self.floats, -self.decimals, -self.fractions)

    def __sub__(self, other: int | Exact) -> Exact:
        return self + -other

    def __rsub__(self, other: int) -> Exact:
        return -self + other


def exact(value: Number) -> int | Exact:
    """Turn a number into a term that can be added and subtracted without error."""
    if isinstance(value, int):
        return value
    top, bottom = value.as_integer_ratio()
    is_float, is_decimal = isinstance(value, float), isinstance(value, Decimal)
    return Exact(top, bottom, is_float, is_decimal, not (is_float or is_decimal))


def plain(total: int | Exact) -> Number:
    """Read a sum: a float if a term is one, else a Fraction, a Decimal or an int, in that order.

    A float result is the one that `math.fsum` gives. Past the range of floats it is a Fraction.
    """
    if isinstance(total, int):
        return total
    if total.floats:
        try:
            return total.top / total.bottom
        except OverflowError:
            return Fraction(total.top, total.bottom)
    if total.fractions:
        return Fraction(total.top, total.bottom)
    common = math.gcd(total.top, total.bottom)
    top, bottom = total.top // common, total.bottom // common
    if not total.decimals:
        return top
    places, power = 0, 1
    while power % bottom:
        places, power = places + 1, power * 10
    return UNROUNDED.scaleb(top * (power // bottom), -places)


def difference(a: Number, b: Number) -> Number:
    """Return a - b without the rounding that Decimal arithmetic applies to long numbers.

    >>> difference(Decimal("1.2"), Decimal("14"))
    Decimal('-12.8')
    """
    return plain(exact(a) + exact(b.copy_negate() if isinstance(b, Decimal) else -b))
