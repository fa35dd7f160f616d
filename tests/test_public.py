"""One contract for every public name: it pickles, deep-copies, shows itself and can be watched."""

import copy
import inspect
import math
import operator
import pickle
import random
import re
import subprocess
import sys
from contextlib import contextmanager, suppress
from functools import partial
from typing import NamedTuple

import pytest

from retroforest import engine
from retroforest.engine import FORESTS, REDUCTIONS, Edge
from retroforest.engine.trace import Event
from tests.outside import ROOT

# A driver takes a structure and (u, v, w, t) rows, makes updates of them, and returns answers.


def forest(structure, rows):
    for u, v, w, _ in rows:
        if not structure.connected(u, v):
            structure.link(u, v, w)
        elif w < 1:
            with suppress(engine.ForestError):
                structure.cut(u, v)
    return [structure.path_weight(u, v) for u, v, _, _ in rows[-9:]]


def rooted(structure, rows):
    for u, v, w, _ in rows:
        if not structure.connected(u, v):
            structure.evert(u)
            structure.link(u, v)
        elif w < 1 and structure.find_root(u) != u:
            structure.cut(u)
    return [structure.lca(u, v) for u, v, _, _ in rows[-9:]]


def sequences(structure, rows):
    for u, v, _, _ in rows:
        if structure.first(u) != structure.first(v):
            structure.join(u, v)
        else:
            structure.reverse(u)
            structure.split(v)
    return structure.sequences()


def incremental(structure, rows):
    for u, v, w, _ in rows:
        structure.add_edge(u, v, w)
    return structure.get_msf(), structure.get_msf_weight()


def dynamic(structure, rows):
    incremental(structure, rows)
    return [structure.remove(structure.get_msf()[0]) for _ in range(4)], structure.get_msf()


def timed(ask, columns="uvwt", add="add_edge"):
    """The driver of a retroactive structure whose update takes these `columns` of a row."""

    def drive(structure, rows):
        take = operator.itemgetter(*map("uvwt".index, columns))
        updates = [getattr(structure, add)(*take(row)) for row in rows]
        if hasattr(structure, "cancel"):
            structure.cancel(updates.pop())
        if hasattr(structure, "delete_edge"):
            structure.delete_edge(updates[-1], 9)
        return [getattr(structure, ask)(t) for t in (2, 5, 9)]

    return drive


def unions(structure, rows):
    for u, v, _, t in rows:
        if structure.same_set(u, v, math.inf):
            structure.delete_union(structure.unions()[0].time)
        else:
            structure.create_union(u, v, t)
    return structure.unions(), [structure.latest_union(u, v) for u, v, _, _ in rows[-9:]]


def degrees(structure, rows):
    edges = [structure.apply(Edge(*row)) for row in rows]
    structure.remove(edges[0])
    return structure.maximum, structure.leaders()


def transform(structure, rows):
    for row in rows:
        structure.insert(Edge(*row, len(structure.timeline)))
    return [structure.query(t, engine.MaxDegree.leaders) for t in (2, 5, 9)]


def sums(structure, rows):
    for u, _, w, _ in rows:
        structure.update_value(u % 12, w)
    return [structure.find_sum(0, right) for right in range(12)]


def products(structure, rows):
    vectors = [[row[3] >> bit & 1 for bit in range(3)] for row in rows[:6]]
    if not structure.matrix:
        structure.load(vectors[:3])
    return [structure.multiply(vector) for vector in vectors]


DRIVERS = {
    "STTForest": forest,
    "LinkCutForest": forest,
    "OneCutForest": forest,
    "RootedSTTForest": rooted,
    "RootedLinkCutForest": rooted,
    "SplayForest": sequences,
    "MoveToRootForest": sequences,
    "IncrementalMSF": incremental,
    "ZipMSF": incremental,
    "PlainDynamicMSF": dynamic,
    "HolmDynamicMSF": dynamic,
    "MaxDegree": degrees,
    "RangeSums": sums,
    "FullyRetroactive": transform,
    "SemiRetroactiveMSF": timed("get_msf"),
    "StaircaseMSF": timed("get_msf"),
    "FixedCheckpointMSF": timed("get_msf"),
    "FullyRetroactiveMSF": timed("get_msf"),
    "ApproximateMSF": timed("get_msf"),
    "LifespanGraph": timed("edges_at"),
    "LifespanMSF": timed("get_msf"),
    "LifespanMaxDegree": timed("degrees"),
    "FullyRetroactiveMaxDegree": timed("max_degree", "uvt"),
    "RetroactiveConnectivity": timed("spanning_forest", "uvt"),
    "RetroactiveIncrementQueue": timed("find_max", "ut", "increase_key"),
    "RetroactiveUnionFind": unions,
}
ARGUMENTS = {
    "FullyRetroactive": [engine.MaxDegree],
    "RangeSums": [range(12)],
    "FixedCheckpointMSF": [9],
    "ZipMSF": [1],
    "StaircaseMSF": [1],
}
WEIGHTS = ["SUM", "SUM_MONOID", "MAXIMUM", "SUM_AND_MAXIMUM"]
VALUES = {
    **{name: getattr(engine, name) for name in WEIGHTS},
    "Monoid": engine.Monoid(math.gcd, 0),
    "Group": engine.Group(operator.xor, 0, operator.xor),
    "Edge": Edge("A", "B", 0.5, 2, 3),
    "Deletion": engine.Deletion(Edge("A", "B"), 4, 1),
}
ERRORS = {
    "ForestError": engine.ForestError("Cannot."),
    "IllegalRotationError": engine.IllegalRotationError("Cannot.", ("A", "B", "C")),
}
FUNCTIONS = {"offline_additions": [(1, 2, 3)], "offline_reweights": [(0, 3)]}


class Case(NamedTuple):
    make: object
    drive: object


CASES = {
    **{
        name: Case(partial(getattr(engine, name), *ARGUMENTS.get(name, ())), drive)
        for name, drive in DRIVERS.items()
    },
    **{name: Case(make, forest) for name, make in FORESTS.items()},
    **{name: Case(partial(engine.STTForest, weights=VALUES[name]), forest) for name in WEIGHTS},
    **{name: Case(make, products) for name, make in REDUCTIONS.items()},
    **{
        f"{rebuild} over {name}": Case(
            partial(engine.SemiRetroactiveMSF, inner=inner, rebuild=rebuild), timed("get_msf")
        )
        for rebuild in ("shift", "gradual", "split", "split-largest")
        for name, inner in {"Zip": partial(engine.ZipMSF, 1), "the default": None}.items()
        if inner or rebuild != "shift"
    },
    "over Holm and link-cut": Case(
        partial(engine.LifespanMSF, engine.LinkCutForest(), dynamic=engine.HolmDynamicMSF),
        timed("get_msf"),
    ),
}
every_structure = pytest.mark.parametrize(("make", "drive"), CASES.values(), ids=CASES)


def pickled(value, protocol=None):
    return pickle.loads(pickle.dumps(value, protocol))


CLONES = [copy.deepcopy, pickled, partial(pickled, protocol=0)]


def rows_of(seed):
    rng = random.Random(seed)
    weights = [0.5, 0.5, 1, 2, 7]
    return [(*rng.sample(range(9), 2), rng.choice(weights), rng.randint(1, 9)) for _ in range(24)]


def path_of(n):
    return [(v, v + 1, 1, 1 + v % 9) for v in range(n - 1)]


@contextmanager
def little_stack():
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 150)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


def test_every_public_name_is_covered():
    interfaces = {name for name in engine.__all__ if inspect.isabstract(getattr(engine, name))}
    assert interfaces == {"Forest", "RootedForest", "DynamicMSF"}
    covered = {*DRIVERS, *VALUES, *ERRORS, *FUNCTIONS, *interfaces, "FORESTS", "REDUCTIONS"}
    assert covered | {"to_networkx"} == set(engine.__all__)


def test_the_manual_names_them_all_and_each_structure_has_an_example():
    manual = (ROOT / "docs" / "library.md").read_text()
    assert [name for name in engine.__all__ if not re.search(rf"`{name}\b", manual)] == []
    assert [name for name in DRIVERS if ">>>" not in getattr(engine, name).__doc__] == []


@every_structure
def test_a_copy_and_its_original_go_their_own_ways(make, drive):
    def never_copied(*seeds):
        structure = make()
        return [drive(structure, rows_of(seed)) for seed in seeds][-1]

    original, expected = make(), never_copied(1, 2)
    drive(original, rows_of(1))
    for clone in CLONES:
        assert drive(clone(original), rows_of(2)) == expected
        assert drive(clone(make()), rows_of(1)) == never_copied(1)
    assert drive(original, rows_of(3)) == never_copied(1, 3)


@every_structure
def test_copying_does_not_recurse_along_a_path(make, drive):
    original = make()
    drive(original, path_of(120))
    with little_stack():
        copies = copy.deepcopy(original), pickled(original)
    expected = drive(original, rows_of(1))
    assert [drive(other, rows_of(1)) for other in copies] == [expected, expected]


@pytest.mark.parametrize("name", ["greedy", "link-cut"])
def test_a_path_of_20000_vertices_is_copied(name):
    original = FORESTS[name]()
    for v in range(19_999):
        original.link(v, v + 1, 2)
    other = copy.deepcopy(pickled(original))
    other.cut(7, 8)
    assert (other.path_weight(0, 19_999), other.path_weight(8, 19_999)) == (None, 39_982)
    assert original.path_weight(0, 19_999) == 39_998


@every_structure
def test_the_argument_and_the_attribute_hear_the_same_events(make, drive):
    first, second = [], []
    given, assigned = make(tracer=first.append), make()
    assert (given.tracer, assigned.tracer) == (first.append, None)
    assigned.tracer = lambda event: second.append(event)
    assert drive(given, rows_of(1)) == drive(assigned, rows_of(1)) == drive(make(), rows_of(1))
    assert first == second != []
    assert all(isinstance(event, Event) for event in first)

    given.tracer = None
    for silent in given, copy.deepcopy(assigned), pickled(assigned):
        assert silent.tracer is None
        drive(silent, rows_of(2))
    assert first == second
    drive(assigned, rows_of(2))
    assert len(second) > len(first)


@every_structure
def test_repr_is_short_names_the_class_and_reports_no_event(make, drive):
    structure, events = make(), []
    drive(structure, rows_of(1))
    structure.tracer = events.append
    assert re.fullmatch(rf"<{type(structure).__name__}( \w+=\S+){{1,4}}>", repr(structure))
    assert repr(structure) == repr(pickled(structure))
    assert repr(structure) != repr(make()) or drive is sums
    assert events == []


@pytest.mark.parametrize(
    ("name", "facts"),
    [
        ("STTForest", "strategy='greedy' stable=True vertices=6 edges=5"),
        ("LinkCutForest", "vertices=6 edges=5"),
        ("RootedLinkCutForest", "vertices=6 edges=5"),
        ("SplayForest", "nodes=6 sequences=1"),
        ("PlainDynamicMSF", "edges=1 forest_edges=1 weight=1"),
        ("SemiRetroactiveMSF", "updates=5 checkpoints=3"),
        ("ZipMSF", "forest_edges=5 weight=5"),
        ("LifespanMSF", "edges=4 deletions=1"),
        ("ApproximateMSF", "epsilon=0.25 edges=4 classes=1"),
        ("MaxDegree", "edges=4 maximum=2"),
        ("RangeSums", "items=12 block=3"),
    ],
)
def test_repr_counts_right(name, facts):
    structure = CASES[name].make()
    CASES[name].drive(structure, path_of(6))
    assert repr(structure) == f"<{name} {facts}>"


@pytest.mark.parametrize("clone", CLONES)
def test_values_and_errors_are_copied_whole(clone):
    for name, value in VALUES.items():
        assert clone(value) == value
        assert name in repr(clone(value)) and " at 0x" not in repr(value)
    for error in ERRORS.values():
        assert (repr(clone(error)), vars(clone(error))) == (repr(error), vars(error))


@pytest.mark.parametrize(("name", "queries"), FUNCTIONS.items())
def test_the_functions_take_a_tracer(name, queries):
    events = []
    assert getattr(engine, name)([(1, 2, 5)], queries, tracer=events.append) == [3]
    assert events[-1].total == 3


def test_in_another_process_a_later_link_still_wins_a_tie():
    original = engine.LinkCutForest()
    for v in range(5):
        original.link(v, v + 1, 1)
    code = (
        "import pickle, sys; forest = pickle.load(sys.stdin.buffer);"
        "forest.link(5, 'new', 1); print(forest.heaviest_edge(0, 'new'))"
    )
    command, sent = [sys.executable, "-c", code], pickle.dumps(original)
    assert subprocess.check_output(command, input=sent, cwd=ROOT).strip() == b"(5, 'new', 1)"


@pytest.mark.parametrize("package", ["retroforest.engine", "engine"])
def test_the_public_modules_import_in_a_checkout(package):
    manual = (ROOT / "docs" / "library.md").read_text()
    modules = re.findall(r"`engine(\.[a-z_.]+)`", manual)
    assert {".msf.holm", ".lessons.hard_deletions", ".retro.events", ".trace"} <= set(modules)
    code = "".join(f"import {package}{module}\n" for module in modules)
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
