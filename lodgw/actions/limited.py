"""Running a user's XSLT for a single answer, such as a preview, under the limits that a publication has."""

import atexit
import functools
from collections.abc import Callable
from typing import Any, TypeVar

from lodgw.actions.context import Context
from lodgw.errors import LimitError
from lodgw.mapping.saxon import check_stylesheet
from lodgw.settings.publishing import Publishing
from lodgw.workers import WorkerPool, WorkerStoppedError

Result = TypeVar("Result")

_WORKERS = 2


@functools.cache
def _pool() -> WorkerPool:
    """Kept warm, because an editor asks again at every change."""
    pool = WorkerPool(_WORKERS)
    atexit.register(pool.close)
    return pool


def within_limits(context: Context, function: Callable[..., Result], *arguments: Any) -> Result:
    settings = context.home.settings[Publishing]
    seconds, megabytes = settings.seconds_per_item, settings.max_worker_megabytes
    try:
        return _pool().call(function, *arguments, seconds=seconds, megabytes=megabytes)
    except WorkerStoppedError as stop:
        passed = {
            "time": f"took over {seconds:g} seconds (publishing.seconds_per_item)",
            "memory": f"took over {megabytes} MB of memory (publishing.max_worker_megabytes)",
            "crash": "ended the process that ran it",
        }
        raise LimitError(f"The XSLT {passed[stop.reason]}.", "Look for an endless loop in it.") from None


def check_xslt(context: Context, xslt: str) -> None:
    """Raises XsltError if it does not compile."""
    within_limits(context, check_stylesheet, xslt)
