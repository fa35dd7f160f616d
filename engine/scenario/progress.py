"""Lets a long reading say how far it has come, if anybody watches."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Watcher = Callable[[str, float], None]
"""It is told what is being done, and the share of it that is done."""

_EVERY = 2000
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

    def reporting() -> Iterator[T]:
        for count, item in enumerate(items):
            if count % _EVERY == 0:
                watcher(doing, min(1, count / max(1, total)))
            yield item

    return reporting()
