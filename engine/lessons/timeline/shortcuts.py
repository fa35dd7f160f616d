"""The switch for the library's two shortcuts, which the paper does not take."""

from ...film.controls import Switch
from ...film.model import Film
from ...scenes.view import View

_REASON = (
    "Not in the paper. No edge is ever removed, so a cycle that keeps an edge out now keeps it out "
    "of every later forest. Such an edge need not be tried again."
)


def wanted(view: View) -> bool:
    """Whether the switch is on."""
    return view.get("shortcuts") == "1"


def offer(film: Film, view: View) -> None:
    """Add the switch, and its reason if it is on."""
    film.controls.append(Switch("Skip edges known to stay out", "shortcuts", "1", wanted(view)))
    if wanted(view):
        film.note = f"{_REASON} {film.note}"
