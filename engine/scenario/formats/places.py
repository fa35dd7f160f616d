"""Where a graph's file puts its vertices."""

from array import array
from collections.abc import Iterator, Mapping
from functools import cached_property

from ..model import Point
from ..packed import Texts
from ..tables.positions import project
from ..tables.table import as_name
from ..values import as_spreadsheet_text

_AXES = (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("longitude", "latitude"))
_FARTHEST = 1e100


class Places(Mapping[str, Point]):
    """They stay packed until one is looked up, since only a picture or a saved graph needs them."""

    def __init__(self) -> None:
        self.vertices = Texts()
        self._coordinates = array("d")
        self._in_degrees = False

    def add(self, vertex: str, values: Mapping[str, object]) -> None:
        """Place a vertex, if its `values` say where."""
        named = {key.lower(): value for key, value in values.items()}
        for x, y in _AXES:
            if x in named and (point := _point(named[x], named.get(y))):
                self.vertices.append(vertex)
                self._coordinates.extend(point)
                self._in_degrees = x != "x"
                return

    @cached_property
    def _by_name(self) -> Mapping[str, Point]:
        """Places that are all the same are none."""
        names = (as_name(as_spreadsheet_text(name)) for name in self.vertices)
        points = zip(self._coordinates[::2], self._coordinates[1::2], strict=True)
        places = dict(zip(names, points, strict=True))
        if len(set(places.values())) < 2:
            return {}
        return project(places) if self._in_degrees else places

    def __getitem__(self, name: str) -> Point:
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)


def _point(x: object, y: object) -> Point | None:
    try:
        point = float(str(x)), float(str(y))
    except ValueError:
        return None
    return point if abs(point[0]) < _FARTHEST and abs(point[1]) < _FARTHEST else None
