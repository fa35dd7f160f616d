import itertools
import threading

import pytest
from streamlit.testing.v1 import AppTest

from retroforest.engine.course.worker import WorkerStoppedError
from retroforest.engine.lab import catalog
from retroforest.pages.ui import lab_opening, lab_run
from retroforest.pages.ui.lab_run import MOST_ABSENCES, MOST_RUNS, LabRun
from tests.programs import until


@pytest.fixture
def workers(monkeypatch):
    """Stands in for the processes, each of which works until it is stopped."""
    made = []

    class Endless(lab_run.Worker):
        def __init__(self):
            self.stopped = threading.Event()
            made.append(self)

        def stream(self, *_):
            self.stopped.wait()
            raise WorkerStoppedError

        def stop(self):
            self.stopped.set()

    monkeypatch.setattr(lab_run, "Worker", Endless)
    monkeypatch.setattr(lab_run, "LOOK_SECONDS", 0.001)
    yield made
    for run in lab_run._line[::-1]:
        run.stop()


def start(attended=lambda: True):
    return LabRun(["spikes"], "quick", 1, {}, attended)


def open_page():
    script = "from retroforest.pages import costs; costs.render()"
    return AppTest.from_string(script, default_timeout=60).run()


def test_sessions_open_on_one_real_run_and_a_failed_one_is_tried_again(monkeypatch):
    made = []

    class FirstFails(lab_opening.Worker):
        def __init__(self, **settings):
            super().__init__(**settings)
            made.append(self)
            if len(made) == 1:
                self.stop()

    monkeypatch.setattr(lab_opening, "Worker", FirstFails)
    lab_opening._measured.cache_clear()
    failed, *pages = (open_page() for _ in range(3))
    assert "ended early" in failed.error[0].value
    assert len(made) == 2
    for page in pages:
        assert any("| Winner |" in text.value for text in page.markdown)
        (outcome,) = page.session_state["outcomes"].values()
        assert outcome is lab_opening.opening_outcome()
        assert outcome.results.xs() == list(catalog.EXPERIMENTS["race"].values["quick"])


def test_a_result_is_shown_only_under_its_own_workload():
    page = open_page()
    page.selectbox[0].set_value("rebuilds").run()
    page.selectbox[1].set_value("hard-splits").run()
    page.button[0].click().run()
    until(lambda: not page.session_state["lab run"].running)
    assert any("✗ does not hold" in text.value for text in page.run().markdown)
    assert "Press Run" in page.selectbox[1].set_value("random").run().info[0].value
    assert page.selectbox[0].set_value("spikes").run().selectbox[1].disabled


def test_a_stopped_run_ends_without_an_error():
    outcomes = {}
    run = LabRun(["retroactive", "spikes"], "full", 1, outcomes, lambda: True)
    run.stop()
    assert not run.running
    assert not run.progress.error
    assert ("spikes", "") not in outcomes


def test_a_run_outlasts_short_absences_and_stops_after_a_long_one(workers):
    answers, closed = itertools.cycle([False] * (MOST_ABSENCES - 1) + [True]), threading.Event()
    looks = []

    def attended():
        looks.append(next(answers) and not closed.is_set())
        return looks[-1]

    run = start(attended)
    until(lambda: workers and looks.count(True) > 2)
    assert run.running
    closed.set()
    until(lambda: not run.running)
    assert workers[0].stopped.is_set()
    assert "lost its connection" in run.progress.error


def test_runs_beyond_the_cap_wait_and_start_in_their_order(workers):
    working = [start() for _ in range(MOST_RUNS)]
    first, leaver, last = start(), start(), start()
    until(lambda: len(workers) >= MOST_RUNS)
    assert [run.place for run in (working[-1], first, leaver, last)] == [0, 1, 2, 3]
    leaver.stop()
    abandoned = start(lambda: False)
    until(lambda: not abandoned.running)
    assert (len(workers), last.place) == (MOST_RUNS, 2)
    working[0].stop()
    until(lambda: len(workers) == MOST_RUNS + 1)
    assert (first.place, last.place) == (0, 1)


def test_the_page_tells_a_user_who_must_wait(workers):
    for _ in range(MOST_RUNS):
        start()
    page = open_page()
    page.selectbox[0].set_value("retroactive").run()
    page.button[0].click().run()
    assert "Yours is number 1 in line" in page.info[0].value
    page.button[2].click().run()
    assert "Press Run" in page.info[0].value
