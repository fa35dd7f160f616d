import pytest

from retroforest.engine.scenario.operations import CancelDeletion, CancelEdge, DeleteEdge
from retroforest.engine.scenario.tables import ReadOptions, read_edges, read_table
from retroforest.engine.scenario.values import InputError, show_time

TEXT = "u,v,w,t,{}\nA,B,1,1,5\nB,C,2,3,3\nA,C,3,2,\nC,D,4,9,2\nC,E,4,1,never\n"


def read(text, **options):
    return read_edges(read_table(text), ReadOptions(**options))


@pytest.mark.parametrize("name", ["until", "end", "closed", "End date"])
def test_an_end_column_deletes_and_a_row_that_never_exists_is_named(name):
    reading = read(TEXT.format(name))
    assert [edge.weight for edge in reading.scenario.edges] == [1, 3, 4]
    assert reading.scenario.fates.ends == {0: 5}
    assert "never exists: line 3, line 5." in reading.notices[-1]
    assert len(read(TEXT.format(name), end="none").scenario.operations) == 5


def test_an_end_settles_the_date_order_of_the_starts():
    scenario = read("u,v,opened,closed\nA,B,03/04/2020,25/04/2020").scenario
    assert show_time(scenario.edges[0].time, "date") == "2020-04-03"


def test_an_end_that_is_no_time_names_its_line_and_the_way_out():
    with pytest.raises(InputError, match=r"line 2.*“yes” is not a time.*--end none"):
        read("u,v,t,closed\nA,B,1,yes")


@pytest.mark.parametrize(
    ("operation", "words"),
    [
        (DeleteEdge(2, 1), "A–C cannot be deleted at time 1, before its insertion at 2"),
        (DeleteEdge(1, 3), "A–B is already deleted, at time 5"),
        (CancelEdge(1), "while it has a deletion"),
        (CancelDeletion(2), "no deletion to cancel"),
        (CancelEdge(4), "no edge number 4"),
    ],
)
def test_a_scenario_refuses_an_illegal_operation(operation, words):
    with pytest.raises(InputError, match=words):
        read(TEXT.format("end")).scenario.then(operation)
