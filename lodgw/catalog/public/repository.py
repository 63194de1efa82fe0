"""What OAI-PMH harvesters see: records and tombstones, in the order of their ids, which never changes."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Connection,
    Select,
    and_,
    bindparam,
    case,
    exists,
    func,
    literal,
    null,
    or_,
    select,
    type_coerce,
)

from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.engine.prepared import Prepared
from lodgw.catalog.public.sets import all_sets
from lodgw.catalog.tables.owners import datasets, organisations
from lodgw.catalog.tables.published import (
    commits,
    documents,
    entries,
    outcomes,
    publications,
    records,
    set_members,
)

# Every record has these. In any other format, a repository holds only some of its records.
UNIVERSAL_FORMATS = frozenset({"edm", "oai_dc", "ese"})


class Entry(NamedTuple):
    id: int
    organisation: str
    dataset: str
    slug: str
    # In seconds since 1970.
    datestamp: int
    # Beyond those of its organisation and dataset, separated by spaces.
    other_sets: str | None
    live: bool
    packed: bytes | None


@dataclass(frozen=True)
class Selection:
    """`organisation` is the provider to whom the base URL belongs, if any. Both moments are included."""

    format: str
    organisation: str = ""
    set_spec: str = ""
    since: datetime | None = None
    until: datetime | None = None


class OaiSet(NamedTuple):
    spec: str
    name: str
    description: str = ""


_memberships = set_members.alias("memberships")
_OTHER_SETS = (
    select(func.aggregate_strings(_memberships.c.set_spec, " "))
    .where(_memberships.c.record_id == records.c.id, _memberships.c.present)
    .correlate(records)
    .scalar_subquery()
)
_LIVE = records.c.output_id.is_not(None)


def _document(format: Any) -> ColumnElement[bool]:
    return and_(documents.c.output_id == records.c.output_id, documents.c.format == format)


def _has(format: str) -> ColumnElement[bool]:
    return exists().where(_document(format)).correlate(records)


def _once_had(format: str) -> ColumnElement[bool]:
    """A record that lost a format is deleted for those who harvest that format."""
    owners = datasets.alias("owners")
    versions = (
        entries.join(publications)
        .join(owners, owners.c.id == publications.c.dataset_id)
        .join(outcomes, outcomes.c.id == entries.c.outcome_id)
        .join(documents, and_(documents.c.output_id == outcomes.c.output_id, documents.c.format == format))
    )
    published = select(entries.c.id).select_from(versions).correlate(records)
    return published.where(
        entries.c.slug == records.c.slug,
        owners.c.organisation_id == records.c.organisation_id,
        entries.c.status.in_(("added", "updated")),
        publications.c.commit_id.is_not(None),
    ).exists()


def _described(found: Select[*tuple[Any, ...]], live: ColumnElement[bool], packed: Any) -> Any:
    return (
        found.add_columns(
            organisations.c.slug,
            datasets.c.slug,
            records.c.slug,
            type_coerce(commits.c.committed_at, BigInteger),
            _OTHER_SETS,
            live,
            packed,
        )
        .join(organisations, organisations.c.id == records.c.organisation_id)
        .join(datasets, datasets.c.id == records.c.dataset_id)
    )


def _packed(format: Any) -> Any:
    return select(documents.c.content).where(_document(format)).correlate(records).scalar_subquery()


_ONE_RECORD = Prepared(
    _described(
        select(records.c.id).join(commits, commits.c.id == records.c.commit_id),
        _LIVE,
        _packed(bindparam("format", "")),
    ).where(organisations.c.slug == bindparam("organisation", ""), records.c.slug == bindparam("slug", ""))
)


def find_entry(catalog: Catalog, organisation: str, slug: str, format: str) -> Entry | None:
    """`packed` is None for a tombstone, and where the record lacks the format."""
    row = _ONE_RECORD.first(catalog, organisation=organisation, slug=slug, format=format)
    return Entry(*row) if row else None


def lost_format(connection: Connection, record_id: int, format: str) -> bool:
    query = select(records.c.id).where(records.c.id == record_id, _once_had(format))
    return connection.execute(query).first() is not None


def formats_of(connection: Connection, record_id: int) -> set[str]:
    query = select(documents.c.format).join(records, records.c.output_id == documents.c.output_id)
    return set(connection.execute(query.where(records.c.id == record_id)).scalars())


class _Part(NamedTuple):
    """Some of a selection's records: a query for their ids, and what says that one is not deleted."""

    query: Select[*tuple[Any, ...]]
    live: ColumnElement[bool]


class _Owner(NamedTuple):
    """The organisation or dataset that a set is named after. The id is 0 if there is none."""

    column: str
    id: int

    @property
    def owns(self) -> ColumnElement[bool]:
        return records.c[self.column] == self.id


def _owners(connection: Connection, selection: Selection) -> tuple[_Owner, _Owner]:
    return _owner(connection, selection.organisation), _owner(connection, selection.set_spec)


def _owner(connection: Connection, set_spec: str) -> _Owner:
    organisation, _, dataset = set_spec.partition(":")
    if not organisation:
        return _Owner("organisation_id", 0)
    query = select(organisations.c.id).where(organisations.c.slug == organisation)
    if dataset:
        query = query.with_only_columns(datasets.c.id).join_from(organisations, datasets)
        query = query.where(datasets.c.slug == dataset)
    return _Owner("dataset_id" if dataset else "organisation_id", connection.scalar(query) or 0)


def _parts(selection: Selection, provider: _Owner, set_owner: _Owner) -> list[_Part]:
    """The records that belong to the set by their owner, then those that `set_members` adds."""
    conditions: list[ColumnElement[bool]] = []
    live: ColumnElement[bool] = _LIVE
    if selection.organisation:
        conditions.append(provider.owns)
    if selection.since:
        conditions.append(commits.c.committed_at >= selection.since)
    if selection.until:
        conditions.append(commits.c.committed_at <= selection.until)
    if selection.format not in UNIVERSAL_FORMATS:
        live = _has(selection.format)
        conditions.append(or_(~_LIVE, live, _once_had(selection.format)))
    own = select(records.c.id).join(commits, commits.c.id == records.c.commit_id).where(*conditions)
    if not selection.set_spec:
        return [_Part(own, live)]
    owned = set_owner.owns
    later = case(
        (set_members.c.commit_id > records.c.commit_id, set_members.c.commit_id), else_=records.c.commit_id
    )
    members = (
        select(set_members.c.record_id)
        .join(records, records.c.id == set_members.c.record_id)
        .join(commits, commits.c.id == later)
        .where(set_members.c.set_spec == selection.set_spec, ~owned, *conditions)
    )
    return [_Part(own.where(owned), live), _Part(members, and_(live, set_members.c.present))]


@lru_cache(maxsize=64)
def _page_queries(
    selection: Selection, owners: tuple[_Owner, _Owner], limit: int, with_documents: bool
) -> list[Select[*tuple[Any, ...]]]:
    """Kept, because building them takes a tenth of a page's time."""
    pages = []
    for query, live in _parts(selection, *owners):
        key = query.selected_columns[0]
        page = _described(query, live, _packed(selection.format) if with_documents else null())
        pages.append(page.where(key > bindparam("after")).order_by(key).limit(limit))
    return pages


def list_entries(
    connection: Connection, selection: Selection, after: int, limit: int, *, with_documents: bool
) -> list[Entry]:
    found: list[Entry] = []
    for page in _page_queries(selection, _owners(connection, selection), limit, with_documents):
        found += map(Entry._make, connection.execute(page, {"after": after}).all())
    return sorted(found)[:limit]


def count_entries(connection: Connection, selection: Selection) -> int:
    parts = _parts(selection, *_owners(connection, selection))
    counts = (select(func.count()).select_from(part.query.subquery()) for part in parts)
    return sum(connection.execute(count).scalar_one() for count in counts)


def earliest_datestamp(connection: Connection) -> datetime | None:
    moment: datetime | None = connection.execute(select(func.min(commits.c.committed_at))).scalar()
    return moment


def provider_name(connection: Connection, organisation: str) -> str | None:
    """None unless the organisation has published something."""
    published = exists().where(records.c.organisation_id == organisations.c.id)
    query = select(organisations.c.name).where(organisations.c.slug == organisation, published)
    return connection.execute(query).scalar()


def list_sets(connection: Connection, organisation: str = "") -> list[OaiSet]:
    """The sets that hold a record or a tombstone. The names of unpublished datasets stay private."""
    spec = organisations.c.slug + literal(":") + datasets.c.slug
    scope = [organisations.c.slug == organisation] if organisation else []
    published = or_(
        exists().where(records.c.dataset_id == datasets.c.id), exists().where(set_members.c.set_spec == spec)
    )
    owners = select(
        organisations.c.slug, organisations.c.name, organisations.c.description,
        spec, datasets.c.title, datasets.c.description,
    )  # fmt: skip
    sets: dict[str, OaiSet] = {}
    for row in connection.execute(owners.join_from(organisations, datasets).where(published, *scope)):
        sets |= {row[0]: OaiSet(*row[:3]), row[3]: OaiSet(*row[3:])}
    others = select(set_members.c.set_spec).select_from(set_members.join(records).join(organisations))
    for each in all_sets(connection):
        if connection.scalar(select(others.where(set_members.c.set_spec == each.spec, *scope).exists())):
            sets[each.spec] = OaiSet(each.spec, each.title, each.description)
    return sorted(sets.values())
