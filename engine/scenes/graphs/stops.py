"""The times at which a slider stops."""

from collections.abc import Iterable

from ...film.controls import Entry
from ...film.model import Film
from ...scenario.values import Number, parse_time, time_before
from ..view import View
from .history import History


class Stops(list[Number]):
    """Each of `times` or, past `most`, an even sample; a time before them all; and the `opening`.

    That is the view's `t`, or else the time given, or else one about two thirds of the way.
    """

    def __init__(
        self,
        history: History,
        view: View,
        times: Iterable[Number],
        opening: Number | None = None,
        most: int = 150,
    ) -> None:
        clock, distinct = history.scenario.clock, sorted(set(times)) or [0]
        given = distinct[(len(distinct) - 1) * 2 // 3] if opening is None else opening
        self.opening = parse_time(view["t"], clock) if "t" in view else given
        sampled = distinct[:: -(-len(distinct) // most)]
        before = time_before(distinct[0], clock)
        super().__init__(sorted({before, *sampled, distinct[-1], given, self.opening}))
        self._history, self._times = history, set(distinct)

    def finish(self, film: Film) -> None:
        """Open `film`, which has one step for each stop, and let the user go to any time."""
        film.start = self.index(self.opening)
        film.controls.append(
            Entry("Go to time", "t", f"such as {self._history.when(self.opening)}")
        )
        shown = len(self._times.intersection(self))
        if shown < len(self._times):
            film.note += f" The slider stops at {shown} of {len(self._times):,} times."
