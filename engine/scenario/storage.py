"""Scenario files: versioned JSON. docs/formats.md describes the format."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from . import exact_json
from .limits import check_file_size, limit
from .long_json import LongObject
from .migrations import upgraded
from .model import Point, Scenario
from .operations import KINDS, Operation, parse_operation
from .packed import LongList
from .progress import tracked
from .values import MAX_NAME, Clock, InputError, Value, parse_name, quote, show_time

FORMAT = "retroforest-scenario"
VERSION = 2
_FARTHEST = 1e100
_NOT_JSON = "The scenario is damaged: it is not JSON text in UTF-8."


def write_scenario(scenario: Scenario) -> str:
    """The text of a scenario file, one operation a line."""
    head = {
        "format": FORMAT,
        "version": VERSION,
        "kind": scenario.kind,
        "title": scenario.title,
        "challenge": scenario.challenge,
        "clock": scenario.clock,
        "setup": scenario.setup,
        "given": scenario.given,
        "to_scale": scenario.to_scale,
    }
    lines = [f'  "{key}": {exact_json.dumps(value)},' for key, value in head.items()]
    lines.append(f'  "positions": {json.dumps(dict(scenario.positions), ensure_ascii=False)},')
    operations = ",\n".join(_line(operation, scenario.clock) for operation in scenario.operations)
    return "\n".join(["{", *lines, '  "operations": [', operations, "  ]", "}", ""])


@lru_cache(maxsize=8192)
def _line(operation: Operation, clock: Clock) -> str:
    """An edit leaves nearly all the lines as they were."""
    fields = {"op": operation.op, **operation.arguments()}
    if clock == "date" and "time" in fields:
        fields["time"] = show_time(fields["time"], clock)
    return f"    {exact_json.dumps(fields)}"


def read_scenario(data: bytes) -> Scenario:
    """Read a scenario file, or raise an `InputError` that says what is wrong with it."""
    check_file_size(len(data))
    try:
        return parse_scenario(data.decode(json.detect_encoding(data)))
    except UnicodeDecodeError:
        raise InputError(_NOT_JSON) from None


def parse_scenario(text: str) -> Scenario:
    """The same, for a file that is decoded already."""
    try:
        saved = exact_json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The scenario is damaged or cut off at line {error.lineno}: {error.msg.lower()}."
        ) from None
    except RecursionError:
        raise InputError(_NOT_JSON) from None
    del text  # to make room for the operations
    if not isinstance(saved, Mapping) or saved.get("format") != FORMAT:
        raise InputError(f'This is not a Retroforest scenario: it lacks "format": "{FORMAT}".')
    if not 1 <= _field(saved, "version", int) <= VERSION:
        raise InputError(
            f"This scenario has format version {quote(saved['version'])}, and this Retroforest "
            f"reads versions 1 to {VERSION}. Update Retroforest to open it."
        )
    return _scenario(upgraded(saved))


def _scenario(saved: Mapping[str, Any]) -> Scenario:
    kind, clock = _field(saved, "kind", str, "graph"), _field(saved, "clock", str, "number")
    if kind not in KINDS:
        raise InputError(f"The scenario's kind must be {' or '.join(KINDS)}, not {quote(kind)}.")
    if clock not in ("number", "date"):
        raise InputError(f"The scenario's clock must be number or date, not {quote(clock)}.")
    listed = _field(saved, "operations", list)
    if len(listed) > limit().operations:
        raise InputError(f"A scenario can have at most {limit().operations:,} operations.")
    operations = []
    for number, written in enumerate(tracked(listed, "Taking the operations", len(listed)), 1):
        try:
            if not isinstance(written, dict):
                raise InputError("It must be an object.")
            operations.append(parse_operation(written, kind, clock))
        except InputError as error:
            raise InputError(f"Operation {number} of the scenario: {error}") from None
    given, setup = _field(saved, "given", int, len(operations)), _field(saved, "setup", int, 0)
    if not 0 <= setup <= given <= len(operations):
        raise InputError("The scenario needs 0 ≤ setup ≤ given ≤ the number of its operations.")
    title = _field(saved, "title", str, "")
    return Scenario(
        kind=kind,
        title=parse_name(title) if title.strip() else "",
        operations=tuple(operations),
        clock=clock,
        positions={
            parse_name(name): read_point(name, point)
            for name, point in _field(saved, "positions", dict, {}).items()
        },
        to_scale=_field(saved, "to_scale", bool, False),
        given=given,
        setup=setup,
        challenge=_field(saved, "challenge", str, "")[:MAX_NAME],
    )


def _field(saved: Mapping[str, Any], name: str, kind: type, default: object = None) -> Any:
    value = saved.get(name, default)
    if {LongList: list, LongObject: dict}.get(type(value), type(value)) is not kind:
        words = {int: "a whole number", str: "text", list: "a list", bool: "true or false"}
        raise InputError(f"The scenario's {quote(name)} must be {words.get(kind, 'an object')}.")
    return value


def read_point(name: str, point: object) -> Point:
    """Check the position of vertex `name`: a list of two numbers."""
    if isinstance(point, list) and len(point) == 2:
        x, y = point
        if all(isinstance(c, Value | float) and -_FARTHEST < c < _FARTHEST for c in (x, y)):
            return float(x), float(y)
    raise InputError(f"The position of {quote(name)} must be a list of two numbers.")
