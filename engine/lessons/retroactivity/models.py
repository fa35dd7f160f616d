"""One forgotten edge under undo, persistence, and partial, full and semi-retroactivity.

Each has a real structure behind it. Persistence is imitated, by a copy of each version.
"""

from collections.abc import Mapping, Sequence

from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.kruskal import total
from ...msf.plain_dynamic import PlainDynamicMSF
from ...msf.spanning import SpanningForest
from ...retro.checkpoints import Checkpoints
from ...retro.full import FullyRetroactive
from ...retro.squares import SquareCheckpoints
from ...scenario.values import Number
from ...scenes.graphs.history import window
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import named, number
from . import questions
from .story import Story
from .worlds import MOST_COLUMNS, Forests, Worlds

_LEGEND = {
    "edge kept": "in the forest",
    "edge plain": "left out",
    "edge absent": "not there",
    "edge focus": "forgotten",
    "edge enter": "enters",
    "edge leave": "leaves or stays out",
}
_TITLES = {
    "record": "The history, as it was recorded",
    "undo": "Undo: go back, and do it all again",
    "persistence": "Persistence: the old versions stay, and a new one branches off",
    "partial": "Partial retroactivity: change any time, ask about now",
    "full": "Full retroactivity: change any time, ask about any time",
    "semi": "Semi-retroactivity: add at any time, ask about any time",
}
_POWERS = ("Add in the past", "Cancel in the past", "Ask about the past")
_CAN = {
    "undo": ("by redoing", "by redoing", "by redoing"),
    "persistence": ("as a branch", "no", "yes"),
    "partial": ("yes", "yes", "no"),
    "full": ("yes", "yes", "yes"),
    "semi": ("yes", "no", "yes"),
}


def record_film(story: Story) -> Film:
    """The whole history, time by time, with no edge held back."""
    worlds, graph = Worlds(story, rows=1), GraphPicture(story.history, "", _LEGEND)
    film = Film([worlds.panel, graph.panel], Grid(["worlds graph"], (1.75, 1)), slider="Time")
    film.note = f"{worlds.note} {graph.note}"
    worlds.panel.retitle("The forest at each time")
    msf, forests = IncrementalMSF(), dict[Number, Sequence[Edge]]()
    edit = story.history.edit
    opening = edit.time if edit and story.asked is None else story.asked
    for index, time in enumerate(story.times):
        for edge in story.by_time:
            if edge.time == time:
                msf.apply(edge)
        forests[time], when = msf.get_msf(), story.history.when(time)
        shown = window(len(story.times), index, MOST_COLUMNS)
        worlds.show(story.times[shown.start : shown.stop], forests, focus=(0, time))
        present = story.until(time, corrected=True)
        graph.paint(present, forests[time])
        graph.panel.retitle(f"The graph at time {when}")
        film.step(
            f"At time {when} the graph has {count(len(present), 'edge')}, and its minimum "
            f"spanning forest weighs {number(msf.get_msf_weight())}.",
            id=f"time:{index + 1}",
            label=when,
            values={"time": when},
        )
        if opening is None or time <= opening:
            film.start = index
    return film


class Models:
    """Plays the five models in turn, as `film`."""

    def __init__(self, story: Story) -> None:
        self._story, self._late, self._now = story, story.late, story.times[-1]
        later = [time for time in story.since if story.asked is not None and time <= story.asked]
        self._asked = later[-1] if later else story.since[:2][-1]
        self._times = self._columns()
        self._words = {"edge": named(story.late), "time": story.history.when(story.late.time)}
        self._worlds, self._graph = Worlds(story), GraphPicture(story.history, "", _LEGEND)
        self.film = Film([self._worlds.panel, self._graph.panel], Grid(["worlds graph"], (1.75, 1)))
        self.film.note = f"{self._worlds.note} {self._graph.note}"
        if len(self._times) < len(story.times):
            self.film.note += f" The cards show {len(self._times)} of {len(story.times)} times."
        for entry in ("edge enter", "edge leave"):  # so that no legend gives an answer away
            self._graph.panel.used(entry)
        self._worlds.panel.used("sketch enter")
        self._versions = self._all_versions()
        self._record = {time: msf.get_msf() for time, msf in self._versions.items()}
        self._opening()
        self._undo()
        self._persistence()
        self._partial()
        self._full()
        self._semi()

    def _columns(self) -> list[Number]:
        """The times of the late edge, of the query and of now, and those nearest to the first."""
        times, needed = self._story.times, (self._late.time, self._asked, self._now)
        at = times.index(self._late.time)
        order = sorted(range(len(times)), key=lambda i: (times[i] not in needed, abs(i - at - 0.3)))
        return sorted(times[i] for i in order[:MOST_COLUMNS])

    def _all_versions(self) -> dict[Number, IncrementalMSF]:
        msf, versions, waiting = IncrementalMSF(), {}, list(self._story.recorded)
        for time in self._times:
            while waiting and waiting[0].time <= time:
                msf.apply(waiting.pop(0))
            versions[time] = msf.copy()
        return versions

    def _opening(self) -> None:
        self._show(self._record, None, (0, self._now), late="absent")
        self._step(
            "record",
            "Edges were added over time. Each card shows the minimum spanning forest of one "
            "moment, and the last card is the present.",
        )
        doubtful = {time: None for time in self._times if time >= self._late.time}
        self._show(self._record, doubtful, (0, self._late.time), waiting=True)
        say = "Now we learn that {edge} was forgotten. It has been there since time {time}."
        if self._late.time == self._now:
            say += " No edge is later, so the models agree. Add an earlier edge to see them differ."
        else:
            say += " Every card from then on may be wrong. What can a data structure do about it?"
        self._step("record:forgotten", say.format_map(self._words))

    def _undo(self) -> None:
        msf, late = IncrementalMSF(), self._late
        done = [(edge, msf.apply(edge)) for edge in self._story.recorded]
        undone: list[Edge] = []
        while done and done[-1][0].time > late.time:
            edge, receipt = done.pop()
            msf.undo(receipt)
            undone.insert(0, edge)
        closed: dict[Number, Sequence[Edge] | None] = {
            t: None for t in self._times if t < late.time
        }
        self._show(closed | {late.time: msf.get_msf()}, None, (0, late.time), waiting=True)
        updates = count(len(undone), "update")
        self._step(
            "undo",
            f"Undo keeps one state, and can take back only the latest update. To reach time "
            f"{self._words['time']} it takes back {updates}, and what came later is gone.",
        )
        for edge in (late, *undone):
            msf.apply(edge)
        self._show(closed, self._hidden() | {self._now: msf.get_msf()}, (1, self._now))
        self._step(
            "undo:redo",
            f"We add {named(late)}, and then redo the {updates} ourselves. The present is right, "
            f"with weight {number(msf.get_msf_weight())}. But the older the mistake, the more "
            "work it takes.",
        )

    def _persistence(self) -> None:
        time, branch = self._late.time, self._versions[self._late.time].copy()
        branch.apply(self._late)
        lower = {time: branch.get_msf()}
        self._show(self._record, lower, (1, time), branch=True)
        self._step(
            "persistence",
            "A persistent structure keeps every version. Adding {edge} to the version of time "
            "{time} makes a new version, which branches off.".format_map(self._words),
        )
        self._show(self._record, lower, (0, self._now), branch=True)
        self._step(
            "persistence:now",
            "The other versions never hear of it. The one that we called the present still lacks "
            f"the edge, and weighs {number(self._versions[self._now].get_msf_weight())}. "
            "Persistence keeps the past, but does not correct it.",
        )

    def _partial(self) -> None:
        msf = PlainDynamicMSF()
        for edge in self._story.recorded:
            msf.apply(edge)
        self._show(self._record, self._hidden(), (0, self._now), waiting=True)
        self._step(
            "partial",
            "A retroactive structure puts {edge} into the history itself, at time {time}. All "
            "later updates still happen, as if the edge had been there.".format_map(self._words),
        )
        msf.apply(self._late)
        self._ask(self._now, msf.get_msf())
        self._show(self._record, self._hidden() | {self._now: msf.get_msf()}, (1, self._now))
        self._step(
            "partial:now",
            f"The present weighs {number(msf.get_msf_weight())}, and we redid nothing ourselves. "
            "But a partially retroactive structure answers about the present alone.",
        )

    def _full(self) -> None:
        history = FullyRetroactive[Edge, PlainDynamicMSF](PlainDynamicMSF)
        history.load(self._story.recorded, PlainDynamicMSF.copy)
        history.insert(self._late)
        time, when = self._asked, self._story.history.when(self._asked)
        after = self._answers(history)
        self._show(self._record, self._hidden(), (0, time), waiting=True)
        self._step(
            "full",
            f"A fully retroactive structure answers about any time. Ask it for time {when}, where "
            f"the record said {number(total(self._record[time]))}.",
        )
        self._ask(time, after[time])
        self._show(self._record, self._hidden() | {time: after[time]}, (1, time))
        effect = questions.effect(self._late, self._versions[time])
        self._step("full:query", f"{effect} The forest weighs {number(total(after[time]))}.")
        self._show(self._record, after, (1, self._now))
        changed = sum(after[t] != self._record[t] for t in self._times)
        self._step(
            "full:all",
            f"One insertion in the past has changed {changed} of these "
            f"{count(len(self._times), 'forest')}. Those from before time {self._words['time']} "
            "cannot change.",
        )
        history.remove(self._late)
        self._show(self._record, self._answers(history), (1, self._now), late="leave", gone=True)
        self._step(
            "full:cancel",
            f"It can also cancel any update, as if that had never been made. We cancel "
            f"{named(self._late)}, and the whole history is as it was.",
        )

    def _semi(self) -> None:
        history = SquareCheckpoints[Edge, IncrementalMSF](IncrementalMSF)
        history.load(self._story.recorded, IncrementalMSF.copy)
        history.insert(self._late)
        self._show(self._record, self._answers(history), (1, self._now))
        self._step(
            "semi",
            "A semi-retroactive structure adds at any time and answers about any time, but cannot "
            "cancel. The next lessons build this one.",
        )

    def _answers(
        self, history: Checkpoints[Edge, IncrementalMSF] | Checkpoints[Edge, PlainDynamicMSF]
    ) -> Mapping[Number, Sequence[Edge]]:
        return {time: history.query(time, SpanningForest.get_msf) for time in self._times}

    def _hidden(self) -> dict[Number, Sequence[Edge] | None]:
        return dict.fromkeys(self._times)

    def _ask(self, time: Number, after: Sequence[Edge]) -> None:
        self.film.ask(*questions.on_correction(self._story, time, self._versions[time], after))

    def _show(
        self,
        upper: Forests,
        lower: Forests | None,
        focus: tuple[int, Number],
        *,
        late: Role = "enter",
        waiting: bool = False,
        gone: bool = False,
        branch: bool = False,
    ) -> None:
        """Draw the cards, and the one in `focus` as the graph. The late edge may be `waiting`."""
        row, time = focus
        late = "focus" if waiting else late
        self._worlds.show(self._times, upper, lower, focus=focus, late=late, branch=branch)
        forest, edge = (lower or {} if row else upper)[time] or (), self._late
        special: dict[int, Role] = {edge.arrival: "focus"} if waiting else {}
        corrected = bool(row) and not gone
        if corrected:
            special = {old.arrival: "leave" for old in self._record[time] if old not in forest}
            special[edge.arrival] = "enter" if edge in forest else "leave"
        self._graph.paint(self._story.until(time, corrected), forest, special)
        title = "Time {when}, corrected: weight {w}" if corrected else "Time {when}: weight {w}"
        when = self._story.history.when(time)
        self._graph.panel.retitle(title.format(when=when, w=number(total(forest))))

    def _step(self, id: str, say: str) -> None:
        model = id.partition(":")[0]
        self._worlds.panel.retitle(_TITLES[model])
        counters = dict(zip(_POWERS, _CAN.get(model, ()), strict=False))
        self.film.step(say, None, counters, id=id, values={"time": self._words["time"]})
