"""Edges as people type them: `A-B 6`, `AB 6`, `1 -> 2 6`, `(A, B): 6` and `[(0, 1, 6)]`."""

import re
from collections.abc import Callable, Iterator
from itertools import islice

from ..progress import tracked
from ..values import InputError, quote
from .dates import looks_like_date
from .headings import edge_header
from .numbers import looks_like_number
from .rows import TOP_ROWS, Row, Rows, collect
from .table import Doubt, tidy

_Form = Callable[[str], list[list[str]]]
"""Finds the edges on a line: none if the line has another form."""

_LONGEST = 600
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)")
_NAME = r"""("[^"]+"|'[^']+'|[^,;|\t"']+?)"""
_VALUES = r"(?:(?:[\s,;:=(]+| [-–—] )([-+−]?\.?\d[\d\s.,;:/eE+−-]*)\)?)?;?"
_ARROW = re.compile(rf"{_NAME} ?(?:<?[-=]{{1,2}}>|--|[→↔⟶]| [-–—] | to ) ?{_NAME}{_VALUES}")
_HYPHEN = re.compile(rf"(\w+)[-–—](\w+){_VALUES}")
_PAIR = re.compile(rf"(?:[a-z]{{1,8}} ?)?[(\[{{] ?{_NAME} ?, ?{_NAME} ?[)\]}}]{_VALUES}")
_COLON = re.compile(rf"(\w+)(?:, ?| )(\w+)(?= ?[:=] ){_VALUES}")
_LETTERS = re.compile(rf"([A-Z])([A-Z]){_VALUES}")
_BULLET = re.compile(r"^(?:\d{1,3}[.)]|[-*•]) (?=\S+ ?[-–—→=,:]|[A-Z]{2} |\()")
_UNIT = re.compile(r"(?<=\d) (km|mi|min|m|kg)$")
_ATTRIBUTES = re.compile(r"""\{['"]weight['"]: ([^,{}]+)\}""")
_ON_ARROW = re.compile(r"(?P<u>[^,;|\t]+?) <?-+ ?\(?(?P<w>\d[\d.]*)\)? ?-+>? (?P<v>[^,;|\t]+)")
_HYPHENS = re.compile(r"(?P<u>[^\W\d]+)-(?P<v>[^\W\d]+)-(?P<w>\d[\d.]*)")
_TUPLE = re.compile(r"[(\[{]([^()\[\]{},]+,[^()\[\]{}]+)[)\]}]")
_FRAME = re.compile(r"([\w<>\[\] ]+= ?)?[\[\](){},;\s]*")
"""What stands around the tuples of a program's list, such as `edges = [`."""
_ITEM = re.compile(r""" *(?:"([^"]*)"|'([^']*)'|([^,]+))""")
_ENDS_IN_NUMBER = re.compile(r" \d+$")


def typed_rows(text: str) -> tuple[Rows, list[str]] | None:
    """The rows and notices of a text whose first lines all have one typed form."""
    top = list(islice(_lines(text), TOP_ROWS))
    cells = re.split(r"[,;|\t]", top[0][1][:_LONGEST]) if top else []
    if not top or (edge_header(cells) and not re.search(r"(?<!\w)\d", top[0][1])):
        return None
    if len({_unit(line) for _, line in top[1:]}) > 1:
        return None
    for form in (_tuples, _pair, _arrow, _hyphen, _colon, _letters):
        headed = len(top) > 1 and not form(top[0][1])
        if headed and re.search(r"[,;|\t ]\d+$", top[0][1]):
            continue
        if top[headed:] and all(form(line) for _, line in top[headed:]):
            rows = collect(tracked(_rows(text, form, top[headed]), "Reading", text.count("\n")))
            doubts = _hyphen_doubts(rows, top[headed][1]) if form is _hyphen else []
            if form is _letters:
                if len({name for row in rows for name in row.cells[:2]}) == 2 * len(rows):
                    return None
                doubts = [] if _run_on(rows) else [_split_doubt(rows, top[headed][1])]
            return Rows([_heading(*top[0], rows[0].width)] if headed else []) + rows, doubts
    return None


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, written in enumerate((line[0] for line in _LINE.finditer(text)), 1):
        line = tidy(written.replace("\u00a0", " "))
        if not line.startswith(("#", "%", "//", "```")) and not _is_frame(line):
            yield number, _plainer(re.sub(" +", " ", line))


def _plainer(line: str) -> str:
    """Take a list's bullet off, and put the weight last and bare."""
    line = _ATTRIBUTES.sub(r"\1", _BULLET.sub("", line))
    if len(line) <= _LONGEST and (found := _ON_ARROW.fullmatch(line) or _HYPHENS.fullmatch(line)):
        return "{u} -> {v}: {w}".format_map(found.groupdict())
    return line


def _unit(line: str) -> str:
    return found[1] if (found := _UNIT.search(line)) else ""


def _is_frame(text: str) -> bool:
    return bool(_FRAME.fullmatch(text))


def _rows(text: str, form: _Form, first: tuple[int, str]) -> Iterator[Row]:
    unit = _unit(first[1])
    for number, line in _lines(text):
        if number < first[0]:
            continue
        if _unit(line) != unit or not (edges := form(line)):
            raise InputError(
                f"On line {number}: {quote(line)} is not written like {quote(first[1])} on line "
                f"{first[0]}. Write every edge in the same way."
            )
        yield from (Row(number, cells) for cells in edges)


def _heading(number: int, line: str, width: int) -> Row:
    """A line such as `edge weight` names the columns. Any other is a title."""
    words = re.split(r"[\s,;]+", line)
    if width > 2 and len(words) == width - 1 and len(edge_header(["u", "v", *words[1:]])) > 2:
        return Row(number, ["source", "target", *words[1:]])
    return Row(number, words if len(words) == width and edge_header(words) else [line])


def _tuples(line: str) -> list[list[str]]:
    found = _TUPLE.findall(line)
    if not found or not _is_frame(_TUPLE.sub("", line)):
        return []
    return [[tidy("".join(item)) for item in _ITEM.findall(inner.strip())] for inner in found]


def _pair(line: str) -> list[list[str]]:
    return _matched(_PAIR, line.rstrip(","))


def _hyphen(line: str) -> list[list[str]]:
    return _matched(_HYPHEN, line)


def _colon(line: str) -> list[list[str]]:
    return _matched(_COLON, line)


def _letters(line: str) -> list[list[str]]:
    """The school's `AB 6`."""
    return [cells for cells in _matched(_LETTERS, line) if len(cells) == 3]


def _arrow(line: str) -> list[list[str]]:
    edges = _matched(_ARROW, line)
    for cells in edges:
        # In "Room 1 -> Room 2" the last number is part of a name.
        if len(cells) > 2 and _ENDS_IN_NUMBER.search(cells[0]) and " ".join(cells[1:3]) in line:
            cells[1:3] = [" ".join(cells[1:3])]
    return edges


def _matched(pattern: re.Pattern[str], line: str) -> list[list[str]]:
    if len(line) > _LONGEST or not (match := pattern.fullmatch(_UNIT.sub("", line))):
        return []
    written = match[3] or ""
    by_comma = "," in line[: match.start(3)][-2:]
    values = [v for v in re.split(r"[\s;,]+" if by_comma else r",? |[\t;]", written) if v]
    if not all(looks_like_number(value) or looks_like_date(value) for value in values):
        return []
    if re.search(r"[=>→]|--", match[2]) or (pattern is _ARROW and re.search(r"[:(\[{]", match[2])):
        return []
    return [[tidy(match[1].strip("\"'")), tidy(match[2].strip("\"'")), *values]]


def _hyphen_doubts(rows: Rows, line: str) -> list[str]:
    """`A-1 5` may also join a vertex A-1 to a vertex 5."""
    sources, targets = ({row.cells[i] for row in rows[:TOP_ROWS]} for i in (0, 1))
    alike = all(map(str.isdigit, sources)) == all(map(str.isdigit, targets))
    if sources & targets or rows[0].width == 2 or (alike and len(rows) < 5):
        return []
    return [_split_doubt(rows, line)]


def _run_on(rows: Rows) -> bool:
    """Whether the letters are neighbours in the alphabet, unlike those of countries’ codes."""
    letters = sorted({name for row in rows for name in row.cells[:2]})
    return ord(letters[-1]) - ord(letters[0]) < len(letters) + 2


def _split_doubt(rows: Rows, line: str) -> Doubt:
    source, target = rows[0].cells[:2]
    return Doubt(
        f"{quote(line)} is read as an edge between {quote(source)} and {quote(target)}. If they "
        "are parts of one name, choose the delimiter (--delimiter)."
    )
