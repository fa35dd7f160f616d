"""The second part of the connectivity lesson: weight classes, beside the exact answer."""

from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...msf.edge import Edge
from ...msf.kruskal import kruskal, total
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.view import View
from ...scenes.words import number
from .classes import MOST_POINTS, Rounding, class_chart, draw_classes
from .forms import form_values

ESTIMATE = Code(
    "get_msf_weight(t)",
    {
        "classes": "class j has all weights ≤ (1+ε)ʲ",
        "sizes": "aⱼ ← its forest’s size at t",
        "sum": "return Σ (aⱼ − aⱼ₋₁)·(1+ε)ʲ",
    },
)


def approximation_film(history: History, stops: list[Number], view: View) -> Film:
    """The approximate forest and the exact one, at each of `stops`."""
    rounding, edges = Rounding(history, view), history.standing
    msf, classes, base = rounding.msf, rounding.classes, rounding.base
    legend = {
        "edge kept": "in both forests",
        "edge added": "only in this one",
        "edge plain": "left out",
    }
    left = GraphPicture(history, "", legend, edges)
    right = GraphPicture(history, "", legend, edges, name="exact")
    chart = class_chart(msf, classes)
    grid = Grid(["graph exact", "classes classes"], rows=(2.4, 1))
    film = Film([left.panel, right.panel, chart], grid)
    for t in stops:
        present = [edge for edge in edges if edge.time <= t]
        found, best = rounding.forest(t), kruskal(present)
        in_both = set(found) & set(best)
        _draw_forest(left, present, found, in_both)
        _draw_forest(right, present, best, in_both)
        when, estimate, exact = history.when(t), float(msf.get_msf_weight(t)), total(best)
        left.panel.retitle(f"Approximate forest at time {when}: true weight {number(total(found))}")
        right.panel.retitle(f"Exact forest at time {when}: weight {number(exact)}")
        draw_classes(chart, msf, t, present, found)
        say = f"At time {when}, the forest has no edge, so the estimate and the exact weight are 0."
        if best:
            say = (
                f"At time {when}, rounding each weight up to its class gives {estimate:,.6g}, "
                f"against the exact {number(exact)}. That is {estimate / float(exact):.2f} times "
                f"as much, and it can never pass 1 + ε = {base}."
            )
        film.step(
            say,
            ESTIMATE.at("sum"),
            {"Estimate": f"{estimate:,.6g}", "Exact": number(exact), "Classes": len(classes)},
            id=f"time:{when}",
            label=f"time {when}",
            values=form_values(history, t),
        )
    film.controls = [rounding.choice]
    film.note = left.note
    if len(edges) > MOST_POINTS:
        film.note += f" The weight classes show at most {MOST_POINTS} of the edges as points."
    return film


def _draw_forest(
    picture: GraphPicture, present: list[Edge], forest: list[Edge], in_both: set[Edge]
) -> None:
    only_here: dict[int, Role] = {edge.arrival: "added" for edge in forest if edge not in in_both}
    picture.paint(present, forest, only_here)
