"""Every experiment, by name."""

from collections.abc import Iterator

from . import deletions, forests, offline, retroactive, targets
from .experiment import Experiment, Row

EXPERIMENTS: dict[str, Experiment] = {
    experiment.name: experiment
    for experiment in (
        *retroactive.EXPERIMENTS,
        *forests.EXPERIMENTS,
        deletions.EXPERIMENT,
        offline.EXPERIMENT,
        *targets.EXPERIMENTS,
    )
}


def run(name: str, size: str, seed: int) -> Iterator[tuple[float, Row]]:
    """`Experiment.run` by name, which is how a worker process is asked for it."""
    return EXPERIMENTS[name].run(size, seed)
