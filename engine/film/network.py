"""Node-link pictures, as pyvis nodes and edges."""

from collections.abc import Mapping
from typing import Any, Unpack

from pyvis.edge import Edge
from pyvis.node import Node

from .items import EdgeFields, NodeFields, Shape
from .palette import INK, LOOKS, Look, Role
from .panel import Item, Panel, without_gaps
from .text import Shared

Bounds = tuple[float, float, float, float]
CANVAS: Bounds = (0, 100, 0, 100)
SIDE_MARGIN = 42
"""The pixels that the player leaves at each side. A chart with the same margins lines up."""


def bend(nth: int, loop: bool) -> int | None:
    """The `bend` of an edge that has `nth` parallel edges before it: to each side in turn."""
    return (nth if loop else (nth + 1) // 2 * (1 if nth % 2 == 0 else -1)) or None


class NetworkPanel(Panel):
    """Nodes at given places, and edges between them.

    `bounds` are (left, right, bottom, top), and are stretched to fill the panel unless the
    picture is `to_scale`. A `dense` picture has small dots, thin lines, and only the labels
    that there is room for. In an `editable` one, a click on empty space asks for a vertex.
    In a `movable` one the vertices stand at their places in the scenario, and can be dragged.

    Items are made with pyvis's `Node` and `Edge`. Its `Network` takes linear time for each
    addition, and drops parallel edges.
    """

    def __init__(
        self,
        name: str,
        title: str,
        legend: Mapping[str, str],
        *,
        bounds: Bounds = CANVAS,
        to_scale: bool = False,
        dense: bool = False,
        editable: bool = False,
        movable: bool = False,
    ) -> None:
        super().__init__(name, title, legend)
        self.bounds, self.to_scale, self.dense, self.editable = bounds, to_scale, dense, editable
        self.movable = movable

    def node(
        self,
        item_id: str,
        label: str,
        place: tuple[float, float],
        role: Role = "plain",
        shape: Shape = "dot",
        **fields: Unpack[NodeFields],
    ) -> None:
        """Draw a node. A node that keeps its id glides to its new place."""
        self._put(item_id, _node(item_id, label, *place, role, shape, **fields))

    def edge(
        self, item_id: str, start: str, end: str, role: Role = "plain", **fields: Unpack[EdgeFields]
    ) -> None:
        """Draw an edge."""
        self._put(item_id, _edge(item_id, start, end, role, **fields))

    def share(self, item: Shared) -> None:
        """Draw what `shared_node` or `shared_edge` has made."""
        self._store(item["id"], item)

    def describe(self) -> dict[str, Any]:
        """The settings above, and the vis-network options of each role."""
        dense = self.dense
        return {
            **super().describe(),
            "bounds": self.bounds,
            "toScale": self.to_scale,
            "dense": dense,
            "editable": self.editable,
            "movable": self.movable,
            "kind": "network",
            "nodeStyles": {role: _node_style(role, look, dense) for role, look in LOOKS.items()},
            "edgeStyles": {role: _edge_style(look, dense) for role, look in LOOKS.items()},
        }


def _node(
    item_id: str, label: str, x: float, y: float, role: Role, shape: Shape, **fields: Any
) -> Item:
    options: Item = Node(item_id, shape, label, form="node", x=x, y=y, role=role, **fields).options
    return options


def _edge(item_id: str, start: str, end: str, role: Role, **fields: Any) -> Item:
    options: Item = Edge(start, end, id=item_id, form="edge", role=role, **fields).options
    return options


def shared_node(
    item_id: str, label: str, x: float, y: float, role: Role, **fields: Unpack[NodeFields]
) -> Shared:
    """A dot, for a caller that keeps it from film to film."""
    return Shared(without_gaps(_node(item_id, label, x, y, role, "dot", **fields)))


def shared_edge(
    item_id: str, start: str, end: str, role: Role, **fields: Unpack[EdgeFields]
) -> Shared:
    """An edge, for the same caller."""
    return Shared(without_gaps(_edge(item_id, start, end, role, **fields)))


def _node_style(role: Role, look: Look, dense: bool) -> dict[str, Any]:
    border = INK if role == "plain" and not dense else look.color
    marked = role not in ("plain", "absent")
    if dense:
        size = 4 if marked else 1.3 if role == "plain" else 0.6
        return {"size": size, "borderWidth": 0, "color": {"background": border, "border": border}}
    return {
        "size": 15,
        "borderWidth": 3 if marked else 1.5,
        "color": {"background": look.fill, "border": border},
    }


def _edge_style(look: Look, dense: bool) -> dict[str, Any]:
    scale = 0.42 if dense else 1
    return {
        "width": look.width * scale,
        "color": {"color": look.color, "inherit": False},
        "dashes": [length * scale for length in look.dash] or False,
    }
