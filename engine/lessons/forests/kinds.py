"""The forests that a user can choose between, and the stage for each."""

from collections.abc import Callable
from typing import Any

from ...forests.catalog import FORESTS
from ...forests.exact import Number
from ...forests.preferred_paths import PreferredPaths
from .splay_stage import LinkCutStage
from .stage import Stage
from .stt_stage import STTStage

STRATEGY_NAMES = {
    "greedy": "Greedy",
    "2p": "Two-pass",
    "l2p": "Local two-pass",
    "mtr": "Move-to-root",
}
FOREST_NAMES = {
    **{key: f"{name} STT" for key, name in STRATEGY_NAMES.items()},
    "link-cut": "Link-cut tree",
    "one-cut": "1-cut tree",
    **{f"{key}-nonstable": f"{name} STT, non-stable" for key, name in STRATEGY_NAMES.items()},
}
assert FOREST_NAMES.keys() == FORESTS.keys()


def stage_for(title: str, forest: Any, weigh: Callable[[Any], Number] | None = None) -> Stage:
    """By default, values read as the heaviest weight where the forest knows it, else the total."""

    def by_weights(stored: Any) -> Any:
        weights = forest.weights
        return weights.heaviest(stored)[2] if weights.heaviest else weights.answer(stored)

    kind = LinkCutStage if isinstance(forest, PreferredPaths) else STTStage
    return kind(title, forest, weigh or by_weights)
