"""Makes the film that a view asks for, with its forms and controls."""

from math import isqrt

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice, Preset, Switch
from ...film.model import Film, Grid
from ...film.typeset import count, sub
from ...retro.events import ToppedUp
from ...retro.squares import square_marks
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.graphs.rebuild_scene import insertion_scene
from ...scenes.view import View
from ...trace import Event

_SHIFTS = {"": 2, "1": 1, "scratch": None}
PRESETS = {"all_early": "All early", "all_late": "All late", "spread_out": "Spread out"}
_SCRATCH_UP_TO = 50
_FIRST_TO_FAIL = 2  # the least k at which a shift by one can fail


def film(scenario: Scenario, view: View) -> Film:
    """One rebuild from the scenario's history: the latest, unless the view names another."""
    history = History(scenario)
    presets = [Preset(label, name) for name, label in PRESETS.items()]
    if not history.edges:
        result = empty_film(history, "The first edge sets off the first rebuild, since 1 = 1².")
        result.controls += presets
        return result
    latest = isqrt(len(history.edges))
    size, variant = view.integer("k", 1, latest, latest), view.choice("shift", _SHIFTS)
    shortened = variant == "scratch" and size > _SCRATCH_UP_TO
    size = _SCRATCH_UP_TO if shortened else size
    result = _rebuild_film(history, size, _SHIFTS[variant], view.get("pin", ""))
    if shortened:
        result.note += f" From scratch is too slow to play past m = {size * size:,}."
    result.forms = [history.form()]
    options = [(str(k), f"m = {k * k:,} (k = {k - 1} → {k})") for k in range(1, latest + 1)]
    result.controls[:0] = [
        Choice("Rebuild at", "k", options, str(size)),
        Switch("Try a shift by one", "shift", "1", variant == "1"),
        Switch("Rebuild from scratch", "shift", "scratch", variant == "scratch"),
        *presets,
    ]
    return result


def _rebuild_film(history: History, size: int, shift: int | None, pinned: str) -> Film:
    m, k = size * size, size - 1
    scene = insertion_scene(history, m, k * k, pinned)
    work = _work_chart(size)
    grid = Grid(["graph bars", "graph work"], (1, 1.1), (1.55, 1))
    result = Film([scene.graph.panel, scene.chart.panel, work], grid)
    msf = history.load(m - 1)
    msf.checkpoints.shift = shift
    scene.open(result, msf.checkpoints)

    def show_top_up(index: int, added: int) -> None:
        tip = f"{sub('D′', index)} took {count(added, 'update')}"
        key = f"bar {scene.chart.bars[index].key}"
        work.box(
            f"work{index}",
            "added",
            (index - 0.3, index + 0.3),
            (0, added),
            tip=tip,
            key=key,
            over=True,
        )

    scene.on_top_up = show_top_up
    scene.run(lambda: msf.checkpoints.insert(history.edges[m - 1]))
    if not scene.failed:
        if shift is None:
            say = _scratch_summary(scene.work, _work_by_shifting(history, m))
        elif shift == 1:
            say = _shift_by_one_summary(scene.work, k)
        else:
            say = _summary(scene.work, sum(square_marks(size)), k)
        scene.step(say, scene.code.at("done"), scene.chart.bars[-1], id="done")
    if shift == 1 and k > _FIRST_TO_FAIL:
        result.note += " Only this rebuild shifts by one. The earlier ones shifted by two."
    if (waiting := (size + 1) ** 2 - len(history.edges)) > 0:
        result.note += f" The next rebuild is {count(waiting, 'edge')} away."
    return result


def _work_chart(size: int) -> ChartPanel:
    """From scratch, each checkpoint takes all the updates that it must hold."""
    legend = {
        "box added": "applied",
        "box ghost": "from scratch",
        "line ghost": f"bound 3(k+1) = {3 * size}",
    }
    ticks: dict[float, str] = {i: sub("D′", i) for i in range(1, size + 1, -(-size // 8))}
    x = Axis(0.4, size + 0.6, ticks=ticks, grid=False)
    y = counting_axis(0, 1.08 * size * max(size, 3), every=size * -(-size // 4))
    chart = ChartPanel("work", "Updates applied to each", legend, x, y, left=46)
    for i, mark in enumerate(square_marks(size)[1:], 1):
        tip = f"From scratch, {sub('D′', i)} takes {count(mark, 'update')}"
        chart.box(f"scratch{i}", "ghost", (i - 0.3, i + 0.3), (0, mark), tip=tip)
    chart.line("ghost", [x.start, x.stop], [3 * size] * 2)
    return chart


def _work_by_shifting(history: History, m: int) -> int:
    msf, log = history.load(m - 1), list[Event]()
    msf.checkpoints.tracer = log.append
    msf.checkpoints.insert(history.edges[m - 1])
    return sum(event.stop - event.start for event in log if isinstance(event, ToppedUp))


def _summary(work: int, from_scratch: int, k: int) -> str:
    return (
        f"Done, with {count(work, 'update')} applied against {from_scratch:,} from scratch. Each "
        f"top-up is below 3(k+1) = {3 * (k + 1)}, and the cost is spread over the "
        f"{count(2 * k + 1, 'insertion')} that led up to it: O(√m) each."
    )


def _scratch_summary(work: int, by_shifting: int) -> str:
    return (
        f"From scratch it took {count(work, 'update')}. Reusing the old checkpoints takes "
        f"{by_shifting:,}. The first grows as m√m, and the second only as m."
    )


def _shift_by_one_summary(work: int, k: int) -> str:
    """D_i had ik updates, and row i + 1 allows (i+1)(k+1): room for k + 1 + i more."""
    applied = count(work, "update")
    if k < _FIRST_TO_FAIL:
        return (
            f"The shift by one fits, with {applied} applied. At k = {k} it always does, however "
            "early the new edges are. It can first fail at m = 9."
        )
    return (
        f"The shift by one fits this time, with {applied} applied. Each Dᵢ had room for "
        f"{k + 1} + i of the {2 * k + 1} new edges, and none took more. To see it fail, "
        "play the last rebuild of the preset “All early”."
    )
