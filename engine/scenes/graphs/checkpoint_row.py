"""Where the checkpoints of one row stand in a chart."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...film.chart import ChartPanel, Span
from ...film.palette import Role
from .sketches import MOST_FORESTS

_NAMES_IN_A_CROWD = 7
_STEM = 4


@dataclass(frozen=True)
class CheckpointRow:
    """`count` checkpoints. Each is a bar along the updates, with a card on a stem at its end.

    From the height `outer` to the updates at `inner` come the names, the cards and the bars. The
    longest bar is next to the updates, so no stem crosses a bar. Cards are at least `pitch`
    apart, with their middles `within` a span. With a `card_height` of 0 there are only names.
    """

    count: int
    outer: float
    inner: float
    name_height: float
    card_height: float
    pitch: float
    within: Span

    def _at(self, depth: float) -> float:
        return self.outer + (depth if self.inner > self.outer else -depth)

    @property
    def name_level(self) -> float:
        """The height of the names."""
        return self._at(self.name_height / 2)

    @property
    def card_level(self) -> float:
        """The height of the middles of the cards."""
        return self._at(self.name_height + self.card_height / 2)

    @property
    def foot(self) -> float:
        """The height at which the stems meet the cards."""
        return self._at(self.name_height + self.card_height)

    @property
    def _first_lane(self) -> float:
        return self._at(self.name_height + self.card_height + _STEM)

    def is_named(self, index: int) -> bool:
        """In a crowded row, only every so many have a name and a stem."""
        return self.count <= MOST_FORESTS or index % -(-self.count // _NAMES_IN_A_CROWD) == 0

    def lane(self, index: int) -> Span:
        """The heights between which a bar lies."""
        height = (self.inner - self._first_lane) / max(self.count, 3)
        middle = self.inner - (self.count - index - 0.5) * height
        return middle - 0.34 * abs(height), middle + 0.34 * abs(height)

    def middles(self, ends: Sequence[float]) -> list[float]:
        """Where the cards stand: at the `ends` of their bars, or moved aside to make room."""
        middles, least, most = [], *self.within
        for end in ends:
            middles.append(max(end, least))
            least = middles[-1] + self.pitch
        for i in reversed(range(len(middles))):
            middles[i] = min(middles[i], most)
            most = middles[i] - self.pitch
        return middles

    def card(self, middle: float) -> tuple[Span, Span]:
        """The place of a card."""
        across, down = 0.46 * self.pitch, self.card_height / 2
        return (middle - across, middle + across), (self.card_level - down, self.card_level + down)

    def draw_stem(
        self, panel: ChartPanel, item_id: str, role: Role, index: int, end: float, middle: float
    ) -> None:
        """Join the `end` of a bar to its card."""
        reach = 0.35 * self.pitch if self.card_height else 0
        landing = min(max(end, middle - reach), middle + reach)
        bend = (end, self._first_lane)
        panel.link(f"{item_id} stem", role, (end, sum(self.lane(index)) / 2), bend)
        panel.link(f"{item_id} neck", role, bend, (landing, self.foot))
