"""A film in a user's hands: it plays in a notebook, and gives up any of its steps."""

import json
import operator
import os
from html import escape
from pathlib import Path
from typing import Any

from ..course.site import exported_film
from ..film.still import still
from ..film.still.layout import on_stage
from ..film.still.moment import items_at
from ..scenario.storage import write_scenario
from ..scenario.values import InputError, quote
from ..scenes.graphs.picture import MOST_DRAWN
from .figure import figure_of
from .given import Given, WatchedView, warn
from .network import network_of

HEIGHT = 700
"""Of the player in a notebook, in pixels."""
_METHODS = {"network": "network", "chart": "figure"}


class Shown:
    """The film of one lesson. Its steps count from 0, and -1 is the last.

    `sentences` has what each step says. `panels` says, for each picture's name, whether `network`
    or `figure` gives it. `notices` say how the data was read, and what was left out.
    """

    def __init__(self, given: Given) -> None:
        self._given = given
        view = WatchedView(given.view)
        film = given.lesson.film_of(given.scenario, view)
        self._film = json.loads(json.dumps(film.to_json(editable=False)))
        self.scenario = given.scenario
        self.start = film.start
        self.sentences: list[str] = [step["say"] for step in film.steps]
        self.notices = [*given.notices, *filter(None, [film.note])]
        self.doubts = view.doubts()
        self._specs = {spec["name"]: spec for spec in self._film["panels"]}
        names = dict.fromkeys([*on_stage(self._film["grid"]), *self._specs])
        self.panels = {n: _METHODS[self._specs[n]["kind"]] for n in names if n in self._specs}

    def __len__(self) -> int:
        return len(self.sentences)

    def __repr__(self) -> str:
        lesson, title = self._given.lesson.slug, self.scenario.title
        return f"<Film lesson={lesson!r} title={title!r} steps={len(self)} panels={self.panels}>"

    def _repr_html_(self) -> str:
        """In a frame of its own, since the player listens for keys on its whole page."""
        notices = "".join(f"<p>{escape(notice)}</p>" for notice in self._given.notices)
        return (
            f'<iframe title="{escape(self._given.lesson.title)}" allow="fullscreen" width="100%" '
            f'height="{HEIGHT}" style="border: 0" srcdoc="{escape(self._page())}"></iframe>'
        ) + notices

    def network(
        self, step: int = -1, panel: str | None = None, *, width: int = 900, height: int = 480
    ) -> Any:
        """A step as a `pyvis.network.Network`: the named `panel`, or else the first network."""
        network = network_of(*self._picture("network", step, panel), _size(width, height))
        if network.num_edges() == MOST_DRAWN < len(self.scenario.edges):
            part = (
                f"This picture has only {MOST_DRAWN:,} of the {len(self.scenario.edges):,} edges."
            )
            network.notice = f"{part} {network.notice}"
            warn([part])
        return network

    def figure(
        self, step: int = -1, panel: str | None = None, *, width: int = 900, height: int = 480
    ) -> Any:
        """A step as a plotly `Figure`: the named `panel`, or else the first chart."""
        return figure_of(*self._picture("figure", step, panel), _size(width, height))

    def save(self, path: str | os.PathLike[str], step: int | None = None) -> None:
        """Write the film as .html, the scenario as .json, or one `step` as .svg."""
        file = Path(path).expanduser()
        match file.suffix.lower(), step:
            case ".svg", _:
                text = still(self._film, self._index(-1 if step is None else step)).svg
            case ".html" | ".htm", None:
                text = self._page()
            case ".json", None:
                text = write_scenario(self.scenario)
            case _:
                endings = ".html, .svg or .json" if step is None else ".svg, to hold one step"
                raise InputError(f"The name {quote(file.name)} must end in {endings}.")
        try:
            file.write_text(text, "utf-8")
        except OSError as error:
            raise InputError(f"Cannot write to {quote(file, 200)}. {error.strerror}.") from None

    def _page(self) -> str:
        return exported_film(self._given.lesson, self.scenario, self._given.view)

    def _index(self, step: int) -> int:
        if not hasattr(step, "__index__") or not -len(self) <= step < len(self):
            raise NoSuchStepError(
                f"There is no step {step!r}. The steps count from 0 to {len(self) - 1}, and -1 is "
                "the last."
            )
        return operator.index(step) % len(self)

    def _picture(self, method: str, step: int, panel: str | None) -> tuple[Any, str, Any]:
        """A panel's description, and its title and items at a step."""
        fitting = [name for name, gives in self.panels.items() if gives == method]
        if panel is None and fitting:
            panel = fitting[0]
        if panel is None or panel not in fitting:
            ways = ", ".join(f"{gives}(step, {name!r})" for name, gives in self.panels.items())
            named = "" if panel is None else f" named {panel!r}"
            raise InputError(f"This film has no {method}{named}. It has {ways}.")
        items = items_at(self._film, panel, self._index(step))
        return self._specs[panel], items.pop("title")["text"], items


class NoSuchStepError(InputError, IndexError):
    """An illegal call, and also what a sequence would raise."""


def _size(width: int, height: int) -> complex:
    if not all(isinstance(side, int) and 200 <= side <= 10_000 for side in (width, height)):
        raise InputError("The width and the height must be whole pixels, from 200 to 10,000.")
    return complex(width, height)
