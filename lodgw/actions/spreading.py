"""Running one pure function over many tasks, on every core."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain, islice, starmap
from typing import Any, TypeVar

from lodgw.errors import LodgwError
from lodgw.workers import WorkerPool, WorkerStoppedError

Result = TypeVar("Result")

# So few are done before worker processes have started.
_FEW_TASKS = 4


def spread(
    function: Callable[..., Result], tasks: Iterable[tuple[Any, ...]], workers: int = 0
) -> Iterator[Result]:
    """The results of a module-level function, in the order of the tasks, which are its arguments."""
    tasks = iter(tasks)
    first = list(islice(tasks, _FEW_TASKS + 1))
    size = workers or os.cpu_count() or 1
    if len(first) <= _FEW_TASKS or size == 1:
        yield from starmap(function, chain(first, tasks))
        return
    pending: deque[Future[Result]] = deque()
    try:
        with ThreadPoolExecutor(size) as threads, WorkerPool(size) as pool:
            for task in chain(first, tasks):
                pending.append(threads.submit(pool.call, function, *task))
                if len(pending) > size:
                    yield pending.popleft().result()
            yield from (each.result() for each in pending)
    except WorkerStoppedError:
        raise LodgwError(
            "A worker process died.", "Check that the machine has free memory, and try again."
        ) from None
