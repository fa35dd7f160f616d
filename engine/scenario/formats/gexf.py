"""Gephi's GEXF, static or dynamic."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from ..tables.table import Doubt
from ..values import InputError
from . import markup
from .found import Found
from .source import Source

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_TIMELESS = frozenset(["id", "label"])
_ENDS = "An edge is read as existing from its start to just before its end."
_WEIGHED = re.compile(
    r"""<!--(?:.*?-->|.*) | <!\[CDATA\[(?:.*?\]\]>|.*)
    | <(?:[\w.-]+:)?edge (?: \s++ [\w:.-]++ \s*=\s* (?:"[^"]*"|'[^']*') )*? \s++ (weight) \s*=""",
    re.VERBOSE | re.DOTALL,
)
_CHANGING = "Some edges have values that change with time. The first is used."
_TIMED_VERTICES = "The times of the vertices are ignored: only those of the edges count."


def read(source: Source) -> Found:
    """An edge for each spell. One that has only timestamps exists from its first on."""
    groups = [group for group, _ in markup.declarations(source.text, "attributes")]
    on_nodes, _ = _attributes(groups, "node")
    titles, usual = _attributes(groups, "edge")
    # GEXF gives every edge the weight 1, but the weights that are meant may be in an attribute.
    if _has_weights(source.text):
        usual["weight"] = "1"
    found, number = Found(), 0
    has_graph = changing = timed_vertices = untimed_edges = False
    for element, depth in markup.elements(source.text, "edge", "node", "graph"):
        if element.tag == "edge":
            number += 1
            found.directed |= element.get("type") == "directed"
            got = usual | {n: t for n in ("weight", "label") if (t := element.get(n)) is not None}
            if len(element):
                got |= _values(element, titles)
                changing = changing or _changes(element)
            for spell in _spells(element):
                untimed_edges |= "time" not in spell and "time" not in got
                found.edge(*markup.ends(element, number), got | spell)
        elif element.tag == "node":
            got = _values(element, on_nodes) if len(element) else {}
            if (place := element.find("position")) is not None:
                got |= place.attrib
            found.vertex(element.get("id", ""), element.get("label", ""), got)
            if len(element) or not _TIMELESS.issuperset(element.keys()):
                timed_vertices = timed_vertices or _spells(element) != [{}]
        elif depth == 1:
            has_graph = True
            found.directed |= element.get("defaultedgetype") == "directed"
    if not has_graph:
        raise InputError("The GEXF file holds no graph.")
    found.notices += [_ENDS] * ("end" in found.values.columns()) + [Doubt(_CHANGING)] * changing
    if timed_vertices:
        found.notices.append(Doubt(_TIMED_VERTICES) if untimed_edges else _TIMED_VERTICES)
    return found


def _attributes(groups: list[Element], kind: str) -> tuple[dict[str, str], dict[str, str]]:
    """The titles of the attributes of nodes or of edges, by id, and their defaults by title."""
    declared = [each for g in groups if g.get("class") == kind for each in g.findall("attribute")]
    titles = {each.get("id", ""): each.get("title") or each.get("id", "") for each in declared}
    defaults = {titles[each.get("id", "")]: each.findtext("default", "") for each in declared}
    return titles, {title: text for title, text in defaults.items() if text}


def _has_weights(text: str) -> bool:
    """Whether any edge has GEXF's own weight. This must be known before the first edge is read."""
    return bool(re.search(r"weight\s*=", text)) and any(m[1] for m in _WEIGHED.finditer(text))


def _within(element: Element, tag: str) -> list[Element]:
    """Such as each `spell` of an element's `spells`."""
    return [each for group in element.findall(f"{tag}s") for each in group.findall(tag)]


def _values(element: Element, titles: dict[str, str]) -> dict[str, str]:
    """Of an attribute that changes with time, the first value."""
    got: dict[str, str] = {}
    for each in _within(element, "attvalue"):
        name = each.get("for") or each.get("id", "")
        title = titles.get(name, name)
        got.setdefault("weight" if title.lower() == "weight" else title, each.get("value", ""))
    return got


def _changes(edge: Element) -> bool:
    values = {(each.get("for"), each.get("value")) for each in _within(edge, "attvalue")}
    return len(values) > len({name for name, _ in values})


def _spells(edge: Element) -> list[dict[str, str]]:
    spells = (len(edge) and (_within(edge, "spell") or _within(edge, "slice"))) or [edge]
    for spell in spells:
        if stamp := spell.get("timestamp"):
            return [{"time": stamp}]
    if written := edge.get("timestamps") or edge.get("intervals"):
        return [{"time": written}]  # a time set, as in Gephi's tables
    return list(map(_interval, spells))


def _interval(spell: Element) -> dict[str, str]:
    start = spell.get("start") or spell.get("startopen", "")
    end = spell.get("end") or spell.get("endopen", "")
    if "inf" in start.lower():
        start = ""
    if end and "inf" not in end.lower():
        return {"time": start, "end": end}
    return {"time": start} if start else {}
