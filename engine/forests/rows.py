"""What `from_edges` takes: rows, a networkx graph or a DataFrame.

The last two are known by their methods, so that a structure imports neither library.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, Self, cast

EdgeSource = Iterable[Any]
"""Rows, a networkx graph, or a DataFrame with a row for each edge."""
Rows = Iterable[Sequence[Any]]

WEIGHTED = ("source", "target", "weight")
TIMED = (*WEIGHTED, "time")
LIVED = (*TIMED, "end")
_LETTERS = dict(zip(LIVED, ("u", "v", "w", "t", "end"), strict=True))


def is_graph(edges: object) -> bool:
    """Whether it is a networkx graph, of any class."""
    return hasattr(edges, "is_multigraph")


def is_frame(edges: object) -> bool:
    """Whether it is a DataFrame."""
    return hasattr(edges, "columns")


def is_missing(value: object) -> bool:
    """Whether it is `None`, or one of the ways in which a DataFrame leaves a cell empty."""
    return value is None or type(value).__name__ == "NAType" or (value != value) is True


def as_rows(
    edges: EdgeSource, roles: Sequence[str], settings: Mapping[str, Any]
) -> tuple[Rows, dict[str, Any]]:
    """Rows with a value for each of the `roles`, and the `settings` that name no column."""
    named = {role: settings[role] for role in LIVED if role in settings}
    rest = {name: value for name, value in settings.items() if name not in named}
    if not is_graph(edges) and not is_frame(edges):
        if named:
            raise ValueError(f"{next(iter(named))}= names a column, and plain rows have no names.")
        return _checked(edges, roles), rest
    columns = _graph_columns(edges) if is_graph(edges) else _frame_columns(edges)
    chosen = _choose(list(columns), roles, named)
    size = len(columns[chosen["source"]])
    usual = {"weight": [1] * size, "time": range(1, size + 1), "end": [None] * size}
    values = [columns[chosen[role]] if role in chosen else usual[role] for role in roles]
    return _filled(zip(*values, strict=True), roles, chosen), rest


class Loadable:
    """A structure that has no quicker way to load than `add_edge`, which takes `_ROLES`."""

    _ROLES: ClassVar[Sequence[str]] = WEIGHTED

    @classmethod
    def from_edges(cls, edges: EdgeSource, **settings: Any) -> Self:
        """Load rows of what `add_edge` takes, a networkx graph or a DataFrame."""
        rows, settings = as_rows(edges, cls._ROLES, settings)
        structure: Any = cls(**settings)
        for row in rows:
            structure.add_edge(*row)
        return cast(Self, structure)


def _checked(rows: Rows, roles: Sequence[str]) -> Iterator[Sequence[Any]]:
    shape = f"({', '.join(_LETTERS[role] for role in roles)})"
    if isinstance(rows, str) or not isinstance(rows, Iterable):
        raise ValueError(f"from_edges takes {shape} rows, a graph or a DataFrame, not {rows!r}.")
    for row in rows:
        values = tuple(row) if type(row) is tuple or isinstance(row, Iterable) else ()
        if len(values) != len(roles):
            raise ValueError(f"Each row must be {shape}, unlike {row!r}.")
        yield values


def _graph_columns(graph: Any) -> dict[Hashable, Sequence[Any]]:
    edges = list(graph.edges(data=True))
    names = dict.fromkeys(name for _, _, values in edges for name in values)
    ends: dict[Hashable, Sequence[Any]] = {
        "source": [u for u, _, _ in edges],
        "target": [v for _, v, _ in edges],
    }
    others = {name: [got.get(name) for _, _, got in edges] for name in names if name not in ends}
    return {**ends, **others}


def _frame_columns(frame: Any) -> dict[Hashable, Sequence[Any]]:
    """Column by column, since a row of a DataFrame would turn whole numbers into floats."""
    names = list(frame.columns)
    if len(set(names)) < len(names):
        raise ValueError(f"Two columns have the same name: {names}.")
    return {name: frame[name].to_list() for name in names}


def _choose(
    names: Sequence[Hashable], roles: Sequence[str], named: Mapping[str, Hashable]
) -> dict[str, Hashable]:
    """The column of each role. A weight or a time is made up only if no column could be it."""
    listed = ", ".join(map(repr, names))
    chosen = {role: name for role, name in named.items() if name is not None}
    for role, name in chosen.items():
        if name not in names:
            raise ValueError(f"The edges have no {name!r} to use as the {role}, only {listed}.")
    for role in LIVED:
        usual = [name for name in (role, _LETTERS[role]) if name in names]
        if role not in named and usual and usual[0] not in chosen.values():
            chosen[role] = usual[0]
    spare = [name for name in names if name not in chosen.values()]
    for role in roles:
        if role in ("source", "target") and role not in chosen:
            raise ValueError(f"Say with {role}= which of {listed} is each edge's {role}.")
        if role in ("weight", "time") and role not in chosen and role not in named and spare:
            otherwise = "makes every weight 1" if role == "weight" else "counts the edges from 1"
            raise ValueError(
                f"Say with {role}= which of {', '.join(map(repr, spare))} is each edge's {role}. "
                f"{role}=None {otherwise}."
            )
    if "end" in chosen and "end" not in roles:
        raise ValueError(
            f"This structure cannot end an edge at its {chosen['end']!r}. Use LifespanMSF, or "
            "keep every edge with end=None."
        )
    return chosen


def _filled(rows: Rows, roles: Sequence[str], chosen: Mapping[str, Hashable]) -> Rows:
    """Only an end may be missing."""
    for row in rows:
        gaps = [role for role, value in zip(roles, row, strict=True) if is_missing(value)]
        if gaps and gaps[0] != "end":
            raise ValueError(f"The edge {row[0]!r}-{row[1]!r} has no {chosen[gaps[0]]!r}.")
        yield (*row[:-1], None) if gaps else row
