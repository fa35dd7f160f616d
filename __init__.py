"""Retroforest. `show` and `widget` play a lesson. The structures are in `retroforest.engine`."""

from typing import TYPE_CHECKING, Any

from .engine import __version__

if TYPE_CHECKING:
    from .engine.notebook.live import Widget
    from .engine.notebook.shown import Shown

__all__ = ["__version__", "show", "widget"]

# Both import late, since the lessons and their libraries take a second to load.


def show(lesson: str, data: Any = None, **view: Any) -> "Shown":
    """The film of a lesson, such as "timeline". It plays in a notebook, with no editing.

    `data` is a path, a networkx graph, a DataFrame or a list of (u, v, w, t), and by default the
    lesson's example. The keywords are view settings, such as `t=1914`, or say how to read the
    data, such as `weight="km"`. The film has `save(path)`, `network(step)` and `figure(step)`.
    """
    from .engine.notebook.given import understood, warn
    from .engine.notebook.shown import Shown

    given = understood(lesson, data, view)
    film = Shown(given)
    warn([*given.doubts, *film.doubts])
    return film


def widget(lesson: str, data: Any = None, **view: Any) -> "Widget":
    """The live player of a lesson, for a notebook. It takes what `show` takes.

    Its `edges`, `scenario` and `film` follow the edits that are made in it.
    """
    from importlib.util import find_spec

    if find_spec("anywidget") is None:
        raise ImportError(
            'retroforest.widget needs the extra "notebook". Run `pip install ".[notebook]"` in a '
            "checkout, or `pip install anywidget`, and restart Jupyter. retroforest.show needs "
            "nothing more."
        )
    from .engine.notebook.given import understood, warn
    from .engine.notebook.live import Widget

    given = understood(lesson, data, view)
    player = Widget(given)
    warn(player.doubts)
    return player
