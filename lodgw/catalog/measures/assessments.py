"""Keeping the assessments of a run's records, and reading them back."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from sqlalchemy import ColumnElement, Connection, Select, and_, delete, func, insert, or_, select

from lodgw.catalog.runs.entries import of_run
from lodgw.catalog.tables.published import PUBLISHED, documents, entries, outcomes, outputs, publications
from lodgw.catalog.tables.quality import assessed_links, assessed_titles, assessments
from lodgw.edm import patterns
from lodgw.edm.assessment import (
    VERSION,
    Assessment,
    decode_problems,
    decode_standing,
    encode_problems,
    encode_standing,
)
from lodgw.edm.fixes import Standing
from lodgw.packing import digest
from lodgw.pipeline.outcome import STATEMENTS
from lodgw.problems import Problem

_PASSED = entries.c.status.in_(PUBLISHED)
PASSED_OR_HELD = or_(_PASSED, entries.c.dead_link.is_not(None))


def in_run(publication_id: int, *, with_held: bool = False) -> ColumnElement[bool]:
    """The entries of a run's valid records, perhaps with those held back for a dead link."""
    return and_(entries.c.publication_id == publication_id, PASSED_OR_HELD if with_held else _PASSED)


def used_by_run(publication_id: int, outcome_id: ColumnElement[int]) -> Select[Any]:
    # The sum keeps SQLite from searching by publication, which would read the whole run for each outcome.
    return select(entries.c.id).where(
        entries.c.outcome_id == outcome_id, entries.c.publication_id + 0 == publication_id
    )


def unassessed_outcomes(connection: Connection, publication_id: int, after: int, limit: int) -> list[int]:
    """Those of the run that have an output, in rising order."""
    query = (
        select(outcomes.c.id)
        .outerjoin(assessments)
        .where(_is_due(publication_id), outcomes.c.id > after)
        .order_by(outcomes.c.id)
    )
    return list(connection.scalars(query.limit(limit)))


def count_unassessed(connection: Connection, publication_id: int) -> int:
    query = select(func.count()).select_from(outcomes.outerjoin(assessments)).where(_is_due(publication_id))
    return connection.execute(query).scalar_one()


def _is_due(publication_id: int) -> ColumnElement[bool]:
    dataset_id = (
        select(publications.c.dataset_id).where(publications.c.id == publication_id).scalar_subquery()
    )
    return and_(
        outcomes.c.dataset_id == dataset_id,
        outcomes.c.output_id.is_not(None),
        assessments.c.version.is_distinct_from(VERSION),
        used_by_run(publication_id, outcomes.c.id).exists(),
    )


def packed_statements(connection: Connection, outcome_ids: Collection[int]) -> dict[int, bytes]:
    query = (
        select(outcomes.c.id, documents.c.content)
        .join(documents, documents.c.output_id == outcomes.c.output_id)
        .where(outcomes.c.id.in_(outcome_ids), documents.c.format == STATEMENTS)
    )
    return {row.id: row.content for row in connection.execute(query)}


def store_assessments(connection: Connection, made: Mapping[int, Assessment]) -> None:
    """By outcome. A run may have dropped some of those meanwhile."""
    still_there = select(outcomes.c.id).where(outcomes.c.id.in_(made)).with_for_update(read=True)
    kept = {outcome_id: made[outcome_id] for outcome_id in connection.scalars(still_there)}
    connection.execute(delete(assessments).where(assessments.c.outcome_id.in_(kept)))
    titles = [
        {"outcome_id": outcome_id, "key": digest(key), "title": title}
        for outcome_id, each in kept.items()
        for key, title in each.titles.items()
    ]
    links = [
        {"outcome_id": outcome_id, "key": digest(url), "url": url, "host": _host(url), "field": field}
        for outcome_id, each in kept.items()
        for url, field in each.links.items()
    ]
    rows = [_row(outcome_id, each) for outcome_id, each in kept.items()]
    for table, values in ((assessments, rows), (assessed_titles, titles), (assessed_links, links)):
        if values:
            connection.execute(insert(table), values)


def _row(outcome_id: int, assessment: Assessment) -> dict[str, Any]:
    return {
        "outcome_id": outcome_id,
        "version": VERSION,
        "standing": encode_standing(assessment.standing),
        "fields": " ".join(assessment.fields),
        "fields_with_language": " ".join(assessment.fields_with_language),
        "content_tier": assessment.content.tier,
        "content_estimated": assessment.content.estimated,
        "problems": encode_problems(assessment.problems),
    }


def _host(url: str) -> str:
    with suppress(ValueError):
        return (urlsplit(url).hostname or "")[:255]
    return ""


class Assessed(NamedTuple):
    """A valid record of a run. `fields` and `fields_with_language` are names with spaces between them."""

    local_id: str
    slug: str
    origin: str
    line: int | None
    title: str
    content_tier: str
    content_estimated: bool
    fields: str
    fields_with_language: str
    standing: Standing
    problems: tuple[Problem, ...]
    entry_id: int


def _repeated_title(publication_id: int) -> ColumnElement[str]:
    """Of an entry, a title that another valid record of the run has too."""
    own, other, its_entry = assessed_titles.alias(), assessed_titles.alias(), entries.alias()
    namesake = (
        select(other.c.outcome_id)
        .join(its_entry, its_entry.c.outcome_id == other.c.outcome_id)
        .where(other.c.key == own.c.key, other.c.outcome_id != own.c.outcome_id)
        # As in `used_by_run`.
        .where(its_entry.c.publication_id + 0 == publication_id, its_entry.c.status.in_(PUBLISHED))
    )
    titles = select(func.min(own.c.title)).where(own.c.outcome_id == entries.c.outcome_id, namesake.exists())
    return titles.scalar_subquery()


def read_assessed(
    connection: Connection, publication_id: int, slug: str | None = None, ids: Collection[int] = ()
) -> Iterator[Assessed]:
    """In the order of import, with P1 among the problems."""
    query = (
        select(
            *entries.c[Assessed._fields[:4]],
            outputs.c.title,
            *assessments.c[Assessed._fields[5:-1]],
            entries.c.id,
            _repeated_title(publication_id),
        )
        .select_from(entries.join(outcomes).join(outputs).join(assessments))
        .where(of_run(publication_id, ids), _PASSED)
        .order_by(entries.c.id)
    )
    if slug is not None:
        query = query.where(entries.c.slug == slug)
    with connection.execute(query.execution_options(yield_per=1000)) as rows:
        for *plain, standing, stored, entry_id, title in rows:
            problems = decode_problems(stored)
            if title is not None:
                problems = (patterns.as_problem("P1", title), *problems)
            yield Assessed._make((*plain, decode_standing(standing), problems, entry_id))


def entry_ids(connection: Connection, publication_id: int) -> Iterator[int]:
    """Of all the run's entries, in rising order."""
    query = select(entries.c.id).where(entries.c.publication_id == publication_id).order_by(entries.c.id)
    yield from connection.scalars(query.execution_options(yield_per=1000))


def read_standings(connection: Connection, publication_id: int) -> Iterator[tuple[str, Standing]]:
    query = (
        select(entries.c.local_id, assessments.c.standing)
        .join(assessments, assessments.c.outcome_id == entries.c.outcome_id)
        .where(in_run(publication_id))
        .order_by(entries.c.id)
    )
    for local_id, standing in connection.execute(query.execution_options(yield_per=1000)):
        yield local_id, decode_standing(standing)
