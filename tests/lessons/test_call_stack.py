"""Stepping into any call shows the rotations that a traced run makes in that very call."""

from collections import defaultdict

import pytest

from retroforest.engine import FORESTS, RetroactiveUnionFind, SemiRetroactiveMSF
from retroforest.engine.forests.events import Rotated
from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.retro import events
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_graph
from retroforest.engine.scenes.forests.stage import spoken
from retroforest.engine.scenes.view import View

from . import forest_oracles as oracle

SETTINGS = [("greedy", False), ("link-cut", False), ("2p-nonstable", True), ("one-cut", True)]


def moved(view, change):
    return {name: value for name, value in (view | change).items() if value is not None}


def move(rotation):
    return f"{spoken(rotation.node)} goes above {spoken(rotation.parent)}"


class Debugger:
    def __init__(self, slug, scenario):
        self.slug, self.scenario = slug, scenario

    def film(self, view, **how):
        return LESSONS[self.slug].film(self.scenario, View(view)).to_json(**how)

    def into(self, view, step):
        """The view and the film below a step. Its way out must lead back to that step."""
        below = moved(view, step["into"]["view"])
        film = self.film(below)
        caller = film["out"][-1]
        above = self.film(moved(below, caller["view"]))
        there = next(each for each in above["steps"] if each["id"] == step["id"])
        assert (there["say"], there.get("stack")) == (step["say"], step.get("stack"))
        if caller["depth"]:
            assert caller["step"] == step["id"]
            frames = [*step["stack"], step["into"]["frame"]]
            assert all(each["stack"][: len(frames)] == frames for each in film["steps"])
        return below, film

    def rotations(self, view, step):
        """The sentences of all the rotations below a step, in order."""
        if "into" not in step:
            return [step["say"]] if " goes above " in step["say"] else []
        below, film = self.into(view, step)
        return [say for each in film["steps"] for say in self.rotations(below, each)]

    def check(self, view, expected):
        """`expected` has the rotations of each call, by the id of its step."""
        steps = {step["id"]: step for step in self.film(view)["steps"]}
        assert expected.keys() <= steps.keys()
        for id, step in steps.items():
            said, made = self.rotations(view, step), expected.get(id, [])
            assert len(said) == len(made), id
            assert all(move(each) in say for each, say in zip(made, said, strict=True)), id


def traced(scenario, m, forest, shortcuts=False, t=None, shift=2):
    """The rotations of insertion `m`, or of a query after it, by the id of each call's step."""
    pending, calls = [], defaultdict(list)

    def watched(weights):
        made = FORESTS[forest](weights=weights)
        made.tracer = lambda event: isinstance(event, Rotated) and pending.append(event)
        return made

    model = FORESTS[forest]()
    model.empty = watched  # each checkpoint's forest is made by this

    def trace(event):
        match event:
            case events.Reached(index):
                id = f"reach:{index}"
            case events.ToppedUp(index):
                id = f"top-up:{index}"
            case events.Replayed(update):
                id = f"replay:{msf.edges().index(update) + 1}"
            case events.RolledBack(update):
                id = f"undo:{msf.edges().index(update) + 1}"
            case _:
                return
        calls[id] += pending
        pending.clear()

    msf = SemiRetroactiveMSF(model, shortcuts=shortcuts)
    for nth, edge in enumerate(scenario.edges[:m], 1):
        if nth == m and t is None:
            pending.clear()
            msf.tracer, msf.checkpoints.shift = trace, shift
        msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
    if t is not None:
        pending.clear()
        msf.tracer = trace
        msf.get_msf_weight(t)
    return calls


def settings(forest, shortcuts):
    return {"forest": forest} | ({"shortcuts": "1"} if shortcuts else {})


@pytest.mark.parametrize(("forest", "shortcuts"), SETTINGS)
def test_an_insertion_leads_into_each_checkpoint_and_top_up(forest, shortcuts):
    scenario, met = random_graph(6, 13, 3), set()
    for m in (9, 12, 13):
        expected = traced(scenario, m, forest, shortcuts)
        view = {"show": "insertion", "insertion": str(m)} | settings(forest, shortcuts)
        Debugger("timeline", scenario).check(view, expected)
        met |= {id.split(":")[0] for id in expected if expected[id]}
    assert met == {"reach", "top-up"}


@pytest.mark.parametrize(("forest", "shortcuts"), SETTINGS)
def test_a_query_leads_into_each_replay_and_rollback(forest, shortcuts):
    scenario, met = example("villages"), set()
    for t in (14, 19, 23):
        expected = traced(scenario, len(scenario.edges), forest, shortcuts, t)
        view = {"show": "query", "t": str(t)} | settings(forest, shortcuts)
        Debugger("timeline", scenario).check(view, expected)
        met |= {id.split(":")[0] for id in expected if expected[id]}
    assert met == {"replay", "undo"}


def test_a_time_leads_into_its_query():
    debugger = Debugger("timeline", example("villages"))
    step = debugger.film({})["steps"][7]
    _, query = debugger.into({}, step)
    assert f"The query at time {step['label']} " in query["steps"][0]["say"]
    assert query["steps"][0]["stack"] == [step["into"]["frame"]]


@pytest.mark.parametrize(("variant", "shift"), [("", 2), ("1", 1), ("scratch", None)])
def test_the_rebuild_leads_into_each_top_up(variant, shift):
    scenario, view = example("all_late"), {"k": "3", "shift": variant, "forest": "link-cut"}
    expected = traced(scenario, 9, "link-cut", shift=shift)
    expected = {id: made for id, made in expected.items() if id.startswith("top-up")}
    assert any(expected.values())
    for nth in range(5, 10):  # each leads into the first checkpoint that it reaches
        made = traced(scenario, nth, "link-cut")
        if reached := [id for id in made if id.startswith("reach")]:
            expected[f"skew:{nth}"] = made[reached[0]]
    Debugger("rebuild", scenario).check(view, expected)


def test_each_step_of_an_arrival_leads_into_it():
    debugger = Debugger("incremental_msf", example("odd_edges"))
    for step in debugger.film({})["steps"][1:]:
        _, film = debugger.into({}, step)
        assert film["steps"][0]["stack"] == step["stack"]
        assert film["out"][0]["step"] == f"arrive:{step['id'].split(':')[1]}"


def test_union_find_leads_into_each_union_and_into_its_question():
    unions = [ops.CreateUnion(u, v, t) for t, (u, v) in enumerate(["AB", "CD", "BC", "EA", "FC"])]
    log, expected = [], {}
    sets = RetroactiveUnionFind(tracer=lambda e: isinstance(e, Rotated) and log.append(e))
    for op in unions:
        sets.create_union(op.u, op.v, op.time)
        expected[f"time:{op.time}"] = log.copy()
        log.clear()
    Debugger("union_find", oracle.scripted("union_find", unions)).check({}, expected)
    sets.same_set("E", "D", 0)
    sets.delete_union(4)
    log.clear()
    sets.same_set("E", "D", 0)
    later = oracle.scripted("union_find", [*unions, ops.Connected("E", "D"), ops.DeleteUnion(4)])
    assert log
    Debugger("union_find", later).check({}, {f"time:{t}": log for t in range(-1, 5)})


@pytest.mark.parametrize("slug", ["timeline", "rebuild"])
@pytest.mark.parametrize(
    "call", ["top-up:0", "top-up:99", "top-up:2:99", "replay:0", "undo:x", ":"]
)
def test_a_call_that_is_never_made_gives_a_film_above_it(slug, call):
    view = {"show": "rotations", "insertion": "16", "call": call}
    assert Debugger(slug, example("villages")).film(view)["steps"]


def test_a_film_with_no_server_keeps_its_stack_and_offers_no_other_film():
    film = Debugger("timeline", example("villages")).film({"show": "query"}, editable=False)
    assert not film["out"]
    assert all(step["stack"] and "into" not in step for step in film["steps"])


def test_an_access_is_over_when_the_reverse_or_split_after_it_comes():
    operations = [ops.Link("A", "B", 1), ops.Link("B", "C", 1), ops.Evert("A"), ops.Cut("B", "C")]
    steps = Debugger("link_cut", oracle.scripted("link_cut", operations)).film({"from": "1"})[
        "steps"
    ]
    met = set()
    for step in steps:
        kind = step["id"].split(":")[1]
        titles = " ".join(
            panel.get("title", {}).get("text", "") for panel in step["changes"].values()
        )
        if kind in ("reverse", "split", "join"):
            assert "access" not in titles and step["stack"][1:] == [kind]
        elif kind == "splice":
            assert step["stack"][1].startswith("access(") and step["stack"][2:] == ["splice"]
        elif kind.startswith("zig"):
            assert step["stack"][-2] == f"splay({step['id'].split(':')[2].split('~')[0]})"
        met.add(kind)
    assert met >= {"reverse", "split", "splice", "zig"}
