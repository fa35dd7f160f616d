"""Graphviz's DOT. pydot reads some 500 edges a second, which is too slow for a large file."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, product

from ..limits import MAX_NESTING
from ..progress import scanned
from ..values import InputError
from .faults import damaged, too_deep
from .found import Found
from .source import Source

_START = re.compile(r'(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{', re.IGNORECASE)
_GAP = r"\s*+(?:(?:(?://|\#)[^\n]*+|/\*(?>.*?\*/))\s*+)*+"
"""Spaces and comments."""
_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_HTML = r"<(?:[^<>]++|<(?:[^<>]++|<[^<>]*+>)*+>)*+>"
_ID = rf"(?:-?[\w.\xa1-\U0010ffff]++|{_QUOTED}(?:\s*+\+\s*+{_QUOTED})*+|{_HTML})"
_ATTRIBUTE = rf"({_ID}){_GAP}(?:={_GAP}({_ID}){_GAP})?+(?:[,;]{_GAP})?+"
_LIST = rf"\[{_GAP}(?:{_ID}{_GAP}(?:={_GAP}{_ID}{_GAP})?+(?:[,;]{_GAP})?+)*+\]{_GAP}"
_TITLE = rf"(?i:(?:strict\s++)?(digraph|graph)|subgraph)\b{_GAP}(?:{_ID}{_GAP})?+"
_PART = re.compile(
    rf"""{_GAP} (?:
        (?:{_TITLE})? (\{{)                             # A block opens.
        | (?:
            ({_ID}) {_GAP} (?:                          # Or there is a name,
                (=) {_GAP} {_ID} {_GAP}                 # with a value
                | (?: : {_GAP} {_ID} {_GAP} )*+         # or with ports,
            )
            | (\}}) {_GAP}                              # or a block closes,
        )
        (?: (--|->) | ((?:{_LIST})*+) (?:;{_GAP})*+ )   # and then an arrow or attributes.
        | ()                                            # Or the text ends, or is damaged.
    )""",
    re.VERBOSE | re.DOTALL,
)
_LISTED = re.compile(rf"(?:[\[\]]{_GAP})*+(?:{_ATTRIBUTE})?", re.DOTALL)
_PIECE = re.compile(_QUOTED, re.DOTALL)
_LOOKS = {"color", "style", "penwidth", "fontsize", "fontname", "fontcolor", "pos", "lp", "key"}


@dataclass
class _Block:
    """What stands between two braces.

    `usual` is what `edge [...]` has set so far. The `chain` has the vertices at each end of the
    statement that is being read, since a block can be an end, and stands for all its `vertices`.
    """

    usual: dict[str, str]
    chain: list[list[str]] = field(default_factory=list)
    vertices: dict[str, None] = field(default_factory=dict)


def recognises(source: Source) -> bool:
    """Whether the text starts as DOT."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """The edges of the graph and of its subgraphs, in the file's order."""
    found, text, graphs = Found(), source.text, 0
    blocks: list[_Block] = []
    for part in scanned(_PART, text):
        kind, opens, name, is_setting, closes, arrow, listed, _ = part.groups()
        if opens and bool(kind) != bool(blocks):
            if kind:
                graphs += 1
                found.directed = kind.lower() == "digraph"
            blocks.append(_Block(blocks[-1].usual if blocks else {}))
            if len(blocks) > MAX_NESTING:
                raise too_deep()
        elif name and blocks and not is_setting:
            _take_name(name, arrow, listed, blocks, found)
        elif closes and blocks and not blocks[-1].chain:
            inner = blocks.pop()
            if blocks:
                _take_end(list(inner.vertices), arrow, listed, blocks, found)
        elif is_setting and blocks and not (arrow or blocks[-1].chain):
            continue
        elif blocks or part.end() < len(text) or name or closes or opens:
            raise damaged("DOT text", text, part.end() - len(part[0].lstrip()))
    if graphs != 1:
        raise InputError(f"A DOT file must hold one graph, and this holds {graphs}.")
    return found


def _take_name(name: str, arrow: str, listed: str, blocks: list[_Block], found: Found) -> None:
    """An end of an edge, a vertex on its own, or a word such as `edge`."""
    block = blocks[-1]
    if not (arrow or block.chain):
        got = _attributes(listed)
        if name.lower() == "edge":
            block.usual = block.usual | got
        if name.lower() in ("edge", "node", "graph"):
            return
        place = dict(zip("xy", got.get("pos", "").rstrip("!").split(","), strict=False))
        label = got.get("label", "").replace("\\N", "").replace("\\n", " ")
        found.vertex(_unquoted(name), "" if label[:1] == "<" else label, place)
    _take_end([_unquoted(name)], arrow, listed, blocks, found)


def _take_end(ends: list[str], arrow: str, listed: str, blocks: list[_Block], found: Found) -> None:
    """Where no arrow follows, the statement is whole."""
    block = blocks[-1]
    block.chain.append(ends)
    if len(blocks) > 1:
        block.vertices |= dict.fromkeys(ends)
    if arrow:
        return
    if len(block.chain) > 1:
        got = block.usual | _attributes(listed)
        if not _LOOKS.isdisjoint(got):
            got = {key: text for key, text in got.items() if key not in _LOOKS}
        for sources, targets in pairwise(block.chain):
            for u, v in product(sources, targets):
                found.edge(u, v, got)
    block.chain.clear()


def _attributes(listed: str) -> dict[str, str]:
    pairs = _LISTED.findall(listed) if listed else ()
    return {_unquoted(key): _unquoted(text) for key, text in pairs if key}


def _unquoted(word: str) -> str:
    """Texts in quotes may be joined by `+`, and a backslash carries one over a line's end."""
    if word[:1] != '"':
        return word
    if word.count('"') == 2 and "\\" not in word:
        return word[1:-1]
    text = "".join(piece[1:-1] for piece in _PIECE.findall(word))
    return text.replace("\\\n", "").replace('\\"', '"')
