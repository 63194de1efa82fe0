"""Finding items by their words, as imported and as transformed, and by what became of them."""

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, func, select

from lodgw import packing, safexml
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.engine.fulltext import FullText
from lodgw.catalog.imported.items import StoredItem, of_dataset
from lodgw.catalog.runs.staging import StagedItem
from lodgw.catalog.tables.imported import contents, items
from lodgw.catalog.tables.published import documents, entries, outcomes
from lodgw.catalog.tables.texts import content_texts, output_texts
from lodgw.columns import HEADER_ATTRIBUTE
from lodgw.progress import Progress

AS_IMPORTED = FullText(content_texts)
AS_TRANSFORMED = FullText(output_texts)

_INDEXED_AT_ONCE = 1000
_LITERAL = re.compile(r'"((?:[^"\\]|\\.)*)"')
_ESCAPE = re.compile(r"\\u([0-9A-Fa-f]{4})|\\.")
_MARKUP_ATTRIBUTES = ("lang", "schemaLocation", HEADER_ATTRIBUTE)


class Fate(NamedTuple):
    """What a run made of an item."""

    status: str
    # The record's id, which a mapping may set.
    local_id: str
    slug: str
    output_id: int | None


def text_of_item(xml: bytes) -> str:
    item = safexml.parse(xml)
    attributes = (
        value
        for each in item.iter("*")
        for name, value in each.items()
        if not name.endswith(_MARKUP_ATTRIBUTES)
    )
    return " ".join((*item.itertext(), *attributes))


def text_of_output(ntriples: bytes) -> str:
    literals = " ".join(_LITERAL.findall(ntriples.decode()))
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else " ", literals)


def _index(
    catalog: Catalog,
    index: FullText,
    packed_by_id: Select[Any, Any],
    text_of: Callable[[bytes], str],
    progress: Progress,
) -> None:
    owner_id = packed_by_id.selected_columns[0]
    with catalog.read() as connection:
        missing = packed_by_id.where(index.lacks(owner_id))
        total = connection.execute(
            missing.with_only_columns(func.count(), maintain_column_froms=True)
        ).scalar_one()
    if not total:
        return
    progress.stage("Indexing for search", total)
    after = 0
    while True:
        with catalog.read() as connection:
            rows = connection.execute(
                missing.where(owner_id > after).order_by(owner_id).limit(_INDEXED_AT_ONCE)
            ).all()
        if not rows:
            return
        texts = {row[0]: text_of(packing.unpack(row[1])) for row in rows}
        with catalog.write() as connection:
            index.add(connection, texts)
        progress.advance(len(rows))
        after = rows[-1][0]


def index_imported(catalog: Catalog, dataset_id: int, progress: Progress) -> None:
    """Index the contents that are not yet; one that comes again in a later import stays indexed."""
    with catalog.read() as connection:
        lacking = select(items.c.id).where(of_dataset(dataset_id), AS_IMPORTED.lacks(items.c.content_id))
        if connection.execute(lacking.limit(1)).first() is None:
            return
    is_held = select(items.c.id).where(items.c.content_id == contents.c.id, of_dataset(dataset_id)).exists()
    _index(catalog, AS_IMPORTED, select(contents.c.id, contents.c.xml).where(is_held), text_of_item, progress)


def index_transformed(catalog: Catalog, dataset_id: int, progress: Progress) -> None:
    made = select(outcomes.c.id).where(
        outcomes.c.output_id == documents.c.output_id, outcomes.c.dataset_id == dataset_id
    )
    triples = select(documents.c.output_id, documents.c.content).where(
        documents.c.format == "nt", made.exists()
    )
    _index(catalog, AS_TRANSFORMED, triples, text_of_output, progress)


def _of_run(publication_id: int, *columns: ColumnElement[Any]) -> Select[Any]:
    return select(*columns).join_from(entries, outcomes).where(entries.c.publication_id == publication_id)


def imported_as(connection: Connection, query: str) -> ColumnElement[bool]:
    """Items with these words, or with just this id."""
    is_named = items.c.local_id == query.strip()
    return items.c.content_id.in_(AS_IMPORTED.matching(connection, query)) | is_named


def transformed_to(connection: Connection, publication_id: int, query: str) -> ColumnElement[bool]:
    found = outcomes.c.output_id.in_(AS_TRANSFORMED.matching(connection, query))
    return items.c.content_id.in_(_of_run(publication_id, outcomes.c.content_id).where(found))


def with_status(publication_id: int, statuses: Collection[str]) -> ColumnElement[bool]:
    found = _of_run(publication_id, outcomes.c.content_id).where(entries.c.status.in_(statuses))
    return items.c.content_id.in_(found)


def fates(
    connection: Connection, publication_id: int, page: Collection[StoredItem | StagedItem]
) -> dict[int, Fate]:
    """By item id. An item that the run did not see, being newer, has none."""
    columns = (entries.c[name] for name in ("origin", "line", "status", "local_id", "slug"))
    made = select(outcomes.c.id).where(outcomes.c.content_id.in_([item.content_id for item in page]))
    query = _of_run(publication_id, outcomes.c.content_id, *columns, outcomes.c.output_id)
    by_place: dict[tuple[Any, ...], Fate] = {}
    for row in sorted(
        connection.execute(
            query.add_columns(entries.c.id).where(entries.c.outcome_id.in_(made.correlate(None)))
        ),
        key=lambda row: row[-1],
    ):
        fate = Fate(*row[3:-1])
        by_place.setdefault(tuple(row[:3]), fate)
        by_place.setdefault(tuple(row[:1]), fate)
    # Items with the same content differ only in where they stood.
    return {
        item.id: fate_of_item
        for item in page
        if (
            fate_of_item := by_place.get((item.content_id, item.origin, item.line))
            or by_place.get((item.content_id,))
        )
    }
