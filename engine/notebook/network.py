"""One step of a node-link picture as a pyvis network. It is laid out as a still would be."""

import cmath
import math
import os
import webbrowser
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from pyvis.edge import Edge
from pyvis.network import Network
from pyvis.node import Node

from ..film.libraries import VIS_NETWORK
from ..film.notices import notices
from ..film.palette import LOOKS
from ..film.panel import Item
from ..film.still.caption import caption, in_use
from ..film.still.curves import Course, along
from ..film.still.network import NetworkDrawing
from ..film.still.svg import FAMILY, tag
from ..film.typeset import count
from ..scenario.examples import ASSETS

_FOLDER = ASSETS / "notebook"
_OWN = ("role", "note", "tag")
_ROUNDNESS = [i / 50 for i in range(51)]


class StepNetwork(Network):  # type: ignore[misc]
    """A pyvis network whose page has a legend, and holds all that it needs.

    pyvis's own page loads Bootstrap from the internet, whatever `cdn_resources` says.
    """

    def __init__(self, heading: str, legend: list[Mapping[str, Any]], size: complex) -> None:
        width, height = f"{size.real:.0f}px", f"{size.imag:.0f}px"
        super().__init__(height, width, heading=heading, cdn_resources="in_line")
        self.legend, self.notice, self._size = legend, "", size
        self.set_template_dir(str(_FOLDER), "network.html")
        self.templateEnv.globals.update(caption=self._caption, text_of=_text_of, licences=notices)
        self.prep_notebook()
        self.toggle_physics(False)

    def write_html(
        self,
        name: str | os.PathLike[str],
        local: bool = True,
        notebook: bool = False,
        open_browser: bool = False,
    ) -> None:
        """As pyvis's, but always in UTF-8, which the page declares."""
        Path(name).write_text(self.generate_html(), "utf-8")
        if open_browser:
            webbrowser.open(Path(name).resolve().as_uri())

    save_graph = write_html

    def _repr_html_(self) -> str:
        height = self._size.imag + caption(self.heading, self.legend, self._size.real)[1] + 24
        return (
            f'<iframe title="{escape(self.heading)}" width="100%" height="{height:.0f}" '
            f'style="border: 0" srcdoc="{escape(self.generate_html())}"></iframe>'
        )

    def _caption(self) -> str:
        width = self._size.real
        markup, height = caption(self.heading, self.legend, width)
        box = f"0 0 {width:.0f} {height:.0f}"
        notice = f"<p>{escape(self.notice)}</p>" if self.notice else ""
        return tag("svg", markup, viewBox=box, width=width, font_family=FAMILY) + notice


def _text_of(name: str) -> str:
    return ((VIS_NETWORK.parent if name.startswith("vis-") else _FOLDER) / name).read_text("utf-8")


def network_of(
    spec: Mapping[str, Any], title: str, items: Mapping[str, Item], size: complex
) -> StepNetwork:
    """Nodes and edges have vis-network's options, and also their `role`.

    They are appended to its lists, since `add_edge` drops parallel edges.
    """
    drawing = NetworkDrawing(spec, items, size, lined_up=False)
    _, left_out = drawing.draw()
    legend = [
        # A still doubles an edge in focus, and vis-network cannot.
        {**entry, "form": "stroke"}
        if (entry["form"], entry["role"]) == ("edge", "focus")
        else entry
        for entry in in_use(spec["legend"], items.values())
    ]
    network = StepNetwork(title, legend, size)
    # In a low picture, the arc of a parallel edge may swing out of it.
    points = [point for course in drawing.courses.values() for point in course]
    xs = [0, size.real, *(point.real + side for point in points for side in (-8, 8))]
    ys = [0, size.imag, *(point.imag + side for point in points for side in (-8, 8))]
    network.templateEnv.globals["extent"] = min(xs), min(ys), max(xs), max(ys)
    if left_out:
        network.notice = f"There is no room for {count(left_out, 'more label')}. Point to see one."
    network.nodes += [_node(name, spec, drawing) for name in drawing.nodes]
    network.edges += [_edge(name, spec, drawing) for name in drawing.edges]
    network.node_map = {node["id"]: node for node in network.nodes}
    network.node_ids = list(network.node_map)
    return network


def _node(name: str, spec: Mapping[str, Any], drawing: NetworkDrawing) -> dict[str, Any]:
    item, (centre, radius) = drawing.nodes[name], drawing.discs[name]
    style = spec["nodeStyles"][item["role"]]
    size = radius / (
        1.16 if item["shape"] == "square" else 1.15 if item["shape"] == "diamond" else 1
    )
    node = {"x": centre.real, "y": centre.imag, "size": size, "color": dict(style["color"])}
    node |= {"borderWidth": style["borderWidth"], **_shared(name, item, drawing, centre)}
    if face := drawing.inside(item):
        lift = -size - face.size - 0.5
        node["font"] = {"size": face.size, "color": face.color, "face": FAMILY, "vadjust": lift}
    if "shade" in item and "region" in item:
        inside = [other for other in item["region"] if other in drawing.nodes]
        fill = LOOKS[item["shade"]].fill
        node["region"] = {"nodes": inside, "color": fill, "width": 44 * drawing.scale}
    options: dict[str, Any] = Node(name, item["shape"], item.get("label", ""), **node).options
    return options


def _edge(name: str, spec: Mapping[str, Any], drawing: NetworkDrawing) -> dict[str, Any]:
    item, course = drawing.edges[name], drawing.courses[name]
    style = spec["edgeStyles"][item["role"]]
    start, end = drawing.centres[item["from"]], drawing.centres[item["to"]]
    edge = {**style, "color": dict(style["color"]), "id": name, "smooth": _smooth(course)}
    edge |= _shared(name, item, drawing, (start + end) / 2)
    edge["width"] *= max(0.6, 0.8 * drawing.scale)
    if "label" in item:
        edge["label"] = item["label"]
    if "arrows" in item:
        edge["arrows"] = {"to": {"enabled": True, "scaleFactor": 0.6}}
    if item["from"] == item["to"]:
        far = along(course, 0.5)[0] - start
        edge["selfReference"] = {"angle": -cmath.phase(far), "size": max(6, abs(far) * 0.48)}
    options: dict[str, Any] = Edge(item["from"], item["to"], **edge).options
    return options


def _shared(name: str, item: Item, drawing: NetworkDrawing, centre: complex) -> dict[str, Any]:
    """vis-network would put labels on top of each other, so the page writes them at `places`.

    A label that there is no room for has the place `None`.
    """
    options = {field: item[field] for field in _OWN if field in item}
    if item.get("label") and not (name in drawing.nodes and drawing.inside(item)):
        options["places"] = {"label": None}
    texts = [item[field] for field in ("label", "note", "tag") if item.get(field)]
    if title := item.get("tip") or ", ".join(texts):
        options["title"] = title
    if role := drawing.glow(item):
        options["glow"] = {"color": LOOKS[role].fill, "rim": LOOKS[role].color}
    for field in ("label", "note", "tag"):
        if placed := drawing.placed.get((name, field)):
            face, at = placed.face, placed.box.centre - centre
            type_ = f"{'italic ' * face.italic}{'bold ' * face.bold}{face.size:.1f}px {FAMILY}"
            place = {"x": at.real, "y": at.imag, "font": type_, "color": face.color}
            if placed.anchor is not None:
                place["leader"] = [(placed.anchor - centre).real, (placed.anchor - centre).imag]
            options.setdefault("places", {})[field] = place
    return options


def _smooth(course: Course) -> dict[str, Any] | bool:
    """The arc of vis-network that bulges as far as the course does."""
    chord = course[-1] - course[0]
    if len(course) == 2 or abs(chord) < 1e-6:
        return False
    bulge = max((((point - course[0]) / chord).imag for point in course), key=abs)
    roundness = min(
        _ROUNDNESS, key=lambda r: abs((1 + r) / 4 * math.sin(r * math.pi / 2) - abs(bulge))
    )
    return {
        "enabled": True,
        "type": "curvedCW" if bulge < 0 else "curvedCCW",
        "roundness": roundness,
    }
