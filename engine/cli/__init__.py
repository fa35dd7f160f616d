"""The `retroforest` command. Each subcommand is a module with `declare` and `run`."""

import argparse
import errno
import io
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from .. import __version__
from ..scenario.values import InputError
from .terminal import printable, tell

BAD_INPUT = 2
INTERRUPTED = 130
CLOSED_PIPE = 141
_COMMANDS = ("serve", "msf", "convert", "export", "site", "fetch", "problems", "bench")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser = _Parser(prog="retroforest", description="Retroactive minimum spanning forests.")
    parser.add_argument("--version", action="version", version=f"retroforest {__version__}")
    commands = parser.add_subparsers(title="commands (default: serve)", metavar="COMMAND")
    words = _join_negative_times(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "serve")
    for name in words[:1] if words[0] in _COMMANDS else _COMMANDS:  # Each takes time to import.
        module = import_module(f".{name}", __package__)
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.declare(command)
        command.set_defaults(run=module.run)
    try:
        arguments = parser.parse_args(words)
    except SystemExit as stop:  # argparse has printed the help, or a message.
        return BAD_INPUT if stop.code else 0
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        tell(f"error: {error}")
        return BAD_INPUT
    except OSError as error:
        if not isinstance(error, BrokenPipeError) and error.errno != errno.ENOSPC:
            raise
        # Python flushes the output once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno != errno.ENOSPC:
            return CLOSED_PIPE
        tell("error: The output is cut off, since the disk is full.")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0


def _join_negative_times(argv: Sequence[str]) -> list[str]:
    """Write `--at -1e3` as `--at=-1e3`, because argparse would take -1e3 for a flag."""
    joined: list[str] = []
    for word in argv:
        if joined[-1:] == ["--at"] and re.match(r"-[\d.]", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined
