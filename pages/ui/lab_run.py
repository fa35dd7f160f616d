"""One session's run of experiments, which goes on in the background."""

import logging
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ...engine.course.worker import Worker, WorkerStoppedError
from ...engine.lab import catalog
from ...engine.lab.experiment import Results

MOST_RUNS = 2
"""At one time, on the whole server. Each takes a core, and a full one much memory."""
LOOK_SECONDS = 0.5
MOST_ABSENCES = 10
"""Looks in a row that find the page gone. Fewer may be a connection that is about to come back."""

_line: list["LabRun"] = []
"""Every run that has not ended, oldest first. The first `MOST_RUNS` work, and the others wait."""
_changed = threading.Condition()


@dataclass
class Outcome:
    """What one experiment has given so far. A `shared` one is shown to every session."""

    size: str
    seed: int
    results: Results = field(default_factory=Results)
    finished: bool = False
    shared: bool = False


Outcomes = dict[tuple[str, str], Outcome]
"""By the name of the experiment, and that of its workload."""


@dataclass
class Progress:
    """What the thread of a run shares with the page."""

    name: str
    share: float = 0
    stopped: bool = False
    error: str = ""


class LabRun:
    """Waits its turn, then fills `outcomes`, one experiment after another.

    It stops once `attended`, which says whether its page is still open, has been false for a while.
    The `workload` is for those experiments that take one.
    """

    def __init__(
        self,
        names: Sequence[str],
        size: str,
        seed: int,
        outcomes: Outcomes,
        attended: Callable[[], bool],
        workload: str = "",
    ) -> None:
        self.progress = Progress(names[0])
        self._workload = workload
        self._worker: Worker | None = None
        arguments = (names, size, seed, outcomes)
        self._thread = threading.Thread(target=self._run, args=arguments, daemon=True)
        with _changed:
            _line.append(self)
        self._thread.start()
        threading.Thread(target=self._watch, args=(attended,), daemon=True).start()

    @property
    def running(self) -> bool:
        """Whether more results may come."""
        return self._thread.is_alive()

    @property
    def place(self) -> int:
        """Its place among the runs that wait, from 1. It is 0 for a run that does not wait."""
        with _changed:
            waiting = _line[MOST_RUNS:]
        return waiting.index(self) + 1 if self in waiting else 0

    def stop(self) -> None:
        """End the run now. What it has measured stays."""
        with _changed:
            self.progress.stopped = True
            _changed.notify_all()
        if self._worker:
            self._worker.stop()
        self._thread.join()

    def _watch(self, attended: Callable[[], bool]) -> None:
        absences = 0
        while self.running and absences < MOST_ABSENCES:
            absences = 0 if attended() else absences + 1
            self._thread.join(LOOK_SECONDS)
        if self.running:
            self.progress.error = "The run was stopped, because this page lost its connection."
            self.stop()

    def _run(self, names: Sequence[str], size: str, seed: int, outcomes: Outcomes) -> None:
        try:
            with _changed:
                _changed.wait_for(lambda: self.progress.stopped or not self.place)
            if not self.progress.stopped:
                self._measure(names, size, seed, outcomes)
        except WorkerStoppedError:
            if not self.progress.stopped:
                self.progress.error = (
                    "The experiment's process ended early. It may be out of memory."
                )
        except Exception:
            logging.getLogger(__name__).exception("An experiment failed")
            self.progress.error = "A fault in Retroforest stopped the experiment."
        finally:
            with _changed:
                _line.remove(self)
                _changed.notify_all()

    def _measure(self, names: Sequence[str], size: str, seed: int, outcomes: Outcomes) -> None:
        progress = self.progress
        for done, name in enumerate(names):
            with Worker() as self._worker:  # a fresh one, so that its peak memory is its own
                if progress.stopped:
                    return
                progress.name, outcome = name, Outcome(size, seed)
                workload = catalog.find(name, self._workload).workload
                for share, row in self._worker.stream(catalog.run, name, size, seed, workload):
                    outcome.results.append(row)
                    outcomes[name, workload] = outcome
                    progress.share = (done + share) / len(names)
                outcome.finished = True
