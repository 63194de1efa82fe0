"""A dataset's published records, read from the catalog."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from sqlalchemy import Connection

from lodgw.actions.publishing.releasing import provenance_of, record_graphs
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.public.records import LiveRecord, live_record_pages
from lodgw.catalog.runs import outcomes, publications
from lodgw.graph.provenance import Provenance
from lodgw.identity import Uris
from lodgw.pipeline.outcome import STATEMENTS


def published_documents(
    connection: Connection, dataset: Dataset, like: str = "%"
) -> Iterator[tuple[LiveRecord, dict[str, bytes]]]:
    for page in live_record_pages(connection, dataset.id):
        documents = outcomes.output_documents(connection, [record.output_id for record in page], like)
        for record in page:
            yield record, documents[record.output_id]


def provenance_lookup(connection: Connection, uris: Uris, dataset: Dataset) -> Callable[[int], Provenance]:
    """From the id of a committed publication to the provenance that it wrote."""

    @lru_cache(maxsize=256)
    def provenance(publication_id: int) -> Provenance:
        publication = publications.find_publication(connection, publication_id)
        assert publication and publication.finished_at
        return provenance_of(uris, dataset, publication, publication.finished_at)

    return provenance


def published_graphs(connection: Connection, uris: Uris, dataset: Dataset) -> Iterator[dict[str, bytes]]:
    """For each record, the named graphs that the store holds for it."""
    provenance = provenance_lookup(connection, uris, dataset)
    for record, documents in published_documents(connection, dataset, f"{STATEMENTS}%"):
        yield record_graphs(provenance(record.publication_id), record.slug, documents)
