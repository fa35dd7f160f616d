import random

import pytest

from retroforest.engine import RangeSums, offline_additions, offline_reweights
from retroforest.engine.msf.offline import Answered, BlockSorted
from tests.oracle import arrivals, msf_arrivals, random_rows


def check_blocks(log, forests):
    """Certain edges are in every forest of their block, and little else is looked at."""
    for event in log:
        if isinstance(event, BlockSorted):
            block = event
            assert len(block.possible) <= len(block.queries)
        elif isinstance(event, Answered):
            assert arrivals(block.certain) | arrivals(event.chosen) == forests[event.query]


@pytest.mark.parametrize(("seed", "n"), [(0, 4), (1, 12), (2, 12), (3, 60)])
def test_both_versions_match_recomputing(seed, n):
    rng, rows = random.Random(seed), [(*row[:3], 0) for row in random_rows(seed, n, 60)]
    base, log = [row[:3] for row in rows[:25]], []
    forests = [msf_arrivals(rows[:m]) for m in range(26, 61)]
    totals = offline_additions(base, [row[:3] for row in rows[25:]], tracer=log.append)
    assert totals == [sum(rows[i][2] for i in forest) for forest in forests]
    check_blocks(log, forests)

    changes = [(rng.randrange(25), rng.randint(-9, 12)) for _ in range(40)]
    current, forests, expected, log = rows[:25], [], [], []
    for index, weight in changes:
        current[index] = (*current[index][:2], weight, 0)
        forests.append(msf_arrivals(current))
        expected.append(sum(current[i][2] for i in forests[-1]))
    assert offline_reweights(base, changes, tracer=log.append) == expected
    check_blocks(log, forests)


def test_nothing_to_do_and_a_bad_index():
    assert offline_additions([], []) == offline_reweights([(1, 2, 3)], []) == []
    with pytest.raises(ValueError, match="edge -1: there are 1 edges"):
        offline_reweights([(1, 2, 3)], [(-1, 5)])


@pytest.mark.parametrize("n", [1, 7, 16, 30])
def test_range_sums_match_plain_sums_and_take_few_parts(n):
    rng, parts = random.Random(n), []
    values = [rng.randint(-9, 9) for _ in range(n)]
    sums = RangeSums(values, tracer=parts.append)
    for _ in range(80):
        left, right = sorted((rng.randrange(n), rng.randrange(n)))
        values[right] = rng.randint(-9, 9)
        sums.update_value(right, values[right])
        parts.clear()
        assert sums.find_sum(left, right) == sum(values[left : right + 1])
        assert len(parts) <= 3 * sums.block + 1
