"""Writing text, some of it the user's, to a terminal."""

import json
import os
import re
import sys
import time
import unicodedata
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import repeat

from ..scenario.packed import Texts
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
    return "\n".join(aligned_lines(list(map(Texts, zip(*rows, strict=True))), text_columns))


def aligned_lines(columns: Sequence[Texts], text_columns: int) -> Iterator[str]:
    """The same from columns, a line at a time."""
    padded = (
        _padded(column, str.ljust if index < text_columns else str.rjust)
        for index, column in enumerate(columns)
    )
    return map("  ".join, zip(*padded, strict=True))


def _padded(column: Texts, pad: Callable[[str, int], str]) -> Iterator[str]:
    """The cells, each as wide in a terminal as the widest."""
    shown, widths = Texts(), array("i")
    for cells in column.batches("Measuring the table"):
        joined = "".join(cells)
        texts = cells if joined.isprintable() else list(map(printable, cells))
        shown.extend(texts)
        is_narrow = joined.isascii() or not _PAST_LATIN.search(joined)
        widths.extend(map(len, texts if is_narrow else map(str.translate, texts, repeat(_ROOM))))
    most = max(widths)
    return (pad(text, len(text) + most - width) for text, width in zip(shown, widths, strict=True))


class _Room(dict[int, str]):
    """For each letter, a space for each column that it takes. East Asian letters take two."""

    def __missing__(self, code: int) -> str:
        letter = chr(code)
        columns = 2 if unicodedata.east_asian_width(letter) in "WF" else 1
        return self.setdefault(code, "" if unicodedata.combining(letter) else " " * columns)


_ROOM = _Room()
