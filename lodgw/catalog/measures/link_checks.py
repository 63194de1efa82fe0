"""What is known of a dataset's links."""

import uuid
from collections.abc import Collection, Iterator, Mapping
from datetime import datetime, timedelta
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, FromClause, and_, func, or_, select, update

from lodgw.batching import batched
from lodgw.catalog.engine.database import Catalog, upsert
from lodgw.catalog.measures.assessments import PASSED_OR_HELD, in_run, used_by_run
from lodgw.catalog.people.owners import Dataset, fact, set_fact
from lodgw.catalog.runs.entries import of_run
from lodgw.catalog.runs.publications import Publication
from lodgw.catalog.tables.published import documents, entries, records
from lodgw.catalog.tables.quality import assessed_links, assessments, link_checks
from lodgw.edm.content import Media
from lodgw.links.probing import Probe
from lodgw.packing import digest
from lodgw.pipeline.outcome import STATEMENTS
from lodgw.settings.links import Links

UNCHECKED = "unchecked"
_PAGE_LINKS = 500
_STATE = func.coalesce(link_checks.c.state, UNCHECKED)


class Link(NamedTuple):
    """One link of one record."""

    record: str
    field: str
    url: str
    state: str
    status: int | None
    final_url: str | None
    media_type: str | None
    width: int | None
    height: int | None
    reason: str | None
    checked_at: datetime | None


def _links_with_checks(run: Publication) -> FromClause:
    checked = and_(link_checks.c.dataset_id == run.dataset_id, link_checks.c.key == assessed_links.c.key)
    return assessed_links.outerjoin(link_checks, checked)


def _links_of(run: Publication) -> FromClause:
    return entries.join(_links_with_checks(run), assessed_links.c.outcome_id == entries.c.outcome_id)


def _is_due(moment: datetime) -> ColumnElement[bool]:
    return or_(link_checks.c.due_at.is_(None), link_checks.c.due_at <= moment)


def count_links(connection: Connection, run: Publication) -> dict[str, int]:
    """Distinct addresses, by state."""
    query = select(link_checks.c.state, func.count(assessed_links.c.key.distinct())).select_from(
        _links_of(run)
    )
    rows = connection.execute(query.where(in_run(run.id, with_held=True)).group_by(link_checks.c.state))
    return {state or UNCHECKED: count for state, count in rows}


def count_due_by_host(connection: Connection, run: Publication, moment: datetime) -> dict[str, int]:
    """The largest first, since it takes the longest."""
    count = func.count(assessed_links.c.key.distinct())
    query = select(assessed_links.c.host, count).select_from(_links_of(run))
    query = query.where(in_run(run.id, with_held=True), _is_due(moment))
    return {
        row[0]: row[1]
        for row in connection.execute(query.group_by(assessed_links.c.host).order_by(count.desc()))
    }


def due_urls(catalog: Catalog, run: Publication, host: str, moment: datetime) -> Iterator[str]:
    """Each once. Pages are read in transactions of their own, as a check can take hours."""
    used = used_by_run(run.id, assessed_links.c.outcome_id).where(PASSED_OR_HELD)
    query = (
        select(assessed_links.c.key, func.min(assessed_links.c.url))
        .select_from(_links_with_checks(run))
        .where(assessed_links.c.host == host, _is_due(moment), used.exists())
        .group_by(assessed_links.c.key)
        .order_by(assessed_links.c.key)
        .limit(_PAGE_LINKS)
    )
    after = ""
    while True:
        with catalog.read() as connection:
            page = connection.execute(query.where(assessed_links.c.key > after)).all()
        if not page:
            return
        yield from (url for _, url in page)
        after = page[-1].key


def make_due(connection: Connection, dataset_id: int, moment: datetime, *, only_failed: bool) -> None:
    statement = update(link_checks).where(link_checks.c.dataset_id == dataset_id).values(due_at=moment)
    connection.execute(statement.where(link_checks.c.state != "working") if only_failed else statement)


def store_probes(
    connection: Connection, dataset_id: int, probes: Mapping[str, Probe], moment: datetime, limits: Links
) -> None:
    """Also marks the assessments that these results outdate."""
    by_key = {digest(url): each for url, each in probes.items()}
    earlier = select(link_checks.c.key, link_checks.c.unreachable_since).where(
        link_checks.c.dataset_id == dataset_id, link_checks.c.key.in_(by_key)
    )
    since = {row.key: row.unreachable_since for row in connection.execute(earlier)}
    rows = [
        {"dataset_id": dataset_id, "key": key, **_row(each, since.get(key) or moment, moment, limits)}
        for key, each in by_key.items()
    ]
    statement = upsert(connection, link_checks)
    replaced = {name: statement.excluded[name] for name in list(rows[0])[2:]}
    connection.execute(
        statement.on_conflict_do_update(index_elements=["dataset_id", "key"], set_=replaced), rows
    )
    linking = select(assessed_links.c.outcome_id).where(assessed_links.c.key.in_(by_key))
    connection.execute(update(assessments).where(assessments.c.outcome_id.in_(linking)).values(version=0))
    set_fact(connection, f"links-{dataset_id}", uuid.uuid4().hex)


def mark(connection: Connection, dataset_id: int) -> str:
    """It changes whenever a result is stored."""
    return fact(connection, f"links-{dataset_id}") or ""


def _row(probe: Probe, since: datetime, moment: datetime, limits: Links) -> dict[str, Any]:
    unreachable = probe.state == "unreachable"
    if unreachable and moment - since >= timedelta(days=limits.dead_after_days):
        probe = probe._replace(state="dead", reason=f"{probe.reason} It has failed since {since:%Y-%m-%d}.")
    working = probe.state == "working"
    valid = (
        timedelta(days=limits.working_valid_days)
        if working
        else timedelta(minutes=limits.failed_valid_minutes)
    )
    return {
        **probe._asdict(),
        "checked_at": moment,
        "due_at": moment + valid,
        "unreachable_since": since if unreachable else None,
    }


def has_checks(connection: Connection, dataset_id: int, state: str | None = None) -> bool:
    query = select(link_checks.c.key).where(link_checks.c.dataset_id == dataset_id)
    return (
        connection.scalar((query.where(link_checks.c.state == state) if state else query).limit(1))
        is not None
    )


def known_media(connection: Connection, dataset_id: int, urls: Collection[str]) -> dict[str, Media]:
    """Of those links that are known to work or to be dead."""
    by_key = {digest(url): url for url in urls}
    query = select(
        link_checks.c.key, link_checks.c.media_type, link_checks.c.width, link_checks.c.height
    ).where(link_checks.c.dataset_id == dataset_id, link_checks.c.state.in_(["working", "dead"]))
    keys = list(by_key)
    return {
        by_key[key]: Media(*media)
        for batch in batched(keys, _PAGE_LINKS)
        for key, *media in connection.execute(query.where(link_checks.c.key.in_(batch)))
    }


def read_links(
    connection: Connection,
    run: Publication,
    states: Collection[str] = (),
    slug: str | None = None,
    ids: Collection[int] = (),
) -> Iterator[Link]:
    query = (
        select(
            entries.c.local_id,
            assessed_links.c.field,
            assessed_links.c.url,
            _STATE,
            *(link_checks.c[name] for name in Link._fields[4:]),
        )
        .select_from(_links_of(run))
        .where(of_run(run.id, ids), PASSED_OR_HELD)
        .order_by(entries.c.id, assessed_links.c.field, assessed_links.c.url)
    )
    if states:
        query = query.where(_STATE.in_(states))
    if slug is not None:
        query = query.where(entries.c.slug == slug)
    rows = connection.execute(query.execution_options(yield_per=1000))
    return map(Link._make, rows)


def states_by_entry(connection: Connection, run: Publication) -> Iterator[tuple[int, tuple[str, ...]]]:
    """For each entry that has links, their states in alphabetical order."""
    query = select(entries.c.id, _STATE).select_from(_links_of(run)).where(in_run(run.id, with_held=True))
    rows = connection.execute(query.order_by(entries.c.id).execution_options(yield_per=1000))
    for entry_id, links in groupby(rows, itemgetter(0)):
        yield entry_id, tuple(sorted(state for _, state in links))


class DeadEntry(NamedTuple):
    id: int
    slug: str
    url: str


def entries_with_dead_links(
    connection: Connection, run: Publication, status: str, after: int, limit: int
) -> list[DeadEntry]:
    # A subquery, since SQLite would start a join from the dead links and read the whole run for each.
    dead_link = (
        select(func.min(assessed_links.c.url))
        .select_from(_links_with_checks(run))
        .where(assessed_links.c.outcome_id == entries.c.outcome_id, _STATE == "dead")
        .scalar_subquery()
    )
    query = (
        select(entries.c.id, entries.c.slug, dead_link)
        .where(entries.c.publication_id == run.id, entries.c.status == status, entries.c.id > after)
        .where(dead_link.is_not(None))
        .order_by(entries.c.id)
    )
    return [DeadEntry(*row) for row in connection.execute(query.limit(limit))]


def public_statements(connection: Connection, dataset: Dataset, slug: str) -> bytes | None:
    query = (
        select(documents.c.content)
        .join(records, records.c.output_id == documents.c.output_id)
        .where(records.c.organisation_id == dataset.organisation_id, records.c.slug == slug)
        .where(records.c.dataset_id == dataset.id, documents.c.format == STATEMENTS)
    )
    packed: bytes | None = connection.scalar(query)
    return packed


def hold_entry(connection: Connection, entry: DeadEntry, status: str) -> None:
    connection.execute(
        update(entries).where(entries.c.id == entry.id).values(status=status, dead_link=entry.url)
    )
