import html
import re
from importlib.metadata import distribution

import pytest

from retroforest.engine.film import export
from retroforest.engine.film.notices import notices
from tests.outside import ROOT


@pytest.mark.parametrize("folder", [None, "shared"])
def test_a_page_shows_the_notices_of_all_that_it_holds(folder):
    page = export.template(folder=folder)
    foot = html.unescape(re.search('<footer class="rf-notices">(.*?)</footer>', page, re.S)[1])
    assert (ROOT / "LICENSE").read_text().strip() in foot
    assert distribution("plotly").read_text("licenses/LICENSE.txt").strip() in foot
    for holder in ("Almende B.V", "Denis Pushkarev", "Jorik Tangelder", "MapLibre", "Feross"):
        assert holder in foot


def test_the_notices_hold_no_code_and_fit_the_version_whose_bundle_they_list():
    assert "@version 9.1.2" in notices()["vis-network"]
    assert "Permission is hereby granted" in notices()["vis-network"]
    assert not any("function(" in text for text in notices().values())


def test_a_page_holds_no_font_that_would_need_a_notice():
    assert "@font-face" not in export.player_files()["player.css"]
    assert not re.search(r"data:(font/|application/(x-)?font)", export.template())
