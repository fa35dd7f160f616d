"""Decide which column of an edge list plays which role."""

from ..values import InputError, quote
from .dates import looks_like_date
from .headings import EDGE_ROLES, edge_columns
from .options import NO_COLUMN, ReadOptions, find_choice
from .table import Table, list_names

REQUIRED = ("source", "target")
ROLES = (*REQUIRED, *EDGE_ROLES)
"""Each role is also a field of `ReadOptions`."""


def guess_columns(table: Table) -> dict[str, str | None]:
    """The name of the likely column for the source, target, weight, time and end."""
    guess = _guess(table)
    return {role: table.columns[guess[role]] if role in guess else None for role in ROLES}


def choose_columns(table: Table, options: ReadOptions) -> dict[str, int]:
    """The index of each role's column: the user's choice, or else the guess."""
    choices: dict[str, str] = {role: c for role in ROLES if (c := getattr(options, role))}
    chosen = {
        role: _find(table, role, choice)
        for role, choice in choices.items()
        if choice.casefold() != NO_COLUMN
    }
    for role, index in _guess(table).items():
        if role not in choices and index not in chosen.values():
            chosen[role] = index
    if len(table.columns) < 2:
        row = table.rows[0]
        raise InputError(
            f"On line {row.line}: {quote(row.text(0))} is a single value, but an edge needs a "
            "source and a target. Check the delimiter (--delimiter)."
        )
    if missing := [role for role in REQUIRED if role not in chosen]:
        raise InputError(
            f"No column is recognised as the {' or the '.join(missing)} of the edges that start "
            f"on line {table.rows[0].line}. Choose from {list_names(table.columns)} "
            f"({', '.join('--' + role for role in missing)})."
        )
    if chosen["source"] == chosen["target"]:
        raise InputError(
            f"The column {quote(table.columns[chosen['source']])} is both the source and the "
            "target. Choose two different columns (--source, --target)."
        )
    return chosen


def _guess(table: Table) -> dict[str, int]:
    """Go by the names or, without a header, by the order: source, target, weight, time."""
    if table.has_header:
        return edge_columns(table.columns)
    filled = table.filled_columns()
    roles = ["source", "target", "weight", "time"]
    if len(filled) > 2 and looks_like_date(table.rows[0].text(filled[2])):
        roles = ["source", "target", "time"]
    elif len(filled) > 2 and looks_like_date(table.rows[0].text(filled[0])):
        roles = ["time", "source", "target", "weight"]
    return dict(zip(roles, filled, strict=False))


def _find(table: Table, role: str, choice: str) -> int:
    index = find_choice(choice, table.columns)
    if index is None:
        raise InputError(
            f"There is no column {quote(choice)} for the {role}. Choose one of "
            f"{list_names(table.columns)}, or its number (--{role})."
        )
    return index
