import os

import pytest

from retroforest.engine.course.worker import Worker, WorkerStoppedError
from retroforest.engine.scenario.values import InputError, parse_time


def test_a_worker_streams_raises_and_goes_on():
    with Worker() as worker:
        assert list(worker.stream(range, 3)) == [0, 1, 2]
        with pytest.raises(InputError, match="soon"):
            list(worker.stream(parse_time, "soon", "number"))
        assert list(worker.stream(range, 1)) == [0]
        with pytest.raises(WorkerStoppedError):
            list(worker.stream(os._exit, 1))
