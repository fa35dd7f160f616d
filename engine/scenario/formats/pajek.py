"""Pajek's networks. networkx's reader passes over lists of edges, and over a second section."""

import re

from ..values import InputError
from .faults import unreadable
from .found import Found
from .source import Source

_START = re.compile(r"\*(network|vertices)\b", re.IGNORECASE)
_WORD = re.compile(r'"([^"]*)"|\[([^\]]*)\]|(\S+)')
_SPELL = re.compile(r"(?:(\d{1,18})(?:-(\d{1,18}|\*))?)?")
_SECTIONS = ("vertices", "edges", "arcs", "edgeslist", "arcslist", "matrix")
_NUMBER = re.compile(r"[+-]?\.?\d")


def recognises(source: Source) -> bool:
    """Whether the text starts as Pajek's."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """Vertices, edges, arcs, their lists and a matrix. Partitions and vectors are passed over."""
    found, section, row = Found(), "", 0
    for number, line in source.lines("%"):
        if line.startswith("*"):
            name, after_edges = re.split(r"[\s:]", line[1:].lower())[0], bool(found.count)
            if name == "network" and after_edges:
                raise InputError(
                    f"On line {number}: a second network starts. Keep one in the file."
                )
            is_vector = name == "vertices" and section in ("partition", "vector", "permutation")
            section, row = "" if is_vector else name, 0
            continue
        if section not in _SECTIONS:
            continue
        words, times = _split(line)
        found.directed |= section.startswith("arcs")
        row += 1
        if section == "vertices" and words:
            _vertex(words, found)
        elif section == "matrix":
            for column, text in enumerate(words, 1):
                if text.strip("0."):
                    found.neighbour(str(row), str(column), {"weight": text}, number)
        elif not words or not all(map(str.isdecimal, words if "list" in section else words[:2])):
            raise unreadable(number, line, "a line of edges between numbered vertices")
        elif section.endswith("list"):
            for other in words[1:]:
                found.edge(words[0], other, {"weight": "1"}, number)
        else:
            _edge(number, line, words, times, found)
    return found


def _split(line: str) -> tuple[list[str], str]:
    """The words of a line, and its time set."""
    before, _, rest = line.partition(" [")
    if '"' not in line and "[" not in before and rest.find("]") == len(rest) - 1:
        return before.split(), rest[:-1]  # the usual line, for which this is quicker
    found = _WORD.findall(line)
    words = [quoted or bare for quoted, _, bare in found if quoted or bare]
    return words, "".join(inside for _, inside, _ in found)


def _vertex(words: list[str], found: Found) -> None:
    # In Pajek, y points down.
    place = {"x": words[2], "y": f"-{words[3]}".removeprefix("--")} if len(words) > 3 else {}
    found.vertex(words[0], "".join(words[1:2]), place)


def _edge(number: int, line: str, words: list[str], times: str, found: Found) -> None:
    """A time set such as [2-4,7-*] lists whole times, so the edge is gone one after each's last."""
    if len(words) < 2:
        raise unreadable(number, line, "an edge, which needs two vertices")
    values = {"weight": words[2] if len(words) > 2 and _NUMBER.match(words[2]) else "1"}
    for spell in times.replace(" ", "").split(","):
        if not (bounds := _SPELL.fullmatch(spell)):
            raise unreadable(number, line, "an edge with a time set such as [2-4,7-*]")
        first, last = bounds[1], bounds[2] or bounds[1]
        when = {"time": first, "end": "" if last == "*" else str(int(last) + 1)} if first else {}
        found.edge(words[0], words[1], values | when, number)
