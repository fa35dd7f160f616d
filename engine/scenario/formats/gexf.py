"""Gephi's GEXF, static or dynamic."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..tables.headings import find_role
from ..tables.table import Doubt
from ..values import InputError
from . import markup
from .found import Found
from .source import Source

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_ENDS = "An edge is read as existing from its start to just before its end."


def read(source: Source) -> Found:
    """An edge for each spell. One that has only timestamps exists from its first on."""
    graph = markup.parse(source.text).find("graph")
    if graph is None:
        raise InputError("The GEXF file holds no graph.")
    found = Found(has_lines=False, directed=graph.get("defaultedgetype") == "directed")
    titles, _ = _attributes(graph, "node")
    for node in graph.iter("node"):
        place = node.find("position")
        got = _values(node, titles) | (place.attrib if place is not None else {})
        found.vertex(node.get("id", ""), node.get("label", ""), got)
    titles, usual = _attributes(graph, "edge")
    # GEXF gives every edge the weight 1, but the weights that are meant may be in an attribute.
    weighed = any("weight" in edge.attrib for edge in graph.iter("edge"))
    if weighed or find_role("weight", list(titles.values())) is None:
        usual |= {"weight": "1"} if weighed else {}
    for number, edge in enumerate(graph.iter("edge"), 1):
        own = {name: edge.attrib[name] for name in ("weight", "label") if name in edge.attrib}
        found.directed |= edge.get("type") == "directed"
        for spell in _spells(edge):
            found.edge(*markup.ends(edge, number), usual | own | _values(edge, titles) | spell)
    found.notices += _on_time(graph, found)
    return found


def _attributes(graph: Element, kind: str) -> tuple[dict[str, str], dict[str, str]]:
    """The titles of the attributes of nodes or of edges, by id, and their defaults by title."""
    declared = graph.findall(f"attributes[@class='{kind}']/attribute")
    titles = {each.get("id", ""): each.get("title") or each.get("id", "") for each in declared}
    defaults = {titles[each.get("id", "")]: each.findtext("default", "") for each in declared}
    return titles, {title: text for title, text in defaults.items() if text}


def _values(element: Element, titles: dict[str, str]) -> dict[str, str]:
    """Of an attribute that changes with time, the first value."""
    got: dict[str, str] = {}
    for each in element.findall("attvalues/attvalue"):
        name = each.get("for") or each.get("id", "")
        title = titles.get(name, name)
        got.setdefault("weight" if title.lower() == "weight" else title, each.get("value", ""))
    return got


def _spells(edge: Element) -> list[dict[str, str]]:
    spells = edge.findall("spells/spell") or edge.findall("slices/slice") or [edge]
    if stamps := [stamp for each in spells if (stamp := each.get("timestamp"))]:
        return [{"time": stamps[0]}]
    if written := edge.get("timestamps") or edge.get("intervals"):
        return [{"time": written}]  # a time set, as in Gephi's tables
    return [_interval(spell) for spell in spells]


def _interval(spell: Element) -> dict[str, str]:
    start, end = (spell.get(name) or spell.get(f"{name}open") for name in ("start", "end"))
    bounds = {"time": start, "end": end}
    finite = {name: text for name, text in bounds.items() if text and "inf" not in text.lower()}
    return {"time": ""} | finite if finite else {}


def _on_time(graph: Element, found: Found) -> list[str]:
    notices: list[str] = [_ENDS] if any("end" in edge.values for edge in found.edges) else []
    for edge in graph.iter("edge"):
        values = edge.findall("attvalues/attvalue")
        if len({(v.get("for"), v.get("value")) for v in values}) > len(
            {v.get("for") for v in values}
        ):
            notices.append(
                Doubt("Some edges have values that change with time. The first is used.")
            )
            break
    if any(_spells(node) != [{}] for node in graph.iter("node")):
        said = "The times of the vertices are ignored: only those of the edges count."
        timed = all("time" in edge.values for edge in found.edges)
        notices.append(said if timed else Doubt(said))
    return notices
