"""The film of Zip: each edge is carried up the pointers, move by move."""

from collections.abc import Hashable, Mapping, Sequence
from math import fsum

from ...film.axes import counting_axis
from ...film.chart import ChartPanel
from ...film.claim import figure
from ...film.controls import Choice
from ...film.model import Code, Film, Grid, Line
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.events import Climbed
from ...scenes.graphs.history import History, window
from ...scenes.graphs.picture import SWAP_LEGEND, GraphPicture, edge_key
from ...scenes.words import named, number, with_tie_rule
from .offers import Carried, Offer, ZipMove, follow, heights_in, offer, zip_after
from .pointers import WHOLE_UP_TO, PointerPicture
from .questions import how_many_moves, next_move

OFFER = Code(
    "offer(u, v, e)",
    {
        "loop": "while u ≠ v:",
        "lower": "  let u be the lower end",
        "root": "  if u is a root: link it to v; stop",
        "parent": "  p = parent[u]",
        "lighter": "  if e is lighter than label[u]:",
        "exchange": "    exchange them; parent[u] = v",
        "climb": "  u = p",
        "out": "e is out of the forest",
    },
)
GRAPH_LEGEND = {"edge kept": "forest", "edge focus": "new", "glow focus": "carried", **SWAP_LEGEND}
_MOST_OFFERS, _OFFERS_IF_LARGE, _CHOICES = 30, 12, 60


def told(move: ZipMove) -> tuple[str, Line]:
    """A move in words, and its line."""
    u = move.vertex
    if isinstance(move, Climbed):
        say = (
            f"{u} is the lower end. Its label {named(move.label)} is lighter than the carried "
            f"{named(move.carried)}, so it stays. That end moves on to the parent, {move.parent}."
        )
        return with_tie_rule(say, move.carried, [move.label]), OFFER.at("climb")
    if move.old_label is None:
        say = (
            f"{u} is the lower end, and a root. It takes {named(move.label)} as its label, and "
            f"points to the other end, {move.parent}."
        )
        return say, OFFER.at("root")
    say = (
        f"{u} is the lower end. {named(move.label)} is lighter than its label, so it becomes the "
        f"label, and {u} points to {move.parent}. The old label {named(move.old_label)} is "
        f"carried on from the old parent, {move.old_parent}."
    )
    return with_tie_rule(say, move.old_label, [move.label]), OFFER.at("exchange")


def ending(made: Offer, carried: Carried | None) -> tuple[str, Line]:
    """How an offer ended, in words, and its line."""
    edge, moves = named(made.edge), count(len(made.moves), "move")
    if carried is None:
        say = f"Nothing is left to carry, so {edge} has joined two trees. That took {moves}."
        return say, OFFER.at("root")
    if not made.moves:
        return f"{edge} is a loop. Its ends have met already, so it stays out.", OFFER.at("out")
    fate = f"it leaves the forest, and {edge} is in" if made.receipt else "it stays out"
    say = (
        f"The ends meet at {carried.u} after {moves}. The carried {named(carried.edge)} is the "
        f"heaviest edge of a cycle, so {fate}."
    )
    return say, OFFER.at("out")


def roles_after(made: Offer) -> dict[int, Role]:
    """The roles that show in the graph what an offer did."""
    roles: dict[int, Role] = {made.edge.arrival: "enter"}
    if made.loser:
        roles[made.loser.arrival] = "leave"
    return roles


def zip_film(history: History, seed: int, focus: Edge | None) -> Film:
    """The edges are offered in order of time: those around the `focus`, or else the last.

    The film opens on the focus, or else on its longest offer. A puzzle opens on its last step.
    """
    edges = history.by_time
    most = _MOST_OFFERS if len(history.scenario.vertices) <= WHOLE_UP_TO else _OFFERS_IF_LARGE
    played = window(len(edges), edges.index(focus) if focus else len(edges) + most, most)
    scene = _Offers(history, seed, played)
    film, opening = scene.film, focus or scene.longest
    for place in played:
        if edges[place] == opening:
            film.start = len(film.steps)
        scene.play(place)
    if history.scenario.challenge and not focus:
        film.start = len(film.steps) - 1
    if len(played) < len(edges):
        film.note += f" This plays offers {played.start + 1:,} to {played.stop:,}."
    nth = edges.index(opening)
    near = range(max(0, nth - _CHOICES), min(len(edges), nth + _CHOICES + 1))
    menu = [(str(edges[i].arrival + 1), f"{i + 1}: {named(edges[i])}") for i in near]
    film.controls = [Choice("Go to offer", "edge", menu, str(opening.arrival + 1), follows=True)]
    return film


class _Offers:
    """The ids of the steps number the edges in order of time, from 1."""

    def __init__(self, history: History, seed: int, played: range) -> None:
        self.history, self.seed, edges = history, seed, history.by_time
        self.msf = zip_after(history, seed, edges[: played.start])
        self.pointers = self.msf.pointers()
        self.picture = PointerPicture(heights_in(self.msf))
        self.graph = GraphPicture(history, "The graph and its forest", GRAPH_LEGEND)
        ahead = self.msf.copy()
        offers = [offer(ahead, edges[place]) for place in played]
        self.longest = max(offers, key=lambda made: len(made.moves)).edge
        self.chart = _moves_chart(offers, played, len(self.picture.heights))
        grid = Grid(["pointers graph", "pointers moves"], (1.5, 1), (1.75, 1))
        self.film = Film([self.picture.panel, self.graph.panel, self.chart], grid)
        self.film.note = self.graph.note
        if not self.picture.whole:
            self.film.note += (
                f" The pointers are drawn for only some of the {len(self.picture.heights):,} "
                "vertices: those that the offer can reach, and the highest."
            )
        self.weight, self.offered = self.msf.get_msf_weight(), edges[played.start]
        self.picture.draw(self.pointers)
        self.graph.paint(edges[: played.start], self.msf)
        say = (
            "Each vertex has drawn a priority by lot, and stands at that height. It may point to "
            "a higher vertex, its parent. The edges are offered in order of time."
        )
        self._step("start", say, OFFER.at("loop"), played.start, 0)

    def play(self, place: int) -> None:
        """Film the offer of the edge in this `place` in order of time."""
        picture, pointers, nth = self.picture, self.pointers, place + 1
        edge, earlier = self.history.by_time[place], self.history.by_time[:place]
        forest, made = list(self.msf), offer(self.msf, edge)
        self.offered = edge
        about: Mapping[str, object] = {"scenario": self.history.digest, "priorities": self.seed}

        def show(carried: Carried | None, relabelled: Sequence[Hashable] = ()) -> None:
            picture.draw(pointers, carried, relabelled)
            glows: dict[int, Role] = {carried.edge.arrival: "focus"} if carried else {}
            self.graph.paint(earlier, forest, {edge.arrival: "focus"}, glows)

        carried: Carried | None = Carried(edge.u, edge.v, edge)
        picture.look_at(edge, pointers)
        show(carried)
        say = f"{named(edge)} is offered. At first it is carried between its own ends."
        self._step(f"offer:{nth}", say, OFFER.at("lower"), place, 0)
        if picture.whole:
            self.film.ask(how_many_moves(made, about))
        hidden = 0
        for done, move in enumerate(made.moves, 1):
            before, carried = carried, follow(move, pointers)
            if move.vertex not in picture.drawn:
                hidden += 1
                continue
            if before and picture.whole:
                self.film.ask(next_move(before, move, about))
            show(carried, [] if isinstance(move, Climbed) else [move.vertex])
            self._step(f"move:{nth}:{done}", *told(move), place, done)
        picture.draw(pointers, carried, fate="leave")
        self.graph.paint(earlier, self.msf, roles_after(made))
        self.weight = self.msf.get_msf_weight()
        say, line = ending(made, carried)
        if hidden:
            say += f" The picture had no room for the last {count(hidden, 'move')}."
        self._step(f"outcome:{nth}", say, line, nth, len(made.moves))

    def _step(self, step: str, say: str, line: Line, done: int, moves: int) -> None:
        self.chart.veil("future", done + 0.5)
        counters = {"Forest weight": number(self.weight), "Moves of this offer": moves}
        values = {"edge": str(self.offered.arrival + 1)}
        self.film.step(say, line, counters, id=step, at=done + 0.5, values=values)


def _moves_chart(offers: Sequence[Offer], played: range, n: int) -> ChartPanel:
    bound = fsum(2 / k for k in range(2, n + 1))
    legend = {"box kept": "moves", "line ghost": f"expected: at most {figure(bound)}"}
    x = counting_axis(played.start + 0.3, played.stop + 0.7, most=6)
    highest = max(1, bound, *(len(made.moves) for made in offers))
    y = counting_axis(0, 1.1 * highest, most=4)
    chart = ChartPanel("moves", "The moves of each offer", legend, x, y, left=34, scrubbed=True)
    chart.line("ghost", [x.start, x.stop], [bound] * 2)
    for nth, made in enumerate(offers, played.start + 1):
        tip = f"{named(made.edge)}: {count(len(made.moves), 'move')}"
        span, height = (nth - 0.35, nth + 0.35), (0, len(made.moves))
        chart.box(f"offer{nth}", "kept", span, height, tip=tip, key=edge_key(made.edge))
    return chart
