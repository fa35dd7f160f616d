import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from retroforest.engine.forests.exact import difference, exact, finite, plain

floats = st.lists(st.floats(-1e300, 1e300), max_size=8)


@given(floats, floats)
def test_terms_that_are_taken_away_leave_no_trace(kept, passing):
    total = sum(map(exact, passing + kept))
    for term in passing:
        total -= exact(term)
    assert plain(total) == math.fsum(kept)


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ([Decimal("0.1"), Decimal("0.2")], Decimal("0.3")),
        ([10**40, Decimal("0.5")], Decimal(f"{10**40}.5")),
        ([Fraction(1, 3), 1], Fraction(4, 3)),
        ([0.5, Decimal("0.25")], 0.75),
        ([1e308, 1e308], 2 * Fraction(1e308)),
    ],
)
def test_a_sum_is_exact_and_has_the_type_of_its_terms(terms, expected):
    total = plain(sum(map(exact, terms)))
    assert (total, type(total)) == (expected, type(expected))


@pytest.mark.parametrize("value", [math.nan, math.inf, Decimal("NaN"), "3", None, 1j])
def test_only_finite_numbers_pass(value):
    with pytest.raises(ValueError, match="the weight must be a finite number"):
        finite(value, "the weight")


def test_numpy_numbers_become_built_in_ones():
    assert [type(finite(x, "w")) for x in (np.int64(3), np.float32(0.5))] == [int, float]


def test_a_difference_of_two_decimals_keeps_its_fraction():
    assert difference(Decimal("23859.6"), Decimal("23872.4")) == Decimal("-12.8")
