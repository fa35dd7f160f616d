"""A node-link picture."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

from ..network import SIDE_MARGIN
from ..palette import INK, LOOKS
from ..panel import Item
from . import curves, marks
from .curves import Course, Disc
from .lettering import SMALLEST, Lettering, Placed, Places, around, on_edge
from .room import Box, Room
from .svg import QUIET, Drawing, Type, stroke, through

_RADIUS = 15
_SHAPE_SIZE = {"dot": 1, "square": 1.16, "diamond": 1.25, "hexagon": 1.12}
_NODE_ROOM, _EDGE_ROOM = 38, 50
"""What two nodes of full size need from centre to centre, without an edge and with one."""
_EVENTS = ("enter", "leave", "focus")
_BETWEEN = (-22, 202, 22, 158, -68, 248, 68, 112)
_SIDES = {
    "label": (90, 0, 180, -90, 45, 135, -45, 225, *_BETWEEN),
    "tag": (215, -35, -90, 180, 0, 145, 35, 90, *_BETWEEN),
    "note": (0, 180, 90, 35, 145, -35, 215, -90, *_BETWEEN),
}
_FACES = {
    "label": Type(14, bold=True),
    "tag": Type(16, LOOKS["focus"].color, bold=True, italic=True),
    "note": Type(13),
}
_MOST_LEADERS = 2
_NAMES_ON_A_MAP = 12


class NetworkDrawing:
    """The nodes and edges of one step, in a picture of some `size`.

    Nodes spread into room that only other steps need, but not sideways if they are `lined_up`
    with a chart.
    """

    def __init__(
        self, spec: Mapping[str, Any], items: Mapping[str, Item], size: complex, lined_up: bool
    ) -> None:
        self.dense: bool = spec["dense"]
        self.whole = Box.between(0, size)
        self.nodes = {i: item for i, item in items.items() if item["form"] == "node"}
        self.edges = {
            i: item
            for i, item in items.items()
            if item["form"] == "edge" and item["from"] in self.nodes and item["to"] in self.nodes
        }
        self.centres = self._centres(spec, lined_up)
        self.scale = 1.0 if self.dense else self._scale()
        self.discs = {i: (self.centres[i], self._radius(node)) for i, node in self.nodes.items()}
        self.courses: dict[str, Course] = {}
        self._route()
        self.lettering = Lettering(Room(self.whole))
        self.placed: dict[tuple[str, str], Placed] = {}  # by item and field, once it is drawn

    def draw(self) -> tuple[Drawing, int]:
        """The drawing, and how many texts it has left out."""
        parts = [*self._regions(), *self._glows(), *self._lines(), *self._shapes(), *self._texts()]
        lettering = self.lettering
        tight = self.scale < 0.62 or lettering.left_out > 0 or lettering.leaders > _MOST_LEADERS
        return Drawing("".join(parts), tight and not self.dense), lettering.left_out

    def _centres(self, spec: Mapping[str, Any], lined_up: bool) -> dict[str, complex]:
        left, right, bottom, top = spec["bounds"]
        if not self.nodes:
            return {}
        if not lined_up:
            left, right = _narrowed(left, right, [node["x"] for node in self.nodes.values()])
        bottom, top = _narrowed(bottom, top, [node["y"] for node in self.nodes.values()])
        across = (self.whole.width - 2 * SIDE_MARGIN) / ((right - left) or 1)
        down = (self.whole.height - 2 * 30) / ((top - bottom) or 1)
        if spec["toScale"]:
            across = down = min(across, down)
        x, y = (left + right) / 2, (bottom + top) / 2
        return {
            i: self.whole.centre + complex((node["x"] - x) * across, (y - node["y"]) * down)
            for i, node in self.nodes.items()
        }

    def _scale(self) -> float:
        """Nodes shrink so as not to touch and, as long as their names fit, to show their edges."""
        gaps = (abs(a - b) for a, b in combinations(self.centres.values(), 2))
        lengths = (
            abs(self.centres[e["from"]] - self.centres[e["to"]]) for e in self.edges.values()
        )
        apart = min(filter(None, gaps), default=_NODE_ROOM) / _NODE_ROOM
        joined = min(filter(None, lengths), default=_EDGE_ROOM) / _EDGE_ROOM
        return max(0.3, min(1, apart, max(0.66, joined)))

    def _radius(self, node: Item) -> float:
        if self.dense:
            return 1.3 if node["role"] in ("plain", "absent") else 4
        return _RADIUS * self.scale * _SHAPE_SIZE[node["shape"]]

    def _route(self) -> None:
        twins: dict[frozenset[str], list[Course]] = defaultdict(list)
        for i, edge in sorted(
            self.edges.items(), key=lambda pair: pair[1]["from"] == pair[1]["to"]
        ):
            start, end = edge["from"], edge["to"]
            ends = frozenset((start, end))
            others = [] if self.dense else [d for j, d in self.discs.items() if j not in ends]
            if start == end:
                drawn = [] if self.dense else list(self.courses.values())
                course = curves.loop(self.discs[start], others, drawn, self.whole)
            else:
                a, b = self.centres[start], self.centres[end]
                beside = [] if self.dense else twins[ends]
                course = curves.route(a, b, edge.get("bend", 0), others, beside, self.whole)
            twins[ends].append(course)
            self.courses[i] = course

    def _regions(self) -> Iterator[str]:
        """Each is one band around its nodes and the edges between them."""
        for node in self.nodes.values():
            if "shade" in node and "region" in node:
                inside = [i for i in node["region"] if i in self.nodes]
                paths = [through([self.centres[i], self.centres[i] + 0.1]) for i in inside]
                for i, edge in self.edges.items():
                    if edge["from"] in inside and edge["to"] in inside:
                        paths.append(through(self.courses[i]))
                yield marks.halo("".join(paths), node["shade"], 44 * self.scale)

    def glow(self, item: Item) -> Any:
        """Among thousands of thin lines, what a step is about needs a halo."""
        return item.get("glow") or (self.dense and item["role"] in _EVENTS and item["role"])

    def _glows(self) -> Iterator[str]:
        for i, edge in self.edges.items():
            if role := self.glow(edge):
                yield marks.halo(through(self.courses[i]), role, 15 * self.scale)
        for i, node in self.nodes.items():
            if role := self.glow(node):
                yield marks.halo(marks.outline("dot", *self.discs[i]), role, 13 * self.scale)

    def _lines(self) -> Iterator[str]:
        thickness = 0.42 if self.dense else marks.THINNER * max(0.75, self.scale)
        for i, edge in self.edges.items():
            course, role = self.courses[i], edge["role"]
            if "arrows" in edge:
                centre, radius = self.discs[edge["to"]]
                size = (8 + LOOKS[role].width) * max(0.75, self.scale)
                *_, before, tip = curves.short_of(course, centre, radius + 1.5)
                yield marks.arrowhead(tip, tip - before, role, size)
                course = curves.short_of(course, centre, radius + size)
            yield marks.line(through(course), role, thickness)

    def _shapes(self) -> Iterator[str]:
        for i, node in self.nodes.items():
            if self.dense:
                color = marks.color_of(node["role"])
                yield stroke(marks.outline("dot", *self.discs[i]), color, 0.5, fill=color)
            else:
                yield marks.node(node["shape"], node["role"], *self.discs[i])

    def _texts(self) -> Iterator[str]:
        room = self.lettering.room
        room.discs += [(centre, radius + 1) for centre, radius in self.discs.values()]
        if self.dense:
            room.discs.clear()
        else:
            for i, course in self.courses.items():
                room.draw(i, course)
        outside: list[tuple[str, str]] = []
        for i, node in self.nodes.items():
            if face := self.inside(node):
                yield face.write(node["label"], self.centres[i])
            elif node.get("label"):
                outside.append((i, "label"))
        outside += [(i, "tag") for i, node in self.nodes.items() if node.get("tag")]
        shortest_first = sorted(self.edges, key=self._showing)
        outside += [(i, "label") for i in shortest_first if self.edges[i].get("label")]
        outside += [(i, "note") for i, node in self.nodes.items() if node.get("note")]
        self._place(self._for_a_map(outside) if self.dense else outside)
        yield self.lettering.markup()

    def inside(self, node: Item) -> Type | None:
        """The type in which a name can be read inside its node."""
        name, across = node.get("label"), 2 * _RADIUS * self.scale
        color = QUIET if node["role"] == "absent" else INK
        for size in range(16, SMALLEST - 2, -1) if name and not self.dense else ():
            face = Type(size, color, bold=True)
            if size <= 0.72 * across and face.width(node["label"]) <= across - 3:
                return face
        return None

    def _for_a_map(self, texts: list[tuple[str, str]]) -> list[tuple[str, str]]:
        """Of a dense picture's texts, those of what glows, and the names where most edges meet."""
        degrees = dict.fromkeys(self.nodes, 0)
        lit = {i for i, item in (self.nodes | self.edges).items() if self.glow(item)}
        for i, edge in self.edges.items():
            for end in (edge["from"], edge["to"]):
                degrees[end] += 1000 if i in lit else 1
        named = lit.union(sorted(degrees, key=lambda i: -degrees[i])[:_NAMES_ON_A_MAP])
        kept = [(i, field) for i, field in texts if i in named or field == "tag"]
        self.lettering.left_out += len(texts) - len(kept)
        return kept

    def _place(self, texts: list[tuple[str, str]]) -> None:
        """A label that another edge runs through could be taken for its own, so it stands off."""
        lettering, waiting = self.lettering, []
        for i, field in texts:
            item = self.nodes.get(i) or self.edges[i]
            faint = item["role"] == "absent" and field == "label"
            face = Type(13, QUIET) if faint else _FACES[field]
            places, anchor = self._places(i, field)
            if lettering.near(item[field], face, places, i):
                self.placed[i, field] = lettering.placed[-1]
            else:
                crossed = places if i in self.nodes else None
                waiting.append(((i, field), item[field], face, crossed, anchor))
        for key, text, face, crossed, anchor in waiting:
            left_out = lettering.left_out
            if not (crossed and lettering.near(text, face, crossed, None)):
                lettering.afar(text, face, *anchor)
            if lettering.left_out == left_out:
                self.placed[key] = lettering.placed[-1]

    def _places(self, i: str, field: str) -> tuple[Places, Disc]:
        """Where a text may stand, and what a leader from it would point at."""
        if i in self.nodes:
            centre, radius = self.discs[i]
            gap = 3 + (6.5 * self.scale if self.glow(self.nodes[i]) else 0)
            return around(centre, radius + gap, _SIDES[field]), self.discs[i]
        course, room = self.courses[i], self.lettering.room
        spots = [Box(curves.along(course, share)[0], 8, 8) for share in (0.5, 0.4, 0.6, 0.3, 0.7)]
        return on_edge(course, self._showing(i)), ((room.first(spots, i) or spots[0]).centre, 0)

    def _showing(self, i: str) -> float:
        (a, start), (b, end) = (self.discs[self.edges[i][side]] for side in ("from", "to"))
        return abs(b - a) - start - end


def _narrowed(low: float, high: float, used: list[float]) -> tuple[float, float]:
    """The part of a range that is `used`, but no less than half of it."""
    middle, extent = (min(used) + max(used)) / 2, max(max(used) - min(used), abs(high - low) / 2)
    half = extent / 2 if high >= low else -extent / 2
    return middle - half, middle + half
