import csv
import gc
import io
from collections import Counter
from dataclasses import replace
from functools import cache
from random import Random

import networkx as nx
import pytest

from retroforest.engine import SemiRetroactiveMSF
from retroforest.engine.lab import beyond, catalog, workloads
from retroforest.engine.lab.charts import figures
from retroforest.engine.lab.experiment import Results, as_csv, ordering
from retroforest.engine.lab.insertions import random_edges
from retroforest.engine.lab.meters import agree
from retroforest.engine.lab.rivals import KruskalEachTime

TINY = {"path-share": (0, 1), "noisy": (24,), "spikes": (100,)}


@pytest.fixture(autouse=True, scope="module")
def _quick_collections():
    """Each timing starts with a collection, which would walk all that the test run holds."""
    gc.freeze()
    yield
    gc.unfreeze()


def run_tiny(name, seed=1):
    experiment = replace(catalog.EXPERIMENTS[name], values={"quick": TINY.get(name, (16, 40))})
    if name == "beyond":
        experiment = beyond.experiment(m=30)
    return experiment, Results(row for _, row in experiment.run("quick", seed))


tiny = cache(run_tiny)


def work(results, method, operation, x):
    return results.pick(operation, x, "work")[method]


@pytest.mark.parametrize("name", catalog.EXPERIMENTS)
def test_each_experiment_gives_findings_charts_and_a_line_for_each_row(name):
    experiment, results = tiny(name)
    assert all(finding.figure and finding.verdict for finding in experiment.judge(results))
    drawn = {
        trace.name for _, figure in figures(experiment, results, True) for trace in figure.data
    }
    assert drawn == {r.method for r in results} | {f"theory: {c.label}" for c in experiment.curves}
    lines = list(csv.DictReader(io.StringIO(as_csv([(experiment, "quick", 1, results)]))))
    assert [line["method"] for line in lines] == [row.method for row in results]
    assert list(figures(experiment, Results(results[:1]), False))


def test_a_seed_fixes_the_counted_work():
    runs = tiny("retroactive"), run_tiny("retroactive"), run_tiny("retroactive", 2)
    first, again, other = ([row.work for row in results] for _, results in runs)
    assert first == again != other


def test_on_the_degenerate_path_only_the_simple_forests_pay_for_its_length():
    _, results = tiny("degenerate")
    for method, grows in (("Move-to-root STT", True), ("1-cut tree", True), ("Greedy STT", False)):
        small, large = (work(results, method, "operation", n) for n in (16, 40))
        assert (large > 1.8 * small) == grows


def test_the_amortised_line_holds():
    experiment, results = tiny("spikes")
    assert [finding.verdict for finding in experiment.judge(results)] == ["holds", "holds"]


def test_verdicts():
    verdicts = [ordering("", ratio, "").verdict for ratio in (0.9, 1.01, 1.1)]
    assert verdicts == ["does not hold", "too close to call", "holds"]
    with pytest.raises(AssertionError, match="b and a"):
        agree({"a": 1, "b": 2})


def test_the_rival_and_the_falling_weights_agree_with_the_oracles():
    edges, rival = random_edges(12, 80, Random(3)), KruskalEachTime(12)
    for edge in edges:
        rival.add_edge(*edge)
    msf = SemiRetroactiveMSF.from_edges(edges)
    assert all(rival.get_msf_weight(t) == msf.get_msf_weight(t) for t in range(82))
    offers, graph = workloads.falling_weights(30, Random(3)), nx.Graph()
    graph.add_weighted_edges_from(offers)
    assert graph.size() < 0.8 * len(offers)
    assert workloads.incremental_msf(offers)[1] == nx.minimum_spanning_tree(graph).size("weight")


@pytest.mark.parametrize(
    ("evert", "paper"),
    [
        (False, {"link": 46, "cut": 38, "lca": 16}),
        (True, {"link": 30, "cut": 20, "lca": 30, "evert": 20}),
    ],
)
def test_the_lca_workloads_have_the_mix_that_the_paper_reports(evert, paper):
    counts = Counter(name for name, _ in workloads.ancestors(1000, evert, Random(1)))
    assert {name: n / 100 for name, n in counts.items()} == pytest.approx(paper, abs=3)
