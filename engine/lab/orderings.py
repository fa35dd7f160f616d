"""What Berendsohn found in Rust (section 7.2), checked against a run in Python."""

from collections.abc import Iterator, Sequence

from ..forests.catalog import FOREST_NAMES
from .experiment import Finding, Results, ordering

OPERATION, KRUSKAL, SIMPLE = "operation", "Kruskal, offline", "Parent pointers"
_SPLAY = ("greedy", "2p", "l2p")
_NON_STABLE = [f"{key}-nonstable" for key in _SPLAY]


def _speedup(results: Results, fast: Sequence[str], slow: Sequence[str], at: int) -> float:
    fast, slow = ([FOREST_NAMES.get(key, key) for key in keys] for keys in (fast, slow))
    return results.speedup(OPERATION, results.xs()[at], fast, slow)


def _beats(
    results: Results,
    claim: str,
    fast: Sequence[str],
    slow: Sequence[str],
    at: int = -1,
    variable: str = "n",
) -> Finding:
    where = f"{variable} = {results.xs()[at]:,}"
    return ordering(claim, _speedup(results, fast, slow, at), where)


def _on_random_input(results: Results) -> Iterator[Finding]:
    yield _beats(results, "Splay STTs beat the link-cut tree", _SPLAY, ["link-cut"])
    yield _beats(results, "Stable splay STTs beat non-stable ones", _SPLAY, _NON_STABLE)
    yield _beats(results, "Greedy beats two-pass", ["greedy"], ["2p"])
    yield _beats(results, "Local two-pass beats two-pass", ["l2p"], ["2p"])
    yield _beats(results, "Move-to-root beats the splay STTs", ["mtr"], _SPLAY)


def connectivity(results: Results) -> Iterator[Finding]:
    """Uniformly random connectivity."""
    yield from _on_random_input(results)
    yield _beats(results, "The 1-cut tree wins on small forests", ["one-cut"], _SPLAY, 0)
    yield _beats(results, "Splay STTs beat the 1-cut tree on large forests", _SPLAY, ["one-cut"])


def msf(results: Results) -> Iterator[Finding]:
    """The incremental MSF."""
    yield from _on_random_input(results)
    yield _beats(results, "Offline Kruskal beats the splay STTs", [KRUSKAL], _SPLAY)


def path_share(results: Results) -> Iterator[Finding]:
    """A varying share of path queries."""
    none, all_ = (_speedup(results, _SPLAY, ["link-cut"], at) for at in (0, -1))
    claim = "The link-cut tree gains on the splay STTs as p nears 1"
    figure = f"{none:.2f} times their time at p = 0, and {all_:.2f} at p = 1"
    yield Finding(claim, figure, ordering(claim, none / all_, "").verdict)
    claim = "At p = 1 the link-cut tree beats two-pass"
    yield _beats(results, claim, ["link-cut"], ["2p-nonstable"], variable="p")


def degenerate(results: Results) -> Iterator[Finding]:
    """The degenerate path."""
    yield _beats(results, "Splay STTs beat move-to-root", _SPLAY, ["mtr"])
    yield _beats(results, "Splay STTs beat the 1-cut tree", _SPLAY, ["one-cut"])


def noisy(results: Results) -> Iterator[Finding]:
    """The noisy path."""
    for claim, fast, slow in (
        ("With noise, move-to-root beats the 1-cut tree", ["mtr"], ["one-cut"]),
        ("Even with noise, splay STTs beat move-to-root", _SPLAY, ["mtr"]),
    ):
        yield _beats(results, claim, fast, slow, variable="σ")


def lca(evert: bool, results: Results) -> Iterator[Finding]:
    """Lowest common ancestors."""
    if evert:
        yield _beats(results, "With evert, splay STTs beat the link-cut tree", _SPLAY, ["link-cut"])
    else:
        yield _beats(
            results, "Without evert, the link-cut tree beats splay STTs", ["link-cut"], _SPLAY
        )
    yield _beats(results, "Splay STTs beat plain parent pointers", _SPLAY, [SIMPLE])
