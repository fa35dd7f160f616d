"""What the two kinds of picture share: items that change from step to step."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any, Unpack

from .items import Changes
from .palette import LOOKS, Role

Item = dict[str, Any]


def without_gaps(item: Item) -> Item:
    """Leave out the fields that are `None`."""
    if None not in item.values():
        return item
    return {field: value for field, value in item.items() if value is not None}


class Panel:
    """A picture made of items with ids. Only the fields that change are stored for a step.

    `items` has the fields that each kind may have.

    `legend` maps "<form> <role>", such as "edge kept", to its meaning in this picture. An entry
    is shown only if the film draws such a thing.
    """

    def __init__(self, name: str, title: str, legend: Mapping[str, str]) -> None:
        self.name = name
        self._legend = legend
        self._items: dict[str, Item] = {}
        self._before: dict[str, Item | None] = {}
        self._patches: dict[str, Item] = {}  # of the items that one `change` alone has touched
        self._drawn: set[str] = set()
        self._used: set[str] = set()
        self._general: set[str] = set()
        self.retitle(title)

    def retitle(self, title: str) -> None:
        """Change the heading from this step on."""
        self._put("title", {"form": "title", "text": title})

    def change(self, item_id: str, **fields: Unpack[Changes]) -> None:
        """Change some fields of an item. `None` takes a field away."""
        old = self._items[item_id]
        patch = {field: value for field, value in fields.items() if old.get(field) != value}
        item = old | patch
        for field, value in patch.items():
            if value is None:
                del item[field]
        first = item_id not in self._before
        self._store(item_id, item)
        if first:
            self._patches[item_id] = patch

    def recast(self, item_id: str, role: Role) -> None:
        """Give an item another role. A large film does little else, and `change` is slower."""
        if item_id in self._before:
            self.change(item_id, role=role)
            return
        old = self._before[item_id] = self._items[item_id]
        if old["role"] != role:
            self._items[item_id] = {**old, "role": role}
            self._patches[item_id] = {"role": role}
            self._used.add(f"{old.get('shape') or old['form']} {role}")
        self._drawn.add(item_id)

    def remove(self, item_id: str) -> None:
        """Take an item out of the picture, if it is there."""
        self._before.setdefault(item_id, self._items.pop(item_id, None))
        self._patches.pop(item_id, None)

    @contextmanager
    def redraw(self, prefix: str = "") -> Iterator[None]:
        """Remove each item whose id starts with `prefix`, unless the block draws it again."""
        self._drawn = {"title"}
        yield
        for item_id in [i for i in self._items if i.startswith(prefix) and i not in self._drawn]:
            self.remove(item_id)

    def used(self, entry: str) -> None:
        """Show a legend entry that stands for things of several roles."""
        self._used.add(entry)
        self._general.add(entry)

    def take_changes(self) -> dict[str, Item | None]:
        """The fields that changed since the last call, with `None` for what has gone."""
        changes: dict[str, Item | None] = {}
        for item_id, old in self._before.items():
            new, patch = self._items.get(item_id), self._patches.get(item_id)
            if patch:
                changes[item_id] = patch
            elif new is None or old is None:
                if new is not old:
                    changes[item_id] = new
            elif new == old:
                continue
            elif new.keys() == old.keys():  # the usual case, which is quicker
                changes[item_id] = {f: new[f] for f, value in old.items() if new[f] != value}
            else:
                changes[item_id] = {f: new.get(f) for f in old | new if new.get(f) != old.get(f)}
        self._before, self._patches = {}, {}
        return changes

    def describe(self) -> dict[str, Any]:
        """What the player needs beside the items."""
        legend, looks = [], {str(role): look for role, look in LOOKS.items()}
        for entry, text in self._legend.items():
            if entry in self._used:
                form, role = entry.split()
                meaning = {"text": text, "anyRole": entry in self._general}
                legend.append({"form": form, "role": role, **meaning, **asdict(looks[role])})
        return {"name": self.name, "legend": legend}

    def _put(self, item_id: str, item: Item) -> None:
        self._store(item_id, without_gaps(item))

    def _store(self, item_id: str, item: Item) -> None:
        if item_id in self._before:
            self._patches.pop(item_id, None)
        else:
            self._before[item_id] = self._items.get(item_id)
        self._items[item_id] = item
        self._drawn.add(item_id)
        if "role" in item:
            self._used.add(f"{item.get('shape', item['form'])} {item['role']}")
        if "glow" in item:
            self._used.add(f"glow {item['glow']}")
