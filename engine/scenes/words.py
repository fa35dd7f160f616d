"""How edges, weights and swaps are put into words."""

from collections.abc import Sequence

from ..film.question import Question
from ..film.typeset import sub
from ..forests.exact import Number
from ..msf.edge import Edge
from ..msf.spanning import Swap
from ..scenario.values import show_number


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


def outcome(edge: Edge, swap: object) -> str:
    """What `edge` did to a forest and why, given what `IncrementalMSF.apply` returned."""
    if not isinstance(swap, Swap):
        if edge.u == edge.v:
            return f"{named(edge)} is a loop, so it stays out."
        return f"{named(edge)} is the heaviest edge on the cycle that it closes, so it stays out."
    if swap.left is None:
        return f"{named(edge)} joins two trees, so it enters the forest."
    tie = " (of equal weights, the later counts as heavier)" * (swap.left.weight == edge.weight)
    return (
        f"{named(swap.left)} is the heaviest edge on the cycle{tie}, so {named(edge)} replaces it."
    )


def which_checkpoint(when: str, keys: Sequence[str], index: int) -> Question:
    """Asks where a query starts. `keys` are those of the checkpoints' bars."""
    options = {key: checkpoint(i) for i, key in enumerate(keys)}
    why = f"{checkpoint(index)} is the last checkpoint that holds nothing later than time {when}."
    return Question(f"Which checkpoint answers time {when}?", options, keys[index], why)


def what_happens(edge: Edge, swap: object, where: str) -> Question:
    """Asks what `edge` will do to a forest, given what it did."""
    options = {"joins": "It joins two trees", "swaps": "It replaces an edge", "out": "It stays out"}
    answer = "out" if not isinstance(swap, Swap) else "swaps" if swap.left else "joins"
    return Question(f"{named(edge)} is added to {where}. What happens?", options, answer)
