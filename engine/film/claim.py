"""One step of a proof: a claim in symbols, and the same claim in the numbers of a run."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, LiteralString

from .formulas import mathml

Value = int | float | Fraction
Term = Value | tuple[str, Value]
"""A number, or the sum that gives it and its value: `("2·3 + 7", 13)`."""
Relation = Literal["<", "≤", "=", "≥", ">"]

_RELATIONS: dict[str, Callable[[Value, Value], bool]] = {
    "<": operator.lt,
    "≤": operator.le,
    "=": operator.eq,
    "≥": operator.ge,
    ">": operator.gt,
}
_ROUNDING = 1e-9
"""Floats, such as sums of logarithms, that differ by less than this count as equal."""


@dataclass(frozen=True)
class Claim:
    """`symbols` is LaTeX, so no user's text may be in it. `numbers` is plain text.

    `holds` is found from the run, never assumed: the player shows a claim that fails as failed.
    """

    symbols: LiteralString
    numbers: str
    holds: bool

    def to_json(self) -> dict[str, Any]:
        """With the symbols as MathML."""
        return {"symbols": mathml(self.symbols), "numbers": self.numbers, "holds": self.holds}


def chain(symbols: LiteralString, first: Term, *links: tuple[Relation, Term]) -> Claim:
    r"""A claim that is a chain of comparisons. They are checked here.

    >>> claim = chain(r"|D_i| \le ik + 2k + 1", 9, ("≤", ("2·3 + 7", 13)))
    >>> claim.numbers, claim.holds
    ('9 ≤ 2·3 + 7 = 13', True)
    >>> chain("a < b", ("1 + 1", 2), ("<", 1.5)).numbers
    '1 + 1 = 2 < 1.5'
    """
    words, holds, left = [_written(first)], True, _value(first)
    for relation, term in links:
        right = _value(term)
        inexact = isinstance(left, float) or isinstance(right, float)
        holds &= _RELATIONS[relation](right if inexact and _near(left, right) else left, right)
        words += [relation, _written(term)]
        left = right
    return Claim(symbols, " ".join(words), holds)


def figure(value: Value) -> str:
    """A number as a claim shows it, to two decimal places at most.

    >>> figure(1200), figure(-2.5849), figure(3.0)
    ('1,200', '−2.58', '3')
    """
    text = f"{value:,}" if isinstance(value, int) else f"{round(float(value), 2) + 0.0:,.2f}"
    return (text.rstrip("0").removesuffix(".") if "." in text else text).replace("-", "−")


def _near(a: Value, b: Value) -> bool:
    return abs(float(a) - float(b)) < _ROUNDING


def _value(term: Term) -> Value:
    return term[1] if isinstance(term, tuple) else term


def _written(term: Term) -> str:
    if not isinstance(term, tuple):
        return figure(term)
    text, value = term
    rounded = not _near(round(float(value), 2), value)
    return f"{text} {'≈' if rounded else '='} {figure(value)}"
