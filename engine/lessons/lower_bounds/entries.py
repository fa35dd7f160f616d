"""The matrix and the vectors of a scenario."""

from collections import Counter

from ...scenario.model import Scenario
from ...scenario.operations import FlipEntry, FlipVector, Resize
from ...scenario.values import InputError

LARGEST = 6
Bits = list[list[int]]


def entries(scenario: Scenario) -> tuple[Bits, Bits]:
    """The matrix and the vectors that the flips have made."""
    size = 3
    in_matrix, in_vectors = Counter[tuple[int, int]](), Counter[tuple[int, int]]()
    for op in scenario.operations:
        if isinstance(op, Resize):
            if not 2 <= op.size <= LARGEST:
                raise InputError(f"The size must be from 2 to {LARGEST}, not {op.size}.")
            size = op.size
        elif isinstance(op, FlipEntry):
            if max(op.row, op.column) > size:
                raise InputError(f"({op.row}, {op.column}) is outside the {size} by {size} grid.")
            flips = in_vectors if isinstance(op, FlipVector) else in_matrix
            flips[op.row, op.column] += 1
    return _bits(in_matrix, size), _bits(in_vectors, size)


def _bits(flips: Counter[tuple[int, int]], size: int) -> Bits:
    numbers = range(1, size + 1)
    return [[flips[row, column] % 2 for column in numbers] for row in numbers]


def shared_columns(row: list[int], vector: list[int]) -> list[int]:
    """The columns, counted from 1, in which both have a 1."""
    return [j for j, bits in enumerate(zip(row, vector, strict=True), 1) if all(bits)]
