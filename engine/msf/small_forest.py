"""Follow the minimum spanning forest of a small graph, with parent pointers and sets of bits."""

from operator import itemgetter

Span = tuple[int, int, int, int, int]
"""An edge in integers: its rank, its ends, the step that opens it and the step that closes it."""
Swap = tuple[int, int, int]
"""A step, the rank of the edge that entered the forest, and that of the edge that left."""

NO_EDGE = -1
PATIENCE = 40
"""How many pointers `follow` may climb for each edge."""


def follow(spans: list[Span], degree: list[int], steps: int) -> list[Swap] | None:
    """The swaps from step 1 to `steps`, or `None` if the paths are too long."""
    spans = spans[::-1]
    # Those that are there from the start go first, from the lightest, so that they cause no swap.
    edges = range(len(spans) - 1, -1, -1)
    events = [(max(0, spans[edge][3]), edge) for edge in edges]
    events += [(spans[edge][4], edge) for edge in edges if spans[edge][4] <= steps]
    ranks = [*(span[0] for span in spans), NO_EDGE]
    forest, found, most = _Forest(spans, degree), [], PATIENCE * len(spans)
    for step, edge in sorted(events, key=itemgetter(0)):
        entered, left = forest.close(edge) if step == spans[edge][4] else forest.open(edge)
        if entered != left and step > 0:
            found.append((step, ranks[entered], ranks[left]))
        if forest.climbed > most:
            return None
    return found


class _Forest:
    """Edges are numbered from the heaviest, so the highest bit of a set is its lightest edge.

    `_cut[v]` is the set of edges, open or not, with just one end in the subtree of v. When the
    edge above v closes, the lightest open edge of that set replaces it.
    """

    def __init__(self, spans: list[Span], degree: list[int]) -> None:
        self.climbed = 0
        self._spans = spans
        self._open = 0
        self._parent = [-1] * len(degree)
        self._above = [NO_EDGE] * len(degree)  # the edge to the parent
        self._cut = [0] * len(degree)
        self._degree = degree
        for edge, (_, u, v, _, _) in enumerate(spans):
            bit = 1 << edge
            self._cut[u] ^= bit
            self._cut[v] ^= bit

    def open(self, edge: int) -> tuple[int, int]:
        """Add an edge. Return the edge that entered and the edge that left."""
        self._open ^= 1 << edge
        _, u, v, _, _ = self._spans[edge]
        one, other = self._path(u), self._path(v)
        if one[-1] != other[-1]:
            # Contraction leaves a few hubs. Paths are short while those stay the roots.
            if self._degree[one[-1]] > self._degree[other[-1]]:
                one, other, v = other, one, u
            self._hang(one, v, edge, other)
            return edge, NO_EDGE
        while one and other and one[-1] == other[-1]:
            del one[-1], other[-1]
        top, heaviest = -1, edge
        for w in one + other:
            if self._above[w] < heaviest:
                top, heaviest = w, self._above[w]
        if heaviest == edge:
            return NO_EDGE, NO_EDGE
        if top not in one:
            one, other, v = other, one, u
        below = one.index(top) + 1
        self._hang(one[:below], v, edge, one[below:] + other)
        return edge, heaviest

    def close(self, edge: int) -> tuple[int, int]:
        """Remove an edge. Return the edge that entered and the edge that left."""
        self._open ^= 1 << edge
        _, u, v, _, _ = self._spans[edge]
        top = u if self._above[u] == edge else v
        if self._above[top] != edge:
            return NO_EDGE, NO_EDGE
        cut = self._cut[top]
        for w in self._path(self._parent[top]):
            self._cut[w] ^= cut
        self._parent[top], self._above[top] = -1, NO_EDGE
        lightest = (cut & self._open).bit_length() - 1
        if lightest != NO_EDGE:
            _, u, v, _, _ = self._spans[lightest]
            one, other = self._path(u), self._path(v)
            if one[-1] != top:
                one, other = other, one
            self._hang(one, other[0], lightest, other)
        return lightest, edge

    def _path(self, v: int) -> list[int]:
        """From v to its root."""
        path, parent = [v], self._parent
        while (v := parent[v]) >= 0:
            path.append(v)
        self.climbed += len(path)
        return path

    def _hang(self, path: list[int], under: int, edge: int, others: list[int]) -> None:
        """Turn a subtree over, along a `path` up to its top, and hang it `under` a vertex.

        The `others` are the vertices whose own subtrees gain it or lose it.
        """
        parent, above, cut = self._parent, self._above, self._cut
        whole = turned = cut[path[-1]]
        for v in others:
            cut[v] ^= whole
        for v in path:
            parent[v], under = under, v
            above[v], edge = edge, above[v]
            cut[v], turned = turned, whole ^ cut[v]
