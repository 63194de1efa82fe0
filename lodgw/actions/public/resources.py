"""Records, and the agents, places, concepts and periods that they name, as the public sees them."""

from collections import defaultdict
from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.actions.public.browsing import PAGE_RECORDS, Cards, GoneError, check_page_number
from lodgw.actions.public.querying import GraphReader
from lodgw.actions.publishing.releasing import provenance_of, record_graphs
from lodgw.catalog.people import owners
from lodgw.catalog.public import browsing
from lodgw.catalog.public.browsing import RecordRow
from lodgw.catalog.runs import outcomes, publications
from lodgw.edm.ntriples import from_ntriples
from lodgw.edm.record import CONTEXTUAL, Resource
from lodgw.errors import NotFoundError
from lodgw.graph.neighbourhood import neighbourhood
from lodgw.graph.provenance import Provenance


@dataclass(frozen=True)
class PublicRecord:
    uri: str
    slug: str
    local_id: str
    tier: str
    dataset_title: str
    organisation_name: str
    provenance: Provenance
    # By format: nt, edm, oai_dc, ese, and lido where there is one.
    documents: dict[str, bytes]

    def graphs(self) -> dict[str, bytes]:
        return record_graphs(self.provenance, self.slug, self.documents)


@dataclass(frozen=True)
class Entity:
    resource: Resource
    # N-Triples: what is said of it, then some of what points at it.
    statements: bytes
    works: Cards


def _live(row: RecordRow | None) -> tuple[RecordRow, int]:
    if row is None:
        raise NotFoundError("There is no such record.", "Check the address for typing mistakes.")
    if row.output_id is None:
        day = f"{row.changed_at.day} {row.changed_at:%B %Y}"
        raise GoneError(f"This record was withdrawn on {day}.", "Its provider no longer publishes it here.")
    return row, row.output_id


def require_public_record(context: Context, organisation: str, slug: str) -> None:
    with context.home.catalog.read() as connection:
        _live(browsing.find_record(connection, organisation, slug))


def public_record(context: Context, organisation: str, slug: str) -> PublicRecord:
    uris = context.home.uris()
    with context.home.catalog.read() as connection:
        row, output_id = _live(browsing.find_record(connection, organisation, slug))
        dataset = owners.dataset_by_id(connection, row.dataset_id)
        publication = publications.find_publication(connection, row.publication_id)
        documents = outcomes.output_documents(connection, [output_id], "%")[output_id]
    assert publication and publication.finished_at
    return PublicRecord(
        uri=uris.record(organisation, slug),
        slug=slug,
        local_id=row.local_id,
        tier=row.tier or "",
        dataset_title=dataset.title,
        organisation_name=dataset.organisation_name,
        provenance=provenance_of(uris, dataset, publication, publication.finished_at),
        documents=documents,
    )


def public_entity(context: Context, reader: GraphReader, uri: str, page: int = 1) -> Entity:
    """What all records together say of an entity, ours or another's, and the works that refer to it."""
    uris = context.home.uris()
    offset = max(0, page - 1) * PAGE_RECORDS
    found = reader.call(neighbourhood, uri, f"{uris.base}/resource/", offset, PAGE_RECORDS)
    resource = next((each for each in from_ntriples(found.statements) if each.kind in CONTEXTUAL), None)
    if resource is None:
        raise NotFoundError("No published record describes this.", "Check the address for typing mistakes.")
    check_page_number(page, found.record_count)
    slugs = defaultdict(list)
    for path in found.records:
        organisation, _, slug = path.partition("/")
        slugs[organisation].append(slug)
    with context.home.catalog.read() as connection:
        cards = [card for each in slugs.items() for card in browsing.named_cards(connection, uris, *each)]
    return Entity(resource, found.statements + found.incoming, Cards(cards, page, found.record_count))
