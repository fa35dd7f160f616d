"""One step of a film as a picture for paper: SVG that needs no script, style sheet or browser."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..network import SIDE_MARGIN
from ..palette import FAINT, MUTED, PAPER
from ..panel import Item
from ..typeset import count
from .caption import caption, in_use
from .chart import ChartDrawing
from .layout import GAP, WIDTH, layouts, on_stage
from .moment import for_a_question, items_at
from .network import NetworkDrawing
from .room import Box
from .svg import FAMILY, Drawing, Type, moved, tag

__all__ = ["HOW_TO_READ", "WIDTH", "Still", "still"]

HOW_TO_READ = (
    "What “glows” has a shaded ring or band around it, and the “cursor” is the upright line."
)
"""Two words of the screen, for a reader who has only the stills."""


@dataclass(frozen=True)
class Still:
    """A picture, its size, and the headings of its panels."""

    svg: str
    width: int
    height: int
    description: str


@dataclass(frozen=True)
class _Panel:
    spec: Mapping[str, Any]
    title: str
    items: Mapping[str, Item]


def still(
    film: Mapping[str, Any],
    step: int,
    panels: Sequence[str] = (),
    *,
    questioning: bool = False,
) -> Still:
    """Draw a step of a film's JSON: the named `panels`, or else all but the one at the side.

    While `questioning`, what the player hides during a question is left out. Where labels do not
    fit, the panels get more room. If some are still left out, the picture says so.
    """
    specs = {spec["name"]: spec for spec in film["panels"]}
    if not 0 <= step < len(film["steps"]):
        raise ValueError(f"The film has no step {step}.")
    if unknown := [name for name in panels if name not in specs]:
        raise ValueError(f"The film has no panel {unknown[0]}.")
    staged = on_stage(film["grid"])
    shown = {}
    for name in [n for n in dict.fromkeys([*staged, *panels]) if n in (panels or staged)]:
        items = items_at(film, name, step)
        title = items.pop("title")["text"]
        items = for_a_question(items, name) if questioning else items
        shown[name] = _Panel(specs[name], title, items)
    lined_up = any(_lines_up(panel.spec) for panel in shown.values())
    charts = all(panel.spec["kind"] == "chart" for panel in shown.values())
    for layout in layouts(film["grid"], list(shown), wide=charts):
        drawn = [_draw(shown[name], box, questioning, lined_up) for name, box in layout.items()]
        if not any(drawing.crowded for drawing in drawn):
            break
    width = round(max(box.corner.real + box.width for box in layout.values()))
    height = round(max(box.corner.imag + box.height for box in layout.values()))
    description = "; ".join(panel.title for panel in shown.values())
    svg = tag(
        "svg",
        "".join(drawing.markup for drawing in drawn),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {height}",
        width=width,
        height=height,
        role="img",
        aria_label=description,
        font_family=FAMILY,
        stroke_linejoin="round",
    )
    return Still(svg, width, height, description)


def _lines_up(spec: Mapping[str, Any]) -> bool:
    margin = spec["figure"]["layout"]["margin"] if spec["kind"] == "chart" else {}
    return margin.get("l") == margin.get("r") == SIDE_MARGIN


def _draw(panel: _Panel, cell: Box, questioning: bool, lined_up: bool) -> Drawing:
    width, height = cell.width - GAP, cell.height - GAP
    head, top = caption(panel.title, in_use(panel.spec["legend"], panel.items.values()), width)
    size = complex(width, max(70, height - top))
    if panel.spec["kind"] == "network":
        picture, left_out = NetworkDrawing(panel.spec, panel.items, size, lined_up).draw()
    else:
        picture, left_out = ChartDrawing(panel.spec, panel.items, size, questioning).draw()
    parts = [
        tag("rect", width=width, height=height, rx=6, fill=PAPER, stroke=FAINT),
        head,
        moved(picture.markup, 1j * top),
    ]
    if left_out:
        notice = f"There is no room for {count(left_out, 'more label')}."
        parts.append(Type(12, MUTED).write(notice, complex(8, height - 10), "start", halo=True))
    markup = moved("".join(parts), cell.corner + complex(GAP, GAP) / 2)
    return Drawing(markup, picture.crowded or height - top < 70)
