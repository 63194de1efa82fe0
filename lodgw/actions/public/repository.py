"""The installation as an OAI-PMH repository. All of it is public, so no rights are checked."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from lodgw import namespaces
from lodgw.actions.context import Context
from lodgw.catalog.curated.schemas import output_formats
from lodgw.catalog.public import repository
from lodgw.catalog.public.repository import Entry, OaiSet, Selection
from lodgw.edm.rendering import EDM_SCHEMA, ESE_SCHEMA, OAI_DC_SCHEMA
from lodgw.errors import NotFoundError


class MetadataFormat(NamedTuple):
    prefix: str
    schema: str
    namespace: str
    # The name under which the catalog keeps its documents.
    stored_as: str


_BUILT_IN = {
    each.prefix: each
    for each in (
        MetadataFormat("oai_dc", OAI_DC_SCHEMA, namespaces.OAI_DC, "oai_dc"),
        MetadataFormat("edm", EDM_SCHEMA, namespaces.RDF, "edm"),
        MetadataFormat("rdf", EDM_SCHEMA, namespaces.RDF, "edm"),
        MetadataFormat("ese", ESE_SCHEMA, namespaces.ESE, "ese"),
        MetadataFormat(
            "lido", "http://www.lido-schema.org/schema/v1.1/lido-v1.1.xsd", namespaces.LIDO, "lido"
        ),
    )
}


@dataclass(frozen=True)
class Listing:
    entries: list[Entry]
    more: bool
    # Counted for the first page only, and only if others follow.
    total: int | None


def metadata_formats(context: Context, entry: Entry | None = None) -> list[MetadataFormat]:
    """All formats, or those of one record. A tombstone is there in all of them."""
    with context.home.catalog.read() as connection:
        registered = [
            MetadataFormat(each.prefix, each.schema_url, each.namespace, each.prefix)
            for each in output_formats(connection)
        ]
        stored = repository.formats_of(connection, entry.id) if entry and entry.live else None
    return [each for each in (*_BUILT_IN.values(), *registered) if stored is None or each.stored_as in stored]


def find_metadata_format(context: Context, prefix: str) -> MetadataFormat | None:
    if prefix in _BUILT_IN:
        return _BUILT_IN[prefix]
    return next((each for each in metadata_formats(context) if each.prefix == prefix), None)


def find_entry(context: Context, organisation: str, slug: str, format: str = "") -> Entry | None:
    """A live entry has no document if the record never had the format."""
    entry = repository.find_entry(context.home.catalog, organisation, slug, format)
    if format and entry and entry.live and entry.packed is None:
        with context.home.catalog.read() as connection:
            return entry._replace(live=not repository.lost_format(connection, entry.id, format))
    return entry


def list_entries(
    context: Context, selection: Selection, after: int, size: int, *, with_documents: bool
) -> Listing:
    """The page that follows the entry whose id is `after`."""
    with context.home.catalog.read() as connection:
        entries = repository.list_entries(
            connection, selection, after, size + 1, with_documents=with_documents
        )
        more = len(entries) > size
        total = repository.count_entries(connection, selection) if more and not after else None
    return Listing(entries[:size], more, total)


def list_sets(context: Context, organisation: str = "") -> list[OaiSet]:
    with context.home.catalog.read() as connection:
        return repository.list_sets(connection, organisation)


def earliest_datestamp(context: Context) -> datetime | None:
    with context.home.catalog.read() as connection:
        return repository.earliest_datestamp(connection)


def provider_name(context: Context, organisation: str) -> str:
    with context.home.catalog.read() as connection:
        name = repository.provider_name(connection, organisation)
    if name is None:
        raise NotFoundError(
            "No organisation of that name has published here.", "The sets of /oai name them all."
        )
    return name
