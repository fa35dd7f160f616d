import base64
import json
import random
import zlib
from decimal import Decimal

import pytest

from retroforest.engine.scenario import links
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge, AddVertex
from retroforest.engine.scenario.reading import read_file
from retroforest.engine.scenario.storage import read_scenario, write_scenario
from retroforest.engine.scenario.values import InputError, parse_time

NAME = "</script><b>x"
SCENARIO = Scenario(
    title="Zürich",
    clock="date",
    operations=(
        AddVertex("01"),
        AddEdge("1", NAME, Decimal("0.12345678901234567890123456789012"), -86400),
        AddEdge("1", "1", -(10**30), parse_time("1850-03-04 05:06:07.5", "date")),
    ),
    positions={"01": (1.5, -2.0)},
    to_scale=True,
    given=2,
)

# Written by format version 1. These two must open in every later release.
FILE_1 = """{"format": "retroforest-scenario", "version": 1, "kind": "graph", "title": "Two",
"clock": "date", "setup": 0, "given": 1, "to_scale": false, "positions": {"A": [1.0, 2.0]},
"operations": [{"op": "add_edge", "u": "A", "v": "B", "weight": 0.1, "time": "1970-01-02"},
{"op": "add_vertex", "v": "C"}]}"""
LINK_1 = (
    "1.eJxVkM2OwjAMhO99isjntkq4ILix-wrcEEJRY0pEqavElJVQ333tsD_iEtmfxjOaPCtj4Ezp5hm2BhJyIlkxc5M7"
    "HH2KBLVqZkw50igiV_ZrHINe9MlPl5eEIw-obP_4OeoG6q5Kgmd8oYx8nwTZsvVxxn9PplPufPE4-yFjgRPlyJKchT"
    "5hJ-_BtbY2q9Yel6KgCZP_lRyEGBGShoAP4YShl2wDdwU7nWadPnR6YOwv2ty2rtYGt1LAbda2sa6xKygR74byFYxf"
    "f0afsIjkWC3VN6ktWRE"
)


def test_version_1_files_and_links_open_whole():
    operations = (AddEdge("A", "B", Decimal("0.1"), 86400), AddVertex("C"))
    expected = Scenario("graph", "Two", operations, "date", {"A": (1, 2)}, given=1)
    assert read_scenario(FILE_1.encode()) == links.unpack(LINK_1) == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_keeps_every_digit_and_name(encoding):
    data = write_scenario(SCENARIO).encode(encoding)
    assert read_file(data).scenario == SCENARIO
    assert read_scenario(data) == SCENARIO


def test_a_link_keeps_them_too():
    assert links.unpack(links.pack(SCENARIO)) == SCENARIO


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"version": 99}, "format version “99”"),
        ({"format": "other"}, "not a Retroforest scenario"),
        ({"operations": [{"op": "explode"}]}, "Operation 1.*explode"),
        ({"operations": [{"op": "add_edge", "u": "A", "v": "B", "weight": 1}]}, "“time”"),
        ({"positions": {"A": [1]}}, "position of “A”"),
        ({"positions": {"A": [1, float("nan")]}}, "finite number"),
        ({"given": 9}, "given"),
    ],
)
def test_a_bad_file_names_its_fault(change, words):
    with pytest.raises(InputError, match=words):
        read_scenario(json.dumps(json.loads(FILE_1) | change).encode())


def test_a_link_that_unpacks_too_far_names_the_limit():
    packed = base64.urlsafe_b64encode(zlib.compress(b" " * 11 * 2**20)).decode()
    with pytest.raises(InputError, match="limit of 10 MB"):
        links.unpack(f"1.{packed}")


def test_every_cut_off_link_is_refused():
    for length in range(len(LINK_1) - 1):
        with pytest.raises(InputError, match="damaged or cut off"):
            links.unpack(LINK_1[:length])


def test_damaged_files_open_or_are_refused_in_words():
    rng, whole, refused = random.Random(1), write_scenario(SCENARIO).encode(), 0
    scraps = [b"", b"[", b"{}", b"null", b"true", b"1e999999", b'"\\ud800"', b"\xff", b"-", b'"']
    for _ in range(2000):
        start = rng.randrange(len(whole))
        try:
            scenario = read_scenario(
                whole[:start] + rng.choice(scraps) + whole[start + rng.randrange(12) :]
            )
        except InputError:
            refused += 1
        else:
            assert links.unpack(links.pack(scenario)) == scenario
    assert 1000 < refused < 2000


def test_damaged_links_are_refused_in_words_or_open_unchanged():
    rng, whole, refused = random.Random(2), links.pack(SCENARIO), 0
    scraps = ["", "A", "-", "=", ".", "%20", " ", "é", "\0", "\ud800", "9" * 5000]
    for _ in range(2000):
        start = rng.randrange(len(whole))
        try:
            opened = links.unpack(
                whole[:start] + rng.choice(scraps) + whole[start + rng.randrange(1, 9) :]
            )
        except InputError as error:
            refused += "link" in str(error)
        else:
            assert opened == SCENARIO
    assert refused > 1900


def test_every_cut_off_file_and_an_oversized_one_are_refused():
    whole = write_scenario(SCENARIO).rstrip().encode()
    for length in range(len(whole)):
        with pytest.raises(InputError):
            read_scenario(whole[:length])
    with pytest.raises(InputError, match="10 MB"):
        read_scenario(whole + b" " * 11 * 2**20)
