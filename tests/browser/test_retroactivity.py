import pytest
from playwright.sync_api import expect

from tests.outside import data_path

pytestmark = pytest.mark.slow


def test_deleting_a_forest_edge_by_mouse_finds_its_replacement(app):
    expect(app.open("dynamic_msf").sentence).to_contain_text("rises to level 1")
    assert "B–E (9) is the lightest edge across" in " ".join(app.sentences())
    app.choose("Back end", "Plain, O(m)").click("graph", "e2").press("Delete edge")
    assert "falls into two halves" in app.sentences()[0]


def test_cancelling_in_the_past_over_both_structures(app):
    said = " ".join(app.open("full_retroactivity").sentences())
    assert all(part in said for part in ("Cancel B–E", "so rebuild", "Replay", "Roll back"))
    app.choose("Inside", "Maximum degree").choose("Operation", "Cancel edge")
    app.choose("Edge", "A–B (8), time 2").press("Cancel edge")
    assert "the degrees of A and B go down by one" in " ".join(app.sentences())


def test_connectivity_and_its_approximation(app):
    said = app.open("connectivity").click("graph", "vA").click("graph", "vD").sentences()
    assert ["are connected" in sentence for sentence in said[:5]] == [False] * 3 + [True] * 2
    app.choose("Part", "(1+ε)-approximate MSF").press("Last step").choose("ε", "0.05")
    assert 38 <= float(app.counter("Estimate")) <= 38 * 1.05


def test_lifespans_explain_an_illegal_operation_and_show_a_legal_one(app):
    assert len(app.open("lifespans").sentences()) == 13
    assert "breaks into 6 pieces" in app.click("tree", "e2 1").sentences()[1]
    app.press("← Through time").click("graph", "e1").enter("At time", 3)
    expect(app.error).to_contain_text("C–D cannot be deleted at time 3, before its insertion at 9")
    assert "Take C–D (2) out" in " ".join(app.enter("At time", 11).sentences())
    assert "Now merge" in app.press("← Through time").press("Show this query").sentences()[-1]


def test_the_timeline_hands_the_railway_closures_to_the_lifespans_page(app):
    app.open("timeline").upload(data_path("railways/openings_and_closures.csv"))
    expect(app.confirm("openings_and_closures.csv").player).to_contain_text(
        "ignores the end column"
    )
    app.player.get_by_role("button", name="See the deletions in Lifespans").click()
    expect(app.player).to_contain_text("The tree over time")
    assert app.settle().enter("Go to time", "1914-01-01").counter("Forest weight") == "23888.4"
    assert app.counter("Forest edges") == "1,423"


def test_flipping_an_entry_changes_the_product(app):
    assert "entry 1 of Mv₁ is 0" in " ".join(app.open("lower_bounds").sentences())
    assert "entry 1 of Mv₁ is 1" in " ".join(app.click("tables", "flip_vector0 0").sentences())


def test_the_offline_parts(app):
    assert "The sum is 64" in " ".join(app.open("offline").sentences())
    assert sum("Contract the" in s for s in app.choose("Part", "Added edges").sentences()) == 3
    app.choose("Part", "Changed weights").click("graph", "e0").enter("Weight", -5)
    expect(app.sentence).to_contain_text("Query 10 sets A–B (−5)")
