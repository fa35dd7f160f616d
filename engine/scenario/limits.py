"""How much input the app takes. Each refusal names the limit that it hit."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from .values import InputError

MB = 1024 * 1024
MAX_FILE_BYTES = 10 * MB
MAX_EDGES = 25_000
MAX_VERTICES = 2 * MAX_EDGES
MAX_OPERATIONS = 2 * MAX_EDGES + MAX_VERTICES
MAX_LINK_UNPACKED_BYTES = 10 * MB
MAX_WORKBOOK_UNPACKED_BYTES = 50 * MB
MAX_WORKBOOK_SCANNED_BYTES = 1000 * MB  # with its empty rows
MAX_WORKBOOK_TEXT_BYTES = 200 * MB
MAX_WORKBOOK_ROW_BYTES = 5 * MB
MAX_WORKBOOK_ELEMENTS = 25_000_000
MAX_WORKBOOK_OUTLINE_ELEMENTS = 500_000  # in its styles and settings
MAX_NESTING = 32


class Limits(NamedTuple):
    """The limits that depend on what a file is opened for."""

    file_bytes: int
    edges: int
    vertices: int
    operations: int
    workbook_bytes: int = MAX_WORKBOOK_UNPACKED_BYTES
    """The size of a workbook once it is unpacked, without its empty rows."""


FOR_PICTURES = Limits(MAX_FILE_BYTES, MAX_EDGES, MAX_VERTICES, MAX_OPERATIONS)
FOR_TEXT = Limits(100 * MB, 1_000_000, 2_000_000, 4_000_000, 600 * MB)
_in_force = ContextVar("limits", default=FOR_PICTURES)


def limit() -> Limits:
    """The limits in force."""
    return _in_force.get()


@contextmanager
def limited_to(limits: Limits) -> Iterator[None]:
    """Put other limits in force, in this thread alone."""
    token = _in_force.set(limits)
    try:
        yield
    finally:
        _in_force.reset(token)


def check_file_size(size: int) -> None:
    """Refuse a file of `size` bytes if it is past the limit."""
    if size > limit().file_bytes:
        raise InputError(f"The file is larger than the limit of {limit().file_bytes // MB} MB.")
