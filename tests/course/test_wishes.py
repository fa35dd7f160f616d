import re

import pytest

from retroforest.engine.course.wishes import WISHES, parse_wish
from retroforest.engine.film.palette import LOOKS
from retroforest.engine.scenario.values import InputError
from tests.outside import ROOT

TYPES = (ROOT / "assets/player/core/types.js").read_text("utf-8")


def names_in(*typedefs):
    lines = [line for line in TYPES.splitlines() if line.split("} ")[-1] in typedefs]
    return set(re.findall(r'"(\w+)"', "".join(lines)))


def test_the_player_and_the_engine_know_the_same_wishes_and_roles():
    assert set(re.findall(r'\{type: "(\w+)"', TYPES)) | names_in("Retreat") == set(WISHES)
    assert names_in("Role", "Group") == set(LOOKS)


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        ({"type": "Undo"}, "“Undo”, which is unknown"),
        ({"type": "view"}, "no usable view"),
        ({"type": "generate", "seed": "x"}, "no usable seed"),
    ],
)
def test_a_malformed_wish_is_refused(sent, words):
    with pytest.raises(InputError, match=words):
        parse_wish(sent)
