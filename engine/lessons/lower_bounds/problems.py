"""The problems that a product can be reduced to: how each is drawn, and put into words."""

from dataclasses import dataclass

from .gadgets import CHAINS, DIAMONDS, FAN, FAN_WITH_BRIDGE, Layout


@dataclass(frozen=True)
class Problem:
    """`zero` and `one` say what a query found, with slots for its `value` and its `threshold`."""

    name: str
    layout: Layout
    zero: str
    one: str
    note: str = ""


PROBLEMS = {
    "connectivity": Problem("Connectivity", FAN, "a and b are apart", "a reaches b"),
    "msf_size": Problem(
        "Size of the MSF",
        FAN_WITH_BRIDGE,
        "the forest has every edge, {value} in all",
        "the forest has only {value} of the {threshold} edges",
    ),
    "maximal_matching": Problem(
        "Maximal matching",
        CHAINS,
        "the matching has every edge, {value} in all",
        "the matching has only {value} of the {threshold} edges",
    ),
    "perfect_matching": Problem(
        "Perfect matching",
        DIAMONDS,
        "a perfect matching exists",
        "some u is isolated, and no perfect matching exists",
        "Here the zeros become edges. The paper has no fast structure for this question, so it is "
        "answered on the graph at t.",
    ),
    "density": Problem(
        "Maximum density",
        CHAINS,
        "the density is only {value}",
        "a triangle makes the density {value}",
        "The paper has no fast structure for this question, so it is answered on the graph at t.",
    ),
    "max_degree": Problem(
        "Maximum degree",
        CHAINS,
        "the top degree is {value}, short of {threshold}",
        "the top degree reaches {threshold}",
        "Nothing is deleted: further insertions even out the degrees.",
    ),
    "priority_queue": Problem(
        "Priority queue",
        CHAINS,
        "the top key is {value}, short of {threshold}",
        "the top key reaches {threshold}",
        "Each degree is a key in the queue, and each edge is two increments.",
    ),
}
