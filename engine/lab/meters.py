"""Measuring time and memory."""

import gc
import re
import sys
import time
from collections.abc import Callable, Mapping
from itertools import pairwise
from pathlib import Path
from types import FunctionType, ModuleType
from typing import TypeVar

T = TypeVar("T")
_MB = 2**20

# Processor time leaves out what other programs do meanwhile, but Windows keeps it too coarsely.
clock = time.perf_counter if sys.platform == "win32" else time.process_time


def clock_lag() -> float:
    """The least seconds between two readings of the clock, which matter beside a short call."""
    return min(later - earlier for earlier, later in pairwise([clock() for _ in range(50)]))


def timed(work: Callable[[], T]) -> tuple[float, T]:
    """The microseconds that `work` takes, and its result."""
    gc.collect()
    began = clock()
    result = work()
    return max(clock() - began, 1e-9) * 1e6, result


def agree(answers: Mapping[str, object]) -> None:
    """A fast wrong answer is worth nothing, so every method must give the same."""
    first, *others = answers
    for other in others:
        if answers[other] != answers[first]:
            raise AssertionError(f"{other} and {first} gave different answers.")


def megabytes(structure: object) -> float:
    """The size of all the data that `structure` reaches."""
    seen, waiting, size = set(), [structure], 0
    while waiting:
        item = waiting.pop()
        if id(item) not in seen and not isinstance(item, type | FunctionType | ModuleType):
            seen.add(id(item))
            size += sys.getsizeof(item)
            waiting += gc.get_referents(item)
    return size / _MB


def peak_megabytes() -> float | None:
    """The most memory that this process has held, Python included. Only Linux tells."""
    status = Path("/proc/self/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(found[1]) * 1024 / _MB if found else None
