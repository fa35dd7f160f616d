"""Save a graph or a scenario as CSV, GraphML or dynamic GEXF."""

import argparse
from pathlib import Path

from .files import declare_read_options, graph_writer, opened_graph


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument(
        "file", metavar="FILE", help="a graph or a saved scenario; - is standard input"
    )
    parser.add_argument(
        "-o", "--output", required=True, type=Path, help="ends in .csv, .graphml or .gexf"
    )
    declare_read_options(parser)


def run(arguments: argparse.Namespace) -> None:
    """Write every edge, with its weight, its time and its end."""
    save = graph_writer(arguments.output, arguments.file)
    with opened_graph(arguments) as reading:
        save(reading.graph)
