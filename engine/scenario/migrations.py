"""Brings a scenario file of an earlier version up to the current one."""

from collections.abc import Mapping
from typing import Any

# In version 1 an attempt at a challenge is known by its title. These titles can never change.
_CHALLENGES = {
    "Challenge: Incremental MSF": "incremental_msf",
    "Challenge: The timeline": "timeline",
    "Challenge: The rebuild": "rebuild",
    "Challenge: Splay trees": "splay",
    "Challenge: Link-cut trees": "link_cut",
    "Challenge: Search trees on trees": "stt",
    "Challenge: Retroactive union-find": "union_find",
    "Challenge: Dynamic MSF": "dynamic_msf",
    "Challenge: Cancel the past": "full_retroactivity",
    "Challenge: Retroactive connectivity": "connectivity",
    "Challenge: Lifespans": "lifespans",
    "Challenge: Why it is hard": "lower_bounds",
    "Challenge: Offline, by square roots": "offline",
}


def upgraded(saved: Mapping[str, Any]) -> Mapping[str, Any]:
    """The fields of a file of any known version, as the current version has them."""
    if saved["version"] == 1:
        return {**saved, "challenge": _CHALLENGES.get(str(saved.get("title")), "")}
    return saved
