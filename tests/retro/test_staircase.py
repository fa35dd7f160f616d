import math
import random

import pytest

from retroforest.engine import StaircaseMSF
from tests.oracle import arrivals, msf_arrivals, random_rows


def one_by_one(rows, seed=1, **settings):
    msf = StaircaseMSF(seed, **settings)
    for row in rows:
        msf.add_edge(*row)
    return msf


@pytest.mark.parametrize("order", ["random", "rising", "falling"])
@pytest.mark.parametrize("seed", range(3))
def test_every_time_matches_networkx_while_edges_arrive(seed, order):
    rows, msf = random_rows(seed, n=8, m=45, order=order), StaircaseMSF(seed)
    for m, row in enumerate(rows, 1):
        msf.add_edge(*row)
        msf._check()
        for t in (row[3], row[3] - 0.25, -math.inf, math.inf):
            expected = msf_arrivals(rows[:m], t)
            assert arrivals(msf.get_msf(t)) == expected
            assert msf.get_msf_weight(t) == sum(rows[i][2] for i in expected)


@pytest.mark.parametrize("seed", range(30))
def test_a_bulk_load_has_the_same_labels_and_takes_more_edges(seed):
    rng = random.Random(seed)
    n, times = rng.choice([3, 8, 25]), rng.choices(range(rng.choice([4, 60])), k=120)
    rows = [(rng.randrange(n), rng.randrange(n), rng.randrange(9) - seed % 2 * t, t) for t in times]
    single, bulk = one_by_one(rows, seed), StaircaseMSF.from_edges(rows[: 4 * seed], seed=seed)
    for row in rows[4 * seed :]:
        bulk.add_edge(*row)
    single._check()
    bulk._check()
    for u, entries in single.staircases().items():
        assert [entry[:2] for entry in entries] == [entry[:2] for entry in bulk.staircases()[u]]
