"""The names that `retroforest.engine` offers."""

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
from .msf.degrees import MaxDegree
from .msf.dynamic import DynamicMSF
from .msf.edge import Edge
from .msf.holm import HolmDynamicMSF
from .msf.incremental import IncrementalMSF
from .msf.offline import offline_additions, offline_reweights
from .msf.plain_dynamic import PlainDynamicMSF
from .msf.range_sums import RangeSums
from .msf.zip import ZipMSF
from .retro.approximate import ApproximateMSF
from .retro.connectivity import RetroactiveConnectivity
from .retro.fixed import FixedCheckpointMSF
from .retro.full import FullyRetroactive
from .retro.fully_retroactive import (
    FullyRetroactiveMaxDegree,
    FullyRetroactiveMSF,
    RetroactiveIncrementQueue,
)
from .retro.lifespans import Deletion, LifespanGraph, LifespanMaxDegree, LifespanMSF
from .retro.reductions import REDUCTIONS
from .retro.semi_retroactive import SemiRetroactiveMSF
from .retro.staircase import StaircaseMSF
from .retro.union_find import RetroactiveUnionFind
from .scenario.networks import to_networkx

__all__ = [
    "FORESTS",
    "MAXIMUM",
    "REDUCTIONS",
    "SUM",
    "SUM_AND_MAXIMUM",
    "SUM_MONOID",
    "ApproximateMSF",
    "Deletion",
    "DynamicMSF",
    "Edge",
    "FixedCheckpointMSF",
    "Forest",
    "ForestError",
    "FullyRetroactive",
    "FullyRetroactiveMSF",
    "FullyRetroactiveMaxDegree",
    "Group",
    "HolmDynamicMSF",
    "IllegalRotationError",
    "IncrementalMSF",
    "LifespanGraph",
    "LifespanMSF",
    "LifespanMaxDegree",
    "LinkCutForest",
    "MaxDegree",
    "Monoid",
    "MoveToRootForest",
    "OneCutForest",
    "PlainDynamicMSF",
    "RangeSums",
    "RetroactiveConnectivity",
    "RetroactiveIncrementQueue",
    "RetroactiveUnionFind",
    "RootedForest",
    "RootedLinkCutForest",
    "RootedSTTForest",
    "STTForest",
    "SemiRetroactiveMSF",
    "SplayForest",
    "StaircaseMSF",
    "ZipMSF",
    "offline_additions",
    "offline_reweights",
    "to_networkx",
]
