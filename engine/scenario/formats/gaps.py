"""What stands in for the weights and the times that a graph's edges lack."""

from ..packed import Texts
from ..tables.headings import edge_columns
from ..tables.numbers import looks_like_number
from ..tables.options import ReadOptions, find_choice
from ..tables.table import Column, Doubt, StoredNumber
from ..tables.timesets import earliest
from ..values import Clock, parse_time, quote, show_time, time_before

Columns = list[Texts]
"""The sources, the targets, and then each of the edges' values."""


def labels_as_weights(names: list[str], columns: Columns, options: ReadOptions) -> list[str]:
    """A drawing shows its weights as labels."""
    if "label" not in names or "weight" in edge_columns(names) or options.weight:
        return []
    index = names.index("label")
    column = Column("label", range(len(columns[index])), columns[index])
    labels = [cell.text for cell in column.examples()]
    if not any(any(map(str.isdigit, label)) for label in labels):
        return []
    if all(map(looks_like_number, labels)):
        names[index] = "label as weight"
        return ["The edges have no weights, so their labels are taken for weights (--weight)."]
    doubt = "Every weight is read as 1, though some edges have numbers in their labels (--weight)."
    return [Doubt(doubt)]


def fill_gaps(names: list[str], columns: Columns, options: ReadOptions) -> list[str]:
    """An edge with no weight weighs 1, and one with no time is there from the first time on."""
    notices: list[str] = []
    for role in ("weight", "time"):
        choice = getattr(options, role)
        index = find_choice(choice, names) if choice else edge_columns(names).get(role)
        if index is None or all(texts := columns[index]):
            continue
        filler = "1" if role == "weight" else _beginning(names, columns, index)
        columns[index] = Texts(text or filler for text in texts)
        u, v, _ = next(edge for edge in zip(*columns[:2], texts, strict=True) if not edge[2])
        said = (
            f"{texts.count(''):,} of the {len(texts):,} edges have no {quote(names[index])}, and "
            f"get {filler}. The first joins {quote(u)} and {quote(v)}."
        )
        notices.append(Doubt(said) if role == "weight" else said)
    return notices


def _beginning(names: list[str], columns: Columns, index: int) -> str:
    """The first start or, if an edge has ended by then, a time before that."""
    end = edge_columns(names).get("end")
    ends = Texts() if end is None else columns[end]
    first = earliest(ends + columns[index])
    if first not in ends:
        return first
    clock: Clock = "number" if looks_like_number(first) else "date"
    before = show_time(time_before(parse_time(first, clock), clock), clock)
    return StoredNumber(before) if clock == "number" else before
