"""The DIMACS formats for shortest paths, flows, cliques and colourings."""

import re

from .faults import count_doubts, unreadable
from .found import Found
from .source import Source

_START = re.compile(r"\s*(?:c(?:[ \t][^\n]*+)?\n\s*)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s*\n[acen]\s")
_ARCS = re.compile(r"(?:a \d+ \d+ -?\d+\s*+){2,}+")


def recognises(source: Source) -> bool:
    """Whether the first line that is no comment is a problem line, or arcs start at once."""
    return bool(_START.match(source.start) or _ARCS.fullmatch(source.start.rstrip()))


def read(source: Source) -> Found:
    """In a minimum-cost flow, an arc's cost is its weight."""
    found, problem, announced = Found(), "", "0"
    for number, line in source.lines("c", "n"):
        kind, *words = line.split()
        if kind == "p" and len(words) == 3 and not problem:
            problem, _, announced = words
        elif kind in ("a", "e") and 2 <= len(words) <= 5:
            names = (
                ("low", "capacity", "cost") if problem == "min" else ("weight", "transit", "more")
            )
            found.directed |= kind == "a"
            found.edge(words[0], words[1], dict(zip(names, words[2:], strict=False)), number)
        else:
            raise unreadable(number, line, "a DIMACS edge such as “a 1 2 6” or “e 1 2”")
    if problem and announced != str(2 * found.count):  # Some count each edge from both ends.
        found.notices += count_doubts(announced, found.count, "edges")
    return found
