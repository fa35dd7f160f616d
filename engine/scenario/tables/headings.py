"""The usual names of columns.

A column with one role, such as the weight, is recognised by a `Role`. The two ends of an edge
are recognised as a pair, so a lone `source` that cites a book is not taken for a vertex.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from .table import without_accents

Recogniser = Callable[[Sequence[str]], dict[str, int]]
"""Given a row, finds the column of each role, or nothing if the row is not a known header."""


@lru_cache(maxsize=1024)
def _words(heading: str, units: bool = False) -> tuple[str, ...]:
    """Split a heading into lower-case words, by default without its units in brackets.

    >>> _words("FromNode_1"), _words("Weight (km)")
    (('from', 'node', '1'), ('weight',))
    """
    text = without_accents(heading[:80])
    if not units:
        text = re.sub(r"(?<=.)[(\[].*", "", text)
    text = re.sub(r"(?:(?<=[a-z]{2})|(?<=\bTo))(?=[A-Z](?:[a-z]|D?$))", " ", text)
    words = re.findall(r"[^\W\d_]+|\d+", text.casefold())
    # "Ville de départ" goes with "Ville d'arrivée".
    inner = range(1, len(words) - 1)
    return tuple(w for i, w in enumerate(words) if i not in inner or w not in ("de", "d", "do"))


@dataclass(frozen=True)
class Role:
    """How to recognise a column. Each field is a list of words with spaces between them.

    A heading fits if it is one of `names`, best first. Failing that, it fits if it contains one
    of `within`, and all its words are `within` or `beside` (if that is given). A heading that
    contains one of `never` does not fit.
    """

    names: str
    within: str = ""
    beside: str = ""
    never: str = ""

    def find(self, headings: Sequence[str], taken: Sequence[int] = ()) -> int | None:
        """The index of the heading that fits best, if any does."""
        ranks = [(self._rank(h), i) for i, h in enumerate(headings) if h and i not in taken]
        return min(((rank, i) for rank, i in ranks if rank is not None), default=(0, None))[1]

    def _rank(self, heading: str) -> int | None:
        names, within, words = self.names.split(), set(self.within.split()), _words(heading)
        if self.beside and within & set(_words(heading, units=True)) and not within & set(words):
            words = _words(heading, units=True)  # as in "Date (closed)"
        if set(_words(heading, units=True)) & set(self.never.split()):
            return None
        if "".join(words) in names:
            return names.index("".join(words))
        others = set(words) - within - set(self.beside.split())
        return len(names) if within & set(words) and not (self.beside and others) else None


_ENDING = "end ended ends ending until till to close closed closing closure removed deleted stop"
_WHEN = "date time timestamp datetime year opened opening added created built"
EDGE_ROLES = {
    "weight": Role(
        "weight w wt weights cost distance dist length len km kilometres kilometers miles "
        "metres meters price value duration traveltime minutes capacity",
        within="weight cost distance dist length km miles price",
        never="date year",
    ),
    "time": Role(
        "date time t timestamp datetime opened year added created built since when ts day step "
        "start begin opening open from validfrom",
        within=_WHEN,
        beside="of at on in start begin from open first edge insertion arrival event utc unix s",
        never=_ENDING,
    ),
    "end": Role(
        "until end closed closing closure ended removed deleted till validto validuntil to",
        within=_ENDING,
        beside="date time timestamp datetime year day of at on in valid edge utc",
    ),
}
"""The optional columns of an edge list."""

_OTHER_ENDING = (
    "terminus fim fin ende bis ate hasta cierre fermeture fechamento encerramento schliessung "
    "stilllegung enddatum"
)
_OTHER_WEIGHTS = (
    "peso poids gewicht custo costo coste cout kosten distancia distanz entfernung comprimento "
    "longueur lange laenge preco precio prix preis"
)
_OTHER_WHEN = (
    "fecha datum ano annee jahr abertura apertura ouverture eroffnung inauguracao inauguracion"
)
_OTHER_ROLES = {
    "weight": Role(
        f"{_OTHER_WEIGHTS} longitud kilometer valor valeur wert duracao duracion duree dauer",
        within=_OTHER_WEIGHTS,
        never="data date fecha datum ano annee jahr",
    ),
    "time": Role(
        f"onset timeset timeinterval interval unixtime unixts epoch data {_OTHER_WHEN} tempo "
        "tiempo temps zeit zeitpunkt zeitstempel baujahr startdatum inicio debut beginn desde "
        "depuis seit von",
        within=f"data inicio debut {_OTHER_WHEN}",
        beside="date hora heure creation criacao creacion construction construcao construccion",
        never=_OTHER_ENDING,
    ),
    "end": Role(_OTHER_ENDING, within=_OTHER_ENDING, beside="data date fecha datum ano annee jahr"),
}
"""Their names in other tools, and in Portuguese, Spanish, French and German, without accents."""
_LABELS = frozenset(
    re.findall(
        r"\w+",
        "id key index unnamed no nr number row code label type class line zip year lat lon lng "
        "latitude longitude x y",
    )
)

_COORDINATE = "coord coordinate pos position m km"
POSITION_ROLES = {
    "latitude": Role("latitude lat", within="latitude lat"),
    "longitude": Role("longitude lon lng long", within="longitude lon lng"),
    "x": Role("x easting", within="x", beside=_COORDINATE),
    "y": Role("y northing", within="y", beside=_COORDINATE),
}

_STARTS = ("source", "src", "u", "from", "origin")
_ENDS = ("target", "dst", "dest", "destination", "v", "to")
_PAIRS = [
    ("source", "target"),
    ("u", "v"),
    ("src", "dst"),
    ("origin", "destination"),
    ("1", "2"),
    ("from", "to"),
    *product(_STARTS, _ENDS),
    ("tail", "head"),
    ("parent", "child"),
    ("a", "b"),
    ("i", "j"),
    ("start", "end"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("caller", "callee"),
    ("follower", "followee"),
    ("ego", "alter"),
    ("departure", "arrival"),
    *product(("origem", "origen", "fonte", "fuente"), ("destino", "alvo", "objetivo")),
    *product(("origine", "source", "depart"), ("destination", "cible", "arrivee")),
    *product(("quelle", "start", "von", "ursprung"), ("ziel", "nach")),
    ("startort", "zielort"),
    ("startknoten", "zielknoten"),
    ("startknoten", "endknoten"),
    ("partida", "chegada"),
    ("salida", "llegada"),
    *product(("de", "desde"), ("para", "vers", "hasta", "hacia", "a")),
    ("von", "bis"),
    ("inicio", "fim"),
    ("inicio", "fin"),
    ("debut", "fin"),
    ("start", "ende"),
]
"""The words that mark the two ends of an edge, best first."""
_VERTEX_WORDS = frozenset(
    re.findall(
        r"\w+",
        "node vertex station stop city town place airport point end id name v n "
        "nodo vertice cidade ciudad estacao estacion noeud sommet ville gare knoten "
        "stadt ort bahnhof",
    )
)
_NOT_VERTEX_WORDS = frozenset(
    f"{_WHEN} {_OTHER_WHEN} valid lat lon lng latitude longitude x y cost km".split()
)


def _endpoints(headings: Sequence[str]) -> dict[str, int]:
    """Find two headings that differ only in their marks, as `station_1` and `station_2` do."""
    if len(headings) < 2:
        return {}
    marked: dict[str, dict[tuple[str, ...], int]] = {}  # mark -> rest of the heading -> column
    for index, heading in enumerate(headings):
        words = _words(heading)
        for place, mark in enumerate(words):
            rest = words[:place] + words[place + 1 :]
            if not _NOT_VERTEX_WORDS.intersection(rest) and (rest or not mark.isdigit()):
                marked.setdefault(mark, {}).setdefault(rest, index)
    found = [
        (not _VERTEX_WORDS.issuperset(rest), rank, source, marked[end][rest])
        for rank, (start, end) in enumerate(_PAIRS)
        for rest, source in marked.get(start, {}).items()
        if marked.get(end, {}).get(rest, source) != source
    ]
    return dict(zip(("source", "target"), min(found)[2:], strict=True)) if found else {}


def edge_columns(headings: Sequence[str]) -> dict[str, int]:
    """The column of each role that can be told from an edge list's header.

    >>> edge_columns(["source", "station_1", "station_2", "closed", "opened"])
    {'source': 1, 'target': 2, 'time': 4, 'end': 3}
    """
    found = _endpoints(headings)
    for name, role in [*EDGE_ROLES.items(), *_OTHER_ROLES.items()]:
        if name not in found and (index := role.find(headings, list(found.values()))) is not None:
            found[name] = index
    return found


def find_role(name: str, headings: Sequence[str]) -> int | None:
    """The index of the heading that fits a role of `EDGE_ROLES` best, in any language."""
    index = EDGE_ROLES[name].find(headings)
    return _OTHER_ROLES[name].find(headings) if index is None else index


def is_label(heading: str) -> bool:
    """Whether the numbers under a heading identify or place things, and so are no weights."""
    return not _LABELS.isdisjoint(_words(heading))


def names_dates(heading: str) -> bool:
    """Whether a heading promises dates, and not just times."""
    words = f"date datetime data opened created {_OTHER_WHEN}".split()
    return not set(words).isdisjoint(_words(heading))


def edge_header(headings: Sequence[str]) -> dict[str, int]:
    """The `Recogniser` of edge lists: a header names both ends of an edge."""
    return edge_columns(headings) if _endpoints(headings) else {}


def position_header(headings: Sequence[str]) -> dict[str, int]:
    """The `Recogniser` of position files: a header names both coordinates."""
    if len(headings) < 3:
        return {}
    for across, up in (("longitude", "latitude"), ("x", "y")):
        first, second = POSITION_ROLES[across].find(headings), POSITION_ROLES[up].find(headings)
        if first is not None and second is not None and first != second:
            return {across: first, up: second}
    return {}
