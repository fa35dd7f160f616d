"""Names the formats that are not read, so that none is mistaken for a table."""

import re

from ..values import InputError

SAVE_AS = "Save the graph as CSV or GraphML."
_UNPACK = "Unpack it first."
_BINARY = {
    rb"BZh[1-9]1AY": ("a bzip2 archive", _UNPACK),
    rb"\xfd7zXZ": ("an xz archive", _UNPACK),
    rb"7z\xbc\xaf": ("a 7-Zip archive", _UNPACK),
    rb"Rar!\x1a": ("a RAR archive", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("a Zstandard archive", _UNPACK),
    rb"\x1f\x8b": ("a gzip archive inside another", _UNPACK),
    rb".{257}ustar[\x00 ]": ("a tar archive", _UNPACK),
    rb"PAR1\x15": ("a Parquet file", SAVE_AS),
    rb"ARROW1\x00": ("an Arrow or Feather file", SAVE_AS),
    rb"\x80[\x02-\x05]": ("a Python pickle", SAVE_AS),
    rb"\x93NUMPY": ("a NumPy array", SAVE_AS),
    rb"\x89HDF": ("an HDF5 file", SAVE_AS),
    rb"MATLAB \d\.\d MAT": ("a MATLAB file", SAVE_AS),
    rb"SQLite format 3": ("an SQLite database", SAVE_AS),
    rb"RD[XA][23]\n|X\n\x00\x00\x00[\x02\x03]": ("an R data file", SAVE_AS),
    rb"GIF8[79]a|RIFF....WEBP": ("a picture", SAVE_AS),
    rb"\{\\rtf": ("a rich text document", SAVE_AS),
    rb"PK\x03\x04.{0,2000}Project_xml": ("a Gephi project", "Export its graph as GEXF."),
}
_TEXT = {
    r"\A(NAME|TYPE|COMMENT) *:[\s\S]*^(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION": "TSPLIB",
    r"\A(>>(graph|sparse|digraph)6<<|([:&]?[?-~]*[?@\[-`{-~][?-~]*\n?){1,3}\Z)": "graph6",
    r"\ALEDA\.GRAPH": "LEDA",
    r"\A\(tlp\b": "Tulip",
    r"\A(?i:33D32945 STP)": "SteinLib",
    r"\A(?i:dl\s+n\s*=)": "UCINET DL",
    r"\A(?i:nodedef>)": "GDF",
    r"\A(?i:\*node data\b)": "Netdraw VNA",
    r"\A(graph|flowchart) (TD|TB|LR|RL|BT);?$(?!\s*\{)": "Mermaid",
    r"\A(\d+ [^\n]+\n)+#\n\d+ \d+": "Trivial Graph",
    r"\A\S+ \d+\n\S+ \{('[^\n]*)?\}$": "multiline adjacency list",
    r"\A\(+[\w.]*:[\d.]+,[^\n]*\)[\w.:]*;\s*\Z": "Newick",
    r"\A(---\n)?(nodes|edges|links):\n *- ": "YAML",
}


def refuse_binary(data: bytes) -> None:
    """Raise an error that says what the file is, if it is a binary format that is not read."""
    for start, (kind, advice) in _BINARY.items():
        if re.match(start, data, re.DOTALL):
            raise InputError(f"The file is {kind}, which cannot be read. {advice}")


def refuse_text(start: str) -> None:
    """The same for a text, given its beginning."""
    for pattern, kind in _TEXT.items():
        # A lone short line can only be graph6 if it has no delimiter, so the slice is harmless.
        if re.search(pattern, start[: 200 if kind == "graph6" else 5000], re.MULTILINE):
            raise InputError(f"The file is in the {kind} format, which is not read. {SAVE_AS}")
