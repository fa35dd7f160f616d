"""The questions about a block and its queries. None rests on an order that the picture lacks."""

import random
from collections import Counter
from collections.abc import Sequence

from ...film.question import Question, yes_or_no
from ...film.typeset import listing
from ...msf.edge import Edge
from ...msf.offline import BlockSorted
from ...scenes.words import named, number

_ADDED_KINDS = {
    "certain": "Certain: it stays in the forest",
    "possible": "Possible: they push it out",
    "useless": "Useless: it is out already",
}
_CHANGED_KINDS = {
    "certain": "Certain: in, whatever they weigh",
    "possible": "Possible: it depends on their weights",
    "useless": "Useless: out, whatever they weigh",
}


def which_kind(block: BlockSorted, edges: Sequence[Edge], reweights: bool) -> Question | None:
    """Asks about one of `edges` that the block leaves alone, and that ties with no other."""
    weights = Counter(edge.weight for edge in edges)
    untied = [edge for edge in edges if weights[edge.weight] == 1 and edge not in block.changing]
    if not untied:
        return None
    edge = random.Random(block.queries.start).choice(untied)
    answer = "useless"
    if edge in block.certain:
        answer = "certain"
    elif edge in block.possible:
        answer = "possible"
    changing = listing(map(named, block.changing), len(block.changing))
    about = _facts(edge, edges) | {"first query": block.queries.start + 1}
    if reweights:
        prompt = f"The next queries change {changing}. What kind of edge is {named(edge)} for them?"
        return Question(prompt, _CHANGED_KINDS, answer, kind="kind-when-changing", about=about)
    prompt = f"The next queries add {changing}. What kind of edge is {named(edge)} for them?"
    return Question(prompt, _ADDED_KINDS, answer, kind="kind-when-adding", about=about)


def is_added_taken(query: int, edge: Edge, edges: Sequence[Edge], taken: bool) -> Question:
    """Asks whether the `edge` that `query` adds is then in the forest."""
    prompt = (
        f"Query {query} adds {named(edge)}. Is that edge then in the forest? Of equal weights, "
        "the older edge counts as lighter."
    )
    about = _facts(edge, edges) | {"query": query}
    return yes_or_no(prompt, taken, kind="added-taken", about=about)


def is_changed_taken(
    query: int, old: Edge, new: Edge, edges: Sequence[Edge], taken: bool
) -> Question | None:
    """Likewise for a change of weight, unless the `new` weight ties with another of `edges`."""
    if any(edge.weight == new.weight for edge in edges if edge.arrival != new.arrival):
        return None
    prompt = (
        f"Query {query} changes the weight of {named(old)} to {number(new.weight)}. Is that edge "
        "then in the forest?"
    )
    about = _facts(new, edges) | {"query": query}
    return yes_or_no(prompt, taken, kind="changed-taken", about=about)


def _facts(edge: Edge, edges: Sequence[Edge]) -> dict[str, object]:
    """The edge, and the size of its graph to tell one scenario from another."""
    return {
        "edge": edge.arrival + 1,
        "u": edge.u,
        "v": edge.v,
        "weight": edge.weight,
        "edges": len(edges),
    }
