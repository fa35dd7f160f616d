"""Print the minimum spanning forest of a file."""

import argparse

from ..retro.lifespans import LifespanMSF
from ..retro.semi_retroactive import SemiRetroactiveMSF
from ..scenario.exact_json import dumps
from ..scenario.values import parse_time, show_number, show_time
from .files import declare_read_options, open_scenario
from .terminal import align, ascii_json


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument(
        "file", metavar="FILE", help="an edge list or a saved scenario; - is standard input"
    )
    parser.add_argument(
        "--at", metavar="TIME", help="a number, ISO date or Unix time (default: the end)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    declare_read_options(parser)


def run(arguments: argparse.Namespace) -> None:
    """Print the weight, then the edges."""
    scenario = open_scenario(arguments)
    clock, ends = scenario.clock, scenario.fates.ends
    if arguments.at is None:
        time = max([*(edge.time for edge in scenario.edges), *ends.values()], default=0)
    else:
        time = parse_time(arguments.at, clock, "The time after --at")
    kept = [(i, e) for i, e in enumerate(scenario.edges) if i not in scenario.fates.cancelled]
    msf: LifespanMSF | SemiRetroactiveMSF
    if ends:
        msf = LifespanMSF.from_edges((e.u, e.v, e.weight, e.time, ends.get(i)) for i, e in kept)
    else:
        msf = SemiRetroactiveMSF.from_edges((e.u, e.v, e.weight, e.time) for _, e in kept)
    weight = msf.get_msf_weight(time)
    forest = sorted(msf.get_msf(time), key=lambda edge: edge.time)
    if arguments.json:
        edges = [
            {
                "source": e.u,
                "target": e.v,
                "weight": e.weight,
                "time": show_time(e.time, clock).replace(" ", "T") if clock == "date" else e.time,
            }
            for e in forest
        ]
        print(ascii_json(dumps({"weight": weight, "edges": edges})))
        return
    print(show_number(weight))
    print(f"{len(forest):,} edge{'' if len(forest) == 1 else 's'} at {show_time(time, clock)}")
    rows = [[str(e.u), str(e.v), show_number(e.weight), show_time(e.time, clock)] for e in forest]
    if rows:
        print(f"\n{align([['source', 'target', 'weight', 'time'], *rows], text_columns=2)}")
