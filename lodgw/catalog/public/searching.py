"""Finding published records by their words and their facts."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import CTE, ColumnElement, Connection, Select, false, func, literal_column, select

from lodgw.catalog.public.search_index import TEXTS, TITLES
from lodgw.catalog.tables.owners import datasets, organisations
from lodgw.catalog.tables.published import outputs, records
from lodgw.identity import Uris

# Written out, since PostgreSQL groups by an expression only if it sees the same text in both places.
_CENTURY: ColumnElement[Any] = literal_column("100")
_YEAR = outputs.c.begin_year

FACTS: dict[str, ColumnElement[Any]] = {
    "provider": outputs.c.data_provider,
    "type": outputs.c.edm_type,
    "rights": outputs.c.rights,
    "language": outputs.c.language,
    "tier": outputs.c.tier,
    # The first year of the century. SQL's remainder is negative for a negative year.
    "period": _YEAR - (_YEAR % _CENTURY + _CENTURY) % _CENTURY,
    "dataset": records.c.dataset_id,
}

# For each combination of facts, in the order of FACTS, how many records have it.
Combinations = list[tuple[tuple[Any, ...], int]]


@dataclass(frozen=True)
class Hit:
    uri: str
    id: str
    dataset: str
    title: str
    creator: str
    thumbnail: str
    edm_type: str
    provider: str
    rights: str
    tier: str
    begin_year: int | None
    end_year: int | None

    @property
    def years(self) -> str:
        limits = dict.fromkeys(year for year in (self.begin_year, self.end_year) if year is not None)
        return "–".join(f"{-year} BC" if year < 0 else str(year) for year in limits)


def _once(query: Select[*tuple[Any, ...]], name: str) -> CTE:
    """Otherwise SQLite may ask the full-text index again for each record."""
    return query.cte(name).prefix_with("MATERIALIZED")


def combinations(connection: Connection, text: str) -> Combinations:
    """One pass gives the counts of every facet, under any filter."""
    query = select(*FACTS.values(), func.count()).join_from(records, outputs).group_by(*FACTS.values())
    if text:
        query = query.where(records.c.output_id.in_(TEXTS.matching(connection, text)))
    return [(tuple(row[:-1]), row[-1]) for row in connection.execute(query)]


def find(
    connection: Connection,
    uris: Uris,
    text: str,
    filters: Mapping[str, Collection[Any]],
    limit: int,
    offset: int,
) -> list[Hit]:
    """Those with the words in their title or creator come first, and then the database's ranking decides."""
    query = select(records.c.id).join_from(records, outputs)
    query = query.where(*(FACTS[name].in_(values) if values else false() for name, values in filters.items()))
    if text:
        found = _once(TEXTS.ranked(connection, text), "found")
        titled = records.c.output_id.in_(TITLES.matching(connection, text))
        query = query.join(found, found.c.id == records.c.output_id)
        query = query.order_by(titled.desc(), found.c.score.desc())
    ids = list(connection.execute(query.order_by(records.c.id).limit(limit).offset(offset)).scalars())
    facts = outputs.c["title", "creator", "thumbnail", "edm_type", "data_provider", "rights", "tier"]
    rows = connection.execute(
        select(records.c.id, organisations.c.slug, datasets.c.slug, records.c.slug, records.c.local_id)
        .add_columns(*facts, *outputs.c["begin_year", "end_year"])
        .select_from(records.join(outputs).join(organisations))
        .join(datasets, datasets.c.id == records.c.dataset_id)
        .where(records.c.id.in_(ids))
    )
    hits = {row[0]: Hit(uris.record(row[1], row[3]), row[4], f"{row[1]}/{row[2]}", *row[5:]) for row in rows}
    return [hits[each] for each in ids]
