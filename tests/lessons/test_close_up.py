"""The rotations of one insertion, as the graph lessons show them."""

import pytest

from retroforest.engine import FORESTS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_graph

from . import forest_oracles as oracle
from .films import play


@pytest.mark.parametrize("forest", FORESTS)
def test_any_insertion_opens_down_to_its_rotations(forest):
    for slug, name in (("timeline", "insertion"), ("incremental_msf", "arrival")):
        for nth in range(1, 10):
            view = {"show": "rotations", "forest": forest, name: str(nth)}
            steps = play(slug, example("odd_edges"), **view)
            turns = oracle.check_rotation_counter(steps, "Rotations")
            assert f"It took {turns} rotation" in steps[-1]["say"]
            assert all(ask["kind"] and ask["about"] for _, ask in oracle.questions(steps))
            if forest == "one-cut":  # its link reroots one end only
                assert not any("Both are roots" in step["say"] for step in steps)


@pytest.mark.parametrize("forest", ["greedy", "link-cut", "one-cut"])
def test_a_large_checkpoint_draws_only_the_nodes_that_are_touched(forest):
    steps = play("timeline", random_graph(300, 500, 1), show="rotations", forest=forest)
    assert 1 < len(oracle.nodes(steps[0], "tree")) < 150
    assert all(ask["kind"] != "dropped-child" for _, ask in oracle.questions(steps))
