"""Keeping records with dead links out of a publication. This goes by stored checks, and requests nothing."""

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.quality.assessing import assess_run
from lodgw.catalog.measures import link_checks
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs.publications import Publication
from lodgw.catalog.runs.staging import VALID
from lodgw.edm.assessment import links_in
from lodgw.packing import unpack

_PAGE_RECORDS = 500


def hold_back(context: Context, dataset: Dataset, publication: Publication) -> None:
    """For a running publication, between transforming and deciding."""
    catalog = context.home.catalog
    with catalog.read() as connection:
        if not link_checks.has_checks(connection, dataset.id, "dead"):
            return
    assess_run(context, publication)
    after = 0
    while True:
        with catalog.write() as connection:
            page = link_checks.entries_with_dead_links(connection, publication, VALID, after, _PAGE_RECORDS)
            for entry in page:
                # A rejected item leaves its public version alone. A filtered one has it withdrawn.
                status = (
                    "rejected" if _public_version_is_sound(connection, dataset, entry.slug) else "filtered"
                )
                link_checks.hold_entry(connection, entry, status)
        if not page:
            return
        after = page[-1].id


def _public_version_is_sound(connection: Connection, dataset: Dataset, slug: str) -> bool:
    statements = link_checks.public_statements(connection, dataset, slug)
    if statements is None:
        return False
    known = link_checks.known_media(connection, dataset.id, links_in(unpack(statements)))
    return all(media.media_type for media in known.values())
