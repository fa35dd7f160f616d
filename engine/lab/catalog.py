"""Every experiment, by name."""

from collections.abc import Callable, Iterator

from . import beyond, deletions, files, forests, offline, race, rebuilds, retroactive, targets
from .experiment import Experiment, Row
from .insertions import WORKLOADS, Workload

EXPERIMENTS: dict[str, Experiment] = {
    experiment.name: experiment
    for experiment in (
        race.experiment(WORKLOADS["random"]),
        *retroactive.EXPERIMENTS,
        rebuilds.experiment(WORKLOADS["random"]),
        *forests.EXPERIMENTS,
        deletions.EXPERIMENT,
        offline.EXPERIMENT,
        *targets.EXPERIMENTS,
        beyond.experiment(),
    )
}
ON_REQUEST = {experiment.name: experiment for experiment in files.EXPERIMENTS}
"""Those that only `retroforest bench --only` runs."""
ON_ANY_WORKLOAD: dict[str, Callable[[Workload], Experiment]] = {
    "race": race.experiment,
    "rebuilds": rebuilds.experiment,
    "beyond": beyond.experiment,
}


def find(name: str, workload: str = "") -> Experiment:
    """The experiment on the `workload` of this name, if it takes one. Otherwise, on its own."""
    if workload and name in ON_ANY_WORKLOAD:
        return ON_ANY_WORKLOAD[name](WORKLOADS[workload])
    return (EXPERIMENTS | ON_REQUEST)[name]


def run(name: str, size: str, seed: int, workload: str = "") -> Iterator[tuple[float, Row]]:
    """`Experiment.run` by name, which is how a worker process is asked for it."""
    return find(name, workload).run(size, seed)
