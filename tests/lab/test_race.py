import gc
from random import Random

import pytest

from retroforest.engine import SemiRetroactiveMSF
from retroforest.engine.lab import beyond, race, rebuilds, trials
from retroforest.engine.lab.experiment import Results, Row
from retroforest.engine.lab.insertions import WORKLOADS, spread_times
from retroforest.engine.lab.libraries import Networkx, Scipy
from retroforest.engine.lab.rivals import KruskalEachTime
from retroforest.engine.retro import events
from tests.oracle import msf_arrivals


@pytest.fixture(autouse=True, scope="module")
def _thaw():
    yield
    gc.unfreeze()


@pytest.mark.parametrize("workload", WORKLOADS.values(), ids=WORKLOADS)
@pytest.mark.parametrize("interleaved", [False, True])
def test_a_trial_gets_the_right_answers_from_each_structure(workload, interleaved):
    rng = Random(1)
    n, edges = workload.draw(60, rng)
    queries = trials.queries_on(edges, 12, interleaved, rng)
    assert [after for after, _ in queries] == [5 * i if interleaved else 60 for i in range(1, 13)]
    right = [sum(edges[i][2] for i in msf_arrivals(edges[:after], t)) for after, t in queries]
    for structure in KruskalEachTime(n), *(make() for make in trials.STRUCTURES.values()):
        done = trials.trial(structure, edges, queries, trials.Yardstick(n, edges, rng))
        assert done.answers == right
        assert [len(done.microseconds[operation]) for operation in done.k] == [60, 12]


@pytest.mark.parametrize("library", [Networkx, Scipy])
def test_a_library_copes_with_loops_parallel_edges_and_zeros(library):
    if library is Scipy:
        pytest.importorskip("scipy")
    rng, rival, edges = Random(2), library(6), []
    for _ in range(40):
        edges.append((rng.randrange(6), rng.randrange(6), rng.randrange(4), rng.randrange(9)))
        rival.add_edge(*edges[-1])
        for t in -1, 2, 8:
            assert rival.get_msf_weight(t) == sum(edges[i][2] for i in msf_arrivals(edges, t))


def test_a_wrong_answer_stops_the_race(monkeypatch):
    monkeypatch.setattr(Networkx, "get_msf_weight", lambda self, t: -1)
    with pytest.raises(AssertionError, match="networkx and Kruskal"):
        list(race.experiment(WORKLOADS["falling"]).measure(100, "quick", Random(1)))


def test_the_times_of_queries_cover_the_history():
    times = spread_times([(0, 0, 0, t) for t in range(1000)], 100, Random(1))
    assert all(8 <= sum(t // 100 == tenth for t in times) <= 12 for tenth in range(10))


@pytest.mark.parametrize(
    ("rule", "rebuild"),
    [
        (rebuilds.SHIFT, "shift"),
        (rebuilds.GRADUAL, "gradual"),
        (rebuilds.SPLIT, "split"),
        (rebuilds.LARGEST, "split-largest"),
    ],
)
def test_a_counter_in_the_checkpoints_counts_what_real_forests_get(rule, rebuild):
    _, edges = WORKLOADS["hard-splits"].draw(80, Random(1))
    heard = []
    msf = SemiRetroactiveMSF(shortcuts=False, rebuild=rebuild, tracer=heard.append)
    for edge, (applied, _) in zip(edges, rebuilds.counts(rule, edges), strict=True):
        heard.clear()
        msf.add_edge(*edge)
        topped_up = sum(e.stop - e.start for e in heard if isinstance(e, events.ToppedUp))
        assert applied == topped_up + sum(isinstance(e, events.Reached) for e in heard)


def test_a_target_is_missed_if_one_case_misses_it():
    costs = {0: 1 / 40, 3: 1 / 16}
    rows = [Row(trials.STAIRCASE, "update", x, in_k=cost) for x, cost in costs.items()]
    (finding,) = beyond.experiment().judge(Results(rows))
    assert finding.claim == "A Staircase update takes at most K/20"
    assert finding.figure == "K/40 at best; K/16 on falling (interleaved)"
    assert finding.verdict == "missed"


def test_the_race_names_the_cheapest_and_calls_a_close_one_a_tie():
    names = [trials.KRUSKAL, *trials.STRUCTURES]
    costs = {"update": [1, 90, 30, 31, 50, 9], "query": [200, 80, 20, 25, 40, 2]}
    costs |= {"slowest update": [1, 900, 400, 60, 90, 70], "memory": [1, 9, 3, 3, 3, 2]}
    results = Results(
        Row(name, operation, 100, None, cost, cost)
        for operation, each in costs.items()
        for name, cost in zip(names, each, strict=True)
    )
    assert [finding.verdict for finding in race.experiment(WORKLOADS["random"]).judge(results)] == [
        trials.STAIRCASE,
        trials.KRUSKAL,
        trials.PAPER,
        trials.ZIP,
        f"A tie: {trials.ZIP}; {trials.GRADUAL}",
        trials.GRADUAL,
        trials.KRUSKAL,
    ]
