"""Questions that several graph lessons ask. Each says how the ties in it are broken."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from ...film.question import Question
from ...film.typeset import listing
from ...msf.edge import Edge
from ...msf.spanning import Swap
from ..words import TIE_RULE, named, number
from .history import History
from .picture import edge_key

_OUTCOMES = {"joins": "It joins two trees", "swaps": "It replaces an edge", "out": "It stays out"}


def what_happens(
    history: History, edge: Edge, swap: object, forest: Iterable[Edge], where: str
) -> Question:
    """Asks what `edge` will do to the forest named `where`, given that `forest` afterwards."""
    answer, before = "out", [other for other in forest if other.arrival != edge.arrival]
    if isinstance(swap, Swap):
        answer = "swaps" if swap.left else "joins"
        before += [swap.left] if swap.left else []
    sentences = [f"{named(edge)} is added to {where}.", *_on_ties(edge, before), "What happens?"]
    about = {"scenario": history.digest, "edge": edge.arrival}
    return Question(" ".join(sentences), _OUTCOMES, answer, kind="what-happens", about=about)


def _on_ties(edge: Edge, forest: Sequence[Edge]) -> list[str]:
    """Sentences that place `edge` among the edges of its weight in `forest`, if there are any."""
    tied = sorted(other for other in forest if other.weight == edge.weight)
    if not tied or edge.u == edge.v:
        return []
    weight, later = number(edge.weight), [named(other) for other in tied if edge < other]
    if not later:
        return [TIE_RULE, f"It is later than every edge of weight {weight} in that forest."]
    return [TIE_RULE, f"Of those in that forest, it is earlier than {listing(later)} only."]


def edge_options(
    history: History, edges: Sequence[Edge], number_of: Callable[[Edge], int]
) -> dict[str, str]:
    """`edges` as options. Equal weights also show their times, and equal times their numbers."""
    weights = Counter(edge.weight for edge in edges)
    moments = Counter((edge.weight, edge.time) for edge in edges)

    def text(edge: Edge) -> str:
        if weights[edge.weight] == 1:
            return named(edge)
        if moments[edge.weight, edge.time] == 1:
            return f"{named(edge)}, time {history.when(edge.time)}"
        return f"{named(edge)}, time {history.when(edge.time)}, edge number {number_of(edge)}"

    return {edge_key(edge): text(edge) for edge in edges}


def choosing_among(edges: Sequence[Edge], prompt: str) -> str:
    """`prompt`, with the rules that it takes to put `edges` in order."""
    sentences = [prompt]
    if len({edge.weight for edge in edges}) < len(edges):
        sentences.append(TIE_RULE)
    if len({(edge.weight, edge.time) for edge in edges}) < len(edges):
        sentences.append("Of equal times, the higher number is later.")
    return " ".join(sentences)
