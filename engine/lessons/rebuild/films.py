"""Makes the film that a view asks for, with its forms and controls."""

from functools import partial
from math import isqrt

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.controls import Button, Choice, Control, Revision, Switch
from ...film.model import Caller, Film, Grid
from ...film.typeset import count, sub
from ...retro.events import ToppedUp
from ...retro.squares import square_marks
from ...scenario.model import Scenario
from ...scenes.graphs.calls import TO_THE_TOP
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.graphs.proposals import quiz_seed
from ...scenes.graphs.reaching import insertion_rotations
from ...scenes.graphs.rebuild_scene import insertion_scene
from ...scenes.graphs.top_ups import top_up_film
from ...scenes.view import View
from ...trace import Event
from .lead_up import LeadUp
from .questions import quiz_film
from .retiming import Timing, early, late, retimed, spread

_SHIFTS = {"": 2, "1": 1, "scratch": None}
_TIMINGS = {
    "all_early": ("All early", early),
    "all_late": ("All late", late),
    "spread_out": ("Spread out", spread),
}
_SCRATCH_UP_TO = 50
_FIRST_TO_FAIL = 2  # the least k at which a shift by one can fail


def film(scenario: Scenario, view: View) -> Film:
    """The way to one rebuild, and the rebuild: the latest, unless the view names another."""
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The first edge sets off the first rebuild, since 1 = 1².")
    if seed := quiz_seed(view):
        return quiz_film(history, seed)
    m, size, variant = len(history.edges), _size(history, view), view.choice("shift", _SHIFTS)
    if close_up := _close_up(history, size * size, _SHIFTS[variant], view):
        close_up.forms = [history.form()]
        return close_up
    result = _rebuild_film(history, size, _SHIFTS[variant], view)
    if variant == "scratch" and size == _SCRATCH_UP_TO < isqrt(m):
        result.note += f" From scratch is too slow to play past m = {size * size:,}."
    result.forms = [history.form()]
    controls: list[Control] = [
        rebuild_choice(m, size, _next_root(m)),
        Switch("Try a shift by one", "shift", "1", variant == "1"),
        Switch("Rebuild from scratch", "shift", "scratch", variant == "scratch"),
    ]
    controls += retimings(scenario, size)
    if history.edit and size * size < m:
        controls.append(Button("See my last edge", _view_of_insertion(m)))
    result.controls[:0] = controls
    return result


def rebuild_choice(m: int, size: int, largest: int) -> Choice:
    """Choose a rebuild by the root of its square. The graph has m edges."""
    options = [
        (str(k), f"m = {k * k:,} (k = {k - 1} → {k})" if k * k <= m else f"m = {k * k:,} (to come)")
        for k in range(1, largest + 1)
    ]
    return Choice("Rebuild at", "k", options, str(size))


def retimings(scenario: Scenario, size: int) -> list[Revision]:
    """The buttons that retime the edges before the rebuild at size², where that is allowed."""
    if size == 1 or scenario.challenge:
        return []
    return [Revision(label, name) for name, (label, _) in _TIMINGS.items()]


def distance_note(m: int, size: int) -> str:
    """How far off the rebuild at size² is, if a graph of m edges has not come to it."""
    if size * size <= m:
        return ""
    return (
        f" This graph has {count(m, 'edge')}, so the rebuild at m = {size * size:,} is "
        f"{count(size * size - m, 'edge')} away."
    )


def view_of(scenario: Scenario, row: int) -> View:
    """The insertion of the row's edge, on the way to the rebuild that follows it."""
    edge = History(scenario).edge_in(row)
    return _view_of_insertion(edge.arrival + 1) if edge else View()


def _view_of_insertion(nth: int) -> View:
    return View(k=str(_next_root(nth)), insertion=str(nth))


def _revise(timing: Timing, scenario: Scenario, view: View) -> Scenario:
    return retimed(scenario, max(0, _size(History(scenario), view) - 1), timing)


REVISIONS = {name: partial(_revise, timing) for name, (_, timing) in _TIMINGS.items()}
"""Each retimes the insertions that lead up to the rebuild in view."""


def _next_root(m: int) -> int:
    """The root of the first perfect square from m on."""
    return isqrt(m - 1) + 1 if m else 0


def _size(history: History, view: View) -> int:
    """The k + 1 of the rebuild in view. The challenge is about the one that is still to come."""
    m = len(history.edges)
    usual = _next_root(m) if history.scenario.challenge else isqrt(m)
    size = view.integer("k", 1, _next_root(m), usual)
    return min(size, _SCRATCH_UP_TO) if view.get("shift") == "scratch" else size


def _close_up(history: History, square: int, shift: int | None, view: View) -> Film | None:
    """The top-up, or the insertion on the way to this `square`, that the view steps into."""
    if view.get("show") != "rotations":
        return None
    m = min(square, len(history.edges))
    if m == square and (result := top_up_film(history, m, view, {"show": None}, shift=shift)):
        return result
    if not (nth := view.integer("insertion", 1, m, 0)):
        return None
    result, _ = insertion_rotations(history, nth, view)
    result.callers = [Caller(TO_THE_TOP, f"skew:{nth}", 1)]
    return result


def _rebuild_film(history: History, size: int, shift: int | None, view: View) -> Film:
    k, m = size - 1, min(size * size, len(history.edges))
    scene, work = insertion_scene(history, m, view.get("pin", "")), _work_chart(size)
    result = Film([scene.chart.panel, scene.graph.panel], Grid(["bars graph"], (1.75, 1)))
    if happens := m == size * size:
        grid = Grid(["bars graph", "bars work"], (1.75, 1), (1.9, 1))
        result = Film([*result.panels, work], grid)
    msf = history.load(k * k)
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
    lead_up = LeadUp(scene, history.edges[k * k : m])
    lead_up.play()
    nth = view.integer("insertion", 1, m, m if history.scenario.challenge and history.edit else 0)
    result.start = lead_up.steps.get(nth - 1, 0)
    if happens and not scene.failed:
        if shift is None:
            say = _scratch_summary(scene.work, _work_by_shifting(history, m))
        elif shift == 1:
            say = _shift_by_one_summary(scene.work, k)
        else:
            say = _summary(scene.work, sum(square_marks(size)), k)
        scene.step(say, scene.code.at("done"), scene.chart.bars[-1], id="done")
    if happens and shift == 1 and k > _FIRST_TO_FAIL:
        result.note += " Only this rebuild shifts by one. The earlier ones shifted by two."
    result.note += distance_note(len(history.edges), size + 1 if happens else size)
    return result


def _work_chart(size: int) -> ChartPanel:
    """From scratch, each checkpoint takes all the updates that it must hold."""
    legend = {
        "box added": "applied",
        "box ghost": "from scratch",
        "line ghost": f"3(k+1) = {3 * size}",
    }
    ticks: dict[float, str] = {i: sub("D′", i) for i in range(1, size + 1, -(-size // 6))}
    x = Axis(0.4, size + 0.6, ticks=ticks, grid=False)
    y = counting_axis(0, 1.08 * size * max(size, 3), every=size * -(-size // 2))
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
    """D_i had ik updates, and place i + 1 allows (i+1)(k+1): room for k + 1 + i more."""
    applied = count(work, "update")
    if k < _FIRST_TO_FAIL:
        return (
            f"The shift by one fits, with {applied} applied. At k = {k} it always does, however "
            "early the new edges are. It can first fail at m = 9."
        )
    return (
        f"The shift by one fits this time, with {applied} applied. Each Dᵢ had room for "
        f"{k + 1} + i of the {2 * k + 1} new edges, and none took more. To see it fail, "
        "press “All early”."
    )
