"""Writing text, some of it the user's, to a terminal."""

import json
import os
import re
import sys
import time
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from operator import itemgetter

from ..scenario.progress import watched_by

PATIENCE = 0.5
"""Seconds before a progress bar appears."""
_PAST_LATIN = re.compile(r"[^\x00-\u02ff]")
_PAST_ASCII = re.compile(r"[^\x00-\x7e]+")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def tell(message: str) -> None:
    """Print a notice or an error."""
    print(f"retroforest: {printable(message)}", file=sys.stderr)


def warn(message: str) -> None:
    """Print what must not be missed. A terminal shows it in bold, after an empty line."""
    styled = sys.stderr.isatty() and not os.environ.get("NO_COLOR")
    line = f"retroforest: {printable(message)}"
    print(f"\n\x1b[1;33m{line}\x1b[0m" if styled else line, file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[None]:
    """On a terminal, show how far the work inside has come, once it has taken a while."""
    start, shown = time.monotonic(), ""

    def draw(doing: str, share: float) -> None:
        nonlocal shown
        line = f"{doing:<22} [{'#' * int(30 * share):<30}] {share:4.0%}"
        if line != shown and time.monotonic() - start >= PATIENCE:
            shown = line
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        with watched_by(draw if sys.stderr.isatty() else None):
            yield
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)


def printable(text: str) -> str:
    """Spell out the characters that would steer a terminal instead of showing in it."""
    if text.isprintable():
        return text
    return _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


def ascii_json(text: str) -> str:
    """Escape all that is not ASCII, so that the JSON is the same on every console."""
    return _PAST_ASCII.sub(lambda match: json.dumps(match[0])[1:-1], text)


def align(rows: Sequence[Sequence[str]], text_columns: int) -> str:
    """Lay out a table: the first `text_columns` flush left, and the others flush right."""
    return "\n".join(aligned_lines(rows, text_columns))


def aligned_lines(rows: Sequence[Sequence[str]], text_columns: int) -> Iterator[str]:
    """The same, a line at a time."""
    if all(map(_is_narrow, map("".join, rows))):
        widths = [max(map(len, map(itemgetter(i), rows))) for i in range(len(rows[0]))]
        form = "  ".join(f"%{-w if i < text_columns else w}s" for i, w in enumerate(widths))
        yield from (form % tuple(row) for row in rows)
        return
    widths = [max(_width(printable(row[i])) for row in rows) for i in range(len(rows[0]))]
    for row in rows:
        cells = []
        for index, cell in enumerate(map(printable, row)):
            gap = " " * (widths[index] - _width(cell))
            cells.append(cell + gap if index < text_columns else gap + cell)
        yield "  ".join(cells)


def _is_narrow(text: str) -> bool:
    """Whether a text is printed as it is, with one column for each letter."""
    return text.isprintable() and (text.isascii() or not _PAST_LATIN.search(text))


def _width(text: str) -> int:
    """The columns that a text takes in a terminal, where East Asian letters take two."""
    if not _PAST_LATIN.search(text):
        return len(text)
    letters = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in letters)
