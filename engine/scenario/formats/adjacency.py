"""Adjacency lists: each line is a vertex, and then its neighbours, perhaps with weights.

A: B(6), C(13)      A -> [(B, 6), (C, 13)]      A,B,6,C,13      A B C
"""

import re
from collections.abc import Sequence
from itertools import islice

from ..tables.headings import edge_header
from ..tables.numbers import looks_like_number
from ..tables.table import Doubt, Row
from ..tables.typed import typed_rows
from .found import Found, unreadable
from .source import Source

_HEAD = re.compile(r"""\s*(?:\w+ = )?\{?\s*(['"]?)([^:,;|\t>'"]{1,200}?)\1\s*(?::|->|→|=>)(.*)""")
_QUOTED = re.compile(r"""'([^']*)'|"([^"]*)"|([^,;:=()\[\]{}'">→]+)""")
_DICTIONARY = re.compile(r"(?:\w+ = )?\{[^:]+: ?[\[{]")
_NEXT_LIST = re.compile(r"(?<=[\]}]), ?(?=[^,:{}\[\]()]+: ?[\[{](?!'weight))")
_COUPLES = re.compile(r"\d+(?:[ \t]+\d+,-?[\d.]+)*")
_NEIGHBOURS = re.compile(r"(?i)neighbou?rs|adjacent|vizinhos|vecinos|voisins|nachbarn")
_FRAME = re.compile(r"(\w+ ?= ?)?[{};\s]*")
_NUMBERED = (
    "The file is read as an adjacency list{how}: each line is a vertex and its neighbours. If each "
    "line is one edge, choose a table (--format table)."
)
_TOP = 200

_List = tuple[int, str, list[str]]
"""A line's number, its vertex, and the words after that."""


def guess_headed(source: Source) -> Found | None:
    """The graph, if each line starts with a different vertex and a colon or an arrow."""
    top = [line for _, line in _headed_lines(source.start, _TOP)[:_TOP]]
    heads = [_HEAD.match(line) for line in top]
    if not heads or not all(heads) or len({head[2] for head in heads if head}) < len(heads):
        return None
    if typed_rows(source.start) and not any(
        re.search(r"[,(\[]", head[3]) for head in heads if head
    ):
        return None
    lists = _headed(source)
    names = {vertex for _, vertex, _ in lists}
    return _graph(lists, None) if any(names & set(words) for _, _, words in lists) else None


def guess(source: Source) -> Found | None:
    """The graph, if the rows make sense as neighbours, and not as one edge each."""
    rows = [row for row in source.grid.rows if not row.comment]
    if (unpacked := _unpacked(rows)) is not rows and unpacked:
        return _graph(_listed(unpacked), None)
    if len(rows) < 2 or len({row.cells[0] for row in rows[:_TOP]}) < len(rows[:_TOP]):
        return None
    if max(row.width for row in rows[:_TOP]) < 3 and min(row.width for row in rows[:_TOP]) > 1:
        return None
    if len(rows) > _TOP and _is_regular_table(rows):
        return None
    lists = _listed(rows)
    heads = {vertex for _, vertex, _ in lists}
    if not all(map(_is_name, heads)):
        return _numbered(lists, heads, source)
    weighted = _is_weighted(lists)
    named = [name for _, _, words in lists for name in words[:: 1 + weighted]]
    known = sum(name in heads for name in named)
    if not all(map(_is_name, named)) or 3 * known < len(named) or not known:
        return None
    if len(rows[0].cells[0]) > 1 and edge_header(rows[0].cells) and rows[0].cells[0] not in named:
        return None
    widest = max(len(words) for _, _, words in lists)
    ragged = len({row.width for row in rows}) > 1
    if weighted:
        return _graph(lists, source.grid.delimiter) if widest > 2 else None
    return _graph(lists, None) if known == len(named) or (ragged and widest > 1) else None


def _is_regular_table(rows: list[Row]) -> bool:
    """A quick look at a long file. Where all lists are as long, each edge is in two of them."""
    if len({len(row.cells) for row in rows[1:_TOP]}) > 1:
        return False
    vertex, neighbour = rows[1].text(0), rows[1].text(1)
    return not any(row.cells[0] == neighbour and vertex in row.cells[1:] for row in rows)


def _numbered(lists: list[_List], heads: set[str], source: Source) -> Found | None:
    """Numbers can be vertices, weights, times or counts, so more is asked, and a doubt remains."""
    widths = [len(words) for _, _, words in lists]
    if (
        lists[0][2][:1] in ([str(len(lists) - 1)], [str(len(lists) - 2)])
        and len(set(widths[1:-1])) < 2
    ):
        return None  # a line of counts
    ragged = len(set(widths[1:-1] if len(widths) > 3 else widths)) > 1 or widths[0] > max(
        widths[1:]
    )
    for stride in (1, 2):
        if any(width % stride for width in widths) or max(widths) < 2 * stride:
            continue
        pairs = {(u, v) for _, u, words in lists for v in words[::stride]}
        mirrored = all((v, u) in pairs and u != v for u, v in pairs)
        if mirrored or (ragged and 4 * sum(v in heads for _, v in pairs) >= 3 * len(pairs)):
            found = _graph(lists, source.grid.delimiter, stride == 2)
            if not source.text.startswith("#") or "\n# GMT" not in source.text[:1000]:
                how = " with weights" if stride == 2 else ""
                found.notices.append(Doubt(_NUMBERED.format(how=how)))
            return found
    return None


def read(source: Source) -> Found:
    """Either form."""
    if any(_HEAD.match(line) for _, line in _headed_lines(source.start)[:1]):
        return _graph(_headed(source), None)
    lists = _listed([row for row in source.grid.rows if not row.comment])
    guessed = guess(source)
    if guessed:
        guessed.notices.clear()
    return guessed or _graph(lists, source.grid.delimiter)


def _headed_lines(text: str, most: int | None = None) -> list[tuple[int, str]]:
    """The lines that hold lists. A dictionary on one line, or `1 2,6 3,13`, is rewritten."""
    numbered = enumerate(text.split("\n"), 1)
    lines = list(islice(((n, line.strip()) for n, line in numbered if not _is_blank(line)), most))
    if len(lines) == 1 and _DICTIONARY.match(lines[0][1]):
        return [(lines[0][0], part) for part in _NEXT_LIST.split(lines[0][1])]
    if all(_COUPLES.fullmatch(line) for _, line in lines[:_TOP]) and any(
        line.count(",") > 1 for _, line in lines[:_TOP]
    ):
        return [(n, re.sub(r"^\d+", r"\g<0>:", line).replace(",", "=")) for n, line in lines]
    return lines


def _unpacked(rows: list[Row]) -> list[Row]:
    """Under a heading such as “neighbours”, one cell may hold a whole list."""
    if not rows or rows[0].width != 2 or not _NEIGHBOURS.match(rows[0].cells[1]):
        return rows
    heads = {row.cells[0] for row in rows}
    mark = r"[,;]" if any(" " in head for head in heads - {rows[0].cells[0]}) else r"[,; ]"
    lists = ((row, map(str.strip, re.split(mark, row.text(1).strip("[]{}")))) for row in rows[1:])
    return [
        Row(row.line, [row.cells[0], *(name.strip("'") for name in names if name)])
        for row, names in lists
    ]


def _is_blank(line: str) -> bool:
    return line.lstrip().startswith("#") or bool(_FRAME.fullmatch(line.strip()))


def _is_name(text: str) -> bool:
    return bool(text) and not looks_like_number(text) and not re.match(r"\d+[-/.]\d", text)


def _listed(rows: Sequence[Row]) -> list[_List]:
    return [(row.line, row.cells[0], [text for text in row.cells[1:] if text]) for row in rows]


def _headed(source: Source) -> list[_List]:
    lists: list[_List] = []
    lines = _headed_lines(source.text)
    heads = [_HEAD.match(line) for _, line in lines]
    spaced = {head[2] for head in heads if head and " " in head[2]}
    for (number, line), head in zip(lines, heads, strict=True):
        if not head:
            raise unreadable(number, line, "a vertex, a colon and its neighbours")
        words: list[str] = []
        for single, double, bare in _QUOTED.findall(head[3].replace("->", ",")):
            whole = single or double or (bare.strip() if bare.strip() in spaced else "")
            words += [whole] if whole else bare.split()
        lists.append((number, head[2], [word for word in words if word != "weight"]))
    if all(looks_like_number(vertex) for _, vertex, _ in lists) and any(
        re.search(r"\d\s*[(:=]\s*-?\d|\(\s*\d+\s*,|\d +-?[\d.]+,", head[3])
        for head in heads
        if head
    ):
        return [
            (n, u, [_Weight(w) if i % 2 else w for i, w in enumerate(ws)]) for n, u, ws in lists
        ]
    return lists


class _Weight(str):
    """A number that the punctuation shows to be a weight, where vertices are numbers too."""


def _is_weighted(lists: Sequence[_List]) -> bool:
    """Whether each neighbour has a number after it."""
    words = [word for _, _, each in lists for word in each]
    if not words or any(len(each) % 2 for _, _, each in lists):
        return False
    if isinstance(words[1], _Weight):
        return True
    return all(map(looks_like_number, words[1::2])) and not all(map(looks_like_number, words[::2]))


def _graph(lists: Sequence[_List], delimiter: str | None, weighted: bool = False) -> Found:
    found = Found(delimiter=delimiter)
    stride = 2 if weighted or _is_weighted(lists) else 1
    lettered = not any(looks_like_number(vertex) for _, vertex, _ in lists)
    for number, vertex, words in lists:
        found.vertex(vertex)
        if stride == 1 and lettered and any(map(looks_like_number, words)):
            raise unreadable(number, " ".join(words), "a list with a weight after each neighbour")
        for i in range(0, len(words), stride):
            found.edge(vertex, words[i], {"weight": words[i + 1]} if stride == 2 else {}, number)
    found.merge_mirrored()
    return found
