"""Questions that several graph lessons ask. Each says how the ties in it are broken."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

from ...film.question import Question, Typed
from ...film.typeset import count, listing, sub
from ...msf.edge import Edge
from ...msf.spanning import Swap
from ..words import TIE_RULE, checkpoint, named, number, outcome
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
    return Question(
        " ".join(sentences),
        _OUTCOMES,
        answer,
        outcome(edge, swap, before),
        kind="what-happens",
        about=about,
        why_not=_against_outcomes(edge, swap),
    )


def _against_outcomes(edge: Edge, swap: object) -> dict[str, str]:
    u, v = edge.u, edge.v
    if u == v:
        return {
            "joins": f"Both its ends are {u}, so they are not in two trees.",
            "swaps": f"Both its ends are {u}, so its cycle has no other edge to replace.",
        }
    joined = f"The forest already has a path from {u} to {v}, so they are in one tree."
    if not isinstance(swap, Swap):
        return {"joins": joined, "swaps": f"No edge on the path from {u} to {v} is heavier."}
    if swap.left:
        heavier = f"{named(swap.left)} is on the path from {u} to {v}, and counts as heavier."
        return {"joins": joined, "out": heavier}
    return {
        "swaps": f"The forest has no path from {u} to {v}, so there is no cycle to break.",
        "out": f"Nothing else connects {u} with {v}, so the forest needs it, whatever it weighs.",
    }


def new_row(
    prompt: str, source: int, place: int, places: Sequence[int], about: Mapping[str, object]
) -> Question:
    """Asks for the `place` to which a rebuild moves D_source."""
    name, shift = checkpoint(source), count(place - source, "place")
    options = {f"bar mark {i}": sub("D′", i) for i in places}
    why_not = {
        f"bar mark {i}": (
            f"{sub('D′', i)} is made from {checkpoint(i - place + source)}, and this is {name}."
            if i >= place - source
            else f"{sub('D′', i)} starts new and empty. No old checkpoint moves there."
        )
        for i in places
    }
    why = f"It is {name}, and each checkpoint moves {shift} on, so it becomes {sub('D′', place)}."
    answer = f"bar mark {place}"
    return Question(prompt, options, answer, why, kind="new-row", about=about, why_not=why_not)


def top_up(prompt: str, place: int, held: int, mark: int, about: Mapping[str, object]) -> Typed:
    """Asks how many updates take the structure in this `place` from `held` to its `mark`."""
    name = sub("D′", place)
    return Typed(
        prompt,
        mark - held,
        f"{name} must hold {mark:,}, and starts with {held:,}. It takes only the difference.",
        too_low=f"That would leave it short of the mark of {name}, which is {mark:,}.",
        too_high=f"That would take it past the mark of {name}, which is {mark:,}.",
        mistakes={
            held: "That is how many it holds already, not how many it lacks.",
            mark: f"That is all that {name} must hold. It keeps the {held:,} that it has.",
        },
        kind="top-up",
        about=about,
    )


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
