"""Retroforest's data structures. Installed, they come from `retroforest.engine`."""

from .forests.base import Forest, ForestError
from .forests.stt.forest import STTForest
from .forests.weights import MAXIMUM, SUM, SUM_MONOID, Group, Monoid
from .msf.edge import Edge
from .msf.incremental import IncrementalMSF
from .retro.semi_retroactive import SemiRetroactiveMSF

__all__ = [
    "MAXIMUM",
    "SUM",
    "SUM_MONOID",
    "Edge",
    "Forest",
    "ForestError",
    "Group",
    "IncrementalMSF",
    "Monoid",
    "STTForest",
    "SemiRetroactiveMSF",
]
