"""Watching and cancelling long work."""

import dataclasses
from datetime import datetime
from typing import Annotated, Literal

from flask import Response, request, send_file
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.jobs import queue
from lodgw.server.api.operations import ROOT, Section
from lodgw.server.api.resources.datasets import Preparation
from lodgw.server.api.resources.imports import ImportReport
from lodgw.server.api.resources.items import Deleted
from lodgw.server.api.resources.packages import Export, Package, PackageReport
from lodgw.server.api.resources.quality import LinkCheck
from lodgw.server.api.resources.runs import Report
from lodgw.server.api.resources.schemas import TargetSchema
from lodgw.server.api.resources.sets import Set
from lodgw.server.api.resources.vocabularies import VocabularyQuality, VocabularyReport
from lodgw.server.api.shapes import Message, Page, Paging, Remedy, Shape, about
from lodgw.server.downloads import ANY_FILE

section = Section("Jobs", "Long work. The jobs of one dataset run in the order in which they were asked for.")
_ONE = "/jobs/{number}"

State = Literal["queued", "running", "done", "failed", "cancelled"]

_RESULTS: dict[str, type[Shape]] = {
    **dict.fromkeys(("check", "transform", "publish", "withdraw", "rollback"), Report),
    **dict.fromkeys(("delete-items", "delete-import", "delete-dataset"), Deleted),
    **dict.fromkeys(("load-vocabulary", "remove-vocabulary"), VocabularyReport),
    "import": ImportReport,
    "prepare": Preparation,
    "check-links": LinkCheck,
    "export": Export,
    "export-package": Package,
    "ingest-package": PackageReport,
    "check-vocabulary": VocabularyQuality,
    "add-schema": TargetSchema,
    "define-set": Set,
}


class JobSummary(Shape):
    id: int
    kind: str = about("Such as `import`, `transform`, `publish` or `export`.")
    title: str
    dataset: str = about("Empty for work on no dataset.")
    submitter: str
    state: State
    cancelling: bool
    stage: str = about("What it is doing.")
    done: int = about("How far it is in that stage.")
    total: int | None
    summary: Message = about("What it did, in a sentence.")
    error: Message = about("Why it failed.")
    remedy: Remedy
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None


class Job(JobSummary):
    result: (
        Report
        | ImportReport
        | Deleted
        | Preparation
        | LinkCheck
        | Export
        | Package
        | PackageReport
        | VocabularyReport
        | VocabularyQuality
        | TargetSchema
        | Set
        | None
    ) = about("The operation that started the job says which of these it is.")
    file: str | None = about("The address of the file that it made, relative to the host.")


class JobLine(Shape):
    at: datetime
    text: Message


def show_job(job: queue.Job) -> Job:
    shape = _RESULTS.get(job.kind)
    if job.state != "done" and shape is not PackageReport:
        # Whatever fails after going through the items has the report of that run.
        shape = Report
    file = f"{request.script_root}{ROOT}/jobs/{job.id}/file" if job.file else None
    shown = Job.of(dataclasses.replace(job, result=None), file=file)
    return shown.model_copy(update={"result": shape.of(job.result)}) if shape and job.result else shown


@section.get("/jobs", "anybody")
def list_jobs(
    context: Context,
    paging: Paging,
    dataset: Annotated[str, Field(description="Only those of this dataset, `org/name`.")] = "",
    state: Annotated[tuple[State, ...], Field(description="Only those in one of these states.")] = (),
) -> Page[JobSummary]:
    """List your jobs and those of your organisations, newest first."""
    found = queue.list_jobs(context, dataset, state, **vars(paging))
    return paging.page(JobSummary, found.items, found.total)


@section.get(_ONE)
def get_job(context: Context, number: int) -> Job:
    """Get a job's progress, and at its end its result."""
    return show_job(queue.get_job(context, number))


@section.get(f"{_ONE}/log")
def read_job_log(context: Context, number: int, paging: Paging) -> Page[JobLine]:
    """Read a job's log."""
    return paging.cut(JobLine, queue.job_log(context, number))


@section.get(f"{_ONE}/file", media=(ANY_FILE,))
def download_job_file(context: Context, number: int) -> Response:
    """Download the file that a job made."""
    return send_file(queue.job_file(context, number), ANY_FILE, as_attachment=True)


@section.post(f"{_ONE}/cancel", "administrator")
def cancel_job(context: Context, number: int) -> Job:
    """Cancel a job.

    Anybody may cancel their own. A waiting job ends at once, and a running one soon. One that is about to
    commit may still succeed."""
    return show_job(queue.cancel_job(context, number))
