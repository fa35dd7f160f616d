"""Distance and adjacency matrices, as textbooks give them."""

import re
from collections.abc import Iterator

from ..tables.headings import edge_header
from ..tables.rows import Row
from ..tables.table import MAX_COLUMNS, WHITESPACE, Doubt
from ..values import InputError, quote
from .found import Found
from .matrix_layout import NO_EDGE, Entry, Layout, flaw, is_blank, is_zero, layouts
from .printed import stripped_rows
from .source import Source

_WIDEST_EDGE_LIST = 4
_STAND_IN = re.compile(r"[-−]1([.,]0+)?|9{3,}([.,]0+)?|2147483647|1[eE]\+?0?9|10{9,}")
_TOTAL = re.compile(r"(?i)(grand |row )?(totals?|sum|summe|somme|suma|soma|gesamt|all)")
_OR_EDGES = (
    "The file is read as a matrix of {n} vertices. If each row is an edge, choose a table "
    "(--format table)."
)
_OR_MATRIX = (
    "Each row is read as an edge, but the table is square. If it is a matrix of distances, say "
    "so (--format matrix)."
)


def guess(source: Source) -> Found | Doubt | None:
    """The graph, if the rows are a matrix. A doubt, if they are more likely to be edges."""
    layout = next(_layouts(source), None)
    if not (layout and _is_convincing(layout)) and (printed := _printed(source)):
        layout = printed
    if not layout:
        _refuse_flawed(source)
    if not layout or not (layout.named or len(layout.names) > 2):
        return None
    roles = edge_header(source.grid.rows[0].cells)
    if not layout.named and roles and (len(roles) > 2 or not _is_convincing(layout)):
        return None
    n, hollow, symmetric = len(layout.names), _is_hollow(layout), _is_symmetric(layout)
    marked = any(e.text and e.text.casefold() in NO_EDGE for e in layout.entries)
    wide = n > _WIDEST_EDGE_LIST
    if layout.named and (hollow or symmetric or wide):
        return _graph(layout, source)
    if layout.triangular and n <= _WIDEST_EDGE_LIST and not any(e.u == e.v for e in layout.entries):
        symmetric = n > 3  # Rows of one and two cells can be a count and an edge.
    if not (hollow and (symmetric or marked or wide)) and not (symmetric and wide):
        return Doubt(_OR_MATRIX) if hollow or symmetric or wide or layout.named else None
    found = _graph(layout, source)
    could_be_edges = layout.names[0] in ("0", "1") and not (layout.triangular or marked)
    if could_be_edges and (n == 3 or not symmetric):
        found.notices.append(Doubt(_OR_EDGES.format(n=n)))
    return found


def read(source: Source) -> Found:
    """The first way in which the rows are a matrix."""
    layout = next(_layouts(source), None)
    if not (layout and _is_convincing(layout)):
        layout = _printed(source) or layout or _printed(source, any_kind=True)
    if layout:
        return _graph(layout, source)
    _refuse_flawed(source)
    raise InputError(
        "The file is not a matrix. That is a square or a triangle of numbers, with blanks, dashes, "
        "0 or ∞ for no edge, and perhaps with names above and to the left."
    )


def _printed(source: Source, any_kind: bool = False) -> Layout | None:
    """A square that shows once its brackets and rules are gone."""
    ways = layouts(stripped_rows(source.text), WHITESPACE, source.options.header)
    squares = (way for way in ways if len(way.entries) == len(way.names) ** 2 > 4)
    return next((way for way in squares if any_kind or _is_convincing(way)), None)


def _is_hollow(layout: Layout) -> bool:
    return all(is_blank(entry.text) for entry in layout.entries if entry.u == entry.v)


def _is_symmetric(layout: Layout) -> bool:
    given = {(entry.u, entry.v): _value(entry.text) for entry in layout.entries if entry.text}
    return all(given.get((v, u), value) == value for (u, v), value in given.items())


def _is_convincing(layout: Layout) -> bool:
    wide = len(layout.names) > _WIDEST_EDGE_LIST
    return _is_hollow(layout) and (layout.named or wide or _is_symmetric(layout))


def _rows(source: Source) -> list[Row]:
    """None, if there are more than a matrix can have."""
    rows = [row for row in source.grid.rows[: 2 * MAX_COLUMNS] if not row.comment]
    return rows if len(rows) <= MAX_COLUMNS + 8 else []


def _layouts(source: Source) -> Iterator[Layout]:
    return layouts(_rows(source), source.grid.delimiter, source.options.header)


def _refuse_flawed(source: Source) -> None:
    if cause := flaw(_rows(source)):
        raise InputError(f"The file looks like a distance matrix, but {cause}")


def _value(text: str) -> object:
    try:
        return None if is_blank(text) else float(text.replace(",", "."))
    except ValueError:
        return text


def _graph(layout: Layout, source: Source) -> Found:
    """Where a matrix has another mark for no edge, a 0 off its diagonal is a weight."""
    found = Found(delimiter=source.grid.delimiter or "")
    if _TOTAL.fullmatch(layout.names[-1]):
        said = f"{quote(layout.names[-1])} is read as a vertex. If it holds totals, remove them."
        found.notices.append(Doubt(said))
    apart = [entry for entry in layout.entries if entry.u != entry.v]
    marked = any(entry.text and entry.text.casefold() in NO_EDGE for entry in apart)
    for name in layout.names:
        found.vertex(name)
    values = {(entry.u, entry.v): _value(entry.text) for entry in apart if entry.text}
    kept: set[tuple[str, str]] = set()
    for line, u, v, text in layout.entries:
        is_edge = not is_blank(text) or (marked and u != v and is_zero(text))
        if is_edge and not ((v, u) in kept and values[v, u] == values[u, v]):
            kept.add((u, v))
            found.edge(u, v, {"weight": text}, line)
    found.directed = any(values.get((v, u), value) != value for (u, v), value in values.items())
    found.notices += [Doubt(layout.doubt)] * bool(layout.doubt) + _on_entries(apart, values, marked)
    return found


def _on_entries(
    apart: list[Entry], values: dict[tuple[str, str], object], marked: bool
) -> list[str]:
    notices: list[str] = []
    if zero := next((entry for entry in apart if is_zero(entry.text)), None):
        said = f"The 0 for {_pair(zero)} is read as a weight, since other marks mean no edge."
        notices.append(Doubt(said) if marked else "A 0 in the matrix is read as no edge.")
    if odd := next((entry for entry in apart if _STAND_IN.fullmatch(entry.text)), None):
        said = f"{quote(odd.text)} for {_pair(odd)} is read as a weight."
        notices.append(Doubt(f"{said} If it means that there is no edge, write a dash instead."))
    for entry in apart:
        there, back = values.get((entry.u, entry.v)), values.get((entry.v, entry.u))
        if there is not None and back is not None and there != back:
            said = f"The matrix is not symmetric: {_pair(entry)} have two different entries."
            return [*notices, Doubt(f"{said} Both are kept as edges, so the lighter one counts.")]
    return notices


def _pair(entry: Entry) -> str:
    return f"{quote(entry.u)} and {quote(entry.v)}"
