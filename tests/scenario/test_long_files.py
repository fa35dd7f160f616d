"""What saves time and memory on a long file does not change what is read."""

import json
import random
import re
from datetime import UTC, datetime, timedelta, timezone
from decimal import Decimal

import pytest

from retroforest.engine.lab import files
from retroforest.engine.lab.file_formats import WRITERS
from retroforest.engine.scenario import long_json, packed
from retroforest.engine.scenario.formats import found
from retroforest.engine.scenario.limits import MAX_FILE_BYTES, Limits, limited_to
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge, DeleteEdge
from retroforest.engine.scenario.progress import watched_by
from retroforest.engine.scenario.reading import open_file, read_file
from retroforest.engine.scenario.storage import write_scenario
from retroforest.engine.scenario.tables import names, rows, vertices
from retroforest.engine.scenario.tables.table import as_name
from retroforest.engine.scenario.values import InputError, seconds, show_time

from .samples import SAMPLES, graph
from .test_formats import mutated

M = 300


@pytest.mark.parametrize("case", files.in_formats(M), ids=lambda case: case.label)
def test_each_file_of_the_bench_is_read_whole_at_the_limit_and_reports_progress(case, tmp_path):
    case.save(tmp_path / "edges", random.Random(1))
    text, rng, reports = (tmp_path / "edges").read_bytes(), random.Random(1), []
    made = [case.shape(i, M, rng)[: case.width] for i in range(M)]
    with (
        limited_to(Limits(MAX_FILE_BYTES, M, 2 * M, 4 * M)),
        watched_by(lambda doing, share: reports.append(share)),
    ):
        opened = open_file(text)
        scenario = opened.read().scenario
    assert opened.format == WRITERS[case.label.partition(" as ")[2]].format
    found = [
        (*sorted(int(end.lstrip("v")) for end in (e.u, e.v)), e.weight, e.time, end)[: case.width]
        for i, e in enumerate(scenario.edges)
        for end in [scenario.fates.ends.get(i)]
    ]
    assert sorted(found) == sorted((*sorted(edge[:2]), *edge[2:]) for edge in made)
    assert min(reports) == 0 and 0.9 < max(reports) <= 1


def test_a_long_typed_list_is_not_judged_by_a_line_that_is_cut_in_half():
    text = "".join(f"{i:07} -> {i + 1:07}: 5 {i:07}\n" for i in range(4000))
    assert len(read_file(text).scenario.edges) == 4000


@pytest.mark.parametrize(
    "form",
    [
        "%d/%m/%Y %H:%M:%S",
        "%m/%d/%Y %I:%M:%S %p",
        "%d.%m.%y, %H:%M:%S.%f",
        "%Y-%m-%dT%H:%M:%S.%f%z",
        "%Y/%m/%d %H:%M:%S %z",
        "%a, %d %b %Y %H:%M:%S %z",
        "%a %b %d %H:%M:%S %z %Y",
        "%B %d, %Y %I:%M%p",
        "%H:%M %d %B %Y",
    ],
)
def test_dates_as_strptime_reads_them(form):
    rng, epoch = random.Random(form), datetime(1970, 1, 1, tzinfo=UTC)
    zones = [timezone(timedelta(minutes=minutes)) for minutes in (0, 120, -210)]
    moments = [epoch + timedelta(0, rng.randrange(10**9), rng.randrange(10**6)) for _ in range(200)]
    texts = [moment.astimezone(rng.choice(zones)).strftime(form) for moment in moments]
    reading = read_file("source;target;time\n" + "\n".join(f"A;B;{text}" for text in texts))
    parsed = (datetime.strptime(text, form) for text in texts)
    since = (moment.replace(tzinfo=moment.tzinfo or UTC) - epoch for moment in parsed)
    right = [Decimal(each // timedelta(microseconds=1)) / 10**6 for each in since]
    assert [edge.time for edge in reading.scenario.edges] == right


@pytest.mark.parametrize(
    ("usual", "odd", "cause"),
    [
        ("1,5;1", "1.5;1", "has a decimal point, but “1,5” on line 2"),
        ("1e111;1", "1e1111;1", "has more than 1,000 digits"),
        ("1;13/01/2001 11:11", "1;11/13/2001 11:11", "is month-first, but"),
        ("1;13/01/2001 11:11", "1;13/01/2001 25:11", "is not a valid date"),
        ("1;2001-02-11", "1;2001-02-31", "is not a valid date"),
        ("1;13/01/2001 11:11", "1;01/01/0001 01:11+02:00", "is not a valid date"),
        ("1;13 May 2001 11:11", "1;13 May 2001 3 PM 25:11", "is not a valid date"),
    ],
)
def test_one_bad_value_among_many_like_it_is_found(usual, odd, cause):
    rows = [f"A;B;{odd if line == 400 else usual}" for line in range(2, 500)]
    with pytest.raises(InputError, match=f"On line 400, .*{cause}"):
        read_file("\n".join(["source;target;weight;time", *rows]))


def outcome(data):
    try:
        return read_file(data)
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("sample", SAMPLES)
def test_small_blocks_and_pieces_give_the_same_reading_or_refusal(monkeypatch, sample):
    data, rng = SAMPLES[sample][1](graph(1)), random.Random(sample)
    inputs = [data, *(mutated(data, rng) for _ in range(12))]
    whole = list(map(outcome, inputs))
    for module in (packed, rows, found, names):
        monkeypatch.setattr(module, "BLOCK", 2)
    for long in (20, 100):
        monkeypatch.setattr(long_json, "LONG", long)
        assert list(map(outcome, inputs)) == whole


@pytest.mark.parametrize("sample", ["node-link", "adjacency json", "cytoscape", "records"])
def test_damage_in_long_json_is_placed_on_its_line(monkeypatch, sample):
    lines = json.dumps(json.loads(SAMPLES[sample][1](graph(1))), indent=1).split("\n")
    monkeypatch.setattr(long_json, "LONG", 300)
    for number in range(8, len(lines), 7):
        for damage in ("?", ",", "]"):
            text = "\n".join([*lines[:number], damage + lines[number], *lines[number + 1 :]])
            with pytest.raises(json.JSONDecodeError) as theirs:
                json.loads(text)
            with pytest.raises(InputError, match=f"cut off at line {theirs.value.lineno}:"):
                read_file(text)


def test_a_long_scenario_is_read_whole(monkeypatch):
    edges = [AddEdge(f"🚉{i}", f"[{i}],", Decimal(i) / 4 + Decimal("0.01"), i) for i in range(50)]
    places = {edge.u: (1.5, float(edge.time)) for edge in edges}
    scenario = Scenario(operations=(*edges, DeleteEdge(3, 9)), positions=places, given=7)
    monkeypatch.setattr(long_json, "LONG", 200)
    assert read_file(write_scenario(scenario)).scenario == scenario


def test_a_map_in_which_no_neighbour_is_a_key_needs_named_weights():
    text = '{"a": {"b": {"weight": 6}}, "c": {"d": {"weight": 2}}}'
    assert [edge.weight for edge in read_file(text).scenario.edges] == [6, 2]
    with pytest.raises(InputError, match="it needs a neighbour that is a key too"):
        read_file('{"Ada": {"age": 36}, "Alan": {"age": 41}}')


def test_names_that_are_looked_at_together_come_out_as_they_do_alone():
    parts = ["a", "A", " ", "'", "=", "é", "e\u0301", "\u00a0", "2", ".0", "<b>", "**", "ß", "\n"]
    for seed in range(2000):
        rng = random.Random(seed)
        texts = ["".join(rng.choices(parts, k=rng.randint(1, 3))) for _ in range(2)]
        if all(map(str.strip, texts)):
            alone = list(map(as_name, texts))
            assert list(vertices._tidied(texts)) == alone
            assert list(names._keys(alone)) == list(map(names._key, alone))


def test_times_are_shown_as_datetime_shows_them():
    rng = random.Random(1)
    for _ in range(2000):
        unit = rng.choice([1, 10**6, 60 * 10**6, 86400 * 10**6])
        micros = rng.randrange(-6 * 10**16, 25 * 10**16) // unit * unit
        moment = datetime(1970, 1, 1) + timedelta(microseconds=micros)
        shown = show_time(seconds(moment), "date")
        assert str(moment).startswith(shown) and datetime.fromisoformat(shown) == moment
        assert not shown.endswith((" 00:00", ".000000")) and not re.search(r":..:00$", shown)


def test_a_name_may_hold_the_mark_that_packs_a_column():
    text = '[{"source": "a\\u0000b", "target": "c"}, {"source": "d", "target": "c"}]'
    assert read_file(text).scenario.vertices == ["a\0b", "c", "d"]
