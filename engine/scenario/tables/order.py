"""Tell the roles of columns that have no names, or only those that pandas and R make up."""

import re
from itertools import pairwise

from ..values import is_unix_time, quote
from .dates import looks_like_date
from .numbers import looks_like_number
from .table import Doubt, Table

USUAL_ORDER = ("source", "target", "weight", "time")
_MADE_UP = re.compile(
    r"(?:[vx]|var|col|column|field|_c|unnamed:|spalte|colonne|coluna|columna)?[ _.]?(\d{1,3})"
)
_INDEX_NAMES = ("column 1", "Unnamed: 0", "X", "...1", "index")
_CONTEST_LIMIT = 10**9 + 9
"""Contests allow weights up to about a billion, which as a Unix time is in 2001."""
_CONTACT_SECONDS = 20
"""SocioPatterns records who meets whom every 20 seconds."""
_EARLIEST_CONTACT = 1000
_NO_COINCIDENCE = 20


def unnamed_columns(table: Table) -> list[int] | None:
    """The columns to take in order, without a row index, or None if the names mean something."""
    filled = table.filled_columns()
    if not table.has_header:
        return filled
    if table.columns[0] in _INDEX_NAMES and table.columns[1:2] != ["column 2"]:
        filled = [index for index in filled if index]
    names = [table.columns[index].casefold() for index in filled]
    is_made_up = len({re.sub(r"\d", "", name) for name in names}) == 1
    return filled if is_made_up and all(map(_MADE_UP.fullmatch, names)) else None


def roles_by_order(table: Table, filled: list[int]) -> tuple[dict[str, int], list[str]]:
    """The order is source, target, weight, time, unless the values show another."""
    roles, doubts = _roles(table, filled) if len(filled) > 2 else ("source target", [])
    return {role: i for role, i in zip(roles.split(), filled, strict=False) if role != "-"}, doubts


def keeps_usual_order(table: Table, filled: list[int], chosen: dict[str, int]) -> bool:
    """Whether the user chose a usual place for the source or the weight, and no date says no."""
    usual = dict(zip(USUAL_ORDER, filled, strict=False))
    agrees = any(r in chosen and chosen[r] == usual.get(r) for r in ("source", "weight"))
    if not agrees or any(looks_like_date(table.rows[0].text(index)) for index in filled[:3]):
        return False
    guess, _ = roles_by_order(table, filled)
    return any(guess.get(role) != index for role, index in chosen.items() if role != "time")


def _roles(table: Table, filled: list[int]) -> tuple[str, list[str]]:
    first, second, third = (table.sample(index) for index in filled[:3])
    a, b, c = (index + 1 for index in filled[:3])
    if looks_like_date(third[0]):
        return "source target time", []
    if looks_like_date(first[0]):
        return "time source target weight", []
    many = len(first) >= _NO_COINCIDENCE
    unix_ids = any(_are_unix([text]) for text in second)
    if (_are_unix(first) and not unix_ids) or _are_contacts(first, second, third):
        doubt = (
            f"Column {a} is read as times, such as Unix times, and columns {b} and {c} as the "
            f"vertices. If it holds vertices, choose --source {a} --target {b} --weight {c}."
        )
        sure = many and _ascend(first) and bool(set(second) & set(third))
        return "time source target", [] if sure else [Doubt(doubt)]
    if _are_unix(third) and not (len(filled) > 3 and _are_unix(table.sample(filled[3]))):
        if max(map(float, third)) > _CONTEST_LIMIT or (many and _ascend(third)):
            doubt = (
                f"Column {c}, with values such as {quote(third[0])}, is read as Unix times. If "
                f"it holds weights, choose --weight {c}."
            )
            return "source target time", [] if many and _ascend(third) else [Doubt(doubt)]
        if len(set(third)) > 2:
            doubt = (
                f"Column {c}, with values such as {quote(third[0])}, is read as weights. If it "
                f"holds Unix times, choose --time {c}."
            )
            return "source target weight time", [Doubt(doubt)]
    if _tick_like_contacts(first, second) and min(map(int, first)) >= _EARLIEST_CONTACT:
        doubt = (
            f"Column {a} is read as the sources. If it holds times, as in SocioPatterns, choose "
            f"--time {a} --source {b} --target {c} --weight none."
        )
        return "source target weight time", [Doubt(doubt)]
    if table.counts_rows(filled[0]):
        if not any(map(looks_like_number, second + third)):
            return "- source target weight time", []
        if len(filled) > 3 and len(first) > 3 and _could_be_ends(first, second, third):
            doubt = (
                f"Column {a} is read as the sources. If it only numbers the rows, choose "
                f"--source {b} --target {c} --weight {filled[3] + 1}."
            )
            return "source target weight time", [Doubt(doubt)]
    return "source target weight time", []


def _are_unix(texts: list[str]) -> bool:
    return all(re.fullmatch(r"\d{9,13}(\.\d+)?", t) and is_unix_time(int(float(t))) for t in texts)


def _ascend(texts: list[str]) -> bool:
    return all(a <= b for a, b in pairwise(map(float, texts)))


def _are_contacts(times: list[str], ones: list[str], others: list[str]) -> bool:
    """Whether rows are `t i j`: the clock ticks, and people turn up on both sides."""
    people = set(ones) & set(others)
    return _tick_like_contacts(times, ones) and len(set(times) & set(ones)) < len(people)


def _tick_like_contacts(times: list[str], ones: list[str]) -> bool:
    """Whether the first column, unlike the second, rises as the clock of SocioPatterns does."""

    def tick(texts: list[str]) -> bool:
        return all(len(t) < 12 and t.isdecimal() and int(t) % _CONTACT_SECONDS == 0 for t in texts)

    return len(set(times)) > 2 and tick(times) and _ascend(times) and not tick(ones)


def _could_be_ends(numbers: list[str], second: list[str], third: list[str]) -> bool:
    """Whether the next two columns share their values, and the rows do not spell out a path."""
    is_path = numbers[1:] == second[:-1]
    return not is_path and 2 * len(set(second) & set(third)) >= len(set(third))
