"""One session's run of experiments, which goes on in the background."""

import logging
import threading
import weakref
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...engine.course.worker import Worker, WorkerStoppedError
from ...engine.lab import catalog
from ...engine.lab.experiment import Results


@dataclass
class Outcome:
    """What one experiment has given so far."""

    size: str
    seed: int
    results: Results = field(default_factory=Results)
    finished: bool = False


@dataclass
class Progress:
    """What the thread of a run shares with the page."""

    name: str
    share: float = 0
    stopped: bool = False
    error: str = ""


class LabRun:
    """Fills `outcomes`, one experiment after another. It stops if its session ends."""

    def __init__(
        self, names: Sequence[str], size: str, seed: int, outcomes: dict[str, Outcome]
    ) -> None:
        self.progress, workers = Progress(names[0]), list[Worker]()
        arguments = (names, size, seed, outcomes, self.progress, workers)
        self._thread = threading.Thread(target=_run, args=arguments, daemon=True)
        self._halt = weakref.finalize(self, _halt, self.progress, workers)
        self._thread.start()

    @property
    def running(self) -> bool:
        """Whether more results may come."""
        return self._thread.is_alive()

    def stop(self) -> None:
        """End the run now. What it has measured stays."""
        self._halt()
        self._thread.join()


def _halt(progress: Progress, workers: list[Worker]) -> None:
    progress.stopped = True
    for worker in workers:
        worker.stop()


def _run(
    names: Sequence[str],
    size: str,
    seed: int,
    outcomes: dict[str, Outcome],
    progress: Progress,
    workers: list[Worker],
) -> None:
    try:
        for done, name in enumerate(names):
            with Worker() as worker:  # a fresh one, so that its peak memory is its own
                workers.append(worker)
                if progress.stopped:
                    return
                progress.name, outcome = name, Outcome(size, seed)
                for share, row in worker.stream(catalog.run, name, size, seed):
                    outcome.results.append(row)
                    outcomes[name], progress.share = outcome, (done + share) / len(names)
                outcome.finished = True
    except WorkerStoppedError:
        if not progress.stopped:
            progress.error = "The experiment's process ended early. It may be out of memory."
    except Exception:
        logging.getLogger(__name__).exception("An experiment failed")
        progress.error = "A fault in Retroforest stopped the experiment."
