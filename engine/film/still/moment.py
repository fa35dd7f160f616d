"""What a film's JSON shows at one step."""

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


def for_a_question(items: Mapping[str, Item], panel: str) -> dict[str, Item]:
    """Those of the items that stay while a question is put."""
    return {
        i: item for i, item in items.items() if (panel, item["form"]) not in HIDDEN_BY_A_QUESTION
    }


def with_times(items: Mapping[str, Item]) -> dict[str, Item]:
    """The items, with each edge's time in its label."""
    return {
        i: item | {"label": f"{item.get('label', '')}, t={item['time']}"}
        if "time" in item
        else item
        for i, item in items.items()
    }
