"""Decide which column of an edge list plays which role."""

from ..values import InputError, quote
from .dates import looks_like_date
from .headings import EDGE_ROLES, edge_columns
from .numbers import looks_like_number
from .options import NO_COLUMN, ReadOptions, find_choice
from .order import USUAL_ORDER, keeps_usual_order, roles_by_order, unnamed_columns
from .table import Table, list_names
from .timesets import is_timeset

REQUIRED = ("source", "target")
ROLES = (*REQUIRED, *EDGE_ROLES)
"""Each role is also a field of `ReadOptions`."""


def guess_columns(table: Table) -> dict[str, str | None]:
    """The name of the likely column for the source, target, weight, time and end."""
    guess, _ = _guess(table)
    return {role: table.columns[guess[role]] if role in guess else None for role in ROLES}


def choose_columns(table: Table, options: ReadOptions) -> tuple[dict[str, int], list[str]]:
    """The index of each role's column, as the user chose or else as guessed, and doubts."""
    down = [table.columns[0]] * table.has_header + [row.text(0) for row in table.rows[:2]]
    if [name.casefold() for name in down[:2]] == ["source", "target"] and not options.source:
        raise InputError("Each column holds an edge. Turn the table, so that each row holds one.")
    choices: dict[str, str] = {role: c for role in ROLES if (c := getattr(options, role))}
    chosen = {
        role: _find(table, role, choice)
        for role, choice in choices.items()
        if choice.casefold() != NO_COLUMN
    }
    guess, doubts = _guess(table)
    if (unnamed := unnamed_columns(table)) and keeps_usual_order(table, unnamed, chosen):
        guess = dict(zip(USUAL_ORDER, unnamed, strict=False))
    guessed = {guess.get("weight"), guess.get("time")}
    if chosen.keys() & set(REQUIRED) or guessed & set(chosen.values()):
        doubts = []
    for role, index in guess.items():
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
    return chosen, doubts


def _guess(table: Table) -> tuple[dict[str, int], list[str]]:
    """Go by the names or, where there are none, by the order."""
    if (unnamed := unnamed_columns(table)) is not None:
        return roles_by_order(table, unnamed)
    found = edge_columns(table.columns)
    return {role: index for role, index in found.items() if _suits(table, role, index)}, []


def _suits(table: Table, role: str, index: int) -> bool:
    """A foreign name may be another word in English, as `data` is, so its values must fit too."""
    heading = table.columns[index]
    if role in REQUIRED or EDGE_ROLES[role].find([heading]) is not None:
        return True
    texts = [text for text in table.sample(index) if text]
    if role != "weight" and any(looks_like_date(text) or is_timeset(text) for text in texts):
        return True
    if heading.casefold() in ("data", "interval"):
        return False
    return (
        (role == "weight" and any(text[:1].isdigit() for text in texts))
        or any(looks_like_number(text.strip("$€£ ")) for text in texts)
        or (role == "end" and not texts)
    )


def _find(table: Table, role: str, choice: str) -> int:
    index = find_choice(choice, table.columns)
    if index is None:
        raise InputError(
            f"There is no column {quote(choice)} for the {role}. Choose one of "
            f"{list_names(table.columns)}, or its number (--{role})."
        )
    return index
