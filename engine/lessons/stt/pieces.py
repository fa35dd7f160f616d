"""What a search tree on a tree is: the student picks roots, and the tree falls into pieces."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass

from ...film.axes import counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Button, Field, Form
from ...film.model import Code, Film, Grid
from ...film.question import Question
from ...film.typeset import count, listing
from ...scenario.model import Scenario
from ...scenario.values import quote
from ...scenes.view import View
from .decomposition import Decomposition, Piece
from .piece_pictures import PiecePictures, read_roots, written_roots
from .trees import as_it_stands, forest_of

BUILD = Code(
    "search_tree(piece)",
    {
        "pick": "pick any vertex r as the root",
        "remove": "remove r from the piece",
        "loop": "for each piece P that is left:",
        "hang": "  hang search_tree(P) below r",
        "end": "return r",
    },
)
_START = "Any vertex can be the root of a search tree. Click one, or press Play."
_NO_EDGES = "There is no tree to search yet. Go on to the rotations, and link some vertices."
_ONE_PIECE = "{v} is the root of its piece. The rest stays in one piece, which hangs below {v}."
_PIECES = "{v} is the root of its piece. The rest falls into {n} pieces, which hang below {v}."
_TWO_CUT = (
    "This is a search tree of depth {depth}. No subtree has edges to more than two vertices "
    "outside it, so it is 2-cut, like the trees in the rest of this lesson."
)
_NOT_TWO_CUT = (
    "This is a search tree of depth {depth}. The subtree of {v} has edges to {boundary}, so it is "
    "not 2-cut: the rest of this lesson allows a subtree two such vertices at most."
)
_ABOUT_PLAY = "After your picks, Play takes the vertex that splits the largest piece most evenly."


@dataclass(frozen=True)
class _Pick:
    """`v` was picked, and left these `pieces`. `after` is how things then stood."""

    v: str
    pieces: Sequence[Piece]
    after: Decomposition


def pieces_film(scenario: Scenario, view: View) -> Film:
    """The view's `roots`, and then centroids to the end."""
    forest = forest_of(as_it_stands(scenario))
    start, picks = Decomposition(forest), list[_Pick]()
    now = start

    def pick(v: str) -> Decomposition:
        after = copy(now)
        picks.append(_Pick(v, after.pick(v), after))
        return after

    passed_over = []
    for v in read_roots(view.get("roots", "")):
        if now.piece_of(v):
            now = pick(v)
        else:
            passed_over.append(quote(v))
    chosen = len(picks)
    while now.pieces:
        now = pick(now.centroid())
    result, roots = _played(scenario, start, picks), [each.v for each in picks]
    result.start, result.note = chosen, _ABOUT_PLAY if chosen < len(picks) else ""
    if passed_over:
        result.note = f"These roots are in no piece, and are passed over: {listing(passed_over)}."
    typed = Field("roots", "Roots, in order", value=written_roots(roots[:chosen]), width=14)
    result.forms = [Form("roots", "Use these roots", [typed], asks=True)]
    if chosen:
        result.controls.append(Button("Pick again", {"roots": None}))
    return result


def _played(scenario: Scenario, start: Decomposition, picks: Sequence[_Pick]) -> Film:
    states, roots = [start, *(pick.after for pick in picks)], [pick.v for pick in picks]
    pictures, chart = PiecePictures(scenario, states, roots), _sizes_chart(states)
    grid = Grid(["forest tree"], (1.3, 1), side="sizes")
    film = Film([pictures.forest, pictures.tree, chart], grid)

    def step(n: int, say: str, line: str, id: str) -> None:
        pictures.draw(n)
        chart.cursor("cursor", n)
        counters = {"Pieces left": len(states[n].pieces), "Depth": pictures.depth(n)}
        film.step(say, BUILD.at(line), counters, id=id, at=n)

    step(0, _START if picks else _NO_EDGES, "pick", "whole")
    for n, pick in enumerate(picks, 1):
        film.ask(_how_many(pick))
        step(n, _about(pick), "hang", f"root:{pick.v}")
    if picks:
        pictures.roots = []
        step(len(picks), _verdict(states[-1], pictures.depth(len(picks))), "end", "built")
    return film


def _about(pick: _Pick) -> str:
    n, leaves = len(pick.pieces), [piece[0] for piece in pick.pieces if len(piece) == 1]
    sentences = [(_ONE_PIECE if n == 1 else _PIECES).format(v=pick.v, n=n)]
    if len(leaves) == 1:
        sentences.append(f"{leaves[0]} is alone, so it is a leaf.")
    elif leaves:
        sentences.append(f"{listing(leaves)} are alone, so they are leaves.")
    if pick.after.pieces:
        sentences.append("Each piece that is left needs a root.")
    return " ".join(sentences)


def _how_many(pick: _Pick) -> Question:
    n, v = len(pick.pieces), pick.v
    piece = pick.after.subtrees[v]
    neighbours = listing(u for u in pick.after.forest[v] if u in piece)
    too_few = "That is too few: without {v}, no two of {neighbours} stay in one piece."
    too_many = "That is too many: each child needs a neighbour of {v} that is still in its piece."
    return Question(
        f"{v} is picked next, as the root of its piece. How many children will it get?",
        {"1": "1", "2": "2", "3": "3 or more"},
        str(min(n, 3)),
        f"It gets one child for each neighbour in its piece, and it has {count(n, 'neighbour')}.",
        why_not={
            str(i): (too_few if i < n else too_many).format(v=v, neighbours=neighbours)
            for i in (1, 2, 3)
        },
        topic="idea",
        kind="children-of-root",
        about={"root": pick.v, "piece": " ".join(pick.after.subtrees[pick.v])},
    )


def _verdict(done: Decomposition, depth: int) -> str:
    boundaries = {v: done.boundary(piece) for v, piece in done.subtrees.items()}
    v = max(boundaries, key=lambda v: len(boundaries[v]))
    say = _TWO_CUT if len(boundaries[v]) <= 2 else _NOT_TWO_CUT
    return say.format(depth=depth, v=v, boundary=listing(boundaries[v]))


def _sizes_chart(states: Sequence[Decomposition]) -> ChartPanel:
    sizes = [max(map(len, state.pieces), default=0) for state in states]
    x, y = counting_axis(-0.6, max(len(sizes), 4) - 0.4, most=6), value_axis([0, 4, *sizes])
    legend = {"box kept": "its vertices, after each pick"}
    chart = ChartPanel("sizes", "The largest piece left", legend, x, y, left=32, scrubbed=True)
    for n, size in enumerate(sizes):
        tip = f"After {count(n, 'pick')}: {size}"
        chart.box(f"size{n}", "kept", (n - 0.3, n + 0.3), (0, size), tip=tip)
    return chart
