"""Compiles Python for the browser, which then starts sooner. Pyodide does it, under Node."""

import pickle
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from .packages import PYODIDE, program
from .sources import Files

_NODE = """\
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";
const pyodide = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } });
pyodide.FS.writeFile("/files", readFileSync("files"));
pyodide.runPython(readFileSync("compile.py", "utf8"));
writeFileSync("files", pyodide.FS.readFile("/files"));
"""
_PYTHON = """\
import importlib.util, marshal, pathlib, pickle
files = pathlib.Path("/files")
sources, folder, terse = pickle.loads(files.read_bytes())
unchecked = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
made = {}
for name, source in sources.items():
    code = compile(source, f"{folder}/{name}", "exec", optimize=2 if terse else 0)
    made[name + "c"] = unchecked + marshal.dumps(code)
files.write_bytes(pickle.dumps(made, 4))
"""


def compiled(files: Files, folder: str, terse: bool) -> Files | None:
    """The files, with bytecode for `folder` in place of sources. `terse` drops the docstrings.

    It knows the line of each instruction, but not the columns, which only underline a traceback.
    The result is nothing if there is no Node that can make it.
    """
    if not (node := program("node")):
        return None
    sources = {name: data for name, data in files.items() if name.endswith(".py")}
    given = PYODIDE.files() | {
        "run.mjs": _NODE.encode(),
        "compile.py": _PYTHON.encode(),
        "files": pickle.dumps((sources, folder, terse), 4),
    }
    with TemporaryDirectory() as scratch:
        for name, data in given.items():
            Path(scratch, name).write_bytes(data)
        if subprocess.run([node, "run.mjs"], cwd=scratch, capture_output=True).returncode:
            return None
        made: Files = pickle.loads(Path(scratch, "files").read_bytes())
    return {name: data for name, data in files.items() if name not in sources} | made
