"""A second, public path to the workload in `msf.hard_deletions`."""

from ..msf.hard_deletions import SIZES, hard_deletions

__all__ = ["SIZES", "hard_deletions"]
