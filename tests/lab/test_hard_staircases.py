from random import Random
from statistics import mean

import pytest

from retroforest.engine import StaircaseMSF
from retroforest.engine.lab import hard_staircases as hard
from retroforest.engine.lab.retroactive import fill, random_edges


@pytest.mark.parametrize(
    ("adversary", "m", "climb"),
    [(hard.against_priorities, 400, 100), (hard.against_work, 2000, 35)],
)
def test_an_adversary_makes_a_climb_past_every_vertex_but_only_for_its_seed(adversary, m, climb):
    rows = adversary(m, 1)
    assert len(rows) == m
    assert hard.steps(rows, 1)[-1] == climb
    assert hard.steps(rows, 2)[-1] < climb / 3


def test_one_insertion_can_take_a_step_for_every_edge():
    *before, last = hard.steps(hard.one_spike(300), 1)
    assert max(before) <= 2 and last == 300


def test_sinking_weights_cost_over_twice_as_much_as_random_ones():
    sinking, plain = (make(100, 1000, Random(1)) for make in (hard.sinking, random_edges))
    assert mean(hard.steps(sinking, 1)) > 2 * mean(hard.steps(plain, 1))


@pytest.mark.parametrize("m", [1, 7, 150])
def test_the_answers_stay_right(m):
    for rows in (
        hard.against_priorities(m, 1),
        hard.against_work(m, 1),
        hard.one_spike(m),
        hard.sinking(12, m, Random(1)),
    ):
        msf = StaircaseMSF(1)
        fill(msf, rows)
        msf._check()
        assert len(msf.edges()) == m
