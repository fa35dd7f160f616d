"""Long work in a process of its own, so that it can be stopped and holds nobody else up.

`multiprocessing` would import the server's main module again in each child, so this is a plain
subprocess. The two ends trade pickles over their own pipes, and nothing else can write there.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

T = TypeVar("T")


class WorkerStoppedError(Exception):
    """The process ended before its work did."""


class Worker:
    """A process at low priority, unless it is `urgent`. Use it in a `with` block, or `stop` it."""

    def __init__(self, urgent: bool = False) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-m", __name__, *["urgent"] * urgent],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONSAFEPATH": "1"},
        )

    def __enter__(self) -> "Worker":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stream(self, work: Callable[..., Iterable[T]], *arguments: object) -> Iterator[T]:
        """Yield what `work(*arguments)` yields over there, and raise what it raises."""
        orders, answers = self._process.stdin, self._process.stdout
        assert orders and answers
        kind, value = "begin", None
        while kind != "end":
            try:
                if kind == "begin":
                    pickle.dump((work, arguments), orders)
                    orders.flush()
                kind, value = pickle.load(answers)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                raise WorkerStoppedError from None
            if kind == "item":
                yield value
        if value is not None:
            raise value

    def stop(self) -> None:
        """End the process at once. Any thread may call this."""
        self._process.kill()
        self._process.wait()
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                pipe and pipe.close()


def apart(work: Callable[..., T], *arguments: object, seconds: float | None = None) -> T:
    """The result of `work(*arguments)`, from a process that is stopped after so many `seconds`.

    A browser has no processes. There the whole engine is apart already, and the user can stop it.
    """
    if sys.platform == "emscripten":
        return work(*arguments)
    with Worker() as worker:
        timer = threading.Timer(seconds or threading.TIMEOUT_MAX, worker.stop)
        timer.daemon = True
        timer.start()
        try:
            result: T = next(worker.stream(once, work, *arguments))
        finally:
            timer.cancel()
    return result


def once(work: Callable[..., T], *arguments: object) -> Iterator[T]:
    """A result, as a stream of one."""
    yield work(*arguments)


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to deal with
    if sys.platform != "win32" and "urgent" not in sys.argv:
        os.nice(10)

    def send(*message: Any) -> None:
        pickle.dump(message, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    while True:
        work, arguments = pickle.load(sys.stdin.buffer)
        try:
            for item in work(*arguments):
                send("item", item)
        except Exception as error:
            send("end", error)
        else:
            send("end", None)


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError):  # the parent has gone
        _serve()
    os._exit(0)
