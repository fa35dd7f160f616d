from fractions import Fraction

import pytest

from retroforest.engine.film.claim import chain, figure
from retroforest.engine.film.model import Film, Grid


@pytest.mark.parametrize(
    ("relation", "verdicts"),
    [("<", "100"), ("≤", "110"), ("=", "010"), ("≥", "011"), (">", "001")],
)
def test_each_relation_is_checked(relation, verdicts):
    assert "".join(str(int(chain("a", a, (relation, 2)).holds)) for a in (1, 2, 3)) == verdicts


@pytest.mark.parametrize("values", [(2, 1, 3), (1, 3, 2)])
def test_a_claim_with_one_false_link_reaches_the_player_as_failing(values):
    a, b, c = values
    film = Film([], Grid([]))
    film.step("A step.", id="step", claim=chain("a < b < c", a, ("<", b), ("<", c)))
    claim = film.to_json()["steps"][0]["claim"]
    assert (claim["holds"], claim["numbers"]) == (False, f"{a} < {b} < {c}")
    assert claim["symbols"].startswith("<math")


def test_only_floats_are_forgiven_their_rounding():
    assert chain("a", 0.1 + 0.2, ("=", 0.3)).holds
    assert not chain("a", 0.3, ("<", 0.1 + 0.2)).holds
    assert not chain("a", 1 + Fraction(1, 10**12), ("≤", 1)).holds


def test_a_rounded_number_says_so():
    assert chain("a", ("1/3", 1 / 3), ("<", ("1/2", 0.5))).numbers == "1/3 ≈ 0.33 < 1/2 = 0.5"
    assert [figure(value) for value in (-0.001, 100.0, -1200)] == ["0", "100", "−1,200"]
