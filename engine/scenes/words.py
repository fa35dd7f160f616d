"""How edges, weights and swaps are put into words."""

from collections.abc import Iterable

from ..film.typeset import sub
from ..forests.exact import Number
from ..msf.edge import Edge
from ..msf.spanning import Swap
from ..scenario.values import show_number

TIE_RULE = "Of equal weights, the later edge counts as heavier."


def number(value: Number) -> str:
    """A weight, with a true minus sign."""
    return show_number(value).replace("-", "−")


def signed(value: Number) -> str:
    """A change of weight."""
    return ("+" if value > 0 else "") + number(value)


def named(edge: Edge) -> str:
    """An edge with its weight, such as C–F (7)."""
    return f"{edge.u}–{edge.v} ({number(edge.weight)})"


def checkpoint(index: int) -> str:
    """The name of a checkpoint, such as D₃."""
    return sub("D", index)


def outcome(edge: Edge, swap: object, forest: Iterable[Edge] = ()) -> str:
    """What `edge` did and why, given what `IncrementalMSF.apply` returned and the `forest` after.

    If the edge that is out weighs the same as one that is in, the rule for ties follows.
    """
    if edge.u == edge.v:
        return f"{named(edge)} is a loop, so it stays out."
    if not isinstance(swap, Swap):
        say = f"{named(edge)} is the heaviest edge on the cycle that it closes, so it stays out."
        return with_tie_rule(say, edge, forest)
    if swap.left is None:
        return f"{named(edge)} joins two trees, so it enters the forest."
    say = f"{named(swap.left)} is the heaviest edge on the cycle, so {named(edge)} replaces it."
    return with_tie_rule(say, swap.left, [edge, *forest])


def with_tie_rule(say: str, edge: Edge, others: Iterable[Edge]) -> str:
    """`say`, and then the rule for ties if one of the `others` weighs the same as `edge`."""
    tied = any(other.weight == edge.weight and other != edge for other in others)
    return f"{say} {TIE_RULE}" if tied else say
