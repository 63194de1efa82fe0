"""What the public sees of organisations, datasets and records."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple
from urllib.parse import quote

from sqlalchemy import ColumnElement, Connection, Subquery, func, select

from lodgw.catalog.tables.owners import organisations
from lodgw.catalog.tables.published import commits, outputs, publications, records
from lodgw.identity import Uris

_LIVE = records.c.output_id.is_not(None)


@dataclass(frozen=True)
class Organisation:
    slug: str
    name: str
    description: str
    homepage: str
    contact_name: str
    contact_email: str

    @property
    def mailto(self) -> str:
        return f"mailto:{quote(self.contact_email, safe='@+')}" if self.contact_email else ""


@dataclass(frozen=True)
class Card:
    """A record as lists show it."""

    uri: str
    title: str
    creator: str
    thumbnail: str
    edm_type: str


class Period(NamedTuple):
    """A dataset's first and last public change."""

    issued: datetime
    modified: datetime
    last_commit_id: int


class Figures(NamedTuple):
    records: int = 0
    triples: int = 0
    # Changes when a record's output does, even if no publication says so.
    checksum: int = 0


class RecordRow(NamedTuple):
    local_id: str
    dataset_id: int
    output_id: int | None
    publication_id: int
    changed_at: datetime
    tier: str | None


def find_organisation(connection: Connection, slug: str) -> Organisation | None:
    columns = (organisations.c[name] for name in Organisation.__annotations__)
    row = connection.execute(select(*columns).where(organisations.c.slug == slug)).first()
    return Organisation(*row) if row else None


def dataset_periods(connection: Connection) -> dict[int, Period]:
    """By dataset id, for each dataset that was ever public."""
    moment = commits.c.committed_at
    query = select(publications.c.dataset_id, func.min(moment), func.max(moment), func.max(commits.c.id))
    rows = connection.execute(query.join_from(publications, commits).group_by(publications.c.dataset_id))
    return {row[0]: Period(*row[1:]) for row in rows}


def dataset_figures(connection: Connection) -> dict[int, Figures]:
    """By dataset id, for each dataset that has a record or a tombstone."""
    query = select(
        records.c.dataset_id,
        func.count(outputs.c.id),
        func.sum(outputs.c.triple_count),
        func.sum(outputs.c.id),
    )
    rows = connection.execute(query.outerjoin_from(records, outputs).group_by(records.c.dataset_id))
    return {row[0]: Figures(*(int(number or 0) for number in row[1:])) for row in rows}


def find_record(connection: Connection, organisation: str, slug: str) -> RecordRow | None:
    columns = (records.c[name] for name in RecordRow._fields[:4])
    row = connection.execute(
        select(*columns, commits.c.committed_at, outputs.c.tier)
        .select_from(records.join(organisations).join(commits).outerjoin(outputs))
        .where(organisations.c.slug == organisation, records.c.slug == slug)
    ).first()
    return RecordRow._make(row) if row else None


def dataset_cards(connection: Connection, uris: Uris, dataset_id: int, offset: int, limit: int) -> list[Card]:
    return _cards(connection, uris, _page(records.c.dataset_id == dataset_id, offset=offset, limit=limit))


def illustrated_cards(
    connection: Connection, uris: Uris, dataset_id: int, limit: int, among: int
) -> list[Card]:
    """Of a dataset's first `among` records, some that have a thumbnail."""
    cards = dataset_cards(connection, uris, dataset_id, 0, among)
    return sorted(cards, key=lambda card: not card.thumbnail)[:limit]


def named_cards(connection: Connection, uris: Uris, organisation: str, slugs: Collection[str]) -> list[Card]:
    owner = select(organisations.c.id).where(organisations.c.slug == organisation).scalar_subquery()
    return _cards(connection, uris, _page(records.c.organisation_id == owner, records.c.slug.in_(slugs)))


def _page(*conditions: ColumnElement[bool], offset: int = 0, limit: int | None = None) -> Subquery:
    query = select(records.c.id).where(_LIVE, *conditions).order_by(records.c.id)
    return query.offset(offset).limit(limit).subquery()


def _cards(connection: Connection, uris: Uris, page: Subquery) -> list[Card]:
    facts = (outputs.c[name] for name in ("title", "creator", "thumbnail", "edm_type"))
    rows = connection.execute(
        select(organisations.c.slug, records.c.slug, *facts)
        .select_from(page.join(records, records.c.id == page.c.id).join(outputs).join(organisations))
        .order_by(records.c.id)
    )
    return [Card(uris.record(row[0], row[1]), *row[2:]) for row in rows]
