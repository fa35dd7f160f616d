"""Columns of numbers and of dates."""

from decimal import Decimal

import pytest

from retroforest.engine.scenario.values import show_time

from .test_tables import read, refusal


def column(heading, values, delimiter="\t"):
    return "\n".join(
        delimiter.join(row) for row in [("u", "v", heading)] + [("P", "Q", v) for v in values]
    )


@pytest.mark.parametrize(
    ("written", "options", "meant"),
    [
        (["0.1", "−2", "1e3", "１２"], {}, "0.1 -2 1000 12"),
        (["1,234", "2,5"], {}, "1.234 2.5"),
        (["1,234", "2.5"], {}, "1234 2.5"),
        (["1.234", "1.234.567,8"], {}, "1234 1234567.8"),
        (["1\u00a0234,5", "1'000", "0,125"], {}, "1234.5 1000 0.125"),
        (["1,234"], {"decimal": "comma"}, "1.234"),
        (["1,234"], {"decimal": "point"}, "1234"),
        (["4 km", "3.5km", "-1 km"], {}, "4 3.5 -1"),
        (["$1,234.5", "$ 3"], {}, "1234.5 3"),
        (["4,50 zł", "3 zł"], {}, "4.5 3"),
        (["0.1000000000000000000000000000000001"], {}, "0.1000000000000000000000000000000001"),
    ],
)
def test_numbers(written, options, meant):
    scenario = read(column("w", written), **options).scenario
    assert [edge.weight for edge in scenario.edges] == [Decimal(n) for n in meant.split()]


def test_a_point_before_three_digits_is_never_a_silent_guess():
    reading = read(column("w", ["1.234"]))
    assert reading.scenario.edges[0].weight == Decimal("1.234")
    assert "--decimal" in reading.doubts[0]
    assert "1.234 or 1234" in refusal(column("w", ["1.234"], ";"))


@pytest.mark.parametrize(
    ("written", "options", "meant"),
    [
        (["1914-07-28", "1850", "1851-05"], {}, ["1914-07-28", "1850-01-01", "1851-05-01"]),
        (["03/04/2020", "13/04/2020"], {}, ["2020-04-03", "2020-04-13"]),
        (["3/4/2020", "4/13/2020 3:05 PM"], {}, ["2020-03-04", "2020-04-13 15:05"]),
        (["03/04/2020"], {"date_order": "month-first"}, ["2020-03-04"]),
        (["2020/3/4", "1.1.2020"], {}, ["2020-03-04", "2020-01-01"]),
        (["2020-03-04"], {"date_order": "day-first"}, ["2020-03-04"]),
        (["4 May 1850", "May 4, 1850", "04-May-99"], {}, ["1850-05-04"] * 2 + ["1999-05-04"]),
        (["2020-03-04T12:00+02:00", "2020-03-04 12:00 UTC+2"], {}, ["2020-03-04 10:00"] * 2),
    ],
)
def test_dates(written, options, meant):
    scenario = read(column("date", written), **options).scenario
    assert [show_time(edge.time, scenario.clock) for edge in scenario.edges] == meant


@pytest.mark.parametrize("form", ["13/01/{}", "1/13/{}", "13.01.{}", "13-Jan-{}", "13.  01.  {}"])
@pytest.mark.parametrize("year", [1969, 1970, 1999, 2000, 2001, 2068])
def test_a_two_digit_year_is_from_1969_to_2068_and_says_so(form, year):
    reading = read(column("date", ["1914-07-28", form.format(str(year)[2:])]))
    assert show_time(reading.scenario.edges[1].time, "date") == f"{year}-01-13"
    assert f"on line 3 is in {year}." in (reading.doubts if year == 2068 else reading.notices)[-1]


def test_a_column_across_the_pivot_has_a_notice_for_each_century():
    reading = read(column("date", ["31/12/67", "31/12/68", "01/01/69", "01/01/1968"]))
    dates = [show_time(edge.time, "date") for edge in reading.scenario.edges]
    assert dates == ["2067-12-31", "2068-12-31", "1969-01-01", "1968-01-01"]
    assert "line 2 is in 2067" in reading.doubts[0]
    assert "line 4 is in 1969" in reading.notices[-1]


@pytest.mark.parametrize(
    "written", [("4 km", "3 mi"), ("$4", "€3"), ("4 km", "3"), ("4", "3 km"), ("4 mi", "3 min")]
)
def test_mixed_units_are_refused_with_both_values(written):
    message = refusal(column("w", written))
    assert all(part in message for part in (*written, "line 2", "line 3", "same unit")), message


def test_years_are_numbers():
    scenario = read(column("year", ["1850", "-44", "1900.5"])).scenario
    assert (scenario.clock, [edge.time for edge in scenario.edges]) == (
        "number",
        [1850, -44, 1900.5],
    )


def test_doubtful_times_have_a_notice():
    assert "1 January" in read(column("date", ["1850-05-04", "1851"])).notices[-1]
    assert "spreadsheet's dates" in read(column("date", ["43843"])).doubts[-1]
    assert "is in 1997" in read(column("date", ["13/01/97"])).notices[-1]


def test_a_date_and_its_time_of_day_in_a_whitespace_list():
    (edge,) = read("P Q 2020-03-04 10:30").scenario.edges
    assert (edge.weight, show_time(edge.time, "date")) == (1, "2020-03-04 10:30")


@pytest.mark.parametrize(
    ("heading", "written", "cause"),
    [
        ("w", ["1", "1,234"], "--decimal"),
        ("w", ["2.5", "2,5"], "line 2"),
        ("w", ["1", "inf"], "finite"),
        ("w", ["1", "1e99999"], "digits"),
        ("w", ["1", "1,2,3"], "number"),
        ("w", ["1", "2 km"], "number"),
        ("w", ["4 km", "3 furlongs"], "finite number"),
        ("w", ["4 km", "far 3 km"], "finite number"),
        ("w", ["4 km", ""], "missing"),
        ("w", ["1", ""], "missing"),
        ("t", ["1", "soon"], "number"),
        ("t", ["2020-01-01", "03/04/2020"], "day-first or month-first (--date-order)"),
        ("t", ["13/01/2020", "01/13/2020"], "line 2"),
        ("t", ["2020-01-01", "2020-02-30"], "valid date"),
        ("t", ["1897-01-13", "3959"], "number among dates"),
        ("t", ["2020-01-01", "4 May"], "valid date"),
        ("t", ["2020-01-01", "2020-01-01 10:00 IST"], "valid date"),
    ],
)
def test_refusals_name_line_value_and_cause(heading, written, cause):
    message = refusal(column(heading, written))
    assert all(part in message for part in ("line 3", written[1], cause)), message
