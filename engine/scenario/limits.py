"""How much input the app takes. Each refusal names the limit that it hit."""

from .values import InputError

MB = 1024 * 1024
MAX_FILE_BYTES = 10 * MB
MAX_EDGES = 25_000
MAX_VERTICES = 2 * MAX_EDGES
MAX_OPERATIONS = 2 * MAX_EDGES + MAX_VERTICES
MAX_LINK_UNPACKED_BYTES = 10 * MB
MAX_WORKBOOK_UNPACKED_BYTES = 50 * MB


def check_file_size(size: int) -> None:
    """Refuse a file of `size` bytes if it is past the limit."""
    if size > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_FILE_BYTES // MB} MB.")
