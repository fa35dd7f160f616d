import json

import pytest
from playwright.sync_api import expect

from retroforest.engine.lessons.catalog import LESSONS


def test_a_guided_lesson_from_end_to_end_and_its_progress(app, new_app, tmp_path):
    app.open("timeline").add_edge("A", "J", 1, 3).press("Guide")
    expect(
        app.player.get_by_role("heading", name="What was the forest at time 20?")
    ).to_be_visible()
    said = [app.press("Continue").sentence.inner_text() for _ in range(12)]
    assert "D₂ now holds every update up to time 20" in said[2]
    expect(app.player).to_contain_text("sections 2 and 4")
    assert "e18" in app.press("Try the questions").items("graph")  # the user's own scenario
    expect(app.open().page.locator("[data-progress=timeline]")).to_contain_text("✓ Guide")
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name="Download progress").click()
    download.value.save_as(tmp_path / "progress.json")
    assert json.loads((tmp_path / "progress.json").read_text())["version"] == 2

    other = new_app().open()
    file = other.page.locator("[data-progress-tools] input")
    file.set_input_files({"name": "x.json", "mimeType": "text/plain", "buffer": b"{"})
    expect(other.page.get_by_text("That file is damaged")).to_be_visible()
    file.set_input_files(tmp_path / "progress.json")
    expect(other.page.locator("[data-progress=timeline]")).to_contain_text("✓ Guide")


def test_a_click_answers_and_only_a_first_answer_earns_credit(app):
    def outcomes():
        stored = app.page.evaluate("JSON.parse(localStorage['retroforest.progress'])")
        return list(stored["lessons"]["incremental_msf"]["answers"].values())

    def questions():
        return app.player.evaluate("(root) => root.player.study.quiz.set")

    def is_pictured(question):
        return question["kind"] == "which-leaves"

    app.open("incremental_msf").press("Predict")
    for skipped, asked in enumerate(questions()):  # noqa: B007
        if is_pictured(asked):
            break
        app.press("Show the answer").press("Next question")
    expect(app.press("Next step").sentence).to_have_text(asked["prompt"])
    key, text = asked["options"][asked["answer"]]
    expect(app.click("graph", key).player).to_contain_text(f"Right. The answer is “{text}”")
    for _ in range(skipped, 4):
        app.press("Next question").press("Show the answer")
    assert sorted(outcomes()) == ["right", "skipped", "skipped", "skipped", "skipped"]
    first = questions()
    app.press("Explore").press("Predict").answer(rightly=True)
    app.press("Next question").answer(rightly=True)
    assert outcomes().count("right") == 1
    assert app.press("New set") and {q["id"] for q in questions()} != {q["id"] for q in first}


def test_a_challenge_is_checked_after_each_edit(app):
    (edge,) = LESSONS["timeline"].challenge.puzzle(1).solution
    app.open("timeline").press("Challenge").press("Start").add_edge("A", "new", 5, 1)
    expect(app.player).to_contain_text("must join two vertices of the graph")
    app.press("Undo").add_edge(edge.u, edge.v, edge.weight, edge.time)
    expect(app.reload().player).to_contain_text("✓ Solved.")


def test_presenting_with_a_clicker_and_a_loop(app):
    app.open("rebuild").press("Loop")
    app.fill("Loop from step", 4)
    app.fill("Loop to step", 6)
    app.press("Present")
    expect(app.player.get_by_role("button", name="Add edge")).to_be_hidden()
    assert app.player.bounding_box()["y"] == 0
    seen = []
    for key in ["PageDown"] * 4 + ["PageUp"]:
        app.page.keyboard.press(key)
        seen.append(int(app.slider.input_value()) + 1)
    assert seen == [4, 5, 6, 4, 3]
    app.page.keyboard.press("Escape")
    expect(app.player.get_by_role("button", name="Add edge")).to_be_visible()


def test_a_clicker_reveals_the_answer_to_the_question_that_is_presented(app):
    app.open("union_find").press("Predict").press("Present")
    asked = app.player.evaluate("(root) => root.player.study.quiz.pending")
    expect(app.sentence).to_have_text(asked["prompt"])
    app.page.keyboard.press("PageDown")
    expect(app.sentence).to_contain_text(asked["why"])


def turn_to(app, heading):
    expect(app.player.locator(".rf-reading h2")).to_be_visible()
    while not app.player.get_by_role("heading", name=heading).count():
        assert app.player.get_by_role("button", name="Continue").count(), heading
        app.press("Continue")
    return app.player.locator(".rf-errand")


def due_move(app):
    """Wait for the student's turn. Give the move's right key, and a wrong one with its reason."""
    expect(app.player.get_by_role("combobox", name="Your move")).to_be_visible()
    move = app.settle().player.evaluate("(root) => root.player.study.task.asking.question")
    wrong = int(not move["answer"])
    return move["options"][move["answer"]][0], move["options"][wrong][0], move["whyNot"][wrong]


@pytest.mark.slow
def test_a_proof_is_stepped_and_follows_an_edit(app):
    claim = app.open("timeline").press("Proofs").player.locator(".rf-claim")
    expect(claim).to_contain_text("18 − 16 = 2 ≤ 2·4 = 8")
    expect(claim.locator("math")).to_be_visible()
    app.press("Last step").press("Previous step")
    expect(claim).to_contain_text("5 ≤ 4 + 8 = 12")
    app.add_edge("A", "J", 1, 16).press("Last step").press("Previous step")
    expect(claim).to_contain_text("6 ≤ 4 + 8 = 12")
    expect(claim).to_contain_text("✓ holds")
    assert "e18" in app.press("Explore").items("graph")
    expect(claim).to_be_hidden()


@pytest.mark.slow
def test_a_task_is_finished_by_clicks_and_another_is_failed_and_watched(app):
    card = app.open("incremental_msf").press("Do it").player.locator(".rf-asking")
    for _ in range(app.player.evaluate("(root) => root.player.film.steps.length") - 1):
        app.click("graph", due_move(app)[0])
    expect(card).to_contain_text("✓ Done.")
    app.press("New input")
    for _ in range(3):
        _, wrong, reason = due_move(app)
        app.click("graph", wrong)
        expect(card).to_contain_text(reason)
    expect(card).to_contain_text("the attempt is over")
    expect(app.press("Watch the solution").sentence).to_contain_text("is the heaviest edge on")
    stored = app.page.evaluate("JSON.parse(localStorage['retroforest.progress'])")
    answers = stored["lessons"]["incremental_msf"]["answers"]
    assert answers == {"task:insert:1": "right", "task:insert:2": "wrong"}


@pytest.mark.slow
def test_a_guide_explains_a_term_and_notices_each_kind_of_errand(app):
    errand = turn_to(app.open("rebuild").press("Guide"), "How do you respace")
    app.player.locator(".rf-reading a[href='#update']").hover()
    expect(app.player.locator(".rf-term")).to_contain_text("Update.")
    for _ in range(7):
        expect(errand).to_have_attribute("data-done", "false")
        app.press("Next step")
    expect(errand).to_have_attribute("data-done", "true")

    turn_to(app, "Top up")
    for typed, reply in (("many", "Type a number"), (12, "It keeps the 5"), (7, "✓ Done.")):
        app.enter("Your answer", typed)
        expect(errand).to_contain_text(reply)

    turn_to(app, "Set off a rebuild")
    for time, reply in ((28, "does not take it"), (1, "✓ Done.")):
        app.add_edge("A", "J", 1, time)
        expect(errand).to_contain_text(reply)
    assert "e18" not in app.press("Explore").items("graph")  # the user's scenario is as it was
