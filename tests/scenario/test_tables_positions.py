"""Position files."""

import pytest

from retroforest.engine.scenario.tables import add_positions
from retroforest.engine.scenario.values import InputError
from tests.outside import data_path

from .test_tables import read

GRAPH = read("P Q\nQ R").scenario


@pytest.mark.parametrize(
    "text",
    [
        "name,x,y\nP,0,1.5\nQ,-2,3\nZ,9,9\nP,0,1.5\nR,,",
        "Map\n\nid;Y;X;label\n1;1,5;0;P\n2;3;-2;Q",
        "P 0 1.5\nQ -2 3",
    ],
)
def test_x_and_y(text):
    reading = add_positions(GRAPH, text)
    assert reading.scenario.positions == {"P": (0, 1.5), "Q": (-2, 3)}
    assert reading.scenario.to_scale
    assert reading.scenario.operations == GRAPH.operations
    assert reading.notices[-1] == "The file has no position for 1 of the 3 vertices: “R”."


def test_degrees_are_projected_at_the_middle_latitude():
    reading = add_positions(GRAPH, "city;Lat (°N);Lng\nP;50,000;10\nQ;70;20\nR;51;-4\nZ;0;0")
    assert reading.notices == []
    assert reading.scenario.positions == {
        "P": pytest.approx((5, 50)),
        "Q": pytest.approx((10, 70)),
        "R": pytest.approx((-2, 51)),
    }


def test_a_map_may_cross_the_date_line():
    positions = add_positions(GRAPH, "name,lat,lon\nP,0,179\nQ,0,-179").scenario.positions
    assert positions == {"P": (179, 0), "Q": (181, 0)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,lat,lon\nP,91,0", "line 2.*between -90 and 90.*91"),
        ("name,lat,lon\nP,0,-181", "line 2.*between -180 and 180"),
        ("name,x,y\nP,1e999,0", "line 2.*between"),
        ("name,x,y\nP,1,", "line 2.*missing"),
        ("name,x,y\nP,1,2\nP,2,1", "line 3.*“P”.*line 2"),
        ("name,x,y\np,1,2", "No position"),
        ("name,height,width\nP,1,2", "name, x and y"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        add_positions(GRAPH, text)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1250"])
def test_every_railway_station_is_placed(encoding):
    def saved(name):
        return (
            data_path(f"railways/{name}").read_text("utf-8").encode(encoding, "xmlcharrefreplace")
        )

    scenario = add_positions(read(saved("openings.csv")).scenario, saved("positions.csv")).scenario
    assert len(scenario.positions) == len(scenario.vertices) == 1693
    assert scenario.positions["Nacław"][1] > scenario.positions["Adršpach"][1]
