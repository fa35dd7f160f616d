"""The stage for each kind of forest."""

from collections.abc import Callable
from typing import Any

from ...forests.exact import Number
from ...forests.preferred_paths import PreferredPaths
from .splay_stage import LinkCutStage
from .stage import Stage
from .stt_stage import STTStage


def stage_for(title: str, forest: Any, weigh: Callable[[Any], Number] | None = None) -> Stage:
    """By default, values read as the heaviest weight where the forest knows it, else the total."""

    def by_weights(stored: Any) -> Any:
        weights = forest.weights
        return weights.heaviest(stored)[2] if weights.heaviest else weights.answer(stored)

    kind = LinkCutStage if isinstance(forest, PreferredPaths) else STTStage
    return kind(title, forest, weigh or by_weights)
