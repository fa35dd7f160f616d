"""Retroforest. The data structures are in `retroforest.engine`."""

from .engine import __version__

__all__ = ["__version__"]
