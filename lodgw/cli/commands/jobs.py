"""`lodgw jobs`."""

from typing import TYPE_CHECKING

import click

from lodgw.cli.options import Number, common_options, operating, paging_options
from lodgw.cli.output import print_json, print_result, print_table, say, say_rest, when
from lodgw.errors import ConflictError
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.catalog.work.jobs import Job

_STATES = ("queued", "running", "done", "failed", "cancelled")
_PRIVATE = dict.fromkeys(("organisation_id", "user_id"))


@click.group("jobs", invoke_without_command=True)
@common_options
@click.pass_context
def command(invocation: click.Context, as_json: bool) -> None:
    """Watch and cancel the work that the server does in the background. Alone, it lists the latest."""
    invocation.find_root().params["as_json"] = as_json
    if invocation.invoked_subcommand is None:
        invocation.invoke(list_, as_json=as_json)


def _news(job: "Job") -> str:
    if job.state != "running":
        return job.summary or job.error
    counts = f" {job.done:,}" + (f" of {job.total:,}" if job.total else "") if job.done else ""
    return "Cancelling" if job.cancelling else job.stage + counts


@command.command("list")
@click.argument("dataset", default="")
@click.option(
    "--state",
    "states",
    multiple=True,
    type=click.Choice(_STATES),
    help="Only those in this state. Repeatable.",
)
@paging_options(20)
@common_options
def list_(dataset: str, states: tuple[str, ...], limit: int, offset: int, as_json: bool) -> None:
    """List jobs, the newest first."""
    from lodgw.actions.jobs.queue import list_jobs

    with operating() as context:
        page = list_jobs(context, dataset, states or (), limit, offset)
    if as_json:
        print_json({"total": page.total, "jobs": page.items}, **_PRIVATE, result=None)
    elif not page.total:
        say("No jobs found.")
    else:
        rows = ((str(j.id), j.title, j.submitter, when(j.created_at), j.state, _news(j)) for j in page.items)
        print_table(("Id", "Job", "By", "Submitted", "State", "Outcome"), rows)
        say_rest(len(page.items), offset, page.total)


@command.command()
@click.argument("job_id", metavar="ID", type=Number())
@common_options
def show(job_id: int, as_json: bool) -> None:
    """Show a job with its log."""
    from lodgw.actions.jobs.queue import get_job, job_log

    with operating() as context:
        job, log = get_job(context, job_id), job_log(context, job_id)
    heading = f"Job {job.id}: {job.title}, by {job.submitter}"
    lines = (f"  {line.at:%H:%M:%S}  {line.text}" for line in log)
    print_result(
        as_json,
        plain(job, **_PRIVATE) | {"log": log},
        heading,
        *lines,
        f"{job.state}: {_news(job)} {job.remedy}".rstrip(": "),
    )


@command.command()
@click.argument("job_id", metavar="ID", type=Number())
@common_options
def cancel(job_id: int, as_json: bool) -> None:
    """Cancel a job that waits or runs."""
    from lodgw.actions.jobs.queue import cancel_job

    with operating() as context:
        job = cancel_job(context, job_id)
    print_result(
        as_json, job, f"Job {job.id} {'will stop shortly' if job.active else 'is cancelled'}.", **_PRIVATE
    )


@command.command()
@common_options
def run(as_json: bool) -> None:
    """Run the waiting jobs without a server, and end when none is left."""
    from lodgw.actions.jobs.queue import list_jobs
    from lodgw.actions.jobs.runner import run_waiting_jobs

    with operating() as context:
        if not run_waiting_jobs(context.home):
            raise ConflictError(
                "A server runs this installation's jobs already.", "Watch them with 'lodgw jobs'."
            )
        left = list_jobs(context, states=("queued", "running"), limit=0).total
    print_result(
        as_json, {"unfinished": left}, f"Left to other servers: {left:,}." if left else "No job is left."
    )
