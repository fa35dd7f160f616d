"""Finds where the names and the entries of a matrix stand in a grid of rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..tables.numbers import looks_like_number
from ..tables.rows import Row
from ..tables.table import WHITESPACE
from ..values import quote

_DASHES = ("", "-", "--", "---", "–", "—", "−", "x", "×", "*", ".", "·")
_INFINITIES = ("∞", "+∞", "inf", "infinity", "infty", "oo", "\\infty", "math.inf", "float('inf')")
NO_EDGE = frozenset([*_DASHES, *_INFINITIES, "na", "n/a", "nan", "none", "null", "nil"])
_UNIT = re.compile(r"^[$€£¥] ?| ?([$€£¥]|km|mi|min)$")
_MOST_TITLES = 4


class Entry(NamedTuple):
    """A cell, by the names of its row and its column."""

    line: int
    u: str
    v: str
    text: str


@dataclass(frozen=True)
class Layout:
    """One way to see rows as a matrix. It is `named` if its two sets of names agree."""

    names: Sequence[str]
    entries: Sequence[Entry]
    named: bool = False
    triangular: bool = False
    doubt: str = ""


def layouts(rows: Sequence[Row], delimiter: str | None, header: bool | None) -> Iterator[Layout]:
    """The ways in which `rows` are a matrix, with the surest first. Titles may stand above it."""
    for start in range(min(_MOST_TITLES + 1, len(rows) - 1)):
        grid = _without_margin(rows[start:])
        named, bare = _both_sides(grid, delimiter), _bare(grid, None)
        if named and named.named and len(grid[0].cells) < len(grid[1].cells):
            bare = None  # The corner is missing, so the first row cannot hold entries.
        if header is not None:
            named, bare = (named, None) if header else (None, bare)
        elif named and bare and all(map(_is_entry, grid[0].cells)):
            named, bare = _names_or_entries(named, bare, grid[0].cells[0]), None
        ways = (named, _atlas(grid), _one_side(grid), bare, _numbered(grid))
        yield from (way for way in ways if way and all(_is_entry(e.text) for e in way.entries))
        if sum(map(bool, rows[start].cells)) > 1 and not _is_title(rows[start], delimiter):
            return


def _names_or_entries(named: Layout, bare: Layout, corner: str) -> Layout:
    """The first row of a symmetric matrix equals its first column, as numbered names would."""
    if not named.named:
        return bare if all(is_blank(e.text) for e in bare.entries if e.u == e.v) else named
    if any(entry.text != corner for entry in named.entries if entry.u == entry.v):
        return bare if is_zero(corner) else named
    if list(named.names) != [str(i + 1) for i in range(len(named.names))]:
        return bare
    said = "The first row and column are read as {}. If they are {}, say so (--format matrix {})."
    if is_zero(corner):
        return replace(bare, doubt=said.format("distances", "names", "--header"))
    return replace(named, doubt=said.format("names", "distances", "--no-header"))


def _is_title(row: Row, delimiter: str | None) -> bool:
    """In a whitespace list, a sentence falls into words."""
    return delimiter == WHITESPACE and not any(map(looks_like_number, row.cells))


def _is_entry(text: str) -> bool:
    return text.casefold() in NO_EDGE or looks_like_number(_UNIT.sub("", text))


def _without_margin(rows: Sequence[Row]) -> list[Row]:
    """Drop the empty columns on the left, and the empty cells on the right."""
    margin = min(next((i for i, text in enumerate(row.cells) if text), 0) for row in rows)
    return [row._replace(cells=row.cells[margin : row.width]) for row in rows]


def _both_sides(rows: Sequence[Row], delimiter: str | None) -> Layout | None:
    """Names above and to the left. A triangle may lack its empty row and its empty column."""
    head, body = rows[0].cells, rows[1:]
    left = [row.cells[0] for row in body]
    known = {name.casefold(): name for name in left}
    widest = max(len(row.cells) for row in body)
    # The corner may be missing.
    for top in [head] if head == left and widest < len(head) + 1 else [head[1:], head]:
        top = [known.get(name.casefold(), name) for name in top]
        if len(set(top)) < max(2, len(top), widest - 1) or len(known) < max(2, len(left)):
            continue
        if "" in (*top, *left) or (top[1:] == left and head[0] == top[0] and widest == len(top)):
            continue
        corner = head[0] if len(top) < len(head) else None
        if not _agree(top, left, corner, widest):
            continue
        falling = delimiter == WHITESPACE and len(body[0].cells) > len(body[-1].cells)
        entries = [
            Entry(row.line, row.cells[0], v, text)
            for row in body
            for v, text in zip(
                top[len(top) + 1 - len(row.cells) :] if falling else top,
                row.cells[1:],
                strict=False,
            )
        ]
        filled = {(entry.u, entry.v) for entry in entries if not is_blank(entry.text)}
        if set(top) != set(left) and any((v, u) in filled for u, v in filled):
            return None  # It is no triangle, so the extra row or column is something else.
        return Layout(list(dict.fromkeys([*top, *left])), entries, named=True)
    is_square = len(head) - len(body) in (0, 1) and widest == len(body) + 1
    if is_square and not (all(map(_is_entry, left)) and head[0]):  # Names above may be short.
        return _bare([row._replace(cells=row.cells[1:]) for row in body], left)
    return None


def _agree(top: list[str], left: list[str], corner: str | None, widest: int) -> bool:
    """Whether both list the vertices. Numbers agree by chance in short lists of edges."""
    same = set(top) == set(left)
    if corner != "" and any(map(looks_like_number, left)):
        fits = widest == len(top) + 1 and (not corner or is_blank(corner) or not _is_entry(corner))
        return same and fits and len(top) > 2
    longer, shorter = sorted((top, left), key=len, reverse=True)
    staggered = len(top) == len(left) and (top[1:] == left[:-1] or top[:-1] == left[1:])
    return same or (len(longer) > 2 and (staggered or shorter in (longer[1:], longer[:-1])))


def _atlas(rows: Sequence[Row]) -> Layout | None:
    """A road atlas has its names on the diagonal, and the distances below it."""
    if len(rows) < 3 or any(len(row.cells) != i + 1 for i, row in enumerate(rows)):
        return None
    names = [row.cells[-1] for row in rows]
    if any(map(_is_entry, names)) or len(set(names)) < len(names):
        return None
    entries = [
        Entry(row.line, u, v, text)
        for u, row in zip(names, rows, strict=True)
        for v, text in zip(names, row.cells[:-1], strict=False)
    ]
    return Layout(names, entries, named=True, triangular=True)


def _one_side(rows: Sequence[Row]) -> Layout | None:
    left = [row.cells[0] for row in rows]
    if not any(map(_is_entry, left)):
        return _bare([row._replace(cells=row.cells[1:]) for row in rows], left)
    if not any(map(_is_entry, rows[0].cells)):
        return _bare(rows[1:], rows[0].cells)
    return None


def _numbered(rows: Sequence[Row]) -> Layout | None:
    """A square with an empty diagonal, and 0, 1, 2 or 1, 2, 3 and so on along one side."""
    beside = [row._replace(cells=row.cells[1:]) for row in rows]
    for names, body in ((rows[0].cells, rows[1:]), ([row.cells[0] for row in rows], beside)):
        counts = any(names == [str(i + first) for i in range(len(names))] for first in (0, 1))
        layout = _bare(body, names) if counts and body else None
        if layout and len(layout.entries) == len(names) ** 2:
            given = {(entry.u, entry.v): entry.text for entry in layout.entries}
            if all(
                is_blank(text) if u == v else text == given[v, u] for (u, v), text in given.items()
            ):
                return layout
    return None


def _bare(rows: Sequence[Row], names: Sequence[str] | None) -> Layout | None:
    """A square, or a lower or an upper triangle. One with no diagonal has one more vertex."""
    n, widths = len(rows), [len(row.cells) for row in rows]
    filled = [sum(map(bool, row.cells)) for row in rows]
    lower = widths in (list(range(1, n + 1)), list(range(n)))
    upper = filled in (list(range(n, 0, -1)), list(range(n - 1, -1, -1)))
    if n < 2 or not (lower or upper or max(widths) == n):
        return None
    texts = [[text for text in row.cells if text or not upper] for row in rows]
    edge = [each[-1 if lower else 0] for each in texts if each]
    is_diagonal = max(map(len, texts)) == n and all(map(is_blank, edge))
    size = n if not (lower or upper) or is_diagonal or max(map(len, texts)) < n else n + 1
    names = names or [str(i + 1) for i in range(size)]
    if len(set(names)) != size or len(names) != size:
        return None
    entries = []
    for i, (row, own) in enumerate(zip(rows, texts, strict=True)):
        u, first = names[i + (size - n) * lower], size - len(own) if upper and not lower else 0
        entries += [Entry(row.line, u, names[first + j], text) for j, text in enumerate(own)]
    return Layout(names, entries, triangular=lower or upper)


def flaw(rows: Sequence[Row]) -> str:
    """What is wrong, if the names above and to the left make the rows a matrix all but for that."""
    for start, head in enumerate(rows[: _MOST_TITLES + 1]):
        body = rows[start + 1 :]
        top = [name for name in head.cells[1:] if name]
        left = [row.cells[0] for row in body]
        shared = {name for name in set(top) & set(left) if not _is_entry(name)}
        cells = [
            (row.line, text) for row in body if row.cells[0] in shared for text in row.cells[1:]
        ]
        wrong = [(line, text) for line, text in cells if not _is_entry(text)]
        if len(shared) < max(3, len(top) - 2, len(left) - 2) or 3 * len(wrong) > len(cells):
            continue
        if lone := [name for name in (*left, *top) if name not in shared]:
            return (
                f"{quote(lone[0])} names only a row or only a column. Spell it alike in both or, "
                "if it is a total or a note, remove it."
            )
        if wrong:
            return f"{quote(wrong[0][1])} on line {wrong[0][0]} is neither a number nor a dash."
        return "its rows do not line up with the names above them, or a name comes twice."
    return ""


def is_zero(text: str) -> bool:
    """Whether a cell holds the number 0."""
    return bool(re.fullmatch(r"[+-]?0+([.,]0*)?([eE][+-]?\d+)?", _UNIT.sub("", text)))


def is_blank(text: str) -> bool:
    """Whether a cell holds 0, or a mark for no edge."""
    return text.casefold() in NO_EDGE or is_zero(text)
