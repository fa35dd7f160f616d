"""Lets a long reading say how far it has come, if anybody watches."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")
Watcher = Callable[[str, float], None]
"""It is told what is being done, and the share of it that is done."""

_REPORTS = 200
_MATCHES = 10_000
_watcher = ContextVar[Watcher | None]("watcher", default=None)


@contextmanager
def watched_by(watcher: Watcher | None) -> Iterator[None]:
    """Send this thread's progress to `watcher`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def tracked(items: Iterable[T], doing: str, total: int) -> Iterable[T]:
    """The same `items`, of which there are about `total`."""
    watcher = _watcher.get()
    if not watcher:
        return items
    step = total // _REPORTS + 1

    def stretches() -> Iterator[Iterable[T]]:
        watcher(doing, 0)  # The first item may take long.
        rest = iter(items)
        for count, first in enumerate(rest):
            watcher(doing, min(1, count * step / max(1, total)))
            yield (first,)
            yield islice(rest, step - 1)

    return chain.from_iterable(stretches())


def scanned(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """The matches of a `pattern` in a long `text`, tracked."""
    matches, watcher = pattern.finditer(text), _watcher.get()

    def stretches(watcher: Watcher) -> Iterator[Iterable[re.Match[str]]]:
        for first in matches:
            watcher("Reading", first.start() / max(1, len(text)))
            yield (first,)
            yield islice(matches, _MATCHES)

    return chain.from_iterable(stretches(watcher)) if watcher else matches
