"""Matrix Market. An entry in row i and column j is an edge between the vertices i and j."""

from itertools import count

from ..values import InputError
from .faults import count_doubts, unreadable
from .found import Found
from .source import Source


def recognises(source: Source) -> bool:
    """Whether the text starts with the format's banner."""
    return source.text[:200].lstrip("% \n").lower().startswith("matrixmarket")


def read(source: Source) -> Found:
    """A matrix that is not square joins its rows, R1 and on, to its columns, C1 and on."""
    banner = source.text[:200].strip().partition("\n")[0].lower().split()
    lines = source.lines("%")
    if "complex" in banner or "hermitian" in banner:
        raise InputError("The matrix has complex entries, which cannot be weights.")
    size = next(lines, (0, ""))[1].split()
    dense, mirrored = "array" in banner, "general" not in banner
    if len(size) != 3 - dense or not all(word.isdecimal() and len(word) < 19 for word in size):
        raise InputError("A Matrix Market file needs a line with its size, such as “4 4 3”.")
    found = Found(directed=not mirrored and size[0] == size[1])
    row, column = ("", "") if size[0] == size[1] else ("R", "C")
    skew = "skew-symmetric" in banner
    places = ((i, j) for j in count(1) for i in range((j + skew) * mirrored or 1, int(size[0]) + 1))
    total = (
        int(size[0]) * (int(size[0]) + 1 - 2 * skew) // 2
        if mirrored
        else int(size[0]) * int(size[1])
    )
    if dense and (entries := sum(1 for _ in source.lines("%")) - 1) != total:
        raise InputError(f"The matrix should have {total:,} entries, but has {entries:,}.")
    entries = 0
    for number, line in lines:
        entries += 1
        words = [*map(str, next(places)), *line.split()] if dense else line.split()
        if not 2 <= len(words) <= 3 or not (words[0].isdecimal() and words[1].isdecimal()):
            raise unreadable(number, line, "an entry of the matrix")
        if not (dense and _is_zero(words[2])):
            weight = {"weight": words[2]} if len(words) > 2 else {}
            found.neighbour(row + words[0], column + words[1], weight, number)
    if not dense:
        found.notices += count_doubts(size[2], entries, "entries")
    return found


def _is_zero(text: str) -> bool:
    return not text.lower().partition("e")[0].strip("+-0.")
