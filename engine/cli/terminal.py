"""Writing text, some of it the user's, to a terminal."""

import json
import re
import sys
import unicodedata

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def tell(message: str) -> None:
    """Print a notice or an error."""
    print(f"retroforest: {printable(message)}", file=sys.stderr)


def printable(text: str) -> str:
    """Spell out the characters that would steer a terminal instead of showing in it."""
    return _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


def ascii_json(text: str) -> str:
    """Escape all that is not ASCII, so that the JSON is the same on every console."""
    return re.sub(r"[^\x00-\x7e]+", lambda match: json.dumps(match[0])[1:-1], text)


def align(rows: list[list[str]], text_columns: int) -> str:
    """Lay out a table: the first `text_columns` flush left, and the others flush right."""
    rows = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]

    def pad(index: int, cell: str) -> str:
        gap = " " * (widths[index] - _width(cell))
        return cell + gap if index < text_columns else gap + cell

    return "\n".join("  ".join(pad(i, cell) for i, cell in enumerate(row)) for row in rows)


def _width(text: str) -> int:
    """The columns that a text takes in a terminal, where East Asian letters take two."""
    letters = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in letters)
