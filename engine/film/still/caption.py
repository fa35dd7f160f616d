"""A panel's heading and legend."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..palette import GROUPS, Role
from ..panel import Item
from . import marks
from .room import Box
from .svg import QUIET, Type, moved, stroke, through

_HEADING, _ENTRY = Type(15, bold=True), Type(13, QUIET)
_LINE, _SAMPLE, _PADDING = 19, 31, 8


def in_use(legend: Iterable[Mapping[str, Any]], items: Iterable[Item]) -> list[Mapping[str, Any]]:
    """The entries that explain something in this step. One group stands for them all."""

    def family(role: str) -> str:
        return "group" if role in GROUPS else role

    drawn = set()
    for item in items:
        if item["form"] == "box" and (item["x0"] == item["x1"] or item["y0"] == item["y1"]):
            continue
        drawn.add((item.get("shape", item["form"]), family(item["role"])))
        drawn.add(("glow", family(item.get("glow", ""))))
        drawn.add(("region", family(item.get("shade", ""))))
        drawn.add((item.get("shape"), "plain"))  # such an entry may explain the shape alone
        drawn.update(("edge", family(role)) for *_, role in item.get("strokes", ()))
    return [e for e in legend if e["form"] == "line" or (e["form"], family(e["role"])) in drawn]


def caption(title: str, legend: Iterable[Mapping[str, Any]], width: float) -> tuple[str, float]:
    """The drawing, and its height."""
    parts, x, y = [], width, -4.0
    for line in _HEADING.lines(title, width - 2 * _PADDING):
        y += _LINE
        parts.append(_HEADING.write(line, complex(_PADDING, y), "start"))
    for entry in legend:
        lines = _ENTRY.lines(entry["text"], width - 2 * _PADDING - _SAMPLE)
        needed = _SAMPLE + max(map(_ENTRY.width, lines))
        if x + needed > width - _PADDING:
            x, y = _PADDING, y + _LINE
        parts.append(moved(_sample(entry["form"], entry["role"]), complex(x + 13, y)))
        for i, line in enumerate(lines):
            parts.append(_ENTRY.write(line, complex(x + _SAMPLE, y + i * _LINE), "start"))
        x, y = x + needed + 12, y + (len(lines) - 1) * _LINE
    return "".join(parts), y + _LINE / 2 + 2


def _sample(form: str, role: Role) -> str:
    box, color = Box(0, 24, 12), marks.color_of(role)
    match form:
        case "edge" | "line" | "link":
            return marks.line(through([-11, 11]), role, 0.65 if form == "edge" else 0.5)
        case "stroke":
            return stroke(through([-11, 11]), color, 2.4)
        case "arrow":
            return stroke(through([-12, 4]), color, 2) + marks.arrowhead(12, 1, role, 9)
        case "glow" | "region":
            return marks.halo(through([-7, 7]), role, 10)
        case "cursor":
            return stroke(through([-7j, 7j]), color, 2.2)
        case "frame":
            return stroke(marks.rectangle(box), color, 2.6)
        case "point":
            return marks.point(role, 0)
        case "sketch":
            zigzag = through([-7 + 3j, -2 - 3j, 2 + 3j, 7 - 3j])
            return marks.bar(box, role, hatched=False) + stroke(zigzag, color, 1.4)
        case "dot" | "square" | "diamond" | "hexagon":
            return marks.node(form, role, 0, 6.5 if form == "dot" else 7.5)
    return marks.bar(box, role)
