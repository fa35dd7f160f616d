"""A chart: its plotly figure, and the guides that lie over it."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise
from typing import Any

from ..palette import INK, LOOKS, PAPER
from ..panel import Item
from . import marks
from .lettering import SMALLEST, Lettering
from .moment import veiled_from
from .plot import Plot
from .room import Box, Room
from .svg import Drawing, Type, stroke, tag, through

_ROLES = list(LOOKS)
_SIDES = {"right": (1, 5), "left": (-1, 5), "above": (-1j, 2), "middle": (0, 0)}
"""A text's direction from its place, and the gap between them."""
_NUDGES = sorted((complex(x, y) for x in range(-12, 13, 3) for y in range(-14, 15, 2)), key=abs)
_LOWEST_LETTERED = 15
_LAYERS = ("box", "line", "point", "link", "band", "veil", "sketch", "frame", "cursor", "arrow")


class ChartDrawing:
    """The items of one step, in a picture of some `size`.

    While it is `questioning`, lines end at a veil. The rest of them is not even in the markup.
    """

    def __init__(
        self, spec: Mapping[str, Any], items: Mapping[str, Item], size: complex, questioning: bool
    ) -> None:
        self.plot = Plot(spec["figure"]["layout"], size)
        self.lettering = Lettering(Room(Box.between(0, size)))
        self.end = veiled_from(items) if questioning else math.inf
        self.items = [item for item in items.values() if not questioning or item["form"] != "veil"]
        self.traces = [trace for trace in spec["figure"]["data"] if trace.get("mode") == "lines"]

    def draw(self) -> tuple[Drawing, int]:
        """The drawing, and how many texts it has left out."""
        parts = list(self.plot.axes(self.lettering.room))
        for form in _LAYERS:
            if form == "line":
                parts += map(self._trace, self.traces)
            for item in sorted((i for i in self.items if i["form"] == form), key=_depth):
                parts.append(self._item(item))
        self._letter()
        lettering = self.lettering
        crowded = self.plot.crowded or lettering.leaders + lettering.left_out > 0 or self._squat()
        return Drawing("".join(parts) + lettering.markup(), crowded), lettering.left_out

    def _squat(self) -> bool:
        """Whether a box is too low for a text in its middle."""
        boxes = (Box.between(*self._ends(item)) for item in self.items if item["form"] == "box")
        low = [box for box in boxes if 0 < box.height < _LOWEST_LETTERED]
        inside = (i for i in self.items if i.get("text") and i.get("side") == "middle")
        return any(box.holds(Box(self._ends(i)[0], 1, 1)) for i in inside for box in low)

    def _ends(self, item: Item) -> tuple[complex, complex]:
        return self.plot.at(item["x0"], item["y0"]), self.plot.at(item["x1"], item["y1"])

    def _item(self, item: Item) -> str:
        role, (a, b) = item["role"], self._ends(item)
        in_figure = item["form"] in ("box", "point") and not item.get("over")
        within = self.plot.area if in_figure else self.lettering.room.whole
        box, color = Box.between(within.nearest(a), within.nearest(b)), marks.color_of(role)
        match item["form"]:
            case "box" | "band":
                solid = box.width and box.height
                return marks.bar(box, role) if solid else ""
            case "point":
                return marks.point(role, a) if abs(within.nearest(a) - a) < 1 else ""
            case "veil":
                return tag("path", d=marks.rectangle(box), fill=PAPER, opacity=0.8)
            case "sketch":
                return marks.bar(box, role, hatched=False) + "".join(_sketch(item, box))
            case "frame":
                return stroke(
                    marks.rectangle(Box(box.centre, box.width + 3, box.height + 3)), color, 2.6
                )
            case "cursor":
                return stroke(through([within.nearest(a), within.nearest(b)]), color, 2.2)
            case "link":
                return stroke(through([a, b]), color, 1.4)
            case "arrow":
                shaft = through([a, b - 8 * (b - a) / (abs(b - a) or 1)])
                return stroke(shaft, color, 2.2) + marks.arrowhead(b, b - a, role)
        raise ValueError(f"A still cannot draw the form {item['form']}.")

    def _trace(self, trace: Mapping[str, Any]) -> str:
        known = [(x, y) for x, y in zip(trace["x"], trace["y"], strict=True) if y is not None]
        corners = known[:1] if known and known[0][0] <= self.end else []
        stairs = trace["line"]["shape"] == "hv"
        for (_, before), (x, y) in pairwise(known if corners else ()):
            if stairs:
                corners.append((min(x, self.end), before))
            if x > self.end:
                break
            corners.append((x, y))
        if not corners:
            return ""
        role = trace["name"].removeprefix("line ")
        path = through(self.plot.area.nearest(self.plot.at(x, y)) for x, y in corners)
        return marks.line(path, role, min(1, 2.6 / LOOKS[role].width))

    def _letter(self) -> None:
        """All texts have one size: the largest at which they keep apart. Then they step aside."""
        texts = [item for item in self.items if item.get("text")]
        for size in range(14, SMALLEST - 1, -1):
            boxes = [self._place(item, size) for item in texts]
            if not any(a.meets(b) for a, b in combinations(boxes, 2)):
                break
        room, waiting = self.lettering.room, []
        room.discs += [(self._ends(i)[0], 4.5) for i in self.items if i["form"] == "point"]
        for item, box in zip(texts, boxes, strict=True):
            if room.is_free(box):
                self._write(item, size, box)
            else:
                waiting.append((item, box))
        waiting = [(item, box) for item, box in waiting if not self._nudge(item, size, box)]
        room.discs.clear()  # a text had better cover a point than stand far off
        for item, box in waiting:
            if not self._nudge(item, size, box):
                self.lettering.afar(item["text"], _face(item, size), sum(self._ends(item)) / 2)

    def _nudge(self, item: Item, size: float, box: Box) -> bool:
        """Write a text as near to `box` as there is room. Say whether there was any."""
        across = 1 if item.get("side") in ("left", "right") else 0.4
        moves = (complex(nudge.real * across, nudge.imag) for nudge in _NUDGES)
        if free := self.lettering.room.first(box.at(box.centre + move) for move in moves):
            self._write(item, size, free)
        return bool(free)

    def _write(self, item: Item, size: float, box: Box) -> None:
        """Hatching is cleared from behind a text."""
        bars = (
            i for i in self.items if i["form"] in ("box", "band") and marks.is_hatched(i["role"])
        )
        backed = any(Box.between(*self._ends(bar)).holds(Box(box.centre, 1, 1)) for bar in bars)
        self.lettering.put(item["text"], _face(item, size), box, backed)

    def _place(self, item: Item, size: float) -> Box:
        box, whole = _face(item, size).box(item["text"]), self.lettering.room.whole
        box = box.beside(sum(self._ends(item)) / 2, *_SIDES[item.get("side", "middle")])
        inside = Box(whole.centre, whole.width - box.width, whole.height - box.height)
        return box.at(inside.nearest(box.centre))


def _face(item: Item, size: float) -> Type:
    plain = item["form"] == "band" or item["role"] == "plain"
    return Type(size, INK if plain else marks.color_of(item["role"]), bold=True)


def _depth(item: Item) -> tuple[bool, bool, int]:
    """What is absent lies at the back, and the figure's boxes lie in the order of their roles."""
    over = bool(item.get("over"))
    return over, item["role"] not in ("absent", "ghost"), 0 if over else _ROLES.index(item["role"])


def _sketch(item: Item, box: Box) -> Iterator[str]:
    dots = [
        box.corner + complex((x + 11) * box.width, (y + 11) * box.height) / 122
        for x, y in item.get("dots", ())
    ]
    for start, end, role in item.get("strokes", ()):
        yield marks.line(through([dots[start], dots[end]]), role, 0.45)
    if dots:
        spots = "".join(through([dot, dot + 0.1]) for dot in dots)
        yield stroke(spots, LOOKS["plain"].color, 3 if len(dots) > 20 else 4.5)
