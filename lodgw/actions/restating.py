"""Publishing records anew from what is public, not from their items, which may have changed since."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.datasets import dataset_lock
from lodgw.actions.releasing import Release, running
from lodgw.actions.reports import tally
from lodgw.catalog import outcomes, owners, publications, staging
from lodgw.catalog.outcomes import NewOutcome
from lodgw.catalog.owners import Dataset
from lodgw.catalog.publications import Publication
from lodgw.catalog.records import CurrentVersion, LiveRecord, current_versions, live_record_pages
from lodgw.errors import ConflictError
from lodgw.packing import digest
from lodgw.pipeline.outcome import Outcome, Output

# From a record and its stored documents to its new output, or to None if it stays as it is.
Restate = Callable[[LiveRecord, dict[str, bytes]], Output | None]


def published_datasets(context: Context) -> list[Dataset]:
    with context.home.catalog.read() as connection:
        found = owners.list_datasets(connection)
        return [dataset for dataset in found if staging.count_live_records(connection, dataset.id)]


@contextmanager
def running_on_all(context: Context, kind: str) -> Iterator[list[tuple[Dataset, Publication]]]:
    """A running publication for each dataset that has published records, with all of them locked."""
    with ExitStack() as stack:
        runs = []
        for dataset in sorted(published_datasets(context), key=lambda each: each.id):
            stack.enter_context(dataset_lock(context, dataset))
            with context.home.catalog.read() as connection:
                last = publications.latest_run(connection, dataset.id, ["publish"])
            source, mapping = (last.source, last.mapping) if last else ("", "")
            runs.append((dataset, stack.enter_context(running(context, dataset, kind, source, mapping))))
        yield runs


def refuse_if_others_published(context: Context, runs: list[tuple[Dataset, Publication]]) -> None:
    """Call it under the writer's lock."""
    if {dataset.id for dataset in published_datasets(context)} - {dataset.id for dataset, _ in runs}:
        raise ConflictError("Another dataset was published meanwhile.", "Run this again.")


def restate(context: Context, dataset: Dataset, publication: Publication, change: Restate) -> Release:
    """Stage an entry for each published record of the dataset."""
    catalog = context.home.catalog
    with catalog.read() as reader:
        context.progress.stage(f"Restating {dataset.name}", staging.count_live_records(reader, dataset.id))
        for page in live_record_pages(reader, dataset.id):
            documents = outcomes.output_documents(reader, [record.output_id for record in page])
            versions = current_versions(reader, [record.id for record in page])
            restated = [
                (record, versions[record.id], change(record, documents[record.output_id])) for record in page
            ]
            with catalog.write() as connection:
                rows = [_entry(connection, publication, *each) for each in restated]
                staging.add_entries(connection, rows)
            context.progress.advance(len(page))
    with catalog.read() as connection:
        return Release(dataset, publication, tally(connection, dataset, publication))


def _entry(
    connection: Connection,
    publication: Publication,
    record: LiveRecord,
    version: CurrentVersion,
    output: Output | None,
) -> dict[str, object]:
    outcome_id = version.outcome_id
    if output and output.digest == version.output_digest:
        outcomes.mend_documents(connection, record.output_id, output.packed_documents)
    elif output:
        key = digest(version.key, output.digest)
        outcome = Outcome(record.local_id, "valid", version.packed_problems, output)
        new = NewOutcome(key, version.content_id, outcome)
        outcome_id = outcomes.store_outcomes(connection, publication.dataset_id, [new])[key].id
    return {
        "publication_id": publication.id,
        "slug": record.slug,
        "local_id": record.local_id,
        "status": "updated" if output else "unchanged",
        "outcome_id": outcome_id,
        "origin": version.origin,
        "line": version.line,
    }
