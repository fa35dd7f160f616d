"""Point out vertex names that are probably one name, written in two ways."""

import re
from collections.abc import Iterable

from ..values import quote
from .table import Doubt

_WHOLE_FLOAT = re.compile(r"-?\d+[.,]0+")
_MARKUP = re.compile(r"</?[a-z]+>|&nbsp;|\*\*|\x1b\[[\d;]*m|[\u00ad\u200b]")


def lookalike_doubts(names: Iterable[str]) -> list[str]:
    """A doubt if distinct `names` differ only by case, spacing or markup, or as 2 and 2.0."""
    first: dict[str, str] = {}
    pairs = [(twin, name) for name in names if (twin := first.setdefault(_key(name), name)) != name]
    if not pairs:
        return []
    examples = "; ".join(f"{quote(one)} and {quote(other)}" for one, other in pairs[:3])
    return [
        Doubt(
            f"Names that look alike are read as different vertices: {examples} ({len(pairs):,} in "
            "all). If they mean the same vertex, write them in the same way."
        )
    ]


def _key(name: str) -> str:
    if name[-1] == "0" and _WHOLE_FLOAT.fullmatch(name):
        return name.rstrip("0")[:-1]
    return "".join(_MARKUP.sub("", name.casefold()).split())
