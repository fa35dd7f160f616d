from retroforest.pages.ui.lab_run import LabRun


def test_a_stopped_run_ends_without_an_error():
    outcomes = {}
    run = LabRun(["retroactive", "spikes"], "full", 1, outcomes)
    run.stop()
    assert not run.running
    assert not run.progress.error
    assert "spikes" not in outcomes
