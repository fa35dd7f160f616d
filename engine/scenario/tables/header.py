"""Find where a table starts, and what its columns are called."""

from collections.abc import Sequence
from itertools import takewhile

from .dates import looks_like_date
from .headings import Recogniser
from .numbers import looks_like_number
from .options import NO_COLUMN
from .rows import TOP_ROWS, Row, Rows, usual_width
from .table import WHITESPACE

_NO_VALUE = {"", "nan", "na", "n/a", "null", "none", "inf", "-inf", "infinity", "-", "?", "#n/a"}


def split_header(
    rows: Rows, recognise: Recogniser, delimiter: str | None, wanted: bool | None
) -> tuple[Row | None, Rows]:
    """Return the header, if there is one, and the data rows. Titles above them are left out."""
    header = None
    if wanted is not False:
        header = find_named_header(rows, recognise, delimiter)
    data = rows.without_comments()
    if header is None and wanted is not False and data:
        header = _find_other_header(list(data[:TOP_ROWS]), forced=bool(wanted))
    if header is None:
        return None, _without_titles(data)
    below = data[sum(1 for _ in takewhile(lambda row: row.line <= header.line, data)) :]
    if any(map(_is_value, header.cells)):  # An edge may equal a header such as `0,1,2`.
        return header, below
    # Files that were joined end to end repeat their header.
    return header, below.without(header.cells)


def find_named_header(
    rows: Sequence[Row], recognise: Recogniser, delimiter: str | None
) -> Row | None:
    """The row near the top that has the usual column names."""
    top = list(rows[: 2 * TOP_ROWS])
    usual = usual_width([row for row in top if not row.comment])
    for index, row in enumerate(top):
        if any(map(_is_value, row.cells)):
            if not row.comment and _is_data(row, top[index + 1 :], usual):
                return None
            continue
        roles = recognise(row.cells)
        if not roles or _names_vertices(row, roles, top):
            continue
        # A sentence such as "roads from A to B" falls into words too.
        is_prose = row.width != usual or (row.comment and 2 * len(roles) <= row.width)
        if delimiter == WHITESPACE and is_prose and len(roles) < row.width:
            continue
        if not row.comment or row.width == usual:
            return row
    return None


def column_names(header: Row | None, width: int) -> list[str]:
    """A name for each column, which no other column has and which an option can hold."""
    names: list[str] = []
    for index in range(width):
        written = header.text(index) if header else ""
        name = " ".join(written[:200].split()) or f"column {index + 1}"
        while name in names or name.casefold() == NO_COLUMN:
            name += f" (column {index + 1})"
        names.append(name)
    return names


def _is_value(text: str) -> bool:
    return looks_like_number(text) or looks_like_date(text)


def _is_data(row: Row, below: list[Row], usual: int) -> bool:
    """Whether a row with a number is like the table's last, and so not a title with a number."""
    kinds = [_is_value(text) for text in row.cells]
    return row.width == usual > 2 and (not below or kinds == list(map(_is_value, below[-1].cells)))


def _names_vertices(row: Row, roles: dict[str, int], rows: list[Row]) -> bool:
    """Whether a row such as `u v` or `a b` is an edge, since other rows have such names."""
    if row.comment or len(roles) > 2 or "source" not in roles:
        return False
    ends = list(roles.values())
    others = [other for other in rows if other.cells != row.cells and not other.comment]
    if any(_is_value(t) for other in others for i, t in enumerate(other.cells) if i not in ends):
        return False
    if any(other.line == row.line - 1 and other.width == row.width for other in others):
        return True
    names = {row.cells[i] for i in ends}
    vertices = {other.text(i) for other in others for i in ends}
    if names in ({"u", "v"}, {"U", "V"}):
        return bool(names & vertices)
    return bool(set(map(_family, names)) & set(map(_family, vertices)))


def _family(name: str) -> str:
    """What names like this one share: `n1` goes with `n2`, and a letter with other letters."""
    return "a letter" if len(name) == 1 and name.isalpha() else name.rstrip("0123456789")


def _find_other_header(rows: list[Row], forced: bool) -> Row | None:
    """A header with unknown names: the first full row, if it has words above numbers or dates."""
    usual = usual_width(rows)
    index = next((i for i, row in enumerate(rows) if row.width >= usual), 0)
    first, below = rows[index], rows[index + 1 :]
    if forced or _is_numbered_header(first, below):
        return first
    if any(map(_is_value, first.cells)):
        return None
    for column, text in enumerate(first.cells):
        values = sum(_is_value(row.text(column)) for row in below)
        if text.casefold() not in _NO_VALUE and 2 * values > len(below):
            return first
    return None


def _is_numbered_header(row: Row, below: list[Row]) -> bool:
    """Whether this is pandas' `0,1,2`, above a row index or above names that are not numbers."""
    indexed = not row.cells[0]
    numbers = row.cells[indexed : row.width]
    if len(numbers) < 2 or not below or numbers != [str(i) for i in range(len(numbers))]:
        return False
    return indexed or not any(_is_value(other.text(i)) for other in below for i in (0, 1))


def _without_titles(rows: Rows) -> Rows:
    """Drop the first rows if they cannot be data: a lone value or a remark."""
    usual = usual_width(rows[: 2 * TOP_ROWS])

    def is_title(row: Row) -> bool:
        is_remark = row.cells[0].startswith(("# ", "% ")) and row.width != usual
        return is_remark or sum(map(bool, row.cells)) == 1

    return rows[next((i for i, row in enumerate(rows) if not is_title(row)), 0) :]
