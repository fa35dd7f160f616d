"""Made-up edges for large files. A shape gives the `i`-th of `m` edges."""

from collections.abc import Callable
from random import Random

from ..scenario.values import moment_of

Edge = tuple[object, ...]
"""The source, the target, and perhaps the weight, the time and the end, or even more."""
Shape = Callable[[int, int, Random], Edge]

TIMES = 10**6


def random(i: int, m: int, rng: Random) -> Edge:
    """Ten edges for each vertex."""
    u, v = rng.randrange(m // 10), rng.randrange(m // 10)
    return u, v, f"{rng.random():.6f}", rng.randrange(TIMES)


def disjoint(i: int, m: int, rng: Random) -> Edge:
    """As many vertices as there can be, which takes the most memory."""
    return 2 * i + 1, 2 * i + 2, rng.randrange(1, 1000), rng.randrange(TIMES)


def disjoint_lives(i: int, m: int, rng: Random) -> Edge:
    """The same, and each one ends."""
    return *disjoint(i, m, rng)[:3], *_life(rng)


def closures(i: int, m: int, rng: Random) -> Edge:
    """Ten edges for each vertex, and each one ends."""
    return rng.randrange(m // 10), rng.randrange(m // 10), rng.randrange(1000), *_life(rng)


def sparse_closures(i: int, m: int, rng: Random) -> Edge:
    """Three edges for each vertex."""
    return rng.randrange(m // 3), rng.randrange(m // 3), rng.randrange(1000), *_life(rng)


def disjoint_closures(i: int, m: int, rng: Random) -> Edge:
    """With decimal weights."""
    return f"a{i}", f"b{i}", f"{rng.random():.6f}", *_life(rng)


def nested(i: int, m: int, rng: Random) -> Edge:
    """Each edge is the lightest so far, and closes before all the earlier ones.

    So nearly every step changes the forest, which takes the most time.
    """
    u, v = rng.sample(range(1, m // 10 + 1), 2)
    return u, v, m - i, i, 2 * m - i


def nested_dates(i: int, m: int, rng: Random) -> Edge:
    """The same, with decimal weights and with dates that start with the day."""
    start, end = (f"{moment_of(61 * step):%d/%m/%Y %H:%M:%S}" for step in (i, 2 * m - i))
    return *nested(i, m, rng)[:2], f"{(m - i) / 100:.2f}", start, end


def long_names(i: int, m: int, rng: Random) -> Edge:
    """Disjoint edges, in a file that nearly reaches the limit on its size."""
    ends = f"Stacja Łódź Kaliska Towarowa {i:09}", f"Stacja Gdańsk Główny Osobowa {i:09}"
    return *ends, f"{rng.random() * 100:.3f}1", rng.randrange(TIMES)


def polish(i: int, m: int, rng: Random) -> Edge:
    """Disjoint closures, with decimal commas and with dates that start with the day."""
    start, end = (f"{moment_of(499 * step):%d.%m.%Y %H:%M:%S}" for step in _life(rng))
    weight = f'"{rng.randrange(9999)},{rng.randrange(1, 100):02}"'
    return f"Łódź Główna {i}", f"Żary Północ {i}", weight, start, end


def emoji(i: int, m: int, rng: Random) -> Edge:
    """Disjoint closures that take Python the most memory: wide letters, and no whole number."""
    numbers = (f"{whole}.5" for whole in (rng.randrange(1000), *_life(rng)))
    return f"🚉 Central Station north {i:07}", f"🚉 Central Station south {i:07}", *numbers


def wide(i: int, m: int, rng: Random) -> Edge:
    """Disjoint closures, and twenty more columns."""
    return *disjoint_lives(i, m, rng), *rng.choices(range(100), k=20)


def _life(rng: Random) -> tuple[int, int]:
    start = rng.randrange(TIMES)
    return start, start + 1 + rng.randrange(TIMES)
