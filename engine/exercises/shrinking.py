"""Makes a failing case small."""

from collections.abc import Callable

from .exercise import Case, Operation

_MOST_TRIES = 150


def shrunk(case: Case, fails: Callable[[Case], bool]) -> Case:
    """A case that still `fails`, given one that does so in its last call.

    The earlier calls go to the real routine if they can. Then operations are left out, in ever
    shorter runs, until none can go or the tries are used up.

    >>> shrunk(Case(((1,), (2,), (3,)), ((4,), (5,))), lambda case: (2,) in case.setup)
    Case(setup=((2,),), calls=((5,),))
    """
    tries = iter(range(_MOST_TRIES))

    def still(smaller: Case) -> bool:
        return next(tries, None) is not None and fails(smaller)

    *earlier, last = case.calls
    if earlier and still(Case((*case.setup, *earlier), (last,))):
        case, earlier = Case((*case.setup, *earlier), (last,)), []
    kept = _thinned(tuple(earlier), lambda calls: still(Case(case.setup, (*calls, last))))
    calls = (*kept, last)
    return Case(_thinned(case.setup, lambda setup: still(Case(setup, calls))), calls)


def _thinned(
    operations: tuple[Operation, ...], fails: Callable[[tuple[Operation, ...]], bool]
) -> tuple[Operation, ...]:
    length = max(1, len(operations) // 2)
    while length:
        before = len(operations)
        for stop in range(before, 0, -length):
            fewer = operations[: max(0, stop - length)] + operations[stop:]
            if fails(fewer):
                operations = fewer
        if length > 1 or len(operations) == before:
            length //= 2
    return operations
