import pytest

from retroforest.engine import Edge, IncrementalMSF, ZipMSF
from tests.oracle import arrivals, msf_arrivals, random_rows
from tests.outside import checker_cases

pytestmark = pytest.mark.parametrize("make", [IncrementalMSF, ZipMSF])


@pytest.mark.parametrize("seed", range(10))
def test_each_forest_matches_networkx_and_rollback_retraces_them(make, seed):
    rows = random_rows(seed, n=9, m=50)
    msf, history = make(), []
    for i, row in enumerate(rows):
        history.append((msf.get_msf(), msf.get_msf_weight(), msf.apply(Edge(*row, i))))
        expected = msf_arrivals(rows[: i + 1])
        assert arrivals(msf.get_msf()) == expected
        assert msf.get_msf_weight() == sum(rows[j][2] for j in expected)
    for forest, weight, swap in reversed(history):
        msf.undo(swap)
        assert (msf.get_msf(), msf.get_msf_weight()) == (forest, weight)


def test_a_rollback_out_of_order_is_refused_and_changes_nothing(make):
    msf = make()
    rows = [("A", "B", 5), ("B", "C", 6), ("A", "C", 1), ("B", "D", 1), ("C", "D", 1)]
    swaps = [msf.apply(Edge(*row, 0, i)) for i, row in enumerate(rows)]
    before = msf.get_msf()
    for swap in swaps[0], swaps[2]:
        with pytest.raises(ValueError, match="Cannot undo 'A'"):
            msf.undo(swap)
    assert msf.get_msf() == before


def test_a_copy_goes_its_own_way(make):
    msf = make()
    msf.add_edge("A", "B", 4)
    other = msf.copy()
    other.add_edge("A", "B", 1)
    msf.add_edge("B", "C", 2)
    assert (msf.get_msf_weight(), other.get_msf_weight()) == (6, 1)


def test_library_checker_incremental_msf(make):
    for (_, *rows), output in checker_cases("incremental_minimum_spanning_forest"):
        msf, leaving = make(), []
        for i, row in enumerate(rows):
            swap = msf.apply(Edge(*row, i, i))
            leaving.append(i if swap is None else swap.left.arrival if swap.left else -1)
        assert leaving == [index for line in output for index in line]


def test_library_checker_minimum_spanning_tree(make):
    for ((n, _), *rows), output in checker_cases("minimum_spanning_tree"):
        msf = make()
        for row in rows:
            msf.add_edge(*row)
        assert (msf.get_msf_weight(), len(msf.get_msf())) == (output[0][0], n - 1)
