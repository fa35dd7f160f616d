"""Workbooks, whole and damaged."""

import io
import random
import re
import zipfile
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

from openpyxl import Workbook

from retroforest.engine.scenario.limits import MAX_WORKBOOK_UNPACKED_BYTES
from retroforest.engine.scenario.tables import add_positions, read_table
from retroforest.engine.scenario.values import InputError, show_time

from .test_tables import edges, read, refusal

SHEET = "xl/worksheets/sheet1.xml"
SMALL = [["u", "v", "w", "t"], ["P", "Q", 7, 10]]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def unpack(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def edited(data, pattern, replacement):
    parts = unpack(data)
    parts[SHEET], count = re.subn(pattern, replacement, parts[SHEET])
    assert count
    return pack(parts)


def test_cells_keep_their_meaning():
    rows = [
        ["Roads"],
        [],
        [None, "From", "To", "km", "Opened"],
        [None, 1, "01", 1.234, date(2020, 4, 3)],
        [None, 2.0, 1, "2,5", datetime(2020, 3, 4, 10, 30)],
        [None, 2, 3, 0.1 + 0.2, "1850-01-01"],
    ]
    assert [(u, v, w, show_time(t, "date")) for u, v, w, t in edges(workbook(a=rows))] == [
        ("1", "01", Decimal("1.234"), "2020-04-03"),
        ("2", "1", Decimal("2.5"), "2020-03-04 10:30"),
        ("2", "3", Decimal("0.3"), "1850-01-01"),
    ]


def test_a_formula_needs_its_saved_result():
    data = workbook(a=[["u", "v", "w"], [], ["P", "Q", "=3+4"]])
    assert re.search(r"line 3.*=3\+4.*no saved result", refusal(data))
    assert edges(edited(data, rb"<v ?/>|<v></v>", b"<v>7</v>")) == [("P", "Q", 7, 1)]


def test_sheets():
    data = workbook(
        About=[["A survey"]],
        Roads=SMALL,
        Rails=[["u", "v"], ["X", "Y"]],
        Map=[["name", "x", "y"], ["P", 1, 2]],
    )
    assert read_table(data).sheets == ["About", "Roads", "Rails", "Map"]
    assert "“Roads”" in read(data).notices[0]
    assert edges(data, sheet="rails") == edges(data, sheet="3") == [("X", "Y", 1, 1)]
    assert "no sheet “Boats”" in refusal(data, sheet="Boats")
    assert add_positions(read(data).scenario, data).scenario.positions == {"P": (1, 2)}


def test_declared_sizes_are_ignored():
    data = workbook(a=SMALL)
    for size in (b"A1:XFD1048576", b"A1"):
        assert edges(edited(data, b"A1:D2", size)) == [("P", "Q", 7, 10)]
    far = edited(data, b"</sheetData>", b'<row r="9999999999"/></sheetData>')
    assert edges(far) == [("P", "Q", 7, 10)]


def test_other_archives_and_the_limit():
    assert ".ods" in refusal(pack({"content.xml": b""}))
    assert "not an .xlsx" in refusal(pack({"roads.csv": b"P,Q"}))
    parts = unpack(workbook(a=SMALL))
    assert "50 MB" in refusal(pack({**parts, "big": bytes(MAX_WORKBOOK_UNPACKED_BYTES)}))
    assert "damaged" in refusal(pack(parts)[:-30])


def test_only_input_errors_escape():
    rng = random.Random(2)
    parts = unpack(workbook(a=[*SMALL, ["Q", "R", "=1", date(2020, 1, 1)]]))
    parts["docProps/core.xml"] = re.sub(
        rb"\d{4}-[\d:T-]+Z", b"2020-01-01T00:00:00Z", parts["docProps/core.xml"]
    )

    def damage(content):
        at = rng.randrange(len(content))
        return content[:at] + rng.choice([b"", b"9", b"-", b"<", b"\xff"]) + content[at + 1 :]

    for _ in range(100):
        name = rng.choice([SHEET, rng.choice(sorted(parts))])
        for data in (damage(pack(parts)), pack({**parts, name: damage(parts[name])})):
            with suppress(InputError):
                read(data)
