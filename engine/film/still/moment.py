"""What a film's JSON shows at one step."""

import math
from collections.abc import Mapping
from typing import Any

from ..panel import Item

HIDDEN_BY_A_QUESTION = {("checkpoints", "frame"), ("size", "band")}
"""Panels and forms that would give an answer away. The player's study.css has the same."""


def items_at(film: Mapping[str, Any], panel: str, step: int) -> dict[str, Item]:
    """The items of a panel, by id. A film stores only what each step changes."""
    items: dict[str, Item] = {}
    for each in film["steps"][: step + 1]:
        for name, fields in each["changes"].get(panel, {}).items():
            if fields is None:
                items.pop(name, None)
            else:
                merged = items.get(name, {}) | fields
                items[name] = {field: value for field, value in merged.items() if value is not None}
    return items


def veiled_from(items: Mapping[str, Item]) -> float:
    """The place on the x axis where a veil starts. With no veil, it is infinite."""
    return min((item["x0"] for item in items.values() if item["form"] == "veil"), default=math.inf)


def for_a_question(items: Mapping[str, Item], panel: str) -> dict[str, Item]:
    """What stays while a question is put. What lies behind a veil is cut off."""
    end, kept = veiled_from(items), {}
    for name, item in items.items():
        if (panel, item["form"]) in HIDDEN_BY_A_QUESTION:
            continue
        if end == math.inf or item["form"] == "veil":
            kept[name] = item
        elif min(item["x0"], item["x1"]) < end:
            kept[name] = item | {"x0": min(item["x0"], end), "x1": min(item["x1"], end)}
    return kept
