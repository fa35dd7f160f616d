"""An insertion in close-up: the checkpoints that it reaches, and the rebuild if it sets one off."""

from math import isqrt

from ...film.controls import Button
from ...film.model import Code, Film, Grid
from ...film.typeset import count, listing
from ...retro import events
from ...scenes.graphs.history import History, edge_choice
from ...scenes.graphs.picture import swap_roles
from ...scenes.graphs.rebuild_scene import insertion_scene
from ...scenes.graphs.rotations import forest_choice
from ...scenes.view import View
from ...scenes.words import named, outcome, what_happens
from ...trace import Event
from . import shortcuts

INSERT = Code(
    "add_edge(u, v, w, t)",
    {
        "store": "put the update into S, by time",
        "loop": "for each Dᵢ that reaches past t:",
        "apply": "  add the edge to Dᵢ",
        "check": "if m is a perfect square:",
        "rebuild": "  rebuild()",
    },
)


def insertion_film(history: History, view: View) -> Film:
    """The view's `insertion`, counted from 1, in the structure as it was when that edge came."""
    m = view.integer("insertion", 1, len(history.edges), len(history.edges))
    edge = history.edges[m - 1]
    scene = insertion_scene(history, m, m - 1, view.get("pin", ""))
    film = Film([scene.graph.panel, scene.chart.panel], Grid(["graph bars"], (1, 1.1)))
    film.controls.append(edge_choice("Insertion", "insertion", history.edges, m))
    film.controls.append(
        Button("Down to the rotations", {"show": "rotations"}, carry=["checkpoint"])
    )
    film.controls.append(forest_choice(view))
    scene.open(film, history.load(m - 1, shortcuts.wanted(view)).checkpoints)
    shortcuts.offer(film, view)

    def trace(event: Event) -> None:
        bars = scene.chart.bars
        if isinstance(event, events.Inserted):
            reached = [bar for bar in bars if bar.held > event.position]
            who = "No checkpoint reaches past it, so none changes."
            if reached:
                verb = "reaches" if len(reached) == 1 else "reach"
                who = f"{listing(bar.name for bar in reached)} {verb} past it, and must take it."
            say = (
                f"Insertion {m:,} is {named(edge)} at time {history.when(edge.time)}, which puts "
                f"it in place {event.position + 1:,} of the timeline S. {who}"
            )
            for bar in reached:
                bar.lacks = edge
            scene.step(say, INSERT.at("store"), (reached or bars[-1:])[0], {edge.arrival: "focus"})
        elif isinstance(event, events.Reached):
            bar = bars[event.index]
            bar.held, bar.lacks = bar.held + 1, None
            scene.work += 1
            if scene.work == 1:  # the picture before shows this very checkpoint
                film.ask(what_happens(edge, event.receipt, bar.name))
            say = f"In {bar.name}, {outcome(edge, event.receipt)}"
            scene.step(
                say,
                INSERT.at("apply"),
                bar,
                swap_roles(edge, event.receipt),
                {"checkpoint": str(event.index)},
            )
        elif isinstance(event, events.Spared):
            bar = bars[event.index]
            bar.held, bar.lacks = bar.held + 1, None
            say = (
                f"{bar.name} only counts {named(edge)}. It holds the cycle that has just kept that "
                "edge out, so its forest is not even asked."
            )
            scene.step(say, INSERT.at("loop"), bar, values={"checkpoint": str(event.index)})

    scene.run(lambda: scene.checkpoints.insert(edge), trace)
    k, last = isqrt(m), scene.chart.bars[-1]
    if k * k == m:
        say = f"The rebuild is done. In all, this insertion applied {count(scene.work, 'update')}."
        scene.step(say, scene.code.at("done"), last)
    else:
        say = f"m = {m:,} is not a perfect square, so that is all. The next rebuild is at {k + 1}²"
        scene.step(f"{say} = {(k + 1) ** 2:,}.", INSERT.at("check"), last)
    return film
