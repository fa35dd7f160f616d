"""Both offline problems: each block's three kinds of edge, its contraction, and its queries."""

from ...film.axes import coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.kruskal import total
from ...msf.offline import Answered, BlockSorted
from ...scenes.words import named, number
from . import questions
from .pictures import Pictures
from .run import HOW_TO_BEGIN, Block, Run

CODE = Code(
    "for each block of √q queries",
    {
        "sort": "sort out the other edges:",
        "kinds": "  certain, possible or useless",
        "contract": "contract the certain edges",
        "loop": "for each query in the block:",
        "kruskal": "  Kruskal on the small graph",
    },
)
_LEGEND = {
    "edge kept": "certain",
    "edge added": "possible",
    "edge plain": "useless, or not yet sorted",
    "edge focus": "this block’s queries",
    "edge absent": "later",
    "glow focus": "the next query’s",
    "glow enter": "▲ taken now",
}


def blocks_film(run: Run, opening: int | None, pauses: bool) -> Film:
    """Opens on the query in the row `opening`, if this part has one there.

    A film that `pauses` shows each query's small graph before its answer, and asks about it.
    """
    scene = _Scene(run)
    for block in run.blocks:
        scene.begin(block)
        for answer in block.answers:
            if run.query_rows[answer.query] == opening:
                scene.film.start = len(scene.film.steps)
            scene.pictures.update(run.after(answer))
            if pauses:
                scene.pause(block.kinds, answer)
            scene.answer(block.kinds, answer)
    scene.film.forms = run.forms()
    return scene.film


class _Scene:
    def __init__(self, run: Run) -> None:
        self.run, self.pictures = run, Pictures(run, _LEGEND)
        totals = [answer.total for block in run.blocks for answer in block.answers]
        x = counting_axis(0.5, max(len(totals), 4) + 0.5, most=5)
        legend = {"point kept": "forest weight", "frame focus": "block"}
        self.chart = ChartPanel("totals", "The answers", legend, x, value_axis(totals), left=40)
        panels = [self.pictures.graph.panel, self.pictures.small.panel, self.chart]
        self.film = Film(panels, Grid(["graph small"], side="totals"))
        say = (
            f"The graph has {count(run.base, 'edge')}, and the whole list of "
            f"{count(len(totals), 'query', 'queries')} is known beforehand. It is answered in "
            "blocks of about √q."
        )
        self._step("begin", say if totals else HOW_TO_BEGIN, "sort")

    def begin(self, block: Block) -> None:
        kinds, pictures, y = block.kinds, self.pictures, self.chart.y
        first = kinds.queries.start + 1
        across = (first - 0.4, kinds.queries.stop + 0.4)
        self.chart.frame("block", "focus", across, (y.start, y.stop))
        pictures.begin(kinds)
        edges = listing(map(named, kinds.changing), 5)
        say = f"A block begins at query {first}. It will add {edges}."
        if self.run.reweights:
            say = f"A block begins at query {first}. It will give new weights to {edges}."
        self._step(f"block:{first}", say, "sort")
        self.film.ask(*questions.which_kind(kinds, pictures.known, self.run.reweights))
        pictures.paint(kinds.certain, kinds.possible)
        self._step(f"sort:{first}", self._kinds(kinds), "kinds")
        if not self.run.reweights:
            self.film.ask(*questions.pushed_out(block, pictures.known))
        pictures.small.contract(kinds.certain)
        pictures.small.draw(kinds.possible, {})
        say = (
            f"Contract the certain edges, which weigh {number(total(kinds.certain))} together. "
            f"That leaves {count(len(pictures.small.groups), 'vertex', 'vertices')} of "
            f"{len(self.run.scenario.vertices)}."
        )
        self._step(f"contract:{first}", say, "contract")

    def _kinds(self, block: BlockSorted) -> str:
        """How the block has sorted the edges that it leaves alone."""
        first, last = block.queries.start + 1, block.queries.stop
        queries = f"query {first}" if first == last else f"queries {first} to {last}"
        edges = count(len(block.changing), "edge")
        certain, possible = len(block.certain), len(block.possible)
        useless = len(self.pictures.known) - certain - possible - len(block.changing)
        if self.run.reweights:
            return (
                f"The block of {queries} changes {edges}. Of the others it finds {certain} certain "
                f"(in the forest for any new weights), {useless} useless (out for any) and "
                f"{possible} possible (in for some)."
            )
        return (
            f"The block of {queries} adds {edges}. Of the others it finds {certain} certain (in "
            f"the forest throughout), {useless} useless (out already) and {possible} possible (in "
            "it now, but out by the block’s end)."
        )

    def pause(self, block: BlockSorted, event: Answered) -> None:
        edge, query = self.run.after(event), event.query + 1
        self.pictures.paint(block.certain, block.possible, {edge.arrival: "focus"})
        self.pictures.small.draw(event.small, {edge.arrival: "focus"})
        say = f"Query {query} is about {named(edge)}. Kruskal is to run on the contracted graph."
        self._step(f"before:{query}", say, "loop")
        self.film.ask(
            questions.is_taken(event, edge, self.run.reweights), questions.its_answer(block, event)
        )

    def answer(self, block: BlockSorted, event: Answered) -> None:
        edge, query = self.run.after(event), event.query + 1
        taken: dict[int, Role] = {chosen.arrival: "enter" for chosen in event.chosen}
        self.pictures.paint(block.certain, block.possible, taken)
        self.pictures.small.draw(event.small, taken)
        self.chart.point(f"total{event.query}", "kept", query, coordinate(event.total))
        does = f"Query {query} adds {named(edge)}."
        if self.run.reweights:
            does = f"Query {query} sets {named(edge)}."
        say = (
            f"{does} Of just {count(len(event.small), 'edge')}, Kruskal takes "
            f"{listing(map(named, event.chosen), 3) or 'none'}. With the certain "
            f"{number(total(block.certain))}, the answer is {number(event.total)}."
        )
        self._step(f"query:{query}", say, "kruskal")

    def _step(self, step: str, say: str, line: str) -> None:
        self.film.step(say, CODE.at(line), {"Queries q": len(self.run.touched)}, id=step)
