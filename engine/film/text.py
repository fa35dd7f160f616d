"""A film as JSON text. Most of a large film is its opening items, which an edit leaves alone."""

import json
from functools import cached_property
from typing import Any
from uuid import uuid4

_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False).encode
_GAP = uuid4().hex  # no user's text has it


class Shared(dict[str, Any]):
    """A network's item that serves many films, and so must never be changed."""

    @cached_property
    def entry(self) -> str:
        """Its id and its fields, as they stand in the JSON of a step."""
        return f"{_encode(self['id'])}:{_encode(self)}"


def as_text(film: dict[str, Any]) -> str:
    """What `json.dumps` gives, with no spaces. A `Shared` item is written only once."""
    opening, *others = film["steps"]
    panels = (f"{_encode(name)}:{_items(items)}" for name, items in opening["changes"].items())
    text = _encode({**film, "steps": [{**opening, "changes": _GAP}, *others]})
    return text.replace(f'"{_GAP}"', f"{{{','.join(panels)}}}", 1)


def _items(items: dict[str, Any]) -> str:
    if Shared not in set(map(type, items.values())):
        return _encode(items)
    entries = (
        item.entry if type(item) is Shared else f"{_encode(key)}:{_encode(item)}"
        for key, item in items.items()
    )
    return f"{{{','.join(entries)}}}"
