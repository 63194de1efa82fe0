"""Submitting, watching and cancelling jobs."""

import secrets
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from lodgw.actions.accounts import audit
from lodgw.actions.accounts.roles import NotSignedInError
from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.jobs.files import JobFiles, Upload, home_key
from lodgw.actions.jobs.kinds import find_kind
from lodgw.actions.pages import Page, check_page, printable
from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.catalog.work import jobs
from lodgw.catalog.work.jobs import STATES, Job, Line
from lodgw.errors import ConflictError, ForbiddenError, LimitError, NotFoundError, UsageError
from lodgw.settings.accounts import Jobs
from lodgw.typed import typed

__all__ = [
    "Job",
    "Upload",
    "cancel_job",
    "get_job",
    "job_file",
    "job_log",
    "list_jobs",
    "may_cancel",
    "submit",
]

TURN = "jobs"
CANCELLED = {"error": "The job was cancelled.", "remedy": "The step that it was in changed nothing."}

# Vocabulary managers share these, though they belong to no organisation.
_VOCABULARY_KINDS = ("load-vocabulary", "check-vocabulary", "remove-vocabulary")


def submit(context: Context, kind: str, parameters: Mapping[str, Any], uploads: Iterable[Upload] = ()) -> Job:
    """Queue a job for a server to run as this actor. The uploads are copied, and removed when it ends."""
    home, actor = context.home, context.actor
    if actor.user_id is None and not actor.local:
        raise NotSignedInError("A job needs an account to run as.", "Sign in first.")
    module = find_kind(kind)
    plan = module.plan(context, typed(module.Parameters, parameters))
    files = JobFiles.of(home, secrets.token_hex(12))
    try:
        files.receive(home, uploads)
        bound_to = home_key(home) if files.uploads else None
        with home.catalog.write(TURN) as connection:
            most = home.settings[Jobs].waiting_per_user
            if actor.user_id and jobs.count_active(connection, actor.user_id) >= most:
                raise LimitError(
                    f"You have {most} unfinished jobs, the limit jobs.waiting_per_user.",
                    "Wait, or cancel some.",
                )
            job_id = jobs.add_job(
                connection,
                kind=kind,
                parameters=dict(parameters),
                submitter=actor.name,
                user_id=actor.user_id,
                by_operator=actor.local,
                folder=files.folder.name,
                bound_to=bound_to,
                **vars(plan),
            )
            owner = plan.organisation_id
            audit.record(
                context,
                "job.submit",
                plan.title,
                f"job {job_id}",
                organisation_id=owner,
                connection=connection,
            )
    except BaseException:
        files.clear()
        raise
    return get_job(context, job_id)


def _may_see(actor: Actor, job: Job) -> bool:
    if job.organisation_id is not None:
        return actor.may(Right.VIEW, job.organisation_id)
    return actor.site_administrator or _is_own(actor, job) or _is_shared(actor, job)


def _is_own(actor: Actor, job: Job) -> bool:
    return job.user_id is not None and job.user_id == actor.user_id


def _is_shared(actor: Actor, job: Job) -> bool:
    return actor.manages_vocabularies and job.kind in _VOCABULARY_KINDS


def may_cancel(actor: Actor, job: Job) -> bool:
    return (
        _is_own(actor, job) or _is_shared(actor, job) or actor.may(Right.ADMINISTER, job.organisation_id or 0)
    )


def get_job(context: Context, job_id: int) -> Job:
    with context.home.catalog.read() as connection:
        job = jobs.find_job(connection, job_id) if 0 < job_id <= LARGEST_ID else None
    if job is None or not _may_see(context.actor, job):
        raise NotFoundError(f"There is no job {job_id}.", "Finished jobs are removed after some time.")
    return job


def list_jobs(
    context: Context, dataset: str = "", states: Sequence[str] = (), limit: int = 50, offset: int = 0
) -> Page[Job]:
    """The newest first, without their results."""
    check_page(limit, offset)
    if unknown := set(states) - set(STATES):
        raise UsageError(
            f"'{min(unknown)}' is not a state of a job.", f"The states are: {', '.join(STATES)}."
        )
    actor = context.actor
    visible = [each for each in actor.rights if actor.may(Right.VIEW, each)]
    seen = (actor.user_id, visible, _VOCABULARY_KINDS if actor.manages_vocabularies else ())
    with context.home.catalog.read() as connection:
        narrowed = None if actor.site_administrator else seen
        return Page(*jobs.page_of_jobs(connection, narrowed, printable(dataset), states, limit, offset))


def job_log(context: Context, job_id: int, after: int = 0) -> list[Line]:
    """The lines that follow the one with the id `after`."""
    job = get_job(context, job_id)
    with context.home.catalog.read() as connection:
        return jobs.read_lines(connection, job.id, max(0, min(after, 2**62)))


def job_file(context: Context, job_id: int) -> Path:
    job = get_job(context, job_id)
    with context.home.catalog.read() as connection:
        order = jobs.order_of(connection, job.id)
    if order and job.file and (path := JobFiles.of(context.home, order.folder).output(job.file)).is_file():
        return path
    raise NotFoundError(f"Job {job.id} has no file here, or no longer.", "Run it again.")


def cancel_job(context: Context, job_id: int) -> Job:
    """A waiting job ends at once, and a running one soon. One that is about to commit may still succeed."""
    job = get_job(context, job_id)
    if not may_cancel(context.actor, job):
        raise ForbiddenError("You may not cancel this job.", f"Ask {job.submitter}, or an administrator.")
    with context.home.catalog.write(TURN) as connection:
        order = jobs.order_of(connection, job.id)
        if order is None or order.state not in jobs.ACTIVE:
            raise ConflictError(f"Job {job.id} has ended already.", "There is nothing to cancel.")
        jobs.add_lines(connection, job.id, [f"Cancelled by {context.actor.name}"])
        if order.state == "queued":
            jobs.end_job(connection, job.id, "cancelled", **CANCELLED)
        else:
            jobs.update_job(connection, job.id, cancelling=True)
        owner = job.organisation_id
        audit.record(
            context, "job.cancel", job.title, f"job {job.id}", organisation_id=owner, connection=connection
        )
    if order.state == "queued":
        JobFiles.of(context.home, order.folder).clear()
    return get_job(context, job.id)
