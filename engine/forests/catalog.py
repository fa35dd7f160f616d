"""Every unrooted forest, by a short name, and what each is called in full."""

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
