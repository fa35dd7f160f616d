"""The lesson's challenge: to work back from products to a matrix that gives them."""

from functools import partial
from itertools import product
from random import Random

from ...film.typeset import count, listing, sub
from ...retro.reductions import REDUCTIONS
from ...scenario import operations as ops
from ...scenario.generators import random_matrix
from ...scenario.model import Scenario
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .entries import Bits, entries, shared_columns

_SIZE, _VECTORS, _FEWEST_FLIPS = 5, 3, 4


def products(scenario: Scenario) -> Bits:
    """Each product, as the reduction to connectivity finds it."""
    (matrix, vectors), reduction = entries(scenario), REDUCTIONS["connectivity"]()
    reduction.load(matrix)
    return [reduction.multiply(vector) for vector in vectors]


def written(letters: str, lines: Bits) -> str:
    """Such as "Mv₁ = 1010 and Mv₂ = 0101"."""
    texts = ("".join(map(str, line)) for line in lines)
    return listing(f"{sub(letters, k)}\u00a0=\u00a0{text}" for k, text in enumerate(texts, 1))


def _judge(wanted: Bits, start: Scenario, attempt: Scenario) -> Verdict:
    found = products(attempt)[: len(wanted)]
    return found == wanted, f"Now {written('Mv', found)}."


def _fewest_flips(start: Scenario, wanted: Bits) -> list[ops.Operation]:
    """A row decides one entry of each product, so each row can be mended by itself."""
    (matrix, vectors), flips = entries(start), list[ops.Operation]()
    for i, row in enumerate(matrix):
        changes = [
            [j for j, bit in enumerate(new) if bit != row[j]]
            for new in map(list, product((0, 1), repeat=len(row)))
            if all(bool(shared_columns(new, vectors[k])) == p[i] for k, p in enumerate(wanted))
        ]
        flips += [ops.FlipEntry(i + 1, j + 1) for j in min(changes, key=len)]
    return flips


def _draw(seed: int) -> tuple[Scenario, Bits]:
    """A start, and products that some matrix gives, but none that is near the start's."""
    rng = Random(seed)
    while True:
        start = random_matrix(_SIZE, rng.randrange(10**6))
        vectors = entries(start)[1][:_VECTORS]
        hidden = entries(random_matrix(_SIZE, rng.randrange(10**6)))[0]
        wanted = [[int(bool(shared_columns(row, v))) for row in hidden] for v in vectors]
        varied = len(set(map(tuple, vectors))) == _VECTORS and min(map(sum, vectors)) > 1
        if varied and len(_fewest_flips(start, wanted)) >= _FEWEST_FLIPS:
            return start, wanted


def _pose(seed: int) -> Puzzle:
    start, wanted = _draw(seed) if seed else (prepared("matrix_four"), [[1, 0, 1, 0], [0, 1, 0, 1]])
    solution = _fewest_flips(start, wanted)
    most = len(solution) if seed else 40
    task = (
        f"The first vectors will be {written('v', entries(start)[1][: len(wanted)])}. With at most "
        f"{count(most, 'flip')} in M alone, make {written('Mv', wanted)}."
    )
    return Puzzle(task, start, most, partial(_judge, wanted), solution)


CHALLENGE = Challenge(
    "lower_bounds",
    "Flip a few entries of M, so that its products with the first vectors are the given ones.",
    (ops.FlipEntry,),
    _pose,
)
