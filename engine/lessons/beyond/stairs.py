"""The chart of the staircases: a row for each vertex, and a step for each entry."""

from bisect import bisect_right
from collections.abc import Hashable, Iterable, Mapping, Sequence
from operator import attrgetter

from ...film.axes import Axis
from ...film.chart import ChartPanel, Span
from ...film.palette import Role
from ...msf.edge import Edge
from ...retro.staircase import StaircaseMSF
from ...retro.staircase_events import Entry, Item, Placed
from ...scenario.values import Number
from ...scenes.graphs.history import ONE_BY_ONE_UP_TO, History
from ...scenes.graphs.picture import edge_key
from ...scenes.words import named, number
from .offers import Heights

MOST_ROWS = 12
Staircases = Mapping[Hashable, Sequence[Entry]]
_WIDTH, _LETTER = 540, 7.5  # pixels, on a small screen
_ROOMY = 0.72  # a text within this share of its entry still fits beside a guide
_UPRIGHT = 4  # the letters that fit in the height of a row
_LOWEST, _HIGHEST = 0.45, 0.92
_END = 0.58  # the level of an item's end in its row, just above the texts
_LONGEST_NAME = 9
_time = attrgetter("time")


def staircase_of(edges: Sequence[Edge], seed: int) -> StaircaseMSF:
    """A Staircase with the first edges of a history: added one by one, unless they are many."""
    rows = [(edge.u, edge.v, edge.weight, edge.time) for edge in edges]
    if len(rows) > ONE_BY_ONE_UP_TO:
        return StaircaseMSF.from_edges(rows, seed=seed)
    msf = StaircaseMSF(seed)
    for row in rows:
        msf.add_edge(*row)
    return msf


def in_force(entries: Sequence[Entry], t: Number) -> Entry | None:
    """The last of a vertex's entries at or before t."""
    place = bisect_right(entries, t, key=_time)
    return entries[place - 1] if place else None


class StairChart:
    """The `rows` rise in priority. The `entries` are all that it will ever draw.

    Their times and the further `times` stand evenly along the axis. An entry is as long as it is
    in force, and the taller the heavier.
    """

    def __init__(
        self,
        history: History,
        heights: Heights,
        rows: Iterable[Hashable],
        entries: Sequence[Entry],
        times: Iterable[Number],
        legend: Mapping[str, str],
        *,
        scrubbed: bool = False,
    ) -> None:
        self._when, self._heights = history.when, heights
        self.rows = {v: row for row, v in enumerate(sorted(rows, key=heights.__getitem__))}
        every = sorted({*times, *map(_time, entries)})
        self.x = {t: slot for slot, t in enumerate(every)}
        edges = sorted({entry.edge for entry in entries})
        rise = (_HIGHEST - _LOWEST) / max(1, len(edges) - 1)
        self._tall = {edge: _LOWEST + rise * i for i, edge in enumerate(edges)}
        self._slot = _WIDTH / (len(every) + 0.5)
        self.axis = self.time_axis(_WIDTH, "time, not to scale")
        self.all_times = len(self.axis.ticks or ()) == len(every)
        self.all_labels = True
        names = {row + 0.3: short(v) for v, row in self.rows.items()}
        y = Axis(-0.1, max(4, len(names)), "rising priority", names, grid=False)
        left = 36 + 8 * max(map(len, names.values()))
        title = "The staircases. An entry reads edge→target, or weight→target"
        self.panel = ChartPanel("stairs", title, legend, self.axis, y, left=left, scrubbed=scrubbed)

    def time_axis(self, width: int, title: str = "") -> Axis:
        """The times, with as many ticks as fit in so many pixels."""
        needed = 8 + _LETTER * max(len(self._when(t)) for t in self.x)
        stride = 1 + int(needed * (len(self.x) + 0.5) / width)
        first = stride // 2 if needed > 40 else 0
        ticks: dict[float, str] = {
            slot: self._when(t) for t, slot in list(self.x.items())[first::stride]
        }
        return Axis(-0.5, len(self.x), title, ticks)

    def note(self) -> str:
        """What the chart has left out."""
        notes = []
        if len(self.rows) < len(self._heights):
            notes.append(f"The chart has {len(self.rows)} of the {len(self._heights):,} vertices.")
        if not self.all_labels:
            notes.append("Narrow entries have no text. Point at one to read it.")
        return "".join(f" {note}" for note in notes)

    def draw(self, staircases: Staircases, roles: Mapping[tuple[Hashable, Entry], Role]) -> None:
        """Show the entries. Those with no role are plain."""
        with self.panel.redraw("entry"):
            for v, row in self.rows.items():
                entries = staircases.get(v, ())
                for entry, span in zip(entries, self._spans(entries, None), strict=True):
                    self._entry(v, entry, span, row, roles.get((v, entry), "plain"))

    def show_deleted(self, placed: Placed | None) -> None:
        """Show, above a new entry, the heavier ones that it has taken the place of."""
        with self.panel.redraw("deleted"):
            if not placed or placed.item.u not in self.rows:
                return
            row, gone = self.rows[placed.item.u], deleted_by(placed)
            for i, span in enumerate(self._spans(gone, placed.after)):
                foot = row + self._tall[placed.item.edge]
                top = max(foot + 0.08, row + self._tall[gone[i].edge])
                tip = f"{named(gone[i].edge)} from time {self._when(gone[i].time)}: deleted"
                self.panel.box(f"deleted{i}", "leave", span, (foot, top), tip=tip)

    def show_item(self, item: Item | None) -> None:
        """Draw an item at its time, as a line between the rows of its two ends."""
        with self.panel.redraw("item"):
            if not item:
                return
            x, tip = self.x[item.time], f"The item carries {named(item.edge)}"
            levels = [self.rows[v] + _END for v in (item.u, item.v) if v in self.rows]
            for end, level in enumerate(sorted(levels)):
                key = edge_key(item.edge)
                self.panel.point(f"item{end}", "focus", x, level, tip=tip, key=key, over=True)
            if levels:
                self.panel.cursor("item", x, y=(min(levels), max(levels)))

    def _spans(self, entries: Sequence[Entry], then: Entry | None) -> list[Span]:
        starts = [self.x[entry.time] for entry in entries]
        return list(
            zip(starts, [*starts[1:], self.x[then.time] if then else len(self.x)], strict=False)
        )

    def _entry(self, v: Hashable, entry: Entry, span: Span, row: int, role: Role) -> None:
        name, edge = f"entry {self._heights[v]} {entry.edge.arrival}", entry.edge
        tip = (
            f"From time {self._when(entry.time)}, {v} has the label {named(edge)}, and points "
            f"to {entry.target}"
        )
        self.panel.box(name, role, span, (row, row + self._tall[edge]), tip=tip, key=edge_key(edge))
        text, room = f"{named(edge)}→{entry.target}", span[1] - span[0]
        width = room * self._slot
        if _LETTER * len(text) > _ROOMY * width:
            text = f"{number(edge.weight)}→{entry.target}"
        if _LETTER * len(text) <= width or (len(text) <= _UPRIGHT and width >= 2 * _LETTER):
            middle = sum(span) / 2
            if room % 2 == 0 and _LETTER * len(text) <= _ROOMY * (width - self._slot):
                middle, room = middle - 0.5, room - 1  # between two times, clear of any item
            room *= 0.85 if len(text) <= _UPRIGHT else 1  # A long text would stand in other rows.
            self.panel.text(f"{name} text", text, middle, row + 0.24, "middle", room=room)
        else:
            self.all_labels = False


def deleted_by(placed: Placed) -> list[Entry]:
    """The entries that a new one has taken the place of."""
    same_time = placed.before and placed.before.time == placed.item.time
    return [*([placed.before] if placed.before and same_time else []), *placed.removed]


def short(v: Hashable) -> str:
    """The name of a vertex, cut to fit beside a chart or in a line."""
    name = str(v)
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
