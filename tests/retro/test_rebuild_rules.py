"""The gradual rebuild and the splits: their answers, and each inequality of docs/beyond.md."""

import math
import random
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import pytest

from retroforest.engine import IncrementalMSF, LinkCutForest, SemiRetroactiveMSF, ZipMSF
from retroforest.engine.retro import events
from retroforest.engine.retro.gradual import GradualCheckpoints, top_up_budget
from retroforest.engine.retro.hard_splits import hard_splits
from retroforest.engine.retro.splits import SplitCheckpoints, SplitLargestCheckpoints
from tests.oracle import arrivals, msf_arrivals, random_rows

REBUILDS = ["shift", "gradual", "split", "split-largest"]


@pytest.mark.parametrize("order", ["random", "rising", "falling"])
@pytest.mark.parametrize("rebuild", REBUILDS)
def test_every_setting_matches_networkx_while_edges_arrive(rebuild, order):
    rows = random_rows(5, n=8, m=70, order=order)
    all_four = [
        SemiRetroactiveMSF(inner=inner, rebuild=rebuild, shortcuts=shortcuts)
        for inner in (None, ZipMSF)
        for shortcuts in (True, False)
    ]
    for m, row in enumerate(rows, 1):
        for msf in all_four:
            msf.add_edge(*row)
            msf.checkpoints._check()
        for t in (row[3], rows[m // 2][3], math.inf):
            expected = msf_arrivals(rows[:m], t)
            for msf in all_four:
                assert arrivals(msf.get_msf(t)) == expected
                assert msf.get_msf_weight(t) == sum(rows[i][2] for i in expected)


@pytest.mark.parametrize("loaded", [0, 1, 3, 16, 24, 37])
@pytest.mark.parametrize("rebuild", REBUILDS)
def test_a_bulk_load_takes_more_edges(rebuild, loaded):
    rows = random_rows(loaded, n=8, m=50)
    msf = SemiRetroactiveMSF.from_edges(rows[:loaded], inner=ZipMSF, rebuild=rebuild)
    for row in rows[loaded:]:
        msf.add_edge(*row)
        msf.checkpoints._check()
    assert all(arrivals(msf.get_msf(t)) == msf_arrivals(rows, t) for t in range(-9, 10, 3))


@pytest.mark.parametrize("rebuild", REBUILDS)
def test_the_events_alone_give_the_sizes(rebuild):
    log, sizes = [], [0]
    msf = SemiRetroactiveMSF(rebuild=rebuild, tracer=log.append)
    for row in random_rows(3, n=6, m=90):
        msf.add_edge(*row)
        for event in log:
            match event:
                case events.Reached(index) | events.Spared(index):
                    sizes[index] += 1
                case events.RebuildPlanned(_, sources):
                    sizes = [0 if source is None else sizes[source] for source in sources]
                case events.Copied(index, start):
                    sizes.insert(index + 1, start)
                case events.ToppedUp(index, start, stop):
                    assert sizes[index] == start < stop
                    sizes[index] = stop
        log.clear()
        assert sizes == msf.checkpoint_sizes()


def test_the_checkpoints_share_one_table_of_priorities():
    msf = SemiRetroactiveMSF.from_edges(random_rows(1, n=9, m=30), inner=ZipMSF)
    assert len({id(msf.checkpoints[i]._vertices) for i in range(6)}) == 1


def used():
    msf = IncrementalMSF()
    msf.add_edge("A", "B", 1)
    return msf


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ({"rebuild": "slow"}, "one of 'shift', 'gradual'"),
        ({"inner": ZipMSF, "forest": LinkCutForest}, "either forest or inner"),
        *(({"inner": inner}, "must make an empty") for inner in (dict, ZipMSF(), "zip", used)),
    ],
)
def test_a_bad_setting_is_named(settings, complaint):
    with pytest.raises(ValueError, match=complaint):
        SemiRetroactiveMSF(**settings)


class Note(NamedTuple):
    time: object
    arrival: int


class Counting:
    """A structure that only counts the updates that it and its copies are given."""

    def __init__(self, work):
        self.apply = work.append

    def copy(self):
        return self


def blocks_of(checkpoints):
    sizes = [*checkpoints.sizes(), len(checkpoints.timeline)]
    return [b - a for a, b in pairwise(sizes)]


def into_the_largest_block(checkpoints, rng):
    blocks = blocks_of(checkpoints)
    return sum(blocks[: blocks.index(max(blocks))])


POSITIONS = {
    "front": lambda checkpoints, rng: 0,
    "back": lambda checkpoints, rng: len(checkpoints.timeline),
    "middle": lambda checkpoints, rng: len(checkpoints.timeline) // 2,
    "random": lambda checkpoints, rng: rng.randint(0, len(checkpoints.timeline)),
    "largest": into_the_largest_block,
    "by phases": lambda c, rng: math.isqrt(len(c.timeline)) % 2 * len(c.timeline),
}


def run(kind, choose, m):
    """Insert at the chosen positions. Yield the count, the checkpoints and the updates applied."""
    work, rng = [], random.Random(1)
    checkpoints = kind(partial(Counting, work))
    for count in range(1, m + 1):
        position, timeline = choose(checkpoints, rng), checkpoints.timeline
        low = timeline[position - 1].time if position else -count
        high = timeline[position].time if position < len(timeline) else count
        checkpoints.insert(Note(Fraction(low + high, 2), count))
        checkpoints._check()
        yield count, checkpoints, len(work)
        work.clear()


@pytest.mark.parametrize("choose", POSITIONS.values(), ids=POSITIONS)
def test_the_gradual_rebuild_keeps_its_bounds_on_work_fit_and_replay(choose):
    for m, checkpoints, work in run(GradualCheckpoints, choose, 960):
        k = math.isqrt(m)
        j = m - k * k
        assert work <= 2.5 * k + 2
        assert max(blocks_of(checkpoints)) < 5 * k
        for i, size in enumerate(checkpoints.sizes()):
            assert (i - 2) * (k - 1) <= size <= i * k + j
            assert size >= i * k or j < min(2 * k, 2 * (k - i + 1))


def test_the_budget_covers_all_that_the_checkpoints_can_lack():
    for k in range(1, 300):
        lacking = [i * k - max(0, (i - 2) * (k - 1)) for i in range(1, k + 1)]
        assert max(lacking) < 3 * k <= 2 * top_up_budget(k)
        assert sum(lacking) < 2 * k * top_up_budget(k)


@pytest.mark.parametrize("choose", POSITIONS.values(), ids=POSITIONS)
def test_the_threshold_keeps_its_bounds_on_blocks_and_work(choose):
    splits = 0
    for m, checkpoints, work in run(SplitCheckpoints, choose, 960):
        blocks = checkpoints.blocks()
        assert blocks == blocks_of(checkpoints)
        assert len(blocks) - 1 - splits in (0, 1)
        splits = len(blocks) - 1
        assert max(*blocks, splits + 2) <= 2 * math.sqrt(m)
        assert all(size >= (i + 1) / 2 for i, size in enumerate(sorted(blocks), 1))
        assert work <= 3 * math.sqrt(m)


def largest_block(kind, m, order=hard_splits):
    checkpoints = kind(partial(Counting, []))
    times = order(m)
    assert sorted(times) == list(range(1, m + 1))
    for arrival, time in enumerate(times):
        checkpoints.insert(Note(time, arrival))
    return max(checkpoints.blocks()) / math.sqrt(m)


def test_insertions_in_order_of_time_level_off_under_the_rule_of_the_thesis():
    small, large = (
        largest_block(SplitLargestCheckpoints, m, lambda m: list(range(1, m + 1)))
        for m in (960, 10_200)
    )
    assert round(small, 1) == 3.8 and small < large < 4


def test_the_hard_insertions_hurt_the_thesis_ever_more_and_the_threshold_not_at_all():
    sizes = [k * k - 1 for k in (11, 31, 101)]
    small, medium, large = (largest_block(SplitLargestCheckpoints, m) for m in sizes)
    assert small + 0.4 < medium < large - 0.4 and large > 3.5
    assert largest_block(SplitCheckpoints, sizes[1]) <= 2
