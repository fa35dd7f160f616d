"""Packed lists and rows behave as plain lists do."""

import random
from decimal import Decimal

import pytest

from retroforest.engine.scenario import packed
from retroforest.engine.scenario.packed import LongList, Texts
from retroforest.engine.scenario.tables import rows
from retroforest.engine.scenario.tables.rows import Row, Rows
from retroforest.engine.scenario.tables.table import StoredNumber

CELLS = ["", "", "a", "b", "Łódź 🚉", "x\0y", "\ud800", "1\n2", StoredNumber("1.5")]


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    for module in (packed, rows):
        monkeypatch.setattr(module, "BLOCK", 3)


def some_rows(rng):
    lengths, comments = rng.choice([[2], [3], [1, 2, 4]]), rng.choice([0, 0.2])
    return [
        Row(line, rng.choices(CELLS, k=rng.choice(lengths)), rng.random() < comments)
        for line in range(1, rng.randrange(2, 20))
    ]


MAKERS = {
    Texts: lambda rng: rng.choices(CELLS, k=rng.randrange(20)),
    LongList: lambda rng: rng.choices([None, {"a": ["1"]}, Decimal("1.50")], k=rng.randrange(20)),
    Rows: some_rows,
}


@pytest.mark.parametrize("kind", MAKERS)
def test_indexes_slices_and_growth_agree_with_a_list(kind):
    for seed in range(200):
        rng = random.Random(seed)
        plain = MAKERS[kind](rng)
        made = kind(plain)
        for item in MAKERS[kind](rng):
            plain.append(item)
            made.append(item)
            assert len(made) == len(plain)
            if rng.random() < 0.3:
                index = rng.randrange(-len(plain), len(plain))
                assert made[index] == plain[index]
        part = slice(*rng.choices([None, *range(-22, 22)], k=2), rng.choice([None, None, 3, -1]))
        assert list(made[part] + made) == plain[part] + plain
        with pytest.raises(IndexError):
            made[len(plain)]


def test_a_text_keeps_its_type():
    assert list(map(type, Texts(CELLS * 2))) == list(map(type, CELLS * 2))


def test_what_rows_know_without_unpacking_is_true():
    for seed in range(300):
        plain = some_rows(random.Random(seed))
        made, last = Rows(plain), plain[-1].cells
        columns = [[row.text(i) for row in plain] for i in range(5)]
        assert list(made.lines()) == [row.line for row in plain]
        assert made.lengths() == {len(row.cells) for row in plain}
        assert made.widths() == [row.width for row in plain]
        assert list(map(list, made.columns([4, 0, 2]))) == [columns[4], columns[0], columns[2]]
        assert made.filled(5) == [i for i in range(5) if any(columns[i])]
        assert list(made.without_comments()) == [row for row in plain if not row.comment]
        assert list(made.without(last)) == [row for row in plain if row.cells != last]
        assert list(made.starting_with("a")) == [row for row in plain if row.cells[0] == "a"]
        # The second column's blocks start at other rows than the first's.
        uneven = Texts(columns[1][:1]) + Texts(columns[1][1:])
        joined = Rows.of_columns(made.lines(), [Texts(columns[0]), uneven])
        assert list(joined) == [Row(row.line, [row.text(0), row.text(1)]) for row in plain]
