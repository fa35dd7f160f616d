"""The licence notices of what the packs hold."""

import sysconfig
from importlib.metadata import metadata
from pathlib import Path

from ...film.notices import licence_of
from . import sources
from .packages import CODEMIRROR, PYODIDE

_PYODIDE = f"""\
Pyodide {PYODIDE.version}, © Pyodide contributors and Mozilla, is subject to the terms of the \
Mozilla Public License, v. 2.0. You can obtain a copy at https://mozilla.org/MPL/2.0/. Its source \
is at https://github.com/pyodide/pyodide/tree/{PYODIDE.version}. Here its standard library lacks \
some modules, and may be compiled to bytecode. Nothing else is changed.

Pyodide is built with Emscripten (© Emscripten authors, MIT licence) and its C library, musl \
(© Rich Felker and others, MIT licence). It links further libraries, such as zlib, bzip2 and \
libffi, which are listed with its source."""
_PYTHON = """\
Pyodide holds Python, © 2001 Python Software Foundation; All Rights Reserved. Its licence, and \
those of the software inside it, are at https://docs.python.org/3.14/license.html."""


def runtime_notices() -> dict[str, str]:
    """Plain text, by the name of the work."""
    installed = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    terms = installed.read_text("utf-8") if installed.is_file() else ""
    return {
        "Pyodide": _PYODIDE,
        "Python": f"{_PYTHON}\n\n{terms}".strip(),
        "CodeMirror": CODEMIRROR.files()["LICENSE"].decode(),
        **{f"{name} {number}": _notice(name) for name, number in sources.versions().items()},
    }


def _notice(package: str) -> str:
    """Its licence files or, if it ships none, what its metadata says."""
    fields = ("Author", "Author-email", "License", "License-Expression", "Project-URL")
    about = metadata(package)
    said = (f"{field}: {value}" for field in fields for value in about.get_all(field, []))
    return licence_of(package) or "\n".join(["This package ships no licence file.", *said])
