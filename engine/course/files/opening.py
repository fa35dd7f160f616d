"""Reads what the user gives to the Open dialog, without holding other users up."""

import base64
import binascii
import re
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ...scenario.formats.catalog import LABELS
from ...scenario.model import Scenario
from ...scenario.reading import SCENARIO, open_file
from ...scenario.tables import Reading, ReadOptions, add_positions, guess_columns
from ...scenario.tables.workbooks import is_zip
from ...scenario.values import MAX_NAME, InputError
from ..worker import WorkerStoppedError, apart

SMALL = 20_000
"""Bytes, up to which a plain file is read in less time than starting a process takes."""
SECONDS = 60

_turns = threading.Semaphore(2)
_CHOOSERS = {
    "source": "From column",
    "target": "To column",
    "weight": "Weight column",
    "time": "Time column",
    "end": "End column",
    "date-order": "Dates",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "delimiter": "Delimiter",
    "sheet": "Sheet",
    "format": "Format",
    "header": "Header row",
    "no-header": "Header row: no",
}
_FLAG = re.compile(
    rf"“[^”]*”|(?P<aside>\()?--(?P<name>{'|'.join(_CHOOSERS)})\b"
    rf"(?: (?P<value>\d+|none|{'|'.join(LABELS)})\b)?"
)


@dataclass(frozen=True)
class Given:
    """A file or pasted text, a file of positions, or both."""

    title: str
    data: bytes | str
    places: bytes
    options: ReadOptions


@dataclass
class Understood:
    """A `reading` or an `error`, and what the dialog's choosers can offer."""

    reading: Reading | None = None
    error: str = ""
    format: str = ""
    columns: list[str] = field(default_factory=list)
    guess: dict[str, str | None] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)


def given_in(sent: Mapping[str, Any]) -> Given:
    """Unpack what the dialog sends. Its files are in base64."""
    try:
        file, places = (base64.b64decode(sent.get(part) or "") for part in ("file", "places"))
        chosen = dict(sent.get("options") or {})
    except (binascii.Error, TypeError, ValueError):
        raise InputError("The file did not arrive whole. Choose it again.") from None
    names = (each.name for each in fields(ReadOptions))
    options: dict[str, Any] = {name: str(chosen[name]) for name in names if chosen.get(name)}
    if "header" in options:
        options["header"] = options["header"] == "yes"
    name = str(sent.get("name") or "").strip()[:MAX_NAME]
    data = file if name else str(sent.get("text") or "")
    return Given(name or "Pasted edges", data, places, ReadOptions(**options))


def understand(given: Given, current: Scenario) -> Understood:
    """Read it. Positions alone are for the `current` scenario."""
    if _is_quick(given):
        return _understood(given, current)
    with _turns:
        try:
            return apart(_understood, given, current, seconds=SECONDS)
        except WorkerStoppedError:
            cause = f"It takes more than the limit of {SECONDS} seconds, or memory ran out."
            return Understood(error=f"The file could not be read. {cause}")


def _is_quick(given: Given) -> bool:
    """A small archive can hold much, and DOT is slow to parse."""
    data = given.data.encode(errors="replace") if isinstance(given.data, str) else given.data
    packed = any(is_zip(part) or part.startswith(b"\x1f\x8b") for part in (data, given.places))
    is_dot = b"graph" in data[:SMALL].replace(b"\0", b"").lower() and b"{" in data
    return len(data) + len(given.places) <= SMALL and not packed and not is_dot


def _understood(given: Given, current: Scenario) -> Understood:
    result, reading = Understood(), Reading(current, [])
    try:
        if given.data or not given.places:
            opened = open_file(given.data, given.options)
            result.format = opened.format
            if opened.table:
                result.columns, result.sheets = opened.table.columns, opened.table.sheets
                result.guess = guess_columns(opened.table) if opened.table.rows else {}
            reading = opened.read("" if opened.format == SCENARIO else given.title)
        if given.places:
            reading = _with_places(reading, given.places)
    except InputError as error:
        return replace(result, error=_for_page(str(error)))
    notices, doubts = (list(map(_for_page, said)) for said in (reading.notices, reading.doubts))
    return replace(result, reading=Reading(reading.scenario, notices, doubts))


def _with_places(reading: Reading, data: bytes) -> Reading:
    try:
        placed = add_positions(reading.scenario, data)
    except InputError as error:
        raise InputError(f"In the positions file: {error}") from None
    notices, doubts = reading.notices + placed.notices, reading.doubts + placed.doubts
    return Reading(placed.scenario, notices, doubts)


def _for_page(message: str) -> str:
    """Name the dialog's choosers in place of the command's flags.

    >>> _for_page("If “--time” holds weights, choose --weight 3 (--format).")
    'If “--time” holds weights, choose “Weight column: 3” (see “Format”).'
    """

    def worded(flag: re.Match[str]) -> str:
        if not flag["name"]:
            return flag[0]
        value = f": {LABELS.get(flag['value'], flag['value'])}" if flag["value"] else ""
        return f"{'(see ' * bool(flag['aside'])}“{_CHOOSERS[flag['name']]}{value}”"

    return _FLAG.sub(worded, message)


def afterwards(reading: Reading) -> tuple[list[str], list[str]]:
    """The notices and the doubts, worded for when the dialog has closed."""
    doubts = [*reading.doubts, "To choose, use Open file again."] if reading.doubts else []
    return [re.sub(r" \(see “[^()]*\)", "", notice) for notice in reading.notices], doubts
