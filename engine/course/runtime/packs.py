"""Packs: the few files that a browser downloads to run the engine.

A pack is gzip of one line of JSON, which lists names and sizes, and then those files end to end.
So it needs no help from a web server. assets/player/hosts/packs.js reads it.
"""

import gzip
import hashlib
import io
import json
import threading
import zipfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from uuid import uuid4

from . import sources
from .bytecode import compiled
from .packages import CODEMIRROR, PYODIDE, cache_folder, missing
from .sources import Files

_SITE_PACKAGES = "/lib/python3.14/site-packages"
_STDLIB = "python_stdlib.zip"
_KEPT = 6  # packs of each part, for other versions of Retroforest that share the cache

_Compile = Callable[[Files, str, bool], Files]
_building = threading.Lock()


def _python(compile_all: _Compile) -> Files:
    files = PYODIDE.files()
    modules = sources.standard_library(files[_STDLIB])
    stored = io.BytesIO()
    with zipfile.ZipFile(stored, "w") as archive:
        for name, data in compile_all(modules, "/lib/python314.zip", True).items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return files | {_STDLIB: stored.getvalue()}


def _installed(files: Files) -> Files:
    return {f"{_SITE_PACKAGES}/{name}": data for name, data in files.items()}


_engine = cache(sources.engine)
_PARTS: dict[str, Callable[[_Compile], Files]] = {
    "python": _python,
    "libraries": lambda made: _installed(made(sources.libraries(), _SITE_PACKAGES, True)),
    "engine": lambda made: _installed(made(_engine(), _SITE_PACKAGES, False)),
    "editor": lambda _: CODEMIRROR.files(),
}


@cache
def _names() -> dict[str, str]:
    """Each part's file name, which changes with all that goes into it."""
    recipe = [Path(__file__).with_stem(n).read_bytes() for n in ("packs", "sources", "bytecode")]
    inputs = {"libraries": sources.versions(), "engine": _engine(), "editor": CODEMIRROR}
    told = {part: repr((recipe, PYODIDE, inputs.get(part))).encode() for part in _PARTS}
    return {part: f"{part}-{hashlib.sha256(told[part]).hexdigest()[:12]}.bin" for part in _PARTS}


def names() -> list[str]:
    """The packs' file names. There are none until the packages have been fetched."""
    return [] if missing() else list(_names().values())


def described(folder: str) -> dict[str, object] | None:
    """The player's `Runtime`, for packs that are served from `folder`."""
    if not (found := names()):
        return None
    *python, editor = (f"{folder}/{name}" for name in found)
    return {"python": python, "editor": editor}


@cache
def pack(name: str) -> bytes:
    """One of `names`. Making it takes seconds, so the cache keeps it."""
    part, path = name.partition("-")[0], cache_folder() / "packs" / name
    uncompiled = []

    def compile_all(files: Files, folder: str, terse: bool) -> Files:
        if made := compiled(files, folder, terse):
            return made
        uncompiled.append(folder)
        return files

    with _building:
        with suppress(OSError):
            return path.read_bytes()
        data = packed(_PARTS[part](compile_all))
        if not uncompiled:  # Node may be there next time.
            with suppress(OSError):
                _keep(path, data, part)
    return data


def packed(files: Files) -> bytes:
    """Those files as a pack."""
    listing = json.dumps([(name, len(data)) for name, data in files.items()]).encode()
    return gzip.compress(b"".join([listing, b"\n", *files.values()]), mtime=0)


def _keep(path: Path, data: bytes, part: str) -> None:
    path.parent.mkdir(exist_ok=True)
    draft = path.with_name(uuid4().hex)
    draft.write_bytes(data)
    draft.replace(path)
    for old in sorted(path.parent.glob(f"{part}-*"), key=lambda p: -p.stat().st_mtime)[_KEPT:]:
        old.unlink()
