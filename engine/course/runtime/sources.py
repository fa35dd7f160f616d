"""The Python files that go to a browser: the engine, and the installed libraries that it uses."""

import io
import re
import zipfile
from collections.abc import Iterator
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from ...scenario.examples import ASSETS

Files = dict[str, bytes]

LIBRARIES = {
    "charset-normalizer": ["charset_normalizer"],
    "defusedxml": ["defusedxml"],
    "et_xmlfile": ["et_xmlfile"],
    "latex2mathml": ["latex2mathml"],
    "markdown-it-py": ["markdown_it"],
    "mdit-py-plugins": ["mdit_py_plugins"],
    "mdurl": ["mdurl"],
    "narwhals": ["narwhals"],
    "networkx": ["networkx"],
    "openpyxl": ["openpyxl"],
    "packaging": ["packaging"],
    "plotly": ["plotly", "_plotly_utils"],
    "python-dateutil": ["dateutil"],
    "pyvis": ["pyvis"],
    "six": ["six"],
    "sortedcontainers": ["sortedcontainers"],
}
"""The modules of each distribution. Some are there only with some versions of the others."""

_KEPT = re.compile(r".*\.(py|json|txt)")
_LEFT_OUT = re.compile(
    r"""
      .*/(tests?|testing)/.*
    | plotly/(express|figure_factory|matplotlylib|labextension)/.*
    | plotly/graph_objs/(?!(layout|scatter|bar)/)\w+/.*   # the player draws no other trace
    | plotly/graph_objs/_(?!_init__|deprecations|figure|frame|layout|scatter\.|bar\.).*
    | plotly/graph_objs/layout/_?(geo|map|mapbox|polar|scene|smith|ternary)[/.].*
    | narwhals/_(arrow|dask|duckdb|ibis|pandas_like|polars|spark_like|sql)/.*
    | packaging/(?!__init__|_structures|version).*
    | pyvis/(?!node\.py|edge\.py).*                       # the rest imports IPython
    """,
    re.VERBOSE,
)
_UNUSED_STANDARD = re.compile(
    r"""
    ( _pyrepl | bdb | cProfile | cmd | compileall | dbm | doctest | ftplib | imaplib | mailbox
    | modulefinder | multiprocessing | optparse | pdb | pickletools | poplib | profile | pstats
    | pyclbr | pydoc | smtplib | tabnanny | tomllib | trace | wave | wsgiref | xmlrpc | zipapp
    )[/.].*
    """,
    re.VERBOSE,
)
_NATIVE_ONLY = re.compile(r"(engine/(cli|notebook|course/runtime)|assets/notebook)/.*")


def standard_library(archive: bytes) -> Files:
    """The modules in Pyodide's archive, less some large ones that are of no use in a worker."""
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        used = (name for name in opened.namelist() if not _UNUSED_STANDARD.fullmatch(name))
        return {name: opened.read(name) for name in used}


def versions() -> dict[str, str]:
    """The libraries that are installed."""
    return {name: version(name) for name, modules in LIBRARIES.items() if find_spec(modules[0])}


def libraries() -> Files:
    """Their files, by path under site-packages, less the parts that the engine has no use for."""
    files = {"pyvis/__init__.py": b""}
    for name, number in versions().items():
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {number}\n"
        files[f"{name.replace('-', '_')}-{number}.dist-info/METADATA"] = about.encode()
        for module in LIBRARIES[name]:
            for inner, path in _files_of(module):
                if _KEPT.fullmatch(inner) and not _LEFT_OUT.fullmatch(inner):
                    files[inner] = path.read_bytes()
    return files


def _files_of(module: str) -> Iterator[tuple[str, Path]]:
    spec = find_spec(module)
    assert spec is not None and spec.origin is not None
    origin = Path(spec.origin)
    if not spec.submodule_search_locations:
        yield origin.name, origin
        return
    for path in sorted(origin.parent.rglob("*.*")):
        yield path.relative_to(origin.parents[1]).as_posix(), path


def engine() -> Files:
    """The package `retroforest`, without the other hosts and the player's scripts."""
    root = ASSETS.parent
    assets = (path for path in ASSETS.rglob("*.*") if path.suffix not in (".js", ".pyc"))
    paths = [root / "__init__.py", *(root / "engine").rglob("*.py"), *assets]
    return {
        f"retroforest/{path.relative_to(root).as_posix()}": path.read_bytes()
        for path in sorted(paths)
        if path.is_file() and (path.suffix != ".css" or path.stem in ("paper", "prose"))
        if not _NATIVE_ONLY.fullmatch(path.relative_to(root).as_posix())
    }
