import random

import pytest

from retroforest.engine import SUM, ForestError, MoveToRootForest, SplayForest
from retroforest.engine.forests.events import Pushed, Rotated, StepChosen

from .invariants import check_splay_trees


@pytest.mark.parametrize("make", [SplayForest, MoveToRootForest])
@pytest.mark.parametrize("seed", range(3))
def test_sequences_match_plain_lists_after_every_rotation_and_push(make, seed):
    rng, trees, lists = random.Random(seed), make(weights=SUM), [[x] for x in range(14)]
    for x in range(14):
        trees.add(x, x - 5)

    def trace(event):
        if isinstance(event, Rotated | Pushed):
            check_splay_trees(trees)
            assert sorted(trees.sequences()) == sorted(lists)

    trees.tracer = trace
    for _ in range(200):
        x, y, dice = rng.randrange(14), rng.randrange(14), rng.random()
        front, back = (next(each for each in lists if z in each) for z in (x, y))
        if dice < 0.5 and front is back:
            with pytest.raises(ForestError, match="same tree"):
                trees.join(x, y)
        elif dice < 0.5:
            trees.join(x, y)
            lists.remove(back)
            front += back
        elif dice < 0.65:
            trees.split(x)
            if at := front.index(x):
                lists.append(front[:at])
                del front[:at]
        else:
            trees.reverse(x)
            front.reverse()
        assert (trees.first(x), trees.total(x)) == (front[0], sum(z - 5 for z in front))


def test_each_step_has_the_name_of_its_shape():
    trees, steps = SplayForest(), []
    for x in range(3):
        trees.join(x, x + 1)
    trees.tracer = lambda event: isinstance(event, StepChosen) and steps.append(event.name)
    for x in (3, 0, 2):
        trees.splay(x)
    assert steps == ["zig", "zig-zig", "zig", "zig-zag", "zig"]
