"""Queries on vocabularies."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlalchemy import Connection, bindparam, delete, exists, func, insert, select, update

from lodgw.catalog.columns import now
from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.published import publications
from lodgw.catalog.tables.vocabularies import (
    dataset_vocabularies,
    vocabularies,
    vocabulary_marks,
    vocabulary_statements,
    vocabulary_versions,
)
from lodgw.packing import pack, unpack

# Every keystroke in a picker asks this.
_BY_ID = select(vocabularies).where(vocabularies.c.id == bindparam("id"))


class Loaded(NamedTuple):
    id: str
    digest: str
    title: str
    source: str
    actor: str
    loaded_at: datetime
    uri: str
    options: dict[str, Any]


def all_loaded(connection: Connection) -> list[Loaded]:
    return sorted(Loaded(*row) for row in connection.execute(select(vocabularies)))


def find_loaded(connection: Connection, vocabulary_id: str) -> Loaded | None:
    row = connection.execute(_BY_ID, {"id": vocabulary_id}).first()
    return Loaded(*row) if row else None


def remove_loaded(connection: Connection, vocabulary_id: str) -> None:
    if old := find_loaded(connection, vocabulary_id):
        connection.execute(delete(vocabularies).where(vocabularies.c.id == vocabulary_id))
        touched = update(vocabulary_versions).where(vocabulary_versions.c.digest == old.digest)
        connection.execute(touched.values(touched_at=now()))


def put_loaded(connection: Connection, loaded: Loaded) -> None:
    remove_loaded(connection, loaded.id)
    connection.execute(insert(vocabularies).values(loaded._asdict()))


def is_kept(connection: Connection, digest: str) -> bool:
    return bool(connection.scalar(select(exists().where(vocabulary_versions.c.digest == digest))))


def store_version(connection: Connection, digest: str, parts: Iterable[str]) -> None:
    """Until a vocabulary has named it, no publication can be using it, so it is dated long ago."""
    if not is_kept(connection, digest):
        never = datetime.fromtimestamp(0, UTC)
        connection.execute(insert(vocabulary_versions).values(digest=digest, touched_at=never))
        for position, ntriples in enumerate(parts):
            row = {"digest": digest, "position": position, "content": pack(ntriples.encode())}
            connection.execute(insert(vocabulary_statements), row)


def statement_parts(connection: Connection, digest: str) -> Iterator[str]:
    parts = vocabulary_statements.c
    position = 0
    while content := connection.scalar(
        select(parts.content).where(parts.digest == digest, parts.position == position)
    ):
        yield unpack(content).decode()
        position += 1


def forget_versions(connection: Connection, unused_since: datetime) -> set[str]:
    """Returns the digests that remain."""
    versions = vocabulary_versions.c
    connection.execute(
        delete(vocabulary_versions).where(
            versions.touched_at <= unused_since, versions.digest.not_in(select(vocabularies.c.digest))
        )
    )
    return set(connection.scalars(select(versions.digest)))


def matched_fields(connection: Connection, dataset_id: int) -> list[tuple[str, str]]:
    chosen = dataset_vocabularies.c
    query = select(chosen.field, chosen.vocabulary_id).where(chosen.dataset_id == dataset_id)
    return [
        (field, each) for field, each in connection.execute(query.order_by(chosen.field, chosen.position))
    ]


def set_matched_field(connection: Connection, dataset_id: int, field: str, ids: Sequence[str]) -> None:
    chosen = dataset_vocabularies.c
    connection.execute(
        delete(dataset_vocabularies).where(chosen.dataset_id == dataset_id, chosen.field == field)
    )
    for position, each in enumerate(ids):
        row = {"dataset_id": dataset_id, "field": field, "position": position, "vocabulary_id": each}
        connection.execute(insert(dataset_vocabularies), row)


def mark_datasets(connection: Connection, vocabulary_id: str, dataset_ids: Iterable[int]) -> None:
    latest = connection.scalar(select(func.max(publications.c.id))) or 0
    for dataset_id in dataset_ids:
        mark = upsert(connection, vocabulary_marks).values(
            dataset_id=dataset_id, vocabulary_id=vocabulary_id, publication_id=latest
        )
        connection.execute(
            mark.on_conflict_do_update(
                index_elements=["dataset_id", "vocabulary_id"], set_={"publication_id": latest}
            )
        )


def open_marks(connection: Connection) -> list[tuple[int, str]]:
    """Each dataset and vocabulary, where the dataset was not published since the change."""
    marks = vocabulary_marks.c
    since = exists().where(
        publications.c.dataset_id == marks.dataset_id,
        publications.c.id > marks.publication_id,
        publications.c.state == "done",
        publications.c.kind == "publish",
    )
    query = select(marks.dataset_id, marks.vocabulary_id).where(~since).order_by(marks.vocabulary_id)
    return [(dataset_id, each) for dataset_id, each in connection.execute(query)]
