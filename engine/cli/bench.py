"""Time the semi-retroactive MSF against Kruskal's algorithm."""

import argparse

from ..lessons.benchmark import measure
from ..scenario.values import InputError
from .terminal import align


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument("--vertices", type=int, default=1000, metavar="N", help="default: 1000")
    parser.add_argument("--edges", type=int, default=10_000, metavar="M", help="default: 10000")
    parser.add_argument("--seed", type=int, default=1, help="default: 1")


def run(arguments: argparse.Namespace) -> None:
    """Print one row for each thing measured."""
    n, m = arguments.vertices, arguments.edges
    if n < 2 or m < 1:
        raise InputError("The benchmark needs at least 2 vertices and 1 edge.")
    print(f"n = {n:,}, m = {m:,}; random ends, weights and times; seed {arguments.seed}\n")
    result = measure(n, m, arguments.seed)
    rows = [["work", "ms each", "as fast as Kruskal"]]
    for work, seconds in result.seconds.items():
        rows.append([work, f"{seconds * 1000:.3f}", f"{result.kruskal / seconds:.2f}x"])
    print(align(rows, text_columns=1))
    if result.peak_bytes:
        print(f"\nPeak memory of the whole process: {result.peak_bytes / 2**20:.0f} MB")
