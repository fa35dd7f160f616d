"""A minimum spanning forest under deletions alone, in O(log² n) amortised time an edge.

Every edge has a level, which starts at 0 and only rises. F_i is the forest of the tree edges of
level i or more. Three things stay true:

1. The ends of a spare edge of level i are connected in F_i.
2. A tree of F_i has at most n / 2^i vertices, so no level exceeds log n.
3. The heaviest edge of a cycle has the lowest level on that cycle.

By 3, the lightest replacement is on the highest level that has one. Each edge that a search
looks at in vain rises a level, which pays for the look.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..edge import Edge
from ..events import Examined, LevelSearched, Raised, Reconnected
from .euler import Ends, Level
from .meter import Meter
from .sequences import NO_EDGE


class Held(NamedTuple):
    """An edge on its `level`. `edge` is the graph's own, and `None` where there is no such one."""

    number: int
    ends: Ends
    level: int
    spare: bool
    edge: Edge | None


class DecrementalMSF:
    """The `spares`, lightest first, are numbered from 0, and the edges of the `forest` follow.

    The forest must be the minimum spanning forest of them all. It needs no weights, because a
    deletion never pushes another edge out of it.
    """

    def __init__(self, spares: Sequence[Edge], forest: Sequence[Ends], meter: Meter) -> None:
        self._meter = meter
        self._spares = spares
        self._ends: list[Ends] = [*((edge.u, edge.v) for edge in spares), *forest]
        trees = range(len(spares), len(self._ends))
        self._tree_level = dict.fromkeys(trees, 0)
        self._spare_level = dict.fromkeys(range(len(spares)), 0)
        self._levels = [Level(self._ends, meter)]
        self._levels[0].fill(trees, range(len(spares)))

    def held(self) -> list[Held]:
        """The edges that are left, by number. Of the first forest it knows only the ends."""
        given = dict(enumerate(self._spares))
        return [
            Held(e, self._ends[e], level, e in self._spare_level, given.get(e))
            for e, level in sorted((self._spare_level | self._tree_level).items())
        ]

    def count_vertices(self) -> int:
        """The n of invariant 2."""
        return len({v for ends in self._ends for v in ends})

    def delete(self, e: int) -> Edge | None:
        """Delete edge number e, unless it is gone. Return the spare edge that replaces it."""
        if e in self._spare_level:
            self._levels[self._spare_level.pop(e)].remove_spare(e)
        if e not in self._tree_level:
            return None
        top = self._tree_level.pop(e)
        for level in self._levels[: top + 1]:
            level.cut(e)
        for i in range(top, -1, -1):
            found = self._search(i, *self._ends[e])
            if found is not None:
                self._levels[i].remove_spare(found)
                self._tree_level[found] = self._spare_level.pop(found)
                for j in range(i + 1):
                    self._levels[j].link(found, own=j == i)
                if self._meter.tracer:
                    self._meter.tracer(Reconnected(self._spares[found], i))
                return self._spares[found]
        return None

    def _search(self, i: int, u: Hashable, v: Hashable) -> int | None:
        """Go through the spare edges of level i at the smaller half, lightest first."""
        level = self._levels[i]
        small = u if level.tour(u).size <= level.tour(v).size else v
        if self._meter.tracer:
            self._meter.tracer(LevelSearched(i, small))
        while (e := level.tour(small).least_spare) != NO_EDGE:
            self._meter.work += 1
            if self._meter.tracer:
                self._meter.tracer(Examined(self._spares[e]))
            if not level.connected(*self._ends[e]):
                return e
            trees = self._raise_tree(i, small)
            level.remove_spare(e)
            self._levels[i + 1].add_spare(e)
            self._spare_level[e] = i + 1
            if self._meter.tracer:
                self._meter.tracer(Raised(self._spares[e], i + 1, trees))
        return None

    def _raise_tree(self, i: int, v: Hashable) -> int:
        """Make the tree of v in F_i a tree of F_(i+1), so that its spare edges may follow.

        The paper does so before every search. Here it waits until a spare edge has to rise.
        Return the number of tree edges that rose.
        """
        if i + 1 == len(self._levels):
            self._levels.append(Level(self._ends, self._meter))
        level, risen = self._levels[i], 0
        while (e := level.tour(v).least_tree) != NO_EDGE:
            level.disown(e)
            self._levels[i + 1].link(e, own=True)
            self._tree_level[e] = i + 1
            risen += 1
        return risen
