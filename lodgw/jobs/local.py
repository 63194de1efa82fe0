"""Running the pipeline on this machine's cores."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Protocol

from lodgw.errors import LimitError
from lodgw.pipeline.outcome import Item, Outcome, pack_problems
from lodgw.pipeline.processing import process_batch
from lodgw.pipeline.recipe import Recipe
from lodgw.problems import Problem
from lodgw.settings.publishing import Publishing
from lodgw.workers import WorkerPool, WorkerStoppedError, usable_cores

# So many items in a row that stop their worker are the stylesheet's fault, and the rest could take days.
_STOPS_IN_A_ROW = 10


class Runner(Protocol):
    """Turns batches of items into their outcomes, in the same order, under one recipe."""

    # How many batches to keep submitted so that no worker idles.
    appetite: int

    def submit(self, batch: Sequence[Item]) -> Future[list[Outcome]]: ...

    def close(self) -> None: ...


class InProcess:
    """For a few items through our own stylesheets, where starting workers would take longer than the work."""

    appetite = 1

    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe

    def submit(self, batch: Sequence[Item]) -> Future[list[Outcome]]:
        future: Future[list[Outcome]] = Future()
        future.set_result(process_batch(self._recipe, batch))
        return future

    def close(self) -> None:
        pass


class LocalWorkers:
    """An item that passes a limit or kills its worker is refused, and the rest of its batch goes on."""

    def __init__(self, recipe: Recipe, settings: Publishing, workers: int = 0) -> None:
        count = workers or settings.workers or usable_cores()
        self.appetite = 3 * count
        self._recipe = recipe
        self._settings = settings
        self._pool = WorkerPool(count)
        self._threads = ThreadPoolExecutor(count)

    def submit(self, batch: Sequence[Item]) -> Future[list[Outcome]]:
        return self._threads.submit(run_guarded, self._call, self._recipe, batch, self._settings)

    def close(self) -> None:
        self._pool.close()
        self._threads.shutdown(cancel_futures=True)

    def _call(self, batch: Sequence[Item]) -> list[Outcome]:
        seconds, megabytes = self._settings.seconds_per_item, self._settings.max_worker_megabytes
        return self._pool.call(process_batch, self._recipe, batch, seconds=seconds, megabytes=megabytes)


def run_guarded(
    call: Callable[[Sequence[Item]], list[Outcome]],
    recipe: Recipe,
    batch: Sequence[Item],
    settings: Publishing,
) -> list[Outcome]:
    """`call` processes items in a process that can stop. If it does, they are tried one by one."""
    with suppress(WorkerStoppedError):
        return call(batch)
    outcomes, stops = [], 0
    for item in batch:
        try:
            outcomes += call([item])
            stops = 0
        except WorkerStoppedError as stop:
            problem = stop_problem(stop, settings)
            stops += 1
            if stops == _STOPS_IN_A_ROW:
                cause = f"{stops} items in a row failed, so nothing was published. {problem.message}"
                raise LimitError(cause, problem.remedy) from None
            outcomes.append(refused_for_now(recipe, item, problem))
    return outcomes


def refused_for_now(recipe: Recipe, item: Item, problem: Problem) -> Outcome:
    return Outcome(recipe.id_prefix + item.local_id, "rejected", pack_problems([problem]), repeatable=False)


def stop_problem(stop: WorkerStoppedError, settings: Publishing) -> Problem:
    message, remedy = {
        "time": (
            f"Transforming the item took over {settings.seconds_per_item:g} seconds.",
            "Look for an endless loop in the XSLT, or raise the setting publishing.seconds_per_item.",
        ),
        "memory": (
            f"Transforming the item took over {settings.max_worker_megabytes} MB of memory.",
            "Look for runaway recursion in the XSLT, or raise the setting publishing.max_worker_megabytes.",
        ),
        "crash": (
            "The process that transformed the item died.",
            "Publish again with LODGW_DEBUG=1 to see its last words.",
        ),
    }[stop.reason]
    return Problem(f"transformation-{stop.reason}", "error", message, remedy)
