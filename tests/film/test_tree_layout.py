import random
from collections import defaultdict
from itertools import combinations

from retroforest.engine.film.tree_layout import on_canvas, tidy


def random_layout(rng):
    """A tree of 20 nodes, from bushy to thin."""
    children, reach = defaultdict(list), rng.choice([1, 2, 4, 20])
    for v in range(1, 20):
        children[rng.randrange(max(0, v - reach), v)].append(v)
    return tidy(children, [0])


def test_nodes_of_one_level_stand_a_column_apart():
    rng = random.Random(1)
    for _ in range(100):
        for (a, level), (b, other) in combinations(random_layout(rng).values(), 2):
            assert level != other or abs(a - b) > 0.999


def test_every_step_fills_most_of_the_canvas_whatever_the_others_need():
    rng = random.Random(2)
    for placed in on_canvas([random_layout(rng) for _ in range(100)]):
        xs, ys = zip(*placed.values(), strict=True)
        assert 0 <= min(*xs, *ys) <= max(*xs, *ys) <= 100
        assert max(ys) - min(ys) >= 74.9
        assert max(xs) - min(xs) >= 60


def test_a_small_change_of_height_moves_no_other_node():
    chains = [{v: (0, v) for v in range(n)} for n in (7, 8, 7)]
    assert len({placed[3] for placed in on_canvas(chains)}) == 1
