"""The switch for the library's two shortcuts, which the paper does not take."""

from ...film.controls import Switch
from ...film.model import Film
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...scenes.graphs.history import ONE_BY_ONE_UP_TO, History
from ...scenes.view import View

_REASON = (
    "Not in the paper. No edge is ever removed, so a cycle that keeps an edge out now keeps it out "
    "of every later forest. Such an edge need not be tried again."
)
_IN_BULK = (
    "The earlier edges were loaded in bulk, so the edges known to stay out can differ from those "
    "that adding them one by one would find."
)


def wanted(view: View) -> bool:
    """Whether the switch is on."""
    return view.get("shortcuts") == "1"


def structure(history: History, count: int, view: View) -> SemiRetroactiveMSF:
    """After `count` edges. What the shortcuts know depends on each rebuild, so they need all."""
    return history.replay(count, shortcuts=True) if wanted(view) else history.load(count)


def offer(film: Film, count: int, view: View) -> None:
    """Add the switch to a film of `structure`, and its reason if it is on."""
    film.controls.append(Switch("Skip edges known to stay out", "shortcuts", "1", wanted(view)))
    if wanted(view):
        film.note = f"{_REASON} {film.note}"
        if count > ONE_BY_ONE_UP_TO:
            film.note += f" {_IN_BULK}"
