"""The questions about a reduction. Each can be answered from the tables."""

from ...film.question import Question, Typed
from ...film.typeset import count, sub
from ...retro.connectivity import RetroactiveConnectivity
from ...retro.reductions import Asked, Encoded
from .stage import Stage

_RULE = "At time i, b is joined to the columns where row i has a 1."


def row_cost(stage: Stage, event: Encoded) -> Typed:
    """Asks how many operations replace one row by the next."""
    i, old, new = event.time, event.removed, event.added
    return Typed(
        f"Row {i} of M is next. All the edges of b are deleted, and then b is joined to each "
        "column where that row has a 1. How many operations is that?",
        old + new,
        f"It takes {count(old, 'deletion')} and {count(new, 'insertion')}. No row takes more than "
        "2n, so the matrix takes O(n²).",
        kind="row-cost",
        about={"row": i, "matrix": stage.matrix},
        topic="why",
        too_low=f"Each 1 in row {i - 1} is a deletion, and each 1 in row {i} is an insertion.",
        too_high=f"A 0 costs nothing, and only rows {i - 1} and {i} take part.",
        mistakes={
            old: f"That counts the deletions alone. Row {i} must be inserted too.",
            new: f"That counts the insertions alone. Row {i - 1} must be deleted too.",
        },
    )


def first_reach(stage: Stage) -> Question:
    """Asks for the first time at which the new vector joins a to b."""
    name, times = sub("v", stage.k), range(1, stage.n + 1)
    first = next((i for i in times if _reaches(stage, i)), None)
    why = f"No row shares a 1 with {name}, so a never reaches b."
    if first:
        column = stage.shared(first)[0]
        why = f"Row {first} is the first to share a 1 with {name}, in column {column}."
    why_not = {
        str(i): f"a does reach b at time {i}, but not for the first time."
        if stage.shared(i)
        else f"Row {i} shares no 1 with {name}, so a and b are apart at time {i}."
        for i in times
    }
    return Question(
        f"At time 0, a has been joined to the columns where {name} has a 1. {_RULE} When does a "
        "first reach b?",
        {str(i): f"At time {i}" for i in times} | {"never": "Never"},
        str(first or "never"),
        why,
        kind="first-reach",
        about=_facts(stage),
        topic="idea",
        why_not=why_not | {"never": f"Row {first} shares a 1 with {name}."},
    )


def rows_pile_up(stage: Stage) -> Question:
    """Asks where the reduction would go wrong on a structure that cannot delete."""
    name, times, piled = sub("v", stage.k), range(2, stage.n + 1), RetroactiveConnectivity()
    for time in range(stage.n + 1):
        for u, v in stage.reduction.pairs_at(time):
            piled.add_edge(u, v, time)
    joined = {i: piled.connected(("a", 0), ("b", 0), i) for i in times}
    wrong = next((i for i in times if joined[i] and not stage.shared(i)), None)

    def why_not(i: int) -> str:
        if stage.shared(i):
            return f"Row {i} itself shares a 1 with {name}, so “connected” is right at time {i}."
        if joined[i]:
            return f"The answer at time {i} would be wrong, but so would an earlier one."
        return f"No row up to {i} shares a 1 with {name}, so “apart” is right at time {i}."

    why = "No 0 follows a 1 in this product, so the old edges happen to do no harm."
    if wrong:
        why = (
            f"Row {wrong} shares no 1 with {name}, but an edge of an earlier row would still join "
            "a to b. That is why this reduction needs deletions."
        )
    return Question(
        f"Why delete each row’s edges? Suppose that b kept them all. When would “does a reach b?” "
        f"first give a wrong entry of M{name}?",
        {str(i): f"At time {i}" for i in times} | {"never": "Never"},
        str(wrong or "never"),
        why,
        kind="rows-pile-up",
        about=_facts(stage),
        topic="why",
        why_not={str(i): why_not(i) for i in times}
        | {"never": f"At time {wrong} the entry is 0, but an old edge would join a to b."},
    )


def product_entry(stage: Stage, event: Asked) -> Question:
    """Asks for the entry that the query on screen will give."""
    i, name = event.time, sub("v", stage.k)
    why = f"Row {i} and {name} have no 1 in the same column."
    why_not = f"A 1 would need a column where row {i} and {name} both have a 1, and there is none."
    if event.bit:
        why = f"Row {i} and {name} both have a 1 in column {stage.shared(i)[0]}."
        why_not = f"A 0 would mean that they share no 1, but look at column {stage.shared(i)[0]}."
    return Question(
        "The graph shows the framed row of M and the framed vector. What will the query at this "
        "time put in the product, 0 or 1?",
        {"0": "0", "1": "1"},
        str(event.bit),
        why,
        kind="product-entry",
        about=_facts(stage) | {"entry": i},
        why_not={str(1 - event.bit): why_not},
    )


def column_degree(stage: Stage, i: int) -> Question | None:
    """Asks for a degree in the reduction that never deletes, from the tables alone."""
    j, k = (i + stage.k) % stage.n + 1, stage.k
    if (old := i + k - 2) == 0:
        return None
    degree = sum(("u", j) in pair for pair in stage.reduction.pairs_at(i))
    in_row, in_vector = stage.matrix[i - 1][j - 1], stage.vector[j - 1]
    bits = f"In column {j}, the row has a {in_row} and the vector a {in_vector}."
    needs = ("neither has a 1", "just one has a 1", "both have a 1")
    return Question(
        f"Each row and vector before the framed ones has given {sub('u', j)} exactly one edge. "
        f"The framed ones each give it an edge if they have a 1 in column {j}. What is its degree?",
        {str(old + more): str(old + more) for more in range(3)},
        str(degree),
        f"The earlier rows and vectors give {i - 1} + {k - 1}. {bits} That makes {degree}.",
        kind="column-degree",
        about=_facts(stage) | {"entry": i, "column": j},
        panels=["tables"],
        why_not={
            str(old + more): f"That is the degree where {need}. {bits}"
            for more, need in enumerate(needs)
        },
    )


def _reaches(stage: Stage, time: int) -> bool:
    """Whether some vertex is joined to both a and b, in the structure's graph at `time`."""
    columns = [u for u, _ in stage.reduction.pairs_at(time)]
    return len(set(columns)) < len(columns)


def _facts(stage: Stage) -> dict[str, object]:
    return {"vector": stage.k, "bits": stage.vector, "matrix": stage.matrix}
