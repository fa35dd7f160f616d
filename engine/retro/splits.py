"""Checkpoints that are never rebuilt: large blocks are halved (Noronha, chapter 7).

Block i is the updates that D_(i+1) has and D_i has not. The last block is those that no
checkpoint has. docs/beyond.md has the proofs.
"""

from collections.abc import Callable, Sequence
from heapq import nlargest
from math import isqrt
from operator import methodcaller, sub

from . import events
from .checkpoints import Checkpoint, Checkpoints, S
from .squares import Pruning
from .timeline import U

_copy = methodcaller("copy")


class SplitCheckpoints(Checkpoints[U, S]):
    """Halve any block that passes 2√m. The structure inside needs a method `copy`.

    There are fewer than 2√m checkpoints. An insertion applies at most 3√m updates and makes at
    most one copy, and a query replays at most 2√m.
    """

    def blocks(self) -> list[int]:
        """How many updates each block has."""
        sizes = self.sizes()
        return list(map(sub, [*sizes[1:], len(self.timeline)], sizes))

    def load(self, updates: Sequence[U], copy: Callable[[S], S]) -> None:
        """Start afresh from `updates`, in blocks of about √m."""
        m = max(1, len(updates))
        self._load(updates, range(0, m, isqrt(m)), copy)

    def _after_operation(self) -> None:
        blocks = self.blocks()
        largest = max(blocks)
        if largest * largest > 4 * len(self.timeline):
            self._halve(blocks.index(largest), largest)

    def _halve(self, index: int, length: int) -> None:
        """Put a copy of D_index after it, and top that up to the middle of the block."""
        start = self._checkpoints[index].size
        self._checkpoints.insert(index + 1, Checkpoint(_copy(self[index]), start))
        if self.tracer:
            self.tracer(events.Copied(index, start, start + length))
        self._grow(index + 1, start + length // 2)

    def _check(self) -> None:
        super()._check()
        assert min(self.blocks()) > 0 or self.blocks() == [0]


def two_largest(blocks: Sequence[int]) -> list[int]:
    """Where the two largest blocks are, the later one first. Of equals, the earlier is larger.

    A block of one update cannot be halved, and is left out.
    """
    largest = nlargest(2, range(len(blocks)), key=blocks.__getitem__)
    return sorted((index for index in largest if blocks[index] > 1), reverse=True)


class SplitLargestCheckpoints(SplitCheckpoints[U, S]):
    """The thesis's own idea, in place of the threshold: halve the two largest blocks.

    It does not say when. Here that is at each perfect square, where it would have rebuilt.
    The bounds of the threshold do not hold: `hard_splits` makes a block far larger than 2√m.
    """

    def _after_operation(self) -> None:
        if isqrt(len(self.timeline)) ** 2 == len(self.timeline):
            blocks = self.blocks()
            for index in two_largest(blocks):
                self._halve(index, blocks[index])


class PruningSplitCheckpoints(Pruning[U, S], SplitCheckpoints[U, S]):
    """The threshold, with the shortcuts."""


class PruningSplitLargestCheckpoints(Pruning[U, S], SplitLargestCheckpoints[U, S]):
    """The thesis's idea, with the shortcuts."""
