"""Point out the names of vertices that are probably miswritten."""

import re
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain, compress, pairwise

from ..packed import BLOCK
from ..progress import tracked
from ..values import quote
from .table import Doubt

_WHOLE_FLOAT = re.compile(r"-?\d+[.,]0+")
_SPECIAL = re.compile(r"[<&*]|[.,]0+$", re.MULTILINE)
_WEIGHT_INSIDE = re.compile(r"[(\[{:=] ?-?\d|\w['\"]:|[,;|\t]\s*-?\d")
_MARKUP = re.compile(r"</?[a-z]+>|&nbsp;|\*\*|\x1b\[[\d;]*m|[\u00ad\u200b]")


def lookalike_doubts(names: Sequence[str]) -> list[str]:
    """A doubt if distinct `names` differ only by case, spacing or markup, or as 2 and 2.0."""
    if all(map(str.isdigit, names)):
        return []
    # Only the hashes of the keys are kept, in an array, since two million keys take much memory.
    starts = tracked(range(0, len(names), BLOCK), "Comparing the names", len(names) // BLOCK)
    keys = chain.from_iterable(_keys(names[start : start + BLOCK]) for start in starts)
    hashes = array("q", map(hash, keys))
    if len(set(hashes)) == len(hashes):
        return []
    shared = {one for one, other in pairwise(sorted(hashes)) if one == other}
    first: dict[str, str] = {}
    pairs = [
        (twin, name)
        for name in compress(names, map(shared.__contains__, hashes))
        if (twin := first.setdefault(_key(name), name)) != name
    ]
    if not pairs:
        return []
    examples = "; ".join(f"{quote(one)} and {quote(other)}" for one, other in pairs[:3])
    return [
        Doubt(
            f"Names that look alike are read as different vertices: {examples} ({len(pairs):,} in "
            "all). If they mean the same vertex, write them in the same way."
        )
    ]


def hidden_weight_doubts(names: Sequence[str]) -> list[str]:
    """For a file with no weights: a doubt if most of its first names seem to have one inside."""
    first = names[:100]
    suspects = [name for name in first if _WEIGHT_INSIDE.search(name)]
    if not suspects or 3 * len(suspects) < len(first):
        return []
    return [
        Doubt(
            f"{quote(suspects[0])} is read as a name, and every weight as 1. If it holds a weight, "
            "say what the file is (--format), or how its values are set apart (--delimiter)."
        )
    ]


def _keys(names: Sequence[str]) -> Iterable[str]:
    """The key of each. Usually only case and spaces count, and then all are done at once."""
    lines = "\n".join(names).casefold()
    if not "".join(names).isprintable() or _SPECIAL.search(lines):
        return map(_key, names)
    return lines.replace(" ", "").split("\n")


def _key(name: str) -> str:
    if (letters := name.replace(" ", "")).isalnum():
        return letters.casefold()
    if name[-1] == "0" and _WHOLE_FLOAT.fullmatch(name):
        return name.rstrip("0")[:-1]
    return "".join(_MARKUP.sub("", name.casefold()).split())
