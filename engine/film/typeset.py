"""Mathematics and English for sentences."""

from collections.abc import Iterable

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def sub(letter: str, index: int) -> str:
    """A symbol with a subscript.

    >>> sub("D′", 12)
    'D′₁₂'
    """
    return letter + str(index).translate(_SUBSCRIPTS)


def count(number: int, noun: str, plural: str = "") -> str:
    """A number and its noun.

    >>> count(1, "edge"), count(1200, "edge"), count(2, "vertex", "vertices")
    ('1 edge', '1,200 edges', '2 vertices')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(things: Iterable[object], most: int = 6) -> str:
    """A list in words, cut short if it is long.

    >>> listing("ABC"), listing("ABCD", most=2)
    ('A, B and C', 'A, B and 2 more')
    """
    words = [str(thing) for thing in things]
    if len(words) > most:
        words[most:] = [f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
