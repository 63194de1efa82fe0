"""Transforming, publishing, withdrawing and rolling back, and the report of each."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.jobs.queue import Upload
from lodgw.actions.runs import conflicts, history, reports
from lodgw.server.api.operations import DATASET, Accepted, Section
from lodgw.server.api.resources.common import (
    Difference,
    Origin,
    Problem,
    ProblemGroup,
    RecordId,
    SettingsChange,
    start,
)
from lodgw.server.api.resources.imports import Sources
from lodgw.server.api.shapes import Body, Message, Number, Page, Paging, Remedy, Shape, about

section = Section("Publications and reports", "Each is a run, whose report accounts for every item.")
_ONE = f"{DATASET}/reports/{{run}}"
_SHRINK = "Go ahead even if over half of the public records would be deleted."

EntryStatus = Literal["added", "updated", "unchanged", "rejected", "conflict", "filtered", "deleted"]


class Report(Shape):
    """`total = added + updated + unchanged + rejected + conflicts + filtered`. After a transformation, a dry
    run or a refusal, the counts say what would have happened."""

    id: int | None = about("The run's id; null for a dry run.")
    dataset: str
    kind: str = about("Such as `transform`, `publish`, `withdraw` or `rollback`.")
    type: str = about("`add`, `update`, `delete` or `none`, as follows from the counts.", "")
    actor: str
    source: str
    mapping: str
    started_at: datetime
    seconds: float
    total: int
    added: int
    updated: int
    unchanged: int
    rejected: int
    conflicts: int
    filtered: int
    deleted: int
    deletions_withheld: int = about("Records that stay because the import lost something.")
    tiers: dict[str, int] = about("Valid records by metadata tier.")
    problems: list[ProblemGroup]
    dry_run: bool
    error: Message | None = about("Why nothing was published, if the run was refused.")
    remedy: Remedy | None


class ReportEntry(Shape):
    record: str
    status: str = about("`added`, `updated`, `unchanged`, `rejected`, `conflict`, `filtered` or `deleted`.")
    origin: Origin
    line: int | None
    tier: str | None
    problems: list[Problem]


class RecordChange(Shape):
    record: str
    change: str = about("`added`, `updated` or `deleted`.")


class ConflictSide(Shape):
    record: str = Field(validation_alias="local_id")
    dataset: str
    run: int
    origin: Origin
    line: int | None
    title: str
    source: str = about("The item's XML, as imported.")


class Conflict(Shape):
    refused: ConflictSide
    holder: ConflictSide | None
    comparable: bool = about("Both are valid records.")
    differences: list[Difference] = about("From the holder to the refused one.")


class NewTransformation(Body):
    settings: SettingsChange = Field(default_factory=SettingsChange)


class NewPublication(Sources):
    refresh: bool = about("Repeat the last import first.", False)
    settings: SettingsChange = Field(default_factory=SettingsChange)
    dry_run: bool = about("Report what would happen, and change nothing.", False)
    allow_shrink: bool = about(_SHRINK, False)
    trust_incomplete: bool = about("Delete records even though the import lost something.", False)
    strict: bool = about("Publish nothing if any item is refused.", False)


class NewWithdrawal(Body):
    ids: list[str] | None = about("The records to withdraw; null for all of them.")


class NewRollback(Body):
    run: Number = about("The run after which the dataset was as it shall be again.")
    allow_shrink: bool = about(_SHRINK, False)


@section.post(f"{DATASET}/transformations", "annotator")
def transform(context: Context, dataset: str, body: NewTransformation) -> Accepted:
    """Transform and validate all items, and publish nothing.

    Settings that are given are remembered. The job's result is a `Report`."""
    return start(context, "transform", dataset=dataset, **body.given())


@section.post(f"{DATASET}/publications", "publisher")
def publish(context: Context, dataset: str, body: NewPublication, files: list[Upload]) -> Accepted:
    """Publish a dataset, all or nothing.

    Any files or sources are imported first. The dataset needs an agreement: see its preparation. An annotator
    may make a dry run. The job's result is a `Report`, after a refusal too."""
    return start(context, "publish", files, dataset=dataset, **body.given())


@section.post(f"{DATASET}/withdrawals", "publisher")
def withdraw(context: Context, dataset: str, body: NewWithdrawal) -> Accepted:
    """Withdraw records.

    The items stay, so publishing brings them back. The job's result is a `Report`."""
    return start(context, "withdraw", dataset=dataset, ids=body.ids)


@section.post(f"{DATASET}/rollbacks", "publisher")
def roll_back(context: Context, dataset: str, body: NewRollback) -> Accepted:
    """Publish the records again as they were after an earlier run.

    The job's result is a `Report`."""
    return start(context, "rollback", dataset=dataset, **body.given())


@section.get(f"{DATASET}/reports")
def list_reports(context: Context, dataset: str, paging: Paging) -> Page[Report]:
    """List the reports of all runs, newest first."""
    return paging.page(Report, reports.list_reports(context, dataset, paging.one_more, paging.offset))


@section.get(_ONE)
def get_report(context: Context, dataset: str, run: int) -> Report:
    """Get a run's report."""
    return Report.of(reports.get_report(context, dataset, run))


@section.get(f"{_ONE}/entries")
def list_report_entries(
    context: Context,
    dataset: str,
    run: int,
    paging: Paging,
    status: Annotated[tuple[EntryStatus, ...], Field(description="Only entries with one of these.")] = (),
) -> Page[ReportEntry]:
    """List what a run did with each item.

    The newest run has an entry for every item. Older ones keep their changes."""
    found = reports.list_entries(context, dataset, run, status, paging.one_more, paging.offset)
    return paging.page(ReportEntry, [ReportEntry.of(each, record=each.local_id) for each in found])


@section.get(f"{_ONE}/conflicts")
def compare_conflicts(
    context: Context, dataset: str, run: int, paging: Paging, id: RecordId
) -> Page[Conflict]:
    """Compare the items that were refused for an id with the record that holds it."""
    return paging.cut(Conflict, conflicts.compare_conflict(context, dataset, id, run))


@section.get(f"{DATASET}/differences")
def list_differences(
    context: Context,
    dataset: str,
    paging: Paging,
    before: Annotated[Number, Field(description="The earlier run.")],
    after: Annotated[Number, Field(description="The later run.")],
) -> Page[RecordChange]:
    """List the public records that differ between two runs."""
    found = history.dataset_difference(context, dataset, before, after, paging.limit, paging.offset)
    changes = [RecordChange(record=each.local_id, change=each.change) for each in found.records]
    return paging.page(RecordChange, changes, found.added + found.updated + found.deleted)
