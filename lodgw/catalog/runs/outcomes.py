"""Storing what the pipeline made, and dropping what nothing refers to any more."""

import zlib
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from sqlalchemy import Connection, delete, exists, insert, select

from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.imported import contents
from lodgw.catalog.tables.published import documents, entries, outcomes, outputs, records
from lodgw.packing import unpack
from lodgw.pipeline.outcome import Outcome, Output


class StoredOutcome(NamedTuple):
    id: int
    local_id: str
    verdict: str


class NewOutcome(NamedTuple):
    key: str
    content_id: int
    outcome: Outcome


def find_outcomes(connection: Connection, keys: Collection[str]) -> dict[str, StoredOutcome]:
    columns = outcomes.c
    rows = connection.execute(
        select(columns.key, columns.id, columns.local_id, columns.verdict).where(columns.key.in_(keys))
    )
    return {key: StoredOutcome(*rest) for key, *rest in rows}


def packed_contents(connection: Connection, content_ids: Collection[int]) -> dict[int, bytes]:
    rows = connection.execute(select(contents.c.id, contents.c.xml).where(contents.c.id.in_(content_ids)))
    return {content_id: xml for content_id, xml in rows}  # noqa: C416 (dict() would take it for a mapping)


def store_outcomes(
    connection: Connection, dataset_id: int, new: Sequence[NewOutcome]
) -> dict[str, StoredOutcome]:
    if not new:
        return {}
    output_ids = _store_outputs(connection, [each.outcome.output for each in new if each.outcome.output])
    rows = [
        {
            "key": key,
            "dataset_id": dataset_id,
            "content_id": content_id,
            "local_id": outcome.local_id,
            "verdict": outcome.verdict,
            "output_id": output_ids[outcome.output.digest] if outcome.output else None,
            "problems": outcome.packed_problems,
        }
        for key, content_id, outcome in new
    ]
    connection.execute(upsert(connection, outcomes).on_conflict_do_nothing(), rows)
    return find_outcomes(connection, [each.key for each in new])


def _store_outputs(connection: Connection, made: Sequence[Output]) -> dict[str, int]:
    by_digest = {output.digest: output for output in made}
    known = select(outputs.c.digest, outputs.c.id).where(outputs.c.digest.in_(by_digest))
    ids = {row.digest: row.id for row in connection.execute(known.with_for_update(read=True))}
    new = [output for digest, output in by_digest.items() if digest not in ids]
    if new:
        connection.execute(insert(outputs), [{"digest": output.digest, **output.facts} for output in new])
        ids = {row.digest: row.id for row in connection.execute(known)}
        rows = [
            {"output_id": ids[output.digest], "format": name, "content": content}
            for output in new
            for name, content in output.packed_documents.items()
        ]
        connection.execute(insert(documents), rows)
    return ids


def output_documents(
    connection: Connection, output_ids: Collection[int], like: str = "%"
) -> dict[int, dict[str, bytes]]:
    """The unpacked documents of some outputs, by output and format. `like` narrows the formats."""
    found: dict[int, dict[str, bytes]] = {output_id: {} for output_id in output_ids}
    rows = connection.execute(
        select(documents.c.output_id, documents.c.format, documents.c.content).where(
            documents.c.output_id.in_(output_ids), documents.c.format.like(like)
        )
    )
    for output_id, name, content in rows:
        # A damaged document counts as missing, which `lodgw check` reports and `lodgw reindex` mends.
        with suppress(zlib.error):
            found[output_id][name] = unpack(content)
    return found


def drop_unused_outcomes(connection: Connection, dataset_id: int) -> set[int]:
    """Returns the contents that they used. The caller holds the dataset's lock, so no run needs them."""
    unused = delete(outcomes).where(
        outcomes.c.dataset_id == dataset_id, ~exists().where(entries.c.outcome_id == outcomes.c.id)
    )
    dropped = set(connection.execute(unused.returning(outcomes.c.content_id)).scalars())
    if dropped:
        connection.execute(
            delete(outputs).where(
                ~exists().where(outcomes.c.output_id == outputs.c.id),
                ~exists().where(records.c.output_id == outputs.c.id),
            )
        )
    return dropped


def mend_documents(connection: Connection, output_id: int, packed_documents: Mapping[str, bytes]) -> None:
    statement = upsert(connection, documents)
    connection.execute(
        statement.on_conflict_do_update(
            index_elements=["output_id", "format"], set_={"content": statement.excluded.content}
        ),
        [
            {"output_id": output_id, "format": name, "content": content}
            for name, content in packed_documents.items()
        ],
    )
