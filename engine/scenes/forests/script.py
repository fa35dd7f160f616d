"""Plays a scenario's operations on one or two stages, in step."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields

from ...film.axes import Axis, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice, Field, Form
from ...film.model import Code, Film
from ...scenario.model import Scenario
from ...scenario.operations import Operation
from ...scenario.values import InputError
from ..generator import Setting
from ..view import View
from .stage import Moment, Stage

MOST_VERTICES = 60
MOST_OPERATIONS = 1000
FOREST_SETTINGS = {
    "vertices": Setting("Vertices", 2, MOST_VERTICES, 15),
    "queries": Setting("Path queries", 1, 50, 4),
}
_MOST_STEPS = 160
_MOST_CHARTED = 24
_INVITATIONS = (
    "There is nothing here yet. Add some vertices, and then join them.",
    "Choose an operation, and click the vertices for it.",
)


@dataclass(frozen=True)
class Cost:
    """What one operation took on one stage, and the potential after it."""

    rotations: int
    splices: int
    potential: float


def check_size(scenario: Scenario) -> None:
    """Refuse a scenario that could not be followed rotation by rotation."""
    if len(scenario.vertices) > MOST_VERTICES or len(scenario.operations) > MOST_OPERATIONS:
        raise InputError(
            f"This lesson shows up to {MOST_VERTICES} vertices and {MOST_OPERATIONS:,} operations."
        )


def form(operation: type[Operation], label: str, **labels: str) -> Form:
    """The form for an operation. `labels` rename its fields."""
    inputs = []
    for name in (field.name for field in fields(operation)):
        text = labels.get(name, name.capitalize() if len(name) > 1 else name)
        inputs.append(Field(name, text, "pick") if len(name) == 1 else Field(name, text, value="1"))
    return Form(operation.op, label, inputs)


class Script:
    """Runs the operations after the setup on each stage, and films them from one operation on.

    `perform(stage, index)` carries out operation `index`. It keeps a first and a last moment of
    its own, around those that the stage keeps. `names` has each operation in a few characters.
    """

    def __init__(
        self,
        scenario: Scenario,
        view: View,
        stages: Sequence[Stage],
        names: Sequence[str],
        perform: Callable[[Stage, int], None],
    ) -> None:
        self.stages, self.names, self.setup = stages, names, scenario.setup
        total = len(scenario.operations)
        default = total if total > scenario.given else self.setup + 1
        self.first = view.integer("from", self.setup + 1, total, default) - 1
        self.costs: list[list[Cost]] = []
        self.indexes: list[int] = []  # the operation of each step
        self.moments: list[list[Moment]] = [[] for _ in stages]  # for each stage and step
        self.opening = [stage.shape(stage.snapshot())[1] for stage in stages]
        for stage in stages:
            stage.rotations = stage.splices = 0
        for index in range(self.setup, total):
            recording = index >= self.first and len(self.indexes) < _MOST_STEPS
            self.costs.append([self._run(stage, index, recording, perform) for stage in stages])
            if recording:
                self._align(index)
        if not self.indexes:
            for stage in stages:
                stage.recording, stage.moments = True, []
                stage.keep(_INVITATIONS[bool(scenario.vertices)], (Code("", {}), 0))
            self._align(total)
        for stage, moments in zip(stages, self.moments, strict=True):
            stage.moments = moments

    @staticmethod
    def _run(
        stage: Stage, index: int, recording: bool, perform: Callable[[Stage, int], None]
    ) -> Cost:
        rotations, splices = stage.rotations, stage.splices
        stage.recording, stage.moments, stage.call = recording, [], ""
        perform(stage, index)
        potential = stage.shape(stage.snapshot())[1]
        return Cost(stage.rotations - rotations, stage.splices - splices, potential)

    def _align(self, index: int) -> None:
        """The stage that finishes an operation first waits for the other, on its last moment."""
        length = max(len(stage.moments) for stage in self.stages)
        self.indexes += [index] * length
        for stage, moments in zip(self.stages, self.moments, strict=True):
            moments += stage.moments + stage.moments[-1:] * (length - len(stage.moments))

    def play(
        self,
        film: Film,
        drawings: Sequence[Iterator[None]],
        counters: Callable[[int], Mapping[str, object]],
    ) -> None:
        """Add the steps. Each of `drawings` draws one more step when it is advanced."""
        for step, _ in enumerate(zip(*drawings, strict=True)):
            index, now = self.indexes[step], [moments[step] for moments in self.moments]
            begins = step == 0 or self.indexes[step - 1] != index
            ends = step + 1 == len(self.indexes) or self.indexes[step + 1] != index
            leader = next((moment for moment in now if moment.brief), now[0])
            say = leader.say
            if len(now) > 1 and not begins and not ends:
                other = 1 if leader is now[0] else 0
                say += f" — {self.stages[other].title}: {now[other].brief or 'done'}."
            elif len(now) > 1 and ends and self.costs:
                taken = self.costs[index - self.setup][1].rotations
                say += f" {self.stages[1].title} took {taken}."
            keep = {"keep": str(index + (ends or not begins))}
            film.ask(leader.question if len(now) == 1 else None)
            film.step(
                say, leader.line if self.costs else None, counters(step), at=step + 1, values=keep
            )
        film.runs = True
        played = range(self.setup, len(self.names))
        options = [(str(i + 1), f"{i - self.setup + 1}: {self.names[i]}") for i in played]
        if options:
            film.controls.append(Choice("Play from", "from", options, str(self.first + 1)))
        if self.indexes[-1] + 1 < len(self.names):
            film.note = f"This film stops after operation {self.indexes[-1] - self.setup + 1}."

    def cost_chart(
        self, title: str, series: Mapping[str, tuple[str, Sequence[float]]]
    ) -> ChartPanel:
        """Columns for each operation. `series` has a meaning and values, by "<form> <role>"."""
        last = min(
            len(self.costs), max(self.first - self.setup + _MOST_CHARTED // 2, _MOST_CHARTED)
        )
        shown = range(max(0, last - _MOST_CHARTED), last)
        values = [numbers[i] for _, numbers in series.values() for i in shown]
        x: Axis = counting_axis(shown.start + 0.4, max(shown.stop, 4) + 0.6, most=6)
        legend = {entry: meaning for entry, (meaning, _) in series.items()}
        chart = ChartPanel("costs", title, legend, x, value_axis([0, 4, *values]), left=40)
        columns = [entry for entry in series if entry.startswith("box")]
        for entry, (meaning, numbers) in series.items():
            shape, role = entry.split()
            if shape == "line":
                chart.line(role, [i + 1 for i in shown], numbers[shown.start : shown.stop])
            for i in shown:
                tip = f"{self.names[self.setup + i]}: {meaning} {round(numbers[i], 1):g}"
                more = {"tip": tip, "go": {"from": str(self.setup + i + 1)}}
                if shape == "box":
                    left = i + 0.7 + 0.6 * columns.index(entry) / len(columns)
                    span = (left, left + 0.6 / len(columns))
                    chart.box(f"{entry}{i}", role, span, (0, numbers[i]), **more)
                else:
                    chart.point(f"{entry}{i}", role, i + 1, numbers[i], **more)
        return chart

    def follow(self, chart: ChartPanel) -> Iterator[None]:
        """Frame the current operation in a cost chart."""
        for index in self.indexes:
            x = min(index - self.setup + 1, chart.x.stop - 0.6)
            chart.frame("now", "focus", (x - 0.42, x + 0.42), (chart.y.start, chart.y.stop))
            yield
