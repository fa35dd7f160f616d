import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_splay_names_its_steps_and_a_click_splays(app):
    said = app.open("splay").example("Zig-zag, zig-zig and zig").sentences()
    assert [sentence.split(":")[0] for sentence in said[1:6]] == [
        "Zig-zag, 1 of 2",
        "Zig-zag, 2 of 2",
        "Zig-zig, 1 of 2",
        "Zig-zig, 2 of 2",
        "Zig",
    ]
    app.page.emulate_media(reduced_motion="no-preference")
    app.choose("Speed", "4×").click("tree", "vE")
    expect(app.sentence).to_contain_text("It took")  # the splay plays by itself
    assert app.settle().items("tree")["vE"]["y"] == 100
    app.choose("Operation", "Reverse").click("tree", "vE").press("Last step")
    expect(app.sentence).to_contain_text("L K J I H G F E D C B A")


def test_link_cut_by_mouse_with_an_illegal_link(app):
    assert sum("Splice" in sentence for sentence in app.open("link_cut").sentences()) == 3
    app.choose("Operation", "Link u below v").click("forest", "vK").click("forest", "vO")
    expect(app.press("Link u below v").error).to_contain_text("already in the same tree")
    app.switch("Show edge nodes").press("Last step").choose("Operation", "Heaviest edge")
    app.click("forest", "vK").click("tree", "vO").press("Last step")
    expect(app.sentence).to_contain_text("is O–N (20)")


def test_stt_free_mode_acts_on_the_tree_that_is_shown(app):
    assert "weighs 11" in " ".join(app.open("stt").press("On to the rotations →").sentences())
    app.press("First step").click("tree", "vC")
    expect(app.sentence).to_contain_text("three vertices, C, I and A")
    expect(app.player.get_by_role("note")).to_contain_text("replaces 4 later operations")
    expect(app.click("tree", "vB").sentence).to_contain_text("B goes above I")
    app.press("Undo").press("Undo").switch("Strategy race").choose("Beside it", "Link-cut").press(
        "Last step"
    )
    assert int(app.counter("Link-cut rotations")) > 0


def test_union_find_gives_its_reason_and_a_click_deletes_a_union(app):
    said = app.open("union_find").sentences()
    assert ["in one set" in sentence for sentence in said] == [False] * 8 + [True] * 4
    app.click("forest", "evD\nvF").press("Delete a union")
    expect(app.sentence).to_contain_text("A and I are never together")
    assert "goes above" in " ".join(app.press("Last operation, rotation by rotation").sentences())


def test_an_insertion_opens_down_to_the_rotations_of_the_chosen_forest(app):
    app.open("timeline").add_edge("B", "G", 1, 8).press("Show this insertion")
    app.choose("Dynamic tree", "Link-cut tree").press("Next step").press("Down to the rotations")
    expect(app.player.locator("[data-panel=tree]")).to_contain_text("D₂ as a Link-cut tree")
    assert any(sentence.startswith("Splice") for sentence in app.sentences())


# The share of a panel's exported image that has the fill of the first piece.
SHADED = """async (root, name) => {
  const {picture} = root.player.panels.get(name);
  const image = new Image();
  image.src = picture.toImage(1);
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
  return pixels.filter((pixel) => pixel === 0xfff6d9dc).length / pixels.length;
}"""


def test_stt_opens_on_a_tree_that_clicks_break_into_regions(app):
    whole = app.open("stt").player.evaluate(SHADED, "forest")
    expect(app.click("forest", "vF").sentence).to_contain_text("falls into 3 pieces")
    assert 0.02 < app.player.evaluate(SHADED, "forest") < whole * 0.7
    expect(app.click("forest", "vB").sentence).to_contain_text("A and C are alone")


def test_a_union_is_dragged_in_time_and_corrected_by_a_click(app):
    dot, union = "dot evD\nvF", "evD\nvF"
    x, y = app.open("union_find").locate("unions", dot)
    assert app.drag((x, y), (x - 100, y)).items("unions")[dot]["x0"] < 11
    app.click("forest", union).player.locator(".rf-inspector input").fill("30")
    assert app.press("Change").items("unions")[dot]["x0"] == 30
