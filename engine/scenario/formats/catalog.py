"""The formats, and the order in which a file is tried against them."""

from collections.abc import Callable
from typing import NamedTuple

from ..tables.table import Doubt
from ..values import InputError, quote
from . import (
    adjacency,
    dimacs,
    dot,
    edgelist,
    gexf,
    gml,
    graphml,
    market,
    markup,
    matrix,
    metis,
    pajek,
    records,
)
from .foreign import SAVE_AS, refuse_text
from .found import Found
from .source import Source

TABLE = "table"


class Format(NamedTuple):
    """One that `recognises` a file does so by a mark that no other format has."""

    label: str
    read: Callable[[Source], Found]
    recognises: Callable[[Source], bool] = lambda source: False


FORMATS = {
    "matrix": Format("Distance matrix", matrix.read),
    "adjacency": Format("Adjacency list", adjacency.read),
    "graphml": Format("GraphML", graphml.read, lambda s: markup.root_name(s.start) == "graphml"),
    "gexf": Format("GEXF", gexf.read, lambda s: markup.root_name(s.start) == "gexf"),
    "gml": Format("GML", gml.read, gml.recognises),
    "pajek": Format("Pajek", pajek.read, pajek.recognises),
    "dot": Format("DOT", dot.read, dot.recognises),
    "json": Format("JSON", records.read, records.recognises),
    "mtx": Format("Matrix Market", market.read, market.recognises),
    "dimacs": Format("DIMACS", dimacs.read, dimacs.recognises),
    "edgelist": Format("networkx edge list", edgelist.read, edgelist.recognises),
    "metis": Format("METIS", metis.read),
}
LABELS = {TABLE: "Table of edges"} | {name: each.label for name, each in FORMATS.items()}
_BY_SHAPE = (
    ("metis", metis.guess),
    ("adjacency", adjacency.guess_headed),
    ("matrix", matrix.guess),
    ("adjacency", adjacency.guess),
)
_ALIASES = {"csv": TABLE, "tsv": TABLE, "xlsx": TABLE, "adjlist": "adjacency", "net": "pajek"}


def identify(source: Source) -> tuple[str, Found | None]:
    """The format's name, and what its reader found. A table is left to be read."""
    options = source.options
    if options.format:
        name = _ALIASES.get(options.format.lower(), options.format.lower())
        if name not in LABELS:
            known = ", ".join(LABELS)
            raise InputError(f"There is no format {quote(name)}. Choose from {known} (--format).")
        return name, None if name == TABLE else FORMATS[name].read(source)
    for name, each in FORMATS.items():
        if each.recognises(source):
            return name, each.read(source)
    if (root := markup.root_name(source.start)) and source.start.rstrip().endswith(">"):
        kind = "a web page" if root in ("html", "table") else f"XML of the kind {quote(root)}"
        raise InputError(f"The file is {kind}, which is not read. {SAVE_AS}")
    refuse_text(source.start)
    if options.source or options.target or options.header is not None:
        return TABLE, None
    for name, guess in _BY_SHAPE:
        if isinstance(guessed := guess(source), Found):
            return name, guessed
        if isinstance(guessed, Doubt):
            source.notices.append(guessed)
    return TABLE, None
