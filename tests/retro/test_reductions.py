import itertools
import random

import pytest

from retroforest.engine import REDUCTIONS


def product(matrix, vector):
    return [int(any(a and b for a, b in zip(row, vector, strict=True))) for row in matrix]


@pytest.mark.parametrize("name", REDUCTIONS)
def test_every_product_of_size_2_and_random_larger_ones(name):
    rng, pairs = random.Random(1), list(itertools.product((0, 1), repeat=2))
    cases = [(matrix, pairs) for matrix in itertools.product(pairs, repeat=2)]
    for n in (1, 3, 5, 8):
        rows = [[int(rng.random() < 0.3) for _ in range(n)] for _ in range(2 * n)]
        cases.append((rows[:n], rows[n:]))
    for matrix, vectors in cases:
        reduction = REDUCTIONS[name]()
        reduction.load(matrix)
        assert [reduction.multiply(v) for v in vectors] == [product(matrix, v) for v in vectors]
        n = len(matrix)
        assert reduction.queries == n * len(vectors)
        assert reduction.operations <= 4 * n * (n + len(vectors))


def test_the_degree_reduction_makes_no_parallel_edges():
    reduction = REDUCTIONS["max_degree"]()
    reduction.load([[1, 0, 0, 1], [1, 1, 0, 0], [0, 0, 1, 1], [1, 1, 1, 1]])
    for vector in reduction.matrix:
        reduction.multiply(vector)
    pairs = reduction.pairs_at(4)
    assert len(set(pairs)) == len(pairs) == 32


def test_a_matrix_that_is_not_square_is_refused():
    with pytest.raises(ValueError, match="needs 2 entries of 0 or 1"):
        REDUCTIONS["density"]().load([[1, 0], [1]])
