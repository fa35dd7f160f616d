"""Plays a scenario's operations on one or two stages, in step."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from ...film.axes import Axis, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice, Field, Form
from ...film.items import Handles
from ...film.model import Film
from ...film.palette import Role
from ...film.question import Question, Typed
from ...film.typeset import count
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
    """What one operation took on one stage, and the potential and the snapshot after it."""

    rotations: int
    splices: int
    splays: int
    potential: float
    state: Any


@dataclass(frozen=True)
class Series:
    """A number for each operation, and how a cost chart draws them."""

    form: Literal["box", "point", "line"]
    role: Role
    meaning: str
    values: Sequence[float]


def unknown_operation(op: Operation) -> InputError:
    """The error for an operation that a structure does not have."""
    return InputError(f"This structure has no operation “{op.op}”.")


def check_size(scenario: Scenario) -> None:
    """Refuse a scenario that could not be followed rotation by rotation."""
    if len(scenario.vertices) > MOST_VERTICES or len(scenario.operations) > MOST_OPERATIONS:
        raise InputError(
            f"This lesson shows up to {MOST_VERTICES} vertices and {MOST_OPERATIONS:,} operations."
        )


def view_of(scenario: Scenario, row: int) -> View:
    """The view that plays from the operation in this row."""
    return View({"from": str(row + 1)})


def with_setup_played(scenario: Scenario, view: View) -> Scenario:
    """If the view asks for an operation of the setup, all operations count as played."""
    return replace(scenario, setup=0) if view.integer("from", 1, scenario.setup, 0) else scenario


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
    The `invitation` is said if there is nothing to play.
    """

    def __init__(
        self,
        scenario: Scenario,
        view: View,
        stages: Sequence[Stage],
        names: Sequence[str],
        perform: Callable[[Stage, int], None],
        invitation: str = "",
    ) -> None:
        self.stages, self.names, self.setup = stages, names, scenario.setup
        total = len(scenario.operations)
        default = total if total > scenario.given else self.setup + 1
        self.first = view.integer("from", self.setup + 1, total, default) - 1
        self.costs: list[list[Cost]] = []
        self.indexes: list[int] = []  # the operation of each step
        self.moments: list[list[Moment]] = [[] for _ in stages]  # for each stage and step
        self.opening = [self._run(stage, 0, False, lambda *_: None) for stage in stages]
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
                say = invitation or _INVITATIONS[bool(scenario.vertices)]
                stage.keep(say, None, id="invitation")
            self._align(total)
        for stage, moments in zip(stages, self.moments, strict=True):
            stage.moments = moments

    @staticmethod
    def _run(
        stage: Stage, index: int, recording: bool, perform: Callable[[Stage, int], None]
    ) -> Cost:
        rotations, splices, splays = stage.rotations, stage.splices, stage.splays
        stage.recording, stage.moments = recording, []
        perform(stage, index)
        state = stage.snapshot()
        work = stage.rotations - rotations, stage.splices - splices, stage.splays - splays
        return Cost(*work, stage.shape(state)[1], state)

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
        questions: Callable[[int], Sequence[Question | Typed]] = lambda step: (),
    ) -> None:
        """Add the steps. Each of `drawings` draws one more step when it is advanced.

        `questions` gives the lesson's own questions about a step.
        """
        for step, _ in enumerate(zip(*drawings, strict=True)):
            index, now = self.indexes[step], [moments[step] for moments in self.moments]
            begins = step == 0 or self.indexes[step - 1] != index
            ends = step + 1 == len(self.indexes) or self.indexes[step + 1] != index
            speaker = 0 if begins or ends else _first_busy(now)
            moment, say = now[speaker], now[speaker].say
            if len(now) > 1 and self.costs and (ends or not begins):
                say = f"{say} {self._about_the_other(1 - speaker, step, ends)}"
            if len(now) == 1:
                film.ask(moment.question, *questions(step))
            film.stack = moment.stack_under(*self.names[index : index + 1])
            film.step(
                say,
                moment.line,
                counters(step),
                id=self._step_id(index, speaker, moment),
                at=step + 1,
                values={"keep": str(index if begins and not ends else index + 1)},
            )
        film.runs = True
        self.offer_operations(film, self.indexes[-1])

    def offer_operations(self, film: Film, last: int) -> None:
        """Let the user choose where to start, and say so if operations follow the `last` filmed."""
        played = range(self.setup, len(self.names))
        options = [(str(i + 1), f"{i - self.setup + 1}: {self.names[i]}") for i in played]
        if options:
            film.controls.append(Choice("Play from", "from", options, str(self.first + 1)))
        if last + 1 < len(self.names):
            film.note = f"This film stops after operation {last - self.setup + 1}."

    def _about_the_other(self, other: int, step: int, ends: bool) -> str:
        """What the stage that does not speak is doing."""
        title = self.stages[other].title
        if ends:
            taken = self.costs[self.indexes[step] - self.setup][other].rotations
            return f"{title} took {count(taken, 'rotation')}."
        return f"— {title}: {self.moments[other][step].brief or 'done'}."

    def _step_id(self, index: int, speaker: int, moment: Moment) -> str:
        """Such as "op2:splice:F", for a moment of the second operation after the setup."""
        if not self.costs:
            return moment.id
        operation = f"op{index - self.setup + 1}"
        return f"{operation}:rival:{moment.id}" if speaker else f"{operation}:{moment.id}"

    def cost_chart(self, title: str, series: Sequence[Series]) -> ChartPanel:
        """Columns for each operation, around the first that is filmed."""
        last = min(
            len(self.costs), max(self.first - self.setup + _MOST_CHARTED // 2, _MOST_CHARTED)
        )
        shown = range(max(0, last - _MOST_CHARTED), last)
        values = [each.values[i] for each in series for i in shown]
        x: Axis = counting_axis(shown.start + 0.4, max(shown.stop, 4) + 0.6, most=6)
        legend = {f"{each.form} {each.role}": each.meaning for each in series}
        chart = ChartPanel("costs", title, legend, x, value_axis([0, 4, *values]), left=40)
        columns = [each for each in series if each.form == "box"]
        width = 0.6 / len(columns)
        for each in series:
            if each.form == "line":
                chart.line(each.role, [i + 1 for i in shown], each.values[shown.start : shown.stop])
            for i in shown:
                item, value = f"{each.form} {each.role}{i}", each.values[i]
                handles: Handles = {
                    "tip": f"{self.names[self.setup + i]}: {each.meaning} {round(value, 1):g}",
                    "go": {"from": str(self.setup + i + 1)},
                }
                if each.form == "box":
                    left = i + 0.7 + width * columns.index(each)
                    chart.box(item, each.role, (left, left + width), (0, value), **handles)
                else:
                    chart.point(item, each.role, i + 1, value, **handles)
        return chart

    def follow(self, chart: ChartPanel) -> Iterator[None]:
        """Frame the current operation in a cost chart."""
        for index in self.indexes:
            x = min(index - self.setup + 1, chart.x.stop - 0.6)
            if self.costs:
                chart.frame("now", "focus", (x - 0.42, x + 0.42), (chart.y.start, chart.y.stop))
            yield


def _first_busy(moments: Sequence[Moment]) -> int:
    """The first stage that is still within the operation. Only such moments have a `brief`."""
    return next((i for i, moment in enumerate(moments) if moment.brief), 0)
