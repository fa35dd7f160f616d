"""Insertions that hurt the rule "halve the two largest blocks at each perfect square"."""

from collections.abc import Iterator
from math import isqrt

from .splits import two_largest


def hard_splits(m: int) -> list[int]:
    """The times 1 to m, in an order that makes one block large when they are inserted.

    From about m/4 insertions on, they evenly fill the blocks that have not been halved since.
    Those get fewer, so each grows ever faster. The last are largest just before a perfect square.

    >>> hard_splits(6)
    [6, 5, 3, 2, 1, 4]
    """
    timeline: list[int] = []
    for arrival, position in enumerate(_positions(m)):
        timeline.insert(position, arrival)
    times = [0] * len(timeline)
    for time, arrival in enumerate(timeline, 1):
        times[arrival] = time
    return times


def _positions(m: int) -> Iterator[int]:
    """Where each insertion goes in the timeline: at the start of the smallest unhalved block."""
    begin = ((isqrt(m + 1) + 1) // 2) ** 2
    blocks, halved = [0], [False]
    for count in range(1, m + 1):
        _, _, index = min(zip(halved, blocks, range(len(blocks)), strict=True))
        yield sum(blocks[:index])
        blocks[index] += 1
        if isqrt(count) ** 2 == count:
            for index in two_largest(blocks):
                half = blocks[index] // 2
                blocks[index : index + 1] = half, blocks[index] - half
                halved[index : index + 1] = [count > begin] * 2
