"""Adjacency lists: each line is a vertex, and then its neighbours, perhaps with weights.

A: B(6), C(13)      A -> [(B, 6), (C, 13)]      A,B,6,C,13      A B C
"""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from ..packed import LongList
from ..progress import tracked
from ..tables.headings import edge_header
from ..tables.numbers import looks_like_number
from ..tables.rows import Row, Rows
from ..tables.splitting import lines_of
from ..tables.table import Doubt
from ..tables.typed import typed_rows
from .faults import unreadable
from .found import Found
from .source import Source

_HEAD = re.compile(r"""\s*(?:\w+ = )?\{?\s*(['"]?)([^:,;|\t>'"]{1,200}?)\1\s*(?::|->|→|=>)(.*)""")
_QUOTED = re.compile(r"""'([^']*)'|"([^"]*)"|([^,;:=()\[\]{}'">→]+)""")
_DICTIONARY = re.compile(r"(?:\w+ = )?\{[^:]+: ?[\[{]")
_NEXT_LIST = re.compile(r"(?<=[\]}]), ?(?=[^,:{}\[\]()]+: ?[\[{](?!'weight))")
_COUPLES = re.compile(r"\d+(?:[ \t]+\d+,-?[\d.]+)*")
_NEIGHBOURS = re.compile(r"(?i)neighbou?rs|adjacent|vizinhos|vecinos|voisins|nachbarn")
_NUMBER_AS_WEIGHT = re.compile(r"\d\s*[(:=]\s*-?\d|\(\s*\d+\s*,|\d +-?[\d.]+,")
_FRAME = re.compile(r"(\w+ ?= ?)?[{};\s]*")
_NUMBERED = (
    "The file is read as an adjacency list{how}: each line is a vertex and its neighbours. If each "
    "line is one edge, choose a table (--format table)."
)
_TOP = 200

_List = tuple[int, str, tuple[str, ...]]
"""A line's number, its vertex, and the words after that."""


def guess_headed(source: Source) -> Found | None:
    """The graph, if each line starts with a different vertex and a colon or an arrow."""
    top = [line for _, line in islice(_headed_lines(source.start), _TOP)]
    heads = [_HEAD.match(line) for line in top]
    if not heads or not all(heads) or len({head[2] for head in heads if head}) < len(heads):
        return None
    if typed_rows("\n".join(top)) and not any(
        re.search(r"[,(\[]", head[3]) for head in heads if head
    ):
        return None
    lists = _headed(source)
    words = chain.from_iterable(words for _, _, words in lists)
    return None if {vertex for _, vertex, _ in lists}.isdisjoint(words) else _graph(lists, None)


def guess(source: Source) -> Found | None:
    """The graph, if the rows make sense as neighbours, and not as one edge each."""
    rows = source.grid.rows.without_comments()
    if (unpacked := _unpacked(rows)) is not rows and unpacked:
        return _graph(_listed(unpacked), None)
    if len(rows) < 2 or len({row.cells[0] for row in rows[:_TOP]}) < len(rows[:_TOP]):
        return None
    if max(row.width for row in rows[:_TOP]) < 3 and min(row.width for row in rows[:_TOP]) > 1:
        return None
    if len(rows) > _TOP and _is_table(rows):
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
    ragged = len(set(rows.widths())) > 1
    if weighted:
        return _graph(lists, source.grid.delimiter) if widest > 2 else None
    return _graph(lists, None) if known == len(named) or (ragged and widest > 1) else None


def _is_table(rows: Rows) -> bool:
    """A quick look at a long file. Where all lists are as long, each edge is in two of them."""
    if len({len(row.cells) for row in rows[1:_TOP]}) > 1:
        return len(edge_header(rows[0].cells)) > 2 and rows[0].width == max(rows.widths())
    vertex, neighbour = rows[1].text(0), rows[1].text(1)
    return not any(vertex in row.cells[1:] for row in rows.starting_with(neighbour))


def _numbered(lists: Sequence[_List], heads: set[str], source: Source) -> Found | None:
    """Numbers can be vertices, weights, times or counts, so more is asked, and a doubt remains."""
    widths = [len(words) for _, _, words in lists]
    if (
        lists[0][2][:1] in ((str(len(lists) - 1),), (str(len(lists) - 2),))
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
    if any(_HEAD.match(line) for _, line in islice(_headed_lines(source.start), 1)):
        return _graph(_headed(source), None)
    lists = _listed(source.grid.rows.without_comments())
    guessed = guess(source)
    if guessed:
        guessed.notices.clear()
    return guessed or _graph(lists, source.grid.delimiter)


def _headed_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that hold lists. A dictionary on one line, or `1 2,6 3,13`, is rewritten."""
    numbered = enumerate(tracked(map(str.strip, lines_of(text)), "Reading", text.count("\n")), 1)
    rest = ((n, line) for n, line in numbered if line[:1] != "#" and not _FRAME.fullmatch(line))
    top = list(islice(rest, _TOP))
    if len(top) == 1 and _DICTIONARY.match(top[0][1]):
        return ((top[0][0], part) for part in _NEXT_LIST.split(top[0][1]))
    lines = chain(top, rest)
    if all(_COUPLES.fullmatch(line) for _, line in top) and any(
        line.count(",") > 1 for _, line in top
    ):
        return ((n, re.sub(r"^\d+", r"\g<0>:", line).replace(",", "=")) for n, line in lines)
    return lines


def _unpacked(rows: Rows) -> Rows:
    """Under a heading such as “neighbours”, one cell may hold a whole list."""
    if not rows or rows[0].width != 2 or not _NEIGHBOURS.match(rows[0].cells[1]):
        return rows
    heads = {row.cells[0] for row in rows}
    mark = r"[,;]" if any(" " in head for head in heads - {rows[0].cells[0]}) else r"[,; ]"
    lists = ((row, map(str.strip, re.split(mark, row.text(1).strip("[]{}")))) for row in rows[1:])
    return Rows(
        Row(row.line, [row.cells[0], *(name.strip("'") for name in names if name)])
        for row, names in lists
    )


def _is_name(text: str) -> bool:
    return bool(text) and not looks_like_number(text) and not re.match(r"\d+[-/.]\d", text)


def _listed(rows: Sequence[Row]) -> Sequence[_List]:
    return LongList((row.line, row.cells[0], tuple(filter(None, row.cells[1:]))) for row in rows)


def _headed(source: Source) -> Sequence[_List]:
    heads = LongList()
    for number, line in _headed_lines(source.text):
        if not (head := _HEAD.match(line)):
            raise unreadable(number, line, "a vertex, a colon and its neighbours")
        heads.append((number, head[2], head[3]))
    spaced = {vertex for _, vertex, _ in heads if " " in vertex}
    marked = all(looks_like_number(vertex) for _, vertex, _ in heads) and any(
        _NUMBER_AS_WEIGHT.search(rest) for _, _, rest in heads
    )
    lists = LongList()
    for number, vertex, rest in tracked(heads, "Splitting the lists", len(heads)):
        words: list[str] = []
        for single, double, bare in _QUOTED.findall(rest.replace("->", ",")):
            whole = single or double or (bare.strip() if bare.strip() in spaced else "")
            words += [whole] if whole else bare.split()
        if "weight" in words:
            words = [word for word in words if word != "weight"]
        if marked and len(words) > 1:
            words[1], marked = _Weight(words[1]), False
        lists.append((number, vertex, tuple(words)))
    return lists


class _Weight(str):
    """The first weight, where vertices are numbers too and only the punctuation tells."""


def _is_weighted(lists: Sequence[_List]) -> bool:
    """Whether each neighbour has a number after it."""
    first = next((words for _, _, words in lists if words), ())
    if not first or any(len(words) % 2 for _, _, words in lists):
        return False

    def are_numbers(start: int) -> bool:
        return all(looks_like_number(word) for _, _, words in lists for word in words[start::2])

    return isinstance(first[1], _Weight) or (are_numbers(1) and not are_numbers(0))


def _graph(lists: Sequence[_List], delimiter: str | None, weighted: bool = False) -> Found:
    found = Found(delimiter=delimiter)
    stride = 2 if weighted or _is_weighted(lists) else 1
    lettered = not any(looks_like_number(vertex) for _, vertex, _ in lists)
    for number, vertex, words in tracked(lists, "Taking the edges", len(lists)):
        found.vertex(vertex)
        if stride == 1 and lettered and any(map(looks_like_number, words)):
            raise unreadable(number, " ".join(words), "a list with a weight after each neighbour")
        for i in range(0, len(words), stride):
            weight = {"weight": words[i + 1]} if stride == 2 else {}
            found.neighbour(vertex, words[i], weight, number)
    return found
