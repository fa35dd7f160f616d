"""One colour for each meaning, across the whole app.

The hues are from Okabe and Ito's colour-blind-safe set. Pictures are built in the light colours,
and the player swaps each for its dark twin. Every role also differs from those that it appears
with in width, dash, shape or hatching, so colour is never the only cue.
"""

from dataclasses import dataclass

INK, MUTED, FAINT, GRID, PAPER = "#1c2430", "#6b7686", "#c3cad4", "#e8ecf1", "#ffffff"
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072b2", "#e69f00", "#009e73", "#d55e00", "#b5519a"
PALE_BLUE, PALE_ORANGE, PALE_GREEN = "#cfe6f5", "#fbe9c0", "#c6eee1"
PALE_RED, PALE_PURPLE = "#fad9c2", "#f3d5ea"

DARK = {
    INK: "#eef2f7",
    MUTED: "#98a3b3",
    FAINT: "#444e5e",
    GRID: "#262e3b",
    PAPER: "#161c26",
    BLUE: "#56b4e9",
    ORANGE: "#f0b429",
    GREEN: "#2ccf9f",
    RED: "#ff7f45",
    PURPLE: "#e595cd",
    PALE_BLUE: "#1b415c",
    PALE_ORANGE: "#544114",
    PALE_GREEN: "#154c3e",
    PALE_RED: "#5c2f18",
    PALE_PURPLE: "#552c4b",
}


@dataclass(frozen=True)
class Look:
    """How a role is drawn: as a line, and as the outline and `fill` of a shape."""

    color: str
    fill: str
    width: float
    dash: tuple[int, ...] = ()
    hatch: str = ""


LOOKS = {
    "plain": Look(MUTED, PAPER, 1.5),  # there, but not part of the answer
    "absent": Look(FAINT, PAPER, 1.5, (2, 6)),  # not there at this time
    "ghost": Look(MUTED, PAPER, 2, (6, 5)),  # what it would otherwise have been
    "kept": Look(BLUE, PALE_BLUE, 5),  # stored in the structure, or reused
    "added": Look(ORANGE, PALE_ORANGE, 5, (11, 9), "/"),  # work done now: replayed, topped up
    "enter": Look(GREEN, PALE_GREEN, 8),  # comes in; is new; succeeds
    "leave": Look(RED, PALE_RED, 5, (1, 9), "x"),  # goes out; is refused; breaks
    "focus": Look(PURPLE, PALE_PURPLE, 3),  # what this step is about
}
