"""What records were, and how they changed."""

from collections import Counter
from dataclasses import dataclass

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.runs.reports import find_run
from lodgw.catalog.imported.items import StoredItem
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.public import versions
from lodgw.catalog.public.versions import RecordChange, Stated, Version
from lodgw.catalog.runs import outcomes
from lodgw.catalog.runs.publications import Publication, latest_run
from lodgw.edm.difference import Difference, differences
from lodgw.edm.ntriples import from_ntriples
from lodgw.errors import NotFoundError, UsageError
from lodgw.identity import slug
from lodgw.packing import unpack
from lodgw.pipeline.outcome import STATEMENTS


@dataclass(frozen=True)
class RecordDifference:
    record: str
    # The runs compared. None stands for the time before the first version.
    before: int | None
    after: int
    differences: list[Difference]
    # The formats whose documents differ. LIDO can differ where the statements do not.
    formats: list[str]


@dataclass(frozen=True)
class DatasetDifference:
    dataset: str
    before: int
    after: int
    added: int
    updated: int
    deleted: int
    # One page of them.
    records: list[RecordChange]


def record_versions(context: Context, name: str, local_id: str) -> list[Version]:
    """Newest first."""
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        found = versions.versions_of(connection, dataset.organisation_id, slug(local_id))
    if not found:
        raise NotFoundError(
            f"No record '{local_id}' was ever published by {dataset.name.organisation}.",
            f"'lodgw report {dataset.name} --status rejected' shows whether it was refused.",
        )
    return found


def item_behind(context: Context, name: str, local_id: str) -> StoredItem | None:
    """By the newest run."""
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        run = latest_run(connection, dataset.id)
        return versions.item_of(connection, run.id, dataset.id, slug(local_id)) if run else None


def version_document(context: Context, name: str, local_id: str, run: int, format: str = "edm") -> bytes:
    """A record as it was after a run, in a format, or as the `source` item that it was made from."""
    dataset = get_dataset(context, name)
    publication = find_run(context, dataset, run)
    with context.home.catalog.read() as connection:
        version = _version_after(connection, dataset, slug(local_id), publication)
        if version is None:
            raise NotFoundError(
                f"The record '{local_id}' was not public after run {run}.",
                "'lodgw versions' lists when it was.",
            )
        if format == "source":
            return unpack(outcomes.packed_contents(connection, [version.content_id])[version.content_id])
        documents = _documents(connection, version)
    if format not in documents:
        raise UsageError(
            f"That version has no format '{format}'.", f"It has: source, {', '.join(sorted(documents))}."
        )
    return documents[format]


def record_difference(
    context: Context, name: str, local_id: str, before: int | None = None, after: int | None = None
) -> RecordDifference:
    """By default, of the newest version from the one before. `after` may be a transformation that is not
    yet published, which shows what publishing it would change."""
    dataset = get_dataset(context, name)
    if after is None:
        own = (
            each.run
            for each in record_versions(context, name, local_id)
            if each.dataset == dataset.name.dataset
        )
        after = next(own, None)
    later = find_run(context, dataset, after)
    earlier = find_run(context, dataset, before) if before else None
    with context.home.catalog.read() as connection:
        if earlier:
            old = _version_after(connection, dataset, slug(local_id), earlier)
        else:
            before = _last_change(connection, dataset, slug(local_id), later.id - 1)
            old = versions.stated_in(connection, before, slug(local_id)) if before else None
        new = _version_after(connection, dataset, slug(local_id), later)
        old_documents, new_documents = _documents(connection, old), _documents(connection, new)
    records = (from_ntriples(each.get(STATEMENTS, b"")) for each in (old_documents, new_documents))
    formats = sorted(
        name for name in old_documents | new_documents if old_documents.get(name) != new_documents.get(name)
    )
    return RecordDifference(local_id, before, later.id, differences(*records), formats)


def _last_change(connection: Connection, dataset: Dataset, record: str, until: int) -> int | None:
    found = versions.versions_of(connection, dataset.organisation_id, record)
    return next(
        (each.run for each in found if each.run <= until and each.dataset == dataset.name.dataset), None
    )


def _version_after(connection: Connection, dataset: Dataset, record: str, run: Publication) -> Stated | None:
    changed_by = (
        run.id
        if versions.changes(connection, run.id, record)
        else _last_change(connection, dataset, record, run.id)
    )
    return versions.stated_in(connection, changed_by, record) if changed_by else None


def _documents(connection: Connection, version: Stated | None) -> dict[str, bytes]:
    return outcomes.output_documents(connection, [version.output_id])[version.output_id] if version else {}


def dataset_difference(
    context: Context, name: str, before: int, after: int, limit: int = 100, offset: int = 0
) -> DatasetDifference:
    """Which records differ between the dataset as it was public after one run and after another."""
    dataset = get_dataset(context, name)
    before, after = sorted(find_run(context, dataset, run).id for run in (before, after))
    counts: Counter[str] = Counter()
    page = []
    with context.home.catalog.read() as connection:
        for position, each in enumerate(versions.changes_between(connection, dataset.id, before, after)):
            counts[each.change] += 1
            if offset <= position < offset + limit:
                page.append(each)
    return DatasetDifference(
        str(dataset.name), before, after, counts["added"], counts["updated"], counts["deleted"], page
    )
