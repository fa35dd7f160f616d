"""METIS and Chaco: a line of counts, and then line i lists the neighbours of vertex i."""

import re

from ..progress import tracked
from ..tables.table import Doubt
from ..values import InputError
from .faults import unreadable
from .found import Found
from .source import Source

_COUNTS = re.compile(
    r"(\d{1,9})[ \t]+(\d{1,9})(?:[ \t]+([01]{1,3})(?:[ \t]+(\d{1,3}))?)?[ \t]*(?:\n|\Z)"
)
_OR_EDGES = (
    "The file is read as counts and a list of edges. It is valid METIS too (--format metis)."
)


def guess(source: Source) -> Found | Doubt | None:
    """The graph, if the file keeps every rule of METIS. A doubt, if it is a list of edges too."""
    if not (counts := _COUNTS.match(source.start)):
        return None
    try:
        found = read(source)
    except InputError:
        return None
    widths = [len(line.split()) for _, line in source.lines("%")][1:]
    is_list = len(widths) == int(counts[2]) and set(widths) in ({2}, {3})
    return Doubt(_OR_EDGES) if is_list else found


def read(source: Source) -> Found:
    """Each edge must be listed from both of its ends."""
    numbered = enumerate(source.text.split("\n"), 1)
    lines = [(number, line) for number, line in numbered if not line.lstrip().startswith("%")]
    first = next((i for i, (_, line) in enumerate(lines) if line.strip()), 0)
    if not lines or not (counts := _COUNTS.match(lines[first][1].strip())):
        raise InputError("A METIS file starts with its numbers of vertices and edges.")
    n, m, flags = int(counts[1]), int(counts[2]), (counts[3] or "").zfill(3)
    skipped = int(flags[0]) + int(flags[1]) * int(counts[4] or 1)  # a vertex's size and weights
    stride, lines = 1 + int(flags[2]), lines[first + 1 :]
    if any(line.strip() for _, line in lines[n:]):
        raise InputError(f"The file has lines for more than the {n:,} vertices that it announces.")
    found = Found()
    balance: dict[tuple[object, ...], int] = {}
    for u, (number, line) in enumerate(tracked(lines[:n], "Reading", n), 1):
        words = line.split()[skipped:]
        if len(words) % stride or not all(w.isdecimal() and len(w) < 10 for w in words[::stride]):
            raise unreadable(number, line, "a list of neighbours")
        for i in range(0, len(words), stride):
            v, weight = int(words[i]), words[i + 1 : i + stride]
            key = (u, v, *weight) if u < v else (v, u, *weight)
            if surplus := balance.pop(key, 0) + (1 if u < v else -1):
                balance[key] = surplus
            if u < v:
                found.edge(str(u), str(v), {"weight": weight[0]} if weight else {}, number)
    if balance or found.count != m or not m:
        raise InputError(f"A METIS file must list each of its {m:,} edges from both ends.")
    return found
