"""An insertion in close-up: the checkpoints that it reaches, and the rebuild if it sets one off."""

from math import isqrt

from ...film.controls import Button
from ...film.model import Code, Film, Grid
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...retro import events
from ...scenes.graphs.calls import insertion_frame, into_checkpoint
from ...scenes.graphs.history import History, edge_choice
from ...scenes.graphs.picture import swap_roles
from ...scenes.graphs.questions import what_happens
from ...scenes.graphs.rebuild_scene import RebuildScene, insertion_scene
from ...scenes.graphs.rotations import forest_choice
from ...scenes.view import View
from ...scenes.words import named, outcome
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
    scene = insertion_scene(history, m, view.get("pin", ""))
    film = Film([scene.chart.panel, scene.graph.panel], Grid(["graph bars"], (1, 1.5)))
    film.stack = [insertion_frame(history, edge)]
    film.controls.append(edge_choice("Insertion", "insertion", history.edges, m))
    film.controls.append(
        Button("Down to the rotations", {"show": "rotations"}, carry=["checkpoint"])
    )
    film.controls.append(forest_choice(view))
    scene.open(film, shortcuts.structure(history, m - 1, view).checkpoints)
    shortcuts.offer(film, m - 1, view)

    def trace(event: Event) -> None:
        if isinstance(event, events.Inserted):
            _show_stored(scene, edge, event.position)
        elif isinstance(event, events.Reached):
            _show_reached(scene, edge, event.index, event.receipt)
        elif isinstance(event, events.Spared):
            _show_spared(scene, edge, event.index)

    scene.run(lambda: scene.checkpoints.insert(edge), trace)
    k, last = isqrt(m), scene.chart.bars[-1]
    if k * k == m:
        say = f"The rebuild is done. In all, this insertion applied {count(scene.work, 'update')}."
        scene.step(say, scene.code.at("done"), last, id="done")
    else:
        say = (
            f"m = {m:,} is not a perfect square, so that is all. The next rebuild is at "
            f"{k + 1}² = {(k + 1) ** 2:,}."
        )
        scene.step(say, INSERT.at("check"), last, id="done")
    return film


def _show_stored(scene: RebuildScene[IncrementalMSF], edge: Edge, position: int) -> None:
    reached = [bar for bar in scene.chart.bars if bar.held > position]
    names = listing(bar.name for bar in reached)
    if not reached:
        who = "No checkpoint reaches past it, so none takes it."
    elif len(reached) == 1:
        who = f"{names} reaches past it, and must take it."
    else:
        who = f"{names} reach past it, and must take it."
    say = (
        f"Insertion {edge.arrival + 1:,} is {named(edge)} at time {scene.history.when(edge.time)}, "
        f"which puts it in place {position + 1:,} of the timeline S. {who}"
    )
    for bar in reached:
        bar.lacks = edge
    about = reached[0] if reached else scene.chart.bars[-1]
    scene.step(say, INSERT.at("store"), about, {edge.arrival: "focus"}, id="store")


def _show_reached(
    scene: RebuildScene[IncrementalMSF], edge: Edge, index: int, swap: object
) -> None:
    bar, forest = scene.chart.bars[index], scene.checkpoints[index]
    bar.held, bar.lacks = bar.held + 1, None
    scene.work += 1
    if scene.work == 1 and scene.shown(bar) is bar:  # the picture before shows this checkpoint
        scene.film.ask(what_happens(scene.history, edge, swap, forest, bar.name))
    say, values = f"In {bar.name}, {outcome(edge, swap, forest)}", {"checkpoint": str(index)}
    scene.film.lead_into(into_checkpoint(index))
    scene.step(say, INSERT.at("apply"), bar, swap_roles(edge, swap), values, id=f"reach:{index}")


def _show_spared(scene: RebuildScene[IncrementalMSF], edge: Edge, index: int) -> None:
    bar = scene.chart.bars[index]
    bar.held, bar.lacks = bar.held + 1, None
    say = (
        f"{bar.name} only counts {named(edge)}. It has every update of the checkpoint that kept "
        "that edge out, so its forest is not even asked."
    )
    scene.step(say, INSERT.at("loop"), bar, values={"checkpoint": str(index)}, id=f"spare:{index}")
