"""Doing one job, in its own process."""

import traceback
from pathlib import Path
from typing import Any

from lodgw.actions.accounts.roles import present_actor
from lodgw.actions.context import OPERATOR, Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, find_kind
from lodgw.actions.jobs.queue import CANCELLED
from lodgw.catalog.work import jobs
from lodgw.disk import full_disk
from lodgw.errors import CancelledError, ForbiddenError, LodgwError
from lodgw.home import Home
from lodgw.jobs.processes import Reporter
from lodgw.plain import plain
from lodgw.typed import typed


def main(reporter: Reporter, home_path: str, job_id: str) -> None:
    try:
        outcome = _perform(Home(Path(home_path)), int(job_id), reporter)
        ending = {"state": "done", **plain(outcome)}
    except Exception as error:
        ending = _failure(error)
    reporter.report(ending=ending)


def _perform(home: Home, job_id: int, reporter: Reporter) -> Outcome:
    with home.catalog.read() as connection:
        order = jobs.order_of(connection, job_id)
        actor = (
            OPERATOR if order and order.by_operator else order and present_actor(connection, order.user_id)
        )
    if not order or not actor:
        raise ForbiddenError(
            "The account that asked for this is disabled or gone.", "Start it again yourself."
        )
    context, kind = Context(home, actor, reporter), find_kind(order.kind)
    parameters = typed(kind.Parameters, order.parameters)
    kind.plan(context, parameters)
    reporter.stop_if_cancelled()
    return kind.run(context, parameters, JobFiles.of(home, order.folder))


def _failure(error: Exception) -> dict[str, Any]:
    if isinstance(error, CancelledError):
        return {"state": "cancelled", **CANCELLED}
    if isinstance(error, LodgwError):
        # A publication that was refused has a report all the same.
        report = plain(getattr(error, "report", None))
        left = {"result": report, "file": getattr(error, "file", "")}
        return {"state": "failed", "error": error.cause, "remedy": error.remedy, **left}
    if full_disk(error):
        return {"state": "failed", "error": "The server's disk is full.", "remedy": "Tell the operator."}
    # Its text may quote a path or a password, so only the operator sees it.
    traceback.print_exception(error)
    cause = f"lodgw failed unexpectedly ({type(error).__name__})."
    return {"state": "failed", "error": cause, "remedy": "The server's log has the details."}
