"""A workbook is streamed, gives what openpyxl finds in it, and stays within its limits."""

import io
import random
import re
import tracemalloc
import warnings
from datetime import datetime
from functools import cache

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.chart import BarChart
from openpyxl.utils.datetime import MAC_EPOCH

from retroforest.engine.scenario.limits import FOR_TEXT, MB, limited_to
from retroforest.engine.scenario.progress import watched_by
from retroforest.engine.scenario.tables import workbooks
from retroforest.engine.scenario.tables.headings import edge_header
from retroforest.engine.scenario.tables.table import StoredNumber, UnsavedFormula, tidy
from retroforest.engine.scenario.tables.workbooks import archive as workbook_archive
from retroforest.engine.scenario.tables.workbooks import parsed_rows as workbook_parsed_rows
from retroforest.engine.scenario.tables.workbooks import sheet as workbook_rows
from retroforest.engine.scenario.tables.workbooks import strings as workbook_strings

from .test_tables import edges, refusal
from .test_tables_workbooks import SHEET, SMALL, pack, unpack, workbook

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
STRINGS = "xl/sharedStrings.xml"
STRINGS_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
FORMATS = ["000", "0.00", "yyyy-mm-dd", "d/m/yy h:mm", "h:mm", "[h]:mm:ss"]
TEXTS = [
    *("P", " Łódź ", "東京 🚉", "007", "", " ", "\u200bQ", "two\nlines", "two\r\nlines", "a>b"),
    *("B&amp;Q &lt;&#233;&#x96;&gt;", "a_x000D_b", "a_x005F_x000D_b", "<![CDATA[</row></si>]]>"),
]
RICH = '<r><t>Old </t></r><r><rPr><b/></rPr><t>Town</t></r><rPh sb="0" eb="1"><t>x</t></rPh>'
NUMBERS = ["0", "7", "-7", "59", "60", "2.0", "1E-3", "0.30000000000000004", "45000.9999999999"]
NUMBERS += [
    "149999.5",
    "150000",
    "2958465",
    "2958466",
    "1e300",
    "12345678901234567890",
    "0.9999999999",
]


@pytest.fixture
def short_pieces(monkeypatch):
    monkeypatch.setattr(workbook_archive, "PIECE_BYTES", 100)


@cache
def styled_parts(in_1904):
    book, stream = Workbook(), io.BytesIO()
    if in_1904:
        book.epoch = MAC_EPOCH
    for line, code in enumerate(FORMATS, 1):
        book.active.cell(line, 1, 1).number_format = code
    book.save(stream)
    parts = unpack(stream.getvalue())
    listed = f'<Override PartName="/{STRINGS}" ContentType="{STRINGS_TYPE}"/></Types>'
    types = parts["[Content_Types].xml"].replace(b"</Types>", listed.encode())
    return {**parts, "[Content_Types].xml": types}


def written(rows, strings="", in_1904=False, encode=str.encode):
    sheet = f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>'
    shared = f'<sst xmlns="{MAIN}">{strings}</sst>'
    return pack({**styled_parts(in_1904), SHEET: encode(sheet), STRINGS: encode(shared)})


def chain(count):
    """The rows and the shared texts of a path, as Excel writes them."""
    rows = "".join(
        f'<row r="{n}" spans="1:3"><c r="A{n}" t="s"><v>{n - 1}</v></c><c r="B{n}" t="s">'
        f'<v>{n}</v></c><c r="C{n}"><f>A1</f><v>{n}.5</v></c><c r="D{n}" s="1"/></row>'
        for n in range(1, count + 1)
    )
    return rows, "".join(f"<si><t>B&amp;Q é{n}</t></si>" for n in range(count + 1))


def random_text(rng):
    space = rng.choice(["", ' xml:space="preserve"'])
    return RICH if rng.random() < 0.05 else f"<t{space}>{rng.choice(TEXTS)}</t>"


def random_cell(rng, place):
    seconds = rng.randrange(5 * 10**9) / 86_400
    number = rng.choice([rng.choice(NUMBERS), seconds, rng.uniform(-9, 70_000), int(seconds)])
    kind, content = rng.choice(
        [(rng.choice(["", "n"]), f"<v>{number}</v>")] * 10
        + [("s", f"<v>{rng.randrange(40)}</v>"), ("inlineStr", f"<is>{random_text(rng)}</is>")] * 4
        + [
            ("", ""),
            ("inlineStr", ""),
            ("b", f"<v>{rng.randrange(2)}</v>"),
            ("e", "<f>1/0</f><v>#DIV/0!</v>"),
            ("d", f"<v>{rng.choice(['2020-03-04T00:00:00', '2020-03-04', '10:30:00'])}</v>"),
            ("str", f'<f aca="false">A1&amp;""</f><v>{rng.choice(TEXTS)}</v>'),
            ("", f"<f>3+4</f>{rng.choice(['', '<v/>', '<v></v>', '<v>7</v>'])}"),
            ("", f'<f t="shared" si="0"/>{rng.choice(["<v/>", "<v>7</v>"])}'),
        ]
    )
    style = rng.choice(["", f' s="{rng.randrange(len(FORMATS) + 1)}"'])
    start = f'<c r="{place}"{style}' + (f' t="{kind}"' if kind else "")
    return f"{start}>{content}</c>" if content else f"{start}/>"


def random_rows(rng):
    yield '<row r="1"><c r="A1"><f t="shared" ref="A1:IW999" si="0">B1+$C$1</f><v/></c></row>'
    for line in sorted(rng.choices(range(2, 900), k=150)):
        columns = [c for c in ("A", "B", "C", "E", "AA") if rng.random() < 0.6]
        columns += ["IV", "IW"] * (rng.random() < 0.05)
        if rng.random() < 0.05:
            rng.shuffle(columns)
        cells = "".join(random_cell(rng, f"{column}{line}") for column in columns)
        yield f'<row r="{line}" ht="12.8">{cells}<c r="AB{line}"><v>1</v></c></row>'


def as_text(cell, source):
    value = cell.value
    if value is None:
        unsaved = source.data_type == "f" and cell.data_type == "n"
        return UnsavedFormula(source.value) if unsaved else ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        return StoredNumber(f"{value:03}" if cell.number_format == "000" else value)
    if isinstance(value, float):
        return StoredNumber(f"{value:.15g}")
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return tidy(str(value).replace("_x000D_", ""))


def filled(texts):
    return {index: (type(text), text) for index, text in enumerate(texts) if text}


def by_openpyxl(data):
    with warnings.catch_warnings(action="ignore"):
        books = [load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False)]
        pairs = zip(*(book.active.iter_rows(max_col=256) for book in books), strict=True)
        rows = [filled(map(as_text, *pair)) for pair in pairs]
    return [(line, cells) for line, cells in enumerate(rows, 1) if cells]


def by_the_app(data):
    rows, _, _ = workbooks.read_workbook(data, None, edge_header)
    return [(row.line, filled(row.cells)) for row in rows]


def declared(encoding):
    def encode(xml):
        xml = f'<?xml version="1.0" encoding="{encoding}"?>{xml.replace("Łódź", "Ã©")}'
        return xml.encode(encoding, "xmlcharrefreplace")

    return encode


SPELLINGS = {
    "plain": str.encode,
    "indented": lambda xml: re.sub(r"(<row |<c |<si>)", r"\n  \1", xml).encode(),
    "prefixed": lambda xml: re.sub(r"(</?)(?=\w)", r"\1x:", xml).replace("ns=", "ns:x=").encode(),
    "without places": lambda xml: re.sub(r' r="\w+"', "", xml).encode(),
    "some without numbers": lambda xml: re.sub(r'<row r="\d*7"', "<row", xml).encode(),
    "single quotes": lambda xml: xml.replace('"', "'").encode(),
    "UTF-16": declared("UTF-16"),
    "Latin-1": declared("ISO-8859-1"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("in_1904", [False, True])
def test_the_rows_are_those_that_openpyxl_finds(spelling, in_1904, monkeypatch):
    rng = random.Random(f"{spelling} {in_1904}")
    rows = "".join(random_rows(rng))
    if spelling == "without places":  # openpyxl needs a place to move a shared formula to.
        rows = rows.replace('t="shared"', "")
    strings = "".join(f"<si>{random_text(rng)}</si>" for _ in range(40))
    data = written(rows, strings, in_1904, SPELLINGS[spelling])
    expected = by_openpyxl(data)
    assert len(expected) > 90
    for size in (30, 500, MB):
        monkeypatch.setattr(workbook_archive, "PIECE_BYTES", size)
        assert by_the_app(data) == expected


@pytest.mark.usefixtures("short_pieces")
def test_plain_rows_and_texts_go_round_the_parser(monkeypatch):
    data, parsed = written(*chain(300)), []
    for module, name in ((workbook_parsed_rows, "_line"), (workbook_strings, "rich_text")):
        function = getattr(module, name)
        monkeypatch.setattr(module, name, lambda x, f=function: parsed.append(x) or f(x))
    assert by_the_app(data) == by_openpyxl(data)
    assert 0 < len(parsed) < 15


@pytest.mark.usefixtures("short_pieces")
def test_rows_in_a_comment_are_not_read():
    rows, strings = chain(30)
    rows = rows.replace('<row r="9"', '<!--<row r="9"').replace('<row r="20"', '--><row r="20"')
    lines = [line for line, _ in by_the_app(written(rows, strings))]
    assert lines == [*range(1, 9), *range(20, 31)]


@pytest.mark.usefixtures("short_pieces")
@pytest.mark.parametrize(
    ("whole", "damaged"),
    [
        ("<v>150.5</v>", "<v>150.5"),
        ("<v>150.5</v>", "<v>15x</v>"),
        ("<v>150</v>", "<v>999</v>"),
        ("<v>150</v>", "<v>-2</v>"),
        ('</row><row r="150"', '<row r="150"'),
        ('<row r="150"', '<row r="150.5"'),
        ("é150<", "&nbsp;<"),
        ("é150<", "\x01<"),
        ("é150</t></si>", "</t>"),
    ],
)
def test_damage_far_down_is_noticed(whole, damaged):
    rows, strings = (xml.replace(whole, damaged) for xml in chain(200))
    assert "damaged" in refusal(written(rows, strings))


def test_a_sheet_that_breaks_off_is_damaged():
    data = written(*chain(5), encode=lambda xml: xml.partition("</sheetData>")[0].encode())
    assert "damaged" in refusal(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("declaration", ['<!ENTITY a "b">', '<!ATTLIST c t CDATA "n">'])
def test_declarations_are_refused_wherever_a_piece_ends(declaration, encoding, monkeypatch):
    data = written(
        *chain(2), encode=lambda xml: f"<!DOCTYPE a [{declaration}]>{xml}".encode(encoding)
    )
    for size in (3, 17, MB):
        monkeypatch.setattr(workbook_archive, "PIECE_BYTES", size)
        assert "damaged" in refusal(data)


def test_hidden_sheets_and_charts_are_passed_over():
    book, stream = (
        load_workbook(io.BytesIO(workbook(old=[["u", "v"], ["X", "Y"]], new=SMALL))),
        io.BytesIO(),
    )
    book["old"].sheet_state = "hidden"
    book.create_chartsheet("chart", 0).add_chart(BarChart())
    book.save(stream)
    assert workbooks.read_workbook(stream.getvalue(), None, edge_header)[1:] == (
        ["old", "new"],
        "new",
    )
    assert edges(stream.getvalue(), sheet="old") == [("X", "Y", 1, 1)]


def test_an_array_formula_without_a_result_is_quoted():
    cell = '<c r="A1"><f t="array" ref="A1">SUM(B1:B2)</f><v/></c>'
    assert by_the_app(written(f'<row r="1">{cell}</row>')) == [
        (1, {0: (UnsavedFormula, "=SUM(B1:B2)")})
    ]


def test_the_command_unpacks_more_than_a_page():
    data = pack({**unpack(workbook(a=SMALL)), "big": b" " * (51 * MB)})
    assert "limit of 50 MB" in refusal(data)
    with limited_to(FOR_TEXT):
        assert edges(data) == [("P", "Q", 7, 10)]
    with limited_to(FOR_TEXT._replace(workbook_bytes=2 * MB)):
        assert "limit of 2 MB" in refusal(data)


def test_the_limits_on_elements(monkeypatch):
    parts = unpack(workbook(a=SMALL))
    styles = parts["xl/styles.xml"].replace(b"</cellXfs>", b"<xf/>" * 500_000 + b"</cellXfs>")
    data = pack({**parts, "xl/styles.xml": styles})
    assert "styles and settings" in refusal(data)
    monkeypatch.setattr(workbook_archive, "MAX_WORKBOOK_ELEMENTS", 1000)
    assert "limit of 1,000 XML elements" in refusal(data)


def test_the_limit_on_one_row_or_text():
    text = f"<t>{'a' * 7 * MB}</t>"
    assert "limit of 5 MB" in refusal(written("", f"<si>{text}</si>"))
    assert "limit of 5 MB" in refusal(written(f'<row><c t="inlineStr"><is>{text}</is></c></row>'))


@pytest.mark.parametrize(
    ("row", "copies"),
    [('<c t="s"><v>0</v></c>', 1), ('<c r="IV1"><v>1</v></c>', 1), ("", 200)],
    ids=["one text in many cells", "wide gaps", "many texts"],
)
def test_the_limit_on_text(row, copies, monkeypatch):
    for module in (workbook_rows, workbook_strings):
        monkeypatch.setattr(module, "MAX_WORKBOOK_TEXT_BYTES", 10_000)
    data = written(f"<row>{row}</row>" * 200, f"<si><t>{'a' * 100}</t></si>" * copies)
    assert "MB of text" in refusal(data)


@pytest.mark.parametrize("spelling", ["plain", "indented"])
def test_a_sheet_is_never_held_whole(spelling, monkeypatch):
    monkeypatch.setattr(workbook_archive, "PIECE_BYTES", 4096)
    monkeypatch.setattr(workbooks, "collect", lambda rows: sum(1 for _ in rows))
    cell = f'<c r="A1" t="inlineStr"><is><t>{"a" * 4000}</t></is></c>'
    rows = "".join(f'<row r="{line}">{cell}</row>' for line in range(1, 2001))
    data = written(rows, encode=SPELLINGS[spelling])
    workbooks.read_workbook(written(""), "1", edge_header)  # The imports take memory too.
    tracemalloc.start()
    try:
        count, _, _ = workbooks.read_workbook(data, "1", edge_header)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert count == 2000 and peak < len(rows) / 4


@pytest.mark.usefixtures("short_pieces")
def test_each_stage_reports_its_progress():
    reports = {}
    with watched_by(lambda doing, share: reports.setdefault(doing, []).append(share)):
        by_the_app(written(*chain(300)))
    assert list(reports) == ["Unpacking", "Reading the texts", "Reading"]
    for shares in reports.values():
        assert shares == sorted(shares) and len(shares) > 50 and shares[-1] > 0.9
