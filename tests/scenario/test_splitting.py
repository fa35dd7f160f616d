"""The quick way to split plain CSV must give what the careful way gives."""

import random

from retroforest.engine.scenario.tables import ReadOptions, splitting
from retroforest.engine.scenario.tables.headings import edge_header

ODD = ["", " a", "a ", "#", "%a", "--", "\ta", "a\u00a0", "\u200ba", "a\x1c", "a\u2028b"]


def test_plain_pieces_and_odd_ones_give_the_same_rows_and_lines(monkeypatch):
    monkeypatch.setattr(splitting, "_PIECE_LENGTH", 12)
    rng = random.Random(1)
    for delimiter in ",;|\t" * 10:
        rows = [rng.choices(["a", "Łódź b", "-1"] * 9 + ODD, k=rng.randrange(4)) for _ in range(60)]
        text = "\n".join(map(delimiter.join, rows))
        # One quotation mark sends the whole text the careful way.
        options = ReadOptions(delimiter=delimiter)
        careful, _ = splitting.split_text(text + '\n""', options, edge_header)
        assert splitting.split_text(text, options, edge_header)[0] == careful
