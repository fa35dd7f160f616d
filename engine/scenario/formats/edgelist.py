"""networkx's default edge list, in which each line ends with a dictionary: `1 2 {'weight': 6}`."""

import re

from ..tables.table import PLAIN_SPACES
from .faults import unreadable
from .found import Found
from .source import Source

_LINE = re.compile(r"([^{]+?)[ \t,;]\s*(\{(?:\s*['\"].*)?\})")
# Read as text, so that every digit is kept, and NumPy's np.float64(6.0) is a number too.
_VALUE = re.compile(
    r"""['"]([^'"]+)['"]\s*:\s*(?:(?:np\.\w+|Decimal)\()?(?:'([^']*)'|"([^"]*)"|([^,)}]*))"""
)
_LONGEST = 2000


def recognises(source: Source) -> bool:
    """Whether the first line is two names and a dictionary."""
    found = _LINE.fullmatch(source.start.partition("\n")[0].strip()[:_LONGEST])
    return found is not None and not found[1].rstrip().endswith((":", "="))


def read(source: Source) -> Found:
    """The names are set apart by a tab, a comma, a semicolon or else a space."""
    found = Found()
    for number, written in source.lines("#"):
        line = written if written.isascii() else written.translate(PLAIN_SPACES)
        parts = _LINE.fullmatch(line) if len(line) <= _LONGEST else None
        splits = (parts[1].split(mark) for mark in ("\t", ",", ";", None)) if parts else ()
        ends = next((names for names in splits if len(names) == 2), None)
        if not parts or not ends:
            raise unreadable(number, line, "two names and a dictionary, as in 1 2 {'weight': 6}")
        values = {key: a or b or bare for key, a, b, bare in _VALUE.findall(parts[2])}
        found.edge(ends[0].strip(), ends[1].strip(), values, number)
    return found
