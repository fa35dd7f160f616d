"""What the readers of several formats say about a file that breaks its format."""

from ..limits import MAX_NESTING
from ..tables.table import Doubt
from ..values import InputError, quote


def too_deep() -> InputError:
    """The error for brackets or elements that are nested past the limit."""
    return InputError(f"The file is nested deeper than the limit of {MAX_NESTING} levels.")


def damaged(kind: str, text: str, at: int, cause: str = "") -> InputError:
    """The error for a `text` that cannot be read on from the index `at`."""
    line = text.count("\n", 0, at) + 1
    here = text[at : at + 200].partition("\n")[0].strip()
    cause = cause or (f"{quote(here)} is not expected there" if here else "it ends too early")
    return InputError(f"The {kind} is damaged or cut off at line {line}: {cause}.")


def lacks_an_end(number: int) -> InputError:
    """The error for an edge with no source or no target."""
    return InputError(f"Edge {number} of the file lacks its source or its target.")


def unreadable(number: int, line: str, expected: str) -> InputError:
    """The error for a line that breaks its format."""
    return InputError(f"On line {number}: {quote(line)} is not {expected}.")


def count_doubts(announced: str, found: int, what: str) -> list[str]:
    """A doubt if a file announces another number of things than it has."""
    if announced.lstrip("0") == str(found).lstrip("0"):
        return []
    return [Doubt(f"The file announces {announced[:20]} {what} but has {found:,}. Is it cut off?")]
