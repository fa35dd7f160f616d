"""Every unrooted forest, by a short name."""

from collections.abc import Callable
from functools import partial

from .base import Forest
from .link_cut import LinkCutForest
from .one_cut import OneCutForest
from .stt.forest import STTForest
from .stt.strategies import STRATEGIES

FORESTS: dict[str, Callable[..., Forest]] = {
    **{name: partial(STTForest, name) for name in STRATEGIES},
    **{f"{name}-nonstable": partial(STTForest, name, False) for name in STRATEGIES},
    "link-cut": LinkCutForest,
    "one-cut": OneCutForest,
}
