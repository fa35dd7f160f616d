"""Writing SVG. A text always goes in as text, never as markup."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from ..palette import INK, PAPER
from .room import Box

FAMILY = "Arial, 'Liberation Sans', Helvetica, sans-serif"
QUIET = "#4a5463"
"""The colour of lesser texts. It is darker than on the screen, so as to survive a copier."""
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDTHS = {
    letter: width
    for letters, width in (
        (" .,:;!|'′’ijlftI/[]·", 0.29),
        ("()r-“”{}₀₁₂₃₄₅₆₇₈₉ᵢₖ²³", 0.39),
        ("0123456789abcdeghknopqsuvxyz–?#_", 0.56),
        ("+−=<>≤≥×JLFTZ", 0.6),
        ("mwMW%@…—→←↔⇒", 0.95),
    )
    for letter in letters
}
"""In ems, for `FAMILY`, whose fonts all have the same widths. They err on the wide side."""


@dataclass(frozen=True)
class Drawing:
    """Some SVG. If it is `crowded`, it would be better with more room."""

    markup: str
    crowded: bool = False


@dataclass(frozen=True)
class Type:
    """How a text is set."""

    size: float
    color: str = INK
    bold: bool = False
    italic: bool = False

    def width(self, text: str) -> float:
        """The room that `text` takes."""
        ems = sum(
            _WIDTHS.get(letter, 1 if unicodedata.east_asian_width(letter) in "WF" else 0.74)
            for letter in text
        )
        return ems * self.size * (1.07 if self.bold else 1)

    def box(self, text: str, centre: complex = 0) -> Box:
        """That room, with a little to spare."""
        return Box(centre, self.width(text) + 3, self.size)

    def lines(self, text: str, width: float) -> list[str]:
        """`text`, broken between words so as to fit `width`."""
        lines: list[str] = []
        for word in text.split(" "):
            if lines and self.width(f"{lines[-1]} {word}") <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

    def write(self, text: str, at: complex, anchor: str = "middle", halo: bool = False) -> str:
        """`at` is halfway up the text. A `halo` clears the paper around the letters."""
        return tag(
            "text",
            plain(text),
            x=at.real,
            y=at.imag + 0.35 * self.size,
            font_size=self.size,
            fill=self.color,
            text_anchor=anchor,
            font_weight="bold" if self.bold else None,
            font_style="italic" if self.italic else None,
            stroke=PAPER if halo else None,
            stroke_width=4.5 if halo else None,
            paint_order="stroke" if halo else None,
        )


def plain(text: str) -> str:
    """A text as XML and HTML must have it.

    >>> plain("<b>\\x00")
    '&lt;b&gt;�'
    """
    return escape(_NOT_XML.sub("\ufffd", text))


def number(value: float) -> str:
    """A length, to a tenth of a pixel."""
    return f"{value:.1f}".removesuffix(".0")


def tag(name: str, content: str = "", **attributes: str | float | None) -> str:
    """An element around some markup. An underscore in an attribute's name is a hyphen."""
    written = "".join(
        f' {key.replace("_", "-")}="{plain(value) if isinstance(value, str) else number(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


def through(points: Iterable[complex]) -> str:
    """The path through some points."""
    return "M" + "L".join(f"{number(p.real)} {number(p.imag)}" for p in points)


def stroke(
    path: str,
    color: str,
    width: float,
    dash: Sequence[float] = (),
    fill: str = "none",
    cap: str = "round",
) -> str:
    """Draw a path."""
    dashes = " ".join(map(number, dash)) or None
    return tag(
        "path",
        d=path,
        fill=fill,
        stroke=color,
        stroke_width=width,
        stroke_dasharray=dashes,
        stroke_linecap=cap,
    )


def moved(markup: str, to: complex) -> str:
    """Put a drawing's origin somewhere else."""
    return tag("g", markup, transform=f"translate({number(to.real)} {number(to.imag)})")
