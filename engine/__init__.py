"""Retroforest's data structures. Installed, they come from `retroforest.engine`."""

from .forests.base import Forest, ForestError
from .forests.catalog import FORESTS
from .forests.link_cut import LinkCutForest, RootedLinkCutForest
from .forests.one_cut import OneCutForest
from .forests.rooted import RootedForest
from .forests.splay_forest import MoveToRootForest, SplayForest
from .forests.stt.forest import STTForest
from .forests.stt.rooted import RootedSTTForest
from .forests.stt.search_forest import IllegalRotationError
from .forests.weights import MAXIMUM, SUM, SUM_AND_MAXIMUM, SUM_MONOID, Group, Monoid
from .msf.edge import Edge
from .msf.incremental import IncrementalMSF
from .retro.semi_retroactive import SemiRetroactiveMSF
from .retro.union_find import RetroactiveUnionFind

__all__ = [
    "FORESTS",
    "MAXIMUM",
    "SUM",
    "SUM_AND_MAXIMUM",
    "SUM_MONOID",
    "Edge",
    "Forest",
    "ForestError",
    "Group",
    "IllegalRotationError",
    "IncrementalMSF",
    "LinkCutForest",
    "Monoid",
    "MoveToRootForest",
    "OneCutForest",
    "RetroactiveUnionFind",
    "RootedForest",
    "RootedLinkCutForest",
    "RootedSTTForest",
    "STTForest",
    "SemiRetroactiveMSF",
    "SplayForest",
]
