"""The search trees of Berendsohn's own implementation, after every operation."""

import json

import pytest

from retroforest.engine import SUM, SUM_MONOID, STTForest
from retroforest.engine.forests.stt.strategies import STRATEGIES
from tests.outside import data_path


def vectors(name):
    return json.loads(data_path(f"stt_vectors/stt_{name}.json").read_text())


@pytest.mark.parametrize("weights", [SUM, SUM_MONOID], ids=["group", "monoid"])
@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("n", [12, 40])
@pytest.mark.parametrize("kind", ["stable", "nonstable"])
def test_every_tree_is_reproduced(kind, n, strategy, weights):
    data = vectors(f"{kind}_n{n}")
    expected = data["variants"][strategy]
    forest = STTForest(strategy, kind == "stable", weights=weights)
    for i, (name, *arguments) in enumerate(data["ops"]):
        assert getattr(forest, name)(*arguments) == data["answers"][i]
        parents = [forest.parent(v) for v in range(n)]
        assert [-1 if p is None else p for p in parents] == expected["parent"][i], i
        for pointer, node_kind in (("dsep", "direct"), ("isep", "indirect")):
            if pointer in expected:
                ours = {v for v, view in forest.snapshot().items() if view.kind == node_kind}
                assert ours == set(expected[pointer][i]) - {-1}
