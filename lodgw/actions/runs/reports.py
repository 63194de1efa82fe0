"""The report of each run, and what it did with each item."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.importing.reports import ImportReport
from lodgw.actions.pages import within_ids
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import publications
from lodgw.catalog.runs.entries import Entry, read_entries
from lodgw.catalog.runs.publications import Publication
from lodgw.catalog.tables.published import PUBLISHED
from lodgw.errors import ConflictError, LodgwError, NotFoundError
from lodgw.pipeline.grouping import ProblemGroup, ProblemTally, Sample

TIERS = ("0", "A", "B", "C")
STATUSES = (*PUBLISHED, "rejected", "conflict", "filtered", "deleted")


@dataclass(frozen=True)
class Report:
    """`total = added + updated + unchanged + rejected + conflicts + filtered`. After a dry run or a
    refusal, the counts say what would have happened."""

    id: int | None
    dataset: str
    kind: str
    actor: str
    source: str
    mapping: str
    started_at: datetime
    seconds: float = 0
    total: int = 0
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    rejected: int = 0
    conflicts: int = 0
    filtered: int = 0
    deleted: int = 0
    # Records that the items lack, but that stay because the import lost something.
    deletions_withheld: int = 0
    tiers: dict[str, int] = field(default_factory=dict)
    problems: list[ProblemGroup] = field(default_factory=list)
    dry_run: bool = False
    error: str | None = None
    remedy: str | None = None
    # add, update, delete or none, as follows from the counts.
    type: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "type", change_type(self.added, self.updated, self.deleted))


def change_type(added: int, updated: int, deleted: int) -> str:
    if updated or (added and deleted):
        return "update"
    return "add" if added else "delete" if deleted else "none"


class PublicationRefusedError(ConflictError):
    """A run went through all its items, and then published nothing."""

    def __init__(self, report: Report, imported: ImportReport | None = None) -> None:
        super().__init__(report.error or "", report.remedy or "")
        self.report = report
        self.imported = imported

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.report, self.imported)


def tally(connection: Connection, dataset: Dataset, publication: Publication) -> Report:
    """Count up a publication's entries."""
    statuses: Counter[str] = Counter()
    tiers = dict.fromkeys(TIERS, 0)
    problems = ProblemTally()
    for entry in read_entries(connection, publication.id):
        statuses[entry.status] += 1
        if entry.tier and entry.status in PUBLISHED:
            tiers[entry.tier] += 1
        problems.add(entry.local_id, entry.origin, entry.line, entry.problems)
    return Report(
        id=publication.id,
        dataset=str(dataset.name),
        kind=publication.kind,
        actor=publication.actor,
        source=publication.source,
        mapping=publication.mapping,
        started_at=publication.started_at,
        total=statuses.total() - statuses["deleted"],
        added=statuses["added"],
        updated=statuses["updated"],
        unchanged=statuses["unchanged"],
        rejected=statuses["rejected"],
        conflicts=statuses["conflict"],
        filtered=statuses["filtered"],
        deleted=statuses["deleted"],
        tiers=tiers,
        problems=problems.groups(),
    )


def stored_report(publication: Publication) -> Report:
    stored = publication.report
    groups = [
        ProblemGroup(**{**group, "samples": [Sample(**sample) for sample in group["samples"]]})
        for group in stored["problems"]
    ]
    return Report(**{**stored, "started_at": publication.started_at, "problems": groups})


def list_reports(context: Context, name: str, limit: int = 20, offset: int = 0) -> list[Report]:
    """Newest first."""
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        found = publications.finished_publications(connection, dataset.id, limit, offset)
    return [stored_report(publication) for publication in found]


def get_report(context: Context, name: str, publication_id: int | None = None) -> Report:
    """The report of one run, or of the newest."""
    return stored_report(find_run(context, get_dataset(context, name), publication_id))


def list_entries(
    context: Context,
    name: str,
    publication_id: int | None = None,
    statuses: Collection[str] = (),
    limit: int = 100,
    offset: int = 0,
) -> list[Entry]:
    publication = find_run(context, get_dataset(context, name), publication_id)
    with context.home.catalog.read() as connection:
        return list(read_entries(connection, publication.id, statuses, limit, offset))


def find_run(context: Context, dataset: Dataset, publication_id: int | None) -> Publication:
    with context.home.catalog.read() as connection:
        if publication_id is None:
            found = next(iter(publications.finished_publications(connection, dataset.id, 1)), None)
        else:
            found = publications.find_publication(connection, within_ids(publication_id))
    if found and found.dataset_id == dataset.id and found.state != "running":
        return found
    raise _no_such_run(dataset, publication_id)


def _no_such_run(dataset: Dataset, publication_id: int | None) -> LodgwError:
    if publication_id is None:
        return NotFoundError(
            f"{dataset.name} has no report yet.", f"Start one with 'lodgw publish {dataset.name}'."
        )
    return NotFoundError(
        f"{dataset.name} has no run {publication_id}.", f"'lodgw reports {dataset.name}' lists them."
    )
