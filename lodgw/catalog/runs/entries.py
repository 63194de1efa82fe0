"""Reading what a publication did with each item."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, String, case, cast, func, select

from lodgw.catalog.tables.owners import datasets
from lodgw.catalog.tables.published import PUBLISHED, entries, outcomes, outputs
from lodgw.edm.link_problems import held_back
from lodgw.pipeline.outcome import unpack_problems
from lodgw.problems import Problem


class Entry(NamedTuple):
    local_id: str
    slug: str
    status: str
    origin: str
    line: int | None
    tier: str | None
    # With lines as they stand in the user's file.
    problems: list[Problem]


_first = entries.alias("first")
_PLACE_OF_FIRST = (
    select(_first.c.origin + func.coalesce(", line " + cast(_first.c.line, String), ""))
    .where(
        _first.c.publication_id == entries.c.publication_id,
        _first.c.slug == entries.c.slug,
        # Adding nothing keeps SQLite from searching by status, which would read the whole run.
        (_first.c.status + "").in_(PUBLISHED),
    )
    .correlate(entries)
    .limit(1)
    .scalar_subquery()
)
# Of a conflict: where the id is held, in the same run if it is there.
_HOLDER = case((entries.c.status == "conflict", func.coalesce(_PLACE_OF_FIRST, "dataset " + datasets.c.slug)))


def of_run(publication_id: int, ids: Collection[int] = ()) -> ColumnElement[bool]:
    """A run's entries, or those among them with these ids."""
    if not ids:
        return entries.c.publication_id == publication_id
    # The sum keeps SQLite from searching by publication, which would read the whole run.
    return entries.c.id.in_(ids) & (entries.c.publication_id + 0 == publication_id)


def read_entries(
    connection: Connection,
    publication_id: int,
    statuses: Collection[str] = (),
    limit: int | None = None,
    offset: int = 0,
    slugs: Collection[str] = (),
    ids: Collection[int] = (),
) -> Iterator[Entry]:
    own = entries.c["local_id", "slug", "status", "origin", "line", "dead_link"]
    query = (
        select(*own, outputs.c.tier, outcomes.c.problems, _HOLDER)
        .select_from(entries.outerjoin(outcomes).outerjoin(outputs))
        .outerjoin(datasets, datasets.c.id == entries.c.holder_dataset_id)
        .where(of_run(publication_id, ids))
        .order_by(entries.c.id)
    )
    if statuses:
        query = query.where(entries.c.status.in_(statuses))
    if slugs:
        query = query.where(entries.c.slug.in_(slugs))
    rows = connection.execute(query.limit(limit).offset(offset).execution_options(yield_per=1000))
    for local_id, slug, status, origin, line, dead_link, tier, packed, holder in map(list, rows):
        if status == "conflict":
            problems = [_conflict(local_id, holder)]
        else:
            problems = [_in_file(problem, line) for problem in unpack_problems(packed)] if packed else []
        if dead_link:
            problems.append(held_back(dead_link))
        yield Entry(local_id, slug, status, origin, line, tier, problems)


def _in_file(problem: Problem, item_line: int | None) -> Problem:
    if problem.line and item_line:
        return problem._replace(line=item_line + problem.line - 1)
    return problem


def _conflict(local_id: str, holder: str) -> Problem:
    return Problem(
        "id-taken",
        "error",
        "Another record of this organisation already has the id.",
        "Give each object an id of its own, or choose another id with --id-path. If another dataset holds "
        "it, keep the two apart with --id-prefix, or withdraw the other record.",
        value=f"{local_id}, held in {holder}",
    )
