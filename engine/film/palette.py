"""One colour for each meaning, across the whole app.

The hues are from Okabe and Ito's colour-blind-safe set. Pictures are built in the light colours,
and the player swaps each for its dark twin. Every role also differs from those that it appears
with in width, dash, shape or hatching, so colour is never the only cue.
"""

from dataclasses import dataclass
from typing import Literal, get_args

Group = Literal["group0", "group1", "group2", "group3", "group4", "group5"]
Role = Literal["plain", "absent", "ghost", "kept", "added", "enter", "leave", "focus", Group]
"""What a thing means in a picture. `LOOKS` says how each is drawn."""

INK, MUTED, FAINT, GRID, PAPER = "#1c2430", "#6b7686", "#c3cad4", "#e8ecf1", "#ffffff"
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072b2", "#e69f00", "#009e73", "#d55e00", "#b5519a"
PALE_BLUE, PALE_ORANGE, PALE_GREEN = "#cfe6f5", "#fbe9c0", "#c6eee1"
PALE_RED, PALE_PURPLE = "#fad9c2", "#f3d5ea"

# Groups that need only be told apart, such as preferred paths, take these in turn (after Paul Tol).
# Each is a line and a fill, then the same for the dark theme.
_GROUPS = [
    ("#4b3fb5", "#dcd9f6", "#a49bff", "#37326b"),
    ("#8a8a1f", "#ededc2", "#cfcf5a", "#47471a"),
    ("#c2495f", "#f7d6dc", "#f08a9c", "#5b2832"),
    ("#1f9fb0", "#c9eef2", "#5fd6e6", "#17474e"),
    ("#8c5a2b", "#ecd9c6", "#d3a273", "#4d3620"),
    ("#2f6b2f", "#cfe5cf", "#86c786", "#254425"),
]
GROUPS: list[Role] = list(get_args(Group))

DARK = {
    **{group[i]: group[i + 2] for group in _GROUPS for i in (0, 1)},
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
    marker: str = "circle"


LOOKS: dict[Role, Look] = {
    "plain": Look(MUTED, PAPER, 1.5),  # there, but not part of the answer
    "absent": Look(FAINT, PAPER, 1.5, (2, 6)),  # not there at this time
    "ghost": Look(MUTED, PAPER, 2, (6, 5)),  # what it would otherwise have been
    "kept": Look(BLUE, PALE_BLUE, 5),  # stored in the structure, or reused
    "added": Look(ORANGE, PALE_ORANGE, 5, (11, 9), "/", "square"),  # replayed or topped up now
    "enter": Look(GREEN, PALE_GREEN, 8, marker="triangle-up"),  # comes in; is new; succeeds
    "leave": Look(RED, PALE_RED, 5, (1, 9), "x", "x"),  # goes out; is refused; breaks
    "focus": Look(PURPLE, PALE_PURPLE, 3, marker="diamond"),  # what this step is about
    **{role: Look(*group[:2], 5) for role, group in zip(GROUPS, _GROUPS, strict=True)},
}
