"""Publishing records anew from what is public, not from their items, which may have changed since."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import dataset_lock
from lodgw.actions.publishing.deciding import decide
from lodgw.actions.publishing.releasing import Release, running
from lodgw.catalog.curated import schemas
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.public.versions import Stated, state_pages
from lodgw.catalog.runs import outcomes, publications, staging
from lodgw.catalog.runs.outcomes import NewOutcome
from lodgw.catalog.runs.publications import Publication
from lodgw.errors import ConflictError
from lodgw.mapping.route import OutputCrosswalk
from lodgw.packing import digest
from lodgw.pipeline.amending import Documents, output_from
from lodgw.pipeline.outcome import Outcome, Output

# From a record and its stored documents to its new ones, or to None if it is to be withdrawn.
Restate = Callable[[Stated, Documents], Documents | None]


def published_datasets(context: Context) -> list[Dataset]:
    with context.home.catalog.read() as connection:
        found = owners.list_datasets(connection)
        return [dataset for dataset in found if staging.count_live_records(connection, dataset.id)]


def output_crosswalks(context: Context) -> tuple[OutputCrosswalk, ...]:
    with context.home.catalog.read() as connection:
        return tuple(OutputCrosswalk(*each) for each in schemas.output_stylesheets(connection))


def running_again(context: Context, dataset: Dataset, kind: str) -> AbstractContextManager[Publication]:
    """A running publication that names the source and mapping of the last one."""
    with context.home.catalog.read() as connection:
        last = publications.latest_run(connection, dataset.id, ["publish"])
    return running(context, dataset, kind, *((last.source, last.mapping) if last else ()))


@contextmanager
def running_on_all(context: Context, kind: str) -> Iterator[list[tuple[Dataset, Publication]]]:
    """A running publication for each dataset that has published records, with all of them locked."""
    with ExitStack() as stack:
        runs = []
        for dataset in sorted(published_datasets(context), key=lambda each: each.id):
            stack.enter_context(dataset_lock(context, dataset))
            runs.append((dataset, stack.enter_context(running_again(context, dataset, kind))))
        yield runs


def restate_all(
    context: Context, runs: list[tuple[Dataset, Publication]], change: Callable[[Dataset], Restate]
) -> list[Release]:
    """Call it under the writer's lock."""
    if {dataset.id for dataset in published_datasets(context)} - {dataset.id for dataset, _ in runs}:
        raise ConflictError("Another dataset was published meanwhile.", "Run this again.")
    for dataset, publication in runs:
        restate(context, dataset, publication, change(dataset))
    return [decided(context, dataset, publication) for dataset, publication in runs]


def restate(
    context: Context, dataset: Dataset, publication: Publication, change: Restate, as_of: int | None = None
) -> None:
    """Stage an entry for each record that is public, or was after an earlier run, with its documents as
    `change` leaves them."""
    catalog = context.home.catalog
    with catalog.read() as reader:
        context.progress.stage(
            f"Restating {dataset.name}", None if as_of else staging.count_live_records(reader, dataset.id)
        )
        for page in state_pages(reader, dataset.id, as_of):
            documents = outcomes.output_documents(reader, [each.output_id for each in page])
            changed = [(each, change(each, documents[each.output_id])) for each in page]
            with catalog.write() as connection:
                rows = [
                    _entry(connection, publication, each, documents[each.output_id], new)
                    for each, new in changed
                    if new
                ]
                staging.add_entries(connection, rows)
            context.progress.advance(len(page))


def decided(context: Context, dataset: Dataset, publication: Publication) -> Release:
    return Release(dataset, publication, decide(context, dataset, publication))


def store_amended(connection: Connection, dataset_id: int, original: Stated, output: Output) -> int:
    """The id of an outcome like the original, but with another output."""
    key = digest(original.key, output.digest)
    new = NewOutcome(
        key, original.content_id, Outcome(original.local_id, "valid", original.packed_problems, output)
    )
    return outcomes.store_outcomes(connection, dataset_id, [new])[key].id


def _entry(
    connection: Connection, publication: Publication, record: Stated, stored: Documents, new: Documents
) -> dict[str, object]:
    outcome_id, status = record.outcome_id, staging.VALID
    if new != stored:
        output = output_from(new)
        if output.digest == record.output_digest:
            # The stored copy was damaged, and harvesters may have taken it.
            outcomes.mend_documents(connection, record.output_id, output.packed_documents)
            status = "updated"
        else:
            outcome_id = store_amended(connection, publication.dataset_id, record, output)
    return {
        "publication_id": publication.id,
        "slug": record.slug,
        "local_id": record.local_id,
        "status": status,
        "outcome_id": outcome_id,
        "origin": record.origin,
        "line": record.line,
    }
