"""A search tree on a forest, made as its definition says: a root, then a root in each piece."""

import networkx as nx

Piece = tuple[str, ...]


class Decomposition:
    """`pieces` wait for a root. A piece of one vertex leaves no choice, and is a leaf at once.

    >>> making = Decomposition(nx.path_graph("ABCD"))
    >>> making.pick("B"), making.parents, making.pieces
    ([('A',), ('C', 'D')], {'B': None, 'A': 'B'}, {('C', 'D'): 'B'})
    """

    def __init__(self, forest: "nx.Graph[str]") -> None:
        self.forest = forest
        self.parents: dict[str, str | None] = {}  # of the vertices that have their place
        self.subtrees: dict[str, Piece] = {}  # the piece that each of them was picked in
        self.pieces: dict[Piece, str | None] = {}  # each with the node that it hangs from
        self._hang(self._components(tuple(forest)), None)

    def __copy__(self) -> "Decomposition":
        """One that shares the forest, and can go on by itself."""
        twin = object.__new__(Decomposition)
        twin.forest, twin.pieces = self.forest, dict(self.pieces)
        twin.parents, twin.subtrees = dict(self.parents), dict(self.subtrees)
        return twin

    def piece_of(self, v: str) -> Piece | None:
        """The piece that holds v, unless v has its place."""
        return next((piece for piece in self.pieces if v in piece), None)

    def pick(self, v: str) -> list[Piece]:
        """Make v the root of its piece. Return the pieces that the rest falls into."""
        piece = self.piece_of(v)
        if piece is None:
            raise ValueError(f"{v!r} has its place in the search tree already.")
        self.parents[v], self.subtrees[v] = self.pieces.pop(piece), piece
        rest = self._without(piece, v)
        self._hang(rest, v)
        return rest

    def centroid(self) -> str:
        """In the largest piece, the vertex that leaves the smallest largest piece."""
        piece = max(self.pieces, key=len)
        return min(piece, key=lambda v: max(map(len, self._without(piece, v))))

    def boundary(self, piece: Piece) -> list[str]:
        """The vertices outside `piece` that have an edge into it."""
        return [u for v in piece for u in self.forest[v] if u not in piece]

    def _without(self, piece: Piece, v: str) -> list[Piece]:
        return self._components(tuple(u for u in piece if u != v))

    def _components(self, vertices: Piece) -> list[Piece]:
        unseen, pieces = set(vertices), []
        for first in vertices:
            if first in unseen:
                unseen.remove(first)
                found = [first]
                for v in found:
                    found += [u for u in self.forest[v] if u in unseen]
                    unseen.difference_update(self.forest[v])
                pieces.append(tuple(sorted(found, key=vertices.index)))
        return pieces

    def _hang(self, pieces: list[Piece], parent: str | None) -> None:
        for piece in pieces:
            if len(piece) == 1:
                self.parents[piece[0]], self.subtrees[piece[0]] = parent, piece
            else:
                self.pieces[piece] = parent
