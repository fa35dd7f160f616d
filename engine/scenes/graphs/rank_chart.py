"""Checkpoints along the sorted updates: one row of them or, in a rebuild, the old and the new."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.items import BoxFields, Side
from ...film.palette import Role
from ...film.typeset import count, sub
from ...msf.edge import Edge
from ..words import checkpoint, named
from .checkpoint_row import CheckpointRow
from .picture import edge_key
from .sketches import Sketches

_LEGEND = {
    "point plain": "update, by time",
    "point enter": "new update",
    "point leave": "cancelled",
    "sketch plain": "a checkpoint’s forest",
    "box kept": "updates held",
    "box absent": "still to add",
    "box added": "added now",
    "box leave": "dropped or too long",
    "frame focus": "shown in the graph",
    "frame added": "counted in this step",
}
_MOST_POINTS = 120
_MOST_SIZES = 7  # in a row; for more there is an axis
_NAME_HEIGHT = 6


@dataclass
class Bar:
    """One structure, at an `index` in its row. It keeps its `key` when it moves, so it glides."""

    key: str
    name: str
    index: int
    held: int
    added: int = 0
    role: Role = "kept"
    renewed: bool = False  # it is in the new row
    source: int | None = None  # its index in the old row, once it has left that
    too_long: bool = False  # it holds more than its mark
    lacks: Edge | None = None  # a new update within its reach that it has not taken yet
    keeps: Edge | None = None  # a cancelled update that it has not given up yet
    forest: Sequence[Edge] = ()
    special: Mapping[int, Role] = field(default_factory=dict)  # roles in its sketch, by arrival


class RankChart:
    """Draws `bars` over up to `m` updates, which come in blocks of about `block`.

    Across, a place counts updates in order of time. Down, it goes from 0 to 100. The `old` row
    stands above the updates. `open_new_row` puts a `new` one below them, with the `marks` that
    its bars must reach. Whatever else is drawn on the `panel` can take its places from these rows.
    """

    def __init__(
        self,
        m: int,
        block: int,
        most: int,
        sketches: Sketches,
        legend: Mapping[str, str] | None = None,
        *,
        interactive: bool = True,
    ) -> None:
        """No row will have more than `most` checkpoints. `legend` rewords or adds entries.

        If the chart is `interactive`, a click on a checkpoint asks to keep it in view.
        """
        self._interactive = interactive
        self._m, self.sketches = max(1, m), sketches
        self._pitch = min(max(1, block), self._m / max(4, most - 1))
        room = max(0.52 * self._pitch, 0.02 * self._m)
        x = Axis(-room, self._m + room, ticks={})
        self._sized = most <= _MOST_SIZES
        if not self._sized:
            x = replace(counting_axis(x.start, x.stop, most=6), grid=False)
        y = Axis(100, 0, ticks={}, grid=False)
        legend = {**_LEGEND, **(legend or {})}
        self.panel = ChartPanel("bars", "Checkpoints", legend, x, y, left=62, right=36)
        self.bars: list[Bar] = []
        self.marks: Sequence[int] = ()
        self._level = 94.0  # of the updates
        self._updates: tuple[Sequence[Edge], Mapping[int, Role]] = ((), {})
        self._drawn: dict[str, tuple[Bar, float]] = {}

    def start(self, sizes: Sequence[int]) -> None:
        """Begin with one row, of checkpoints that hold so many updates."""
        self.bars = [Bar(f"old{i}", checkpoint(i), i, size) for i, size in enumerate(sizes)]
        self.old = self.new = self._row(len(sizes), 3, self._level - 5, 29)
        self._stand_old_row()

    def _row(self, checkpoints: int, outer: float, inner: float, card: float) -> CheckpointRow:
        card = card if self.sketches.drawn else 0
        within = (0, self._m)
        return CheckpointRow(checkpoints, outer, inner, _NAME_HEIGHT, card, self._pitch, within)

    def _stand_old_row(self) -> None:
        self._old_middles = self.old.middles([bar.held for bar in self.bars])

    def show_updates(self, updates: Sequence[Edge], roles: Mapping[int, Role]) -> None:
        """Draw the timeline S. Of a long one, only the updates that have special `roles`."""
        self._updates = updates, roles
        self.panel.text("updates", "updates", self.panel.x.start, self._level, "left")
        with self.panel.redraw("e"):
            for place, edge in enumerate(updates):
                if len(updates) <= _MOST_POINTS or edge.arrival in roles:
                    role = roles.get(edge.arrival, "plain")
                    tip = f"Update {place + 1}: {named(edge)}"
                    self.panel.point(
                        edge_key(edge), role, place + 0.5, self._level, tip=tip, over=True
                    )

    def open_new_row(self, marks: Sequence[int]) -> None:
        """Move the old row up, and draw an empty place below for each of the `marks`."""
        panel, self.marks, self._level = self.panel, marks, 48.0
        self.old = self._row(self.old.count, 0, self._level - 3.5, 19)
        self.new = self._row(len(marks), 100, self._level + 3.5, 19)
        self._stand_old_row()
        self._new_middles = self.new.middles(marks)
        self._drawn = {}
        self.show_updates(*self._updates)
        panel.text("row old", "old row", panel.x.start, self.old.card_level, "left")
        panel.text("row new", "new row", panel.x.start, self.new.card_level, "left")
        for i, mark in enumerate(marks):
            key, name = f"bar mark {i}", sub("D′", i)
            panel.box(key, "absent", (0, mark), self.new.lane(i), over=True)
            self._draw_vacancy(f"place {i}", self.new, i, mark, self._new_middles[i], name, key)

    def write_marks(self) -> None:
        """Write its mark at the end of each place in the new row that is still empty."""
        taken = {bar.index for bar in self.bars if bar.renewed}
        for i, mark in enumerate(self.marks):
            if self._sized and i not in taken:
                level = sum(self.new.lane(i)) / 2
                self.panel.text(f"place {i} mark", f"{mark:,}", mark, level, role="ghost")

    def count_off(self, span: tuple[int, int] | None) -> None:
        """Outline the updates from one position up to another, or none."""
        self.panel.remove("counted")
        if span and span[0] < span[1]:
            self.panel.frame("counted", "added", span, (self._level - 2.2, self._level + 2.2))

    def drop(self, bar: Bar) -> None:
        """Take a structure out of the old row for good."""
        self._vacate(bar, "dropped")
        self.bars.remove(bar)
        self.panel.remove(f"bar {bar.key}")
        self._erase(f"bar {bar.key} ")

    def create(self, index: int) -> Bar:
        """Put an empty structure in the new row."""
        self.bars.append(Bar(f"new{index}", sub("D′", index), index, 0, renewed=True))
        self._erase(f"place {index} ")
        return self.bars[-1]

    def move(self, bar: Bar, index: int) -> None:
        """Take a structure from the old row to this `index` of the new."""
        name = sub("D′", index)
        self._vacate(bar, f"→ {name}")
        bar.source, bar.index, bar.name, bar.renewed = bar.index, index, name, True
        self._erase(f"place {index} ")

    def _vacate(self, bar: Bar, fate: str) -> None:
        key, middle = f"left {bar.index}", self._old_middles[bar.index]
        lane = self.old.lane(bar.index)
        self.panel.box(key, "ghost", (0, bar.held), lane, over=True, tip=f"{bar.name} {fate}")
        if self._sized:
            self.panel.text(f"{key} size", f"{bar.held}", bar.held, sum(lane) / 2, role="ghost")
        self._draw_vacancy(key, self.old, bar.index, bar.held, middle, bar.name, f"bar {bar.key}")
        if self.sketches.drawn:
            (left, right), level = self.old.card(middle)[0], self.old.card_level
            self.panel.text(f"{key} fate", fate, middle, level, "middle", "ghost", right - left)

    def _draw_vacancy(
        self,
        item_id: str,
        row: CheckpointRow,
        index: int,
        end: int,
        middle: float,
        name: str,
        key: str,
    ) -> None:
        if self.sketches.drawn:
            self.panel.sketch(f"{item_id} card", "ghost", *row.card(middle), key=key)
        if row.is_named(index):
            row.draw_stem(self.panel, item_id, "absent", index, end, middle)
            self.panel.text(f"{item_id} name", name, middle, row.name_level, "middle", "ghost")

    def _erase(self, prefix: str) -> None:
        with self.panel.redraw(prefix):
            pass

    def draw(self, shown: Bar, arriving: Bar | None = None) -> None:
        """Draw what has changed. A frame marks the bar `shown`, and an arrow one `arriving`."""
        if not self.marks:
            self._stand_old_row()
        for bar in self.bars:
            state = (bar, self._middle(bar))
            if self._drawn.get(bar.key) != state:
                self._drawn[bar.key] = (replace(bar), state[1])
                with self.panel.redraw(f"bar {bar.key} "):
                    self._draw_bar(bar)
                    self._draw_card(bar)
        self._draw_blocks()
        row = self.new if shown.renewed else self.old
        place = ((0.0, self._reach(shown)), row.lane(shown.index))
        if self.sketches.drawn:
            place = row.card(self._middle(shown))
        self.panel.frame("shown", "focus", *place)
        if not self._sized:
            mark = self.marks[shown.index] if shown.renewed else 0
            level = sum(row.lane(shown.index)) / 2
            end = max(shown.held + shown.added, mark)
            side: Side = "right" if end < 0.7 * self._m else "left"
            self.panel.text("shown size", f"{shown.name}: {_amount(shown, mark)}", end, level, side)
        self.panel.remove("journey")
        if arriving and arriving.source is not None:
            start = (self._old_middles[arriving.source], self.old.foot)
            self.panel.arrow("journey", "focus", start, (self._middle(arriving), self.new.foot))

    def _pin(self, bar: Bar) -> dict[str, str] | None:
        return {"pin": bar.key} if self._interactive else None

    def _middle(self, bar: Bar) -> float:
        return (self._new_middles if bar.renewed else self._old_middles)[bar.index]

    def _reach(self, bar: Bar) -> float:
        """An empty bar is a stub, so that it can be seen."""
        return bar.held + bar.added or 0.006 * self._m

    def _draw_blocks(self) -> None:
        """Cut the updates where the checkpoints end, or must end."""
        ends = self.marks or [bar.held for bar in self.bars]
        for i, end in enumerate(ends):
            if (self.new if self.marks else self.old).is_named(i):
                self.panel.link(f"cut {i}", "plain", (end, self._level - 2), (end, self._level + 2))
            else:
                self.panel.remove(f"cut {i}")

    def _draw_bar(self, bar: Bar) -> None:
        panel, key, row = self.panel, f"bar {bar.key}", self.new if bar.renewed else self.old
        lane, size = row.lane(bar.index), bar.held + bar.added
        mark = self.marks[bar.index] if bar.renewed else 0
        tip = f"{bar.name} holds {count(size, 'update')}"
        if bar.renewed and size != mark:
            tip = f"{bar.name} holds {count(size, 'update')}, and its mark is {mark:,}"
        fields: BoxFields = {
            "key": key,
            "go": self._pin(bar),
            "stay": True,
            "tip": f"{tip}. Click to keep it in view." if self._interactive else tip,
            "over": True,
        }
        limit = mark if bar.too_long else bar.held
        panel.box(key, bar.role, (0, limit if size else self._reach(bar)), lane, **fields)
        if bar.renewed or bar.added:  # it starts with no length, and so is seen to grow
            role: Role = "leave" if bar.too_long else "added"
            fields["tip"] = (
                f"{count(size - limit, 'update')} in {bar.name}" if size > limit else None
            )
            panel.box(f"{key} more", role, (limit, size), lane, **fields)
        if self._sized:
            panel.text(f"{key} size", _amount(bar, mark), max(size, mark), sum(lane) / 2)

    def _draw_card(self, bar: Bar) -> None:
        panel, key, row = self.panel, f"bar {bar.key}", self.new if bar.renewed else self.old
        middle = self._middle(bar)
        if row.is_named(bar.index):
            end = self.marks[bar.index] if bar.renewed else bar.held
            row.draw_stem(panel, key, "plain", bar.index, end, middle)
            panel.text(f"{key} name", bar.name, middle, row.name_level, "middle")
        if self.sketches.drawn:
            self.sketches.draw(
                panel,
                f"{key} forest",
                row.card(middle),
                bar.name,
                bar.forest,
                bar.special,
                "leave" if bar.role == "leave" or bar.too_long else "plain",
                key=key,
                go=self._pin(bar),
                stay=True,
            )


def _amount(bar: Bar, mark: int) -> str:
    if bar.renewed and bar.held > mark:
        return f"{bar.held:,} > {mark:,}"
    if bar.added:
        return f"{bar.held:,} + {bar.added:,}"
    return f"{bar.held:,} of {mark:,}" if bar.renewed and bar.held != mark else f"{bar.held:,}"
