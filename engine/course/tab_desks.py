"""A desk as JSON. The page holds that, so Undo and Redo outlive the worker."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from ..scenario import links
from .desk import Desk, Draft

MOST_CHARACTERS = 200_000
"""Of packed scenarios, for Undo and for Redo. Each answer has them, and a restart reads them."""


def noted(desk: Desk) -> dict[str, Any]:
    """The desk, with as many of the nearest steps back and on as fit."""
    return {
        "draft": _noted(desk.draft),
        "undo": _nearest(desk.undo),
        "redo": _nearest(desk.redo),
        "touched": desk.touched,
    }


def put_back(desk: Desk, note: Mapping[str, Any]) -> None:
    """Make `desk` what `noted` saw."""
    unpack = cache(links.unpack)

    def draft(text: str, own: bool, document: str, opened: Sequence[Any] | None) -> Draft:
        return Draft(unpack(text), own, document, draft(*opened) if opened else None)

    desk.draft, desk.touched = draft(*note["draft"]), note["touched"]
    desk.undo.clear()
    desk.undo.extend(draft(*each) for each in note["undo"])
    desk.redo[:] = (draft(*each) for each in note["redo"])


def _noted(draft: Draft) -> list[Any]:
    return [draft.packed, draft.own, draft.document, draft.opened and _noted(draft.opened)]


def _nearest(drafts: Iterable[Draft]) -> list[list[Any]]:
    kept: list[list[Any]] = []
    room = MOST_CHARACTERS
    for draft in reversed(list(drafts)):
        room -= len(draft.packed)
        if room < 0 and kept:
            break
        kept.append(_noted(draft))
    return kept[::-1]
