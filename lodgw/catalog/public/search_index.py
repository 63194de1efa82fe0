"""The words of published records. They are indexed after a commit, so that publishing does not wait.

The index is by output, and a search goes through `records`. So what is withdrawn or narrowed is out of reach
with the very commit, however far the index lags.
"""

from collections.abc import Iterator

from sqlalchemy import ColumnElement, Connection, func, select

from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.engine.fulltext import FullText
from lodgw.catalog.imported.item_search import AS_TRANSFORMED, text_of_output
from lodgw.catalog.people import owners
from lodgw.catalog.public.commits import latest_commit
from lodgw.catalog.runs import outcomes
from lodgw.catalog.tables.published import outputs, records
from lodgw.catalog.tables.searched import title_texts
from lodgw.pipeline.outcome import STATEMENTS

TITLES = FullText(title_texts)
TEXTS = AS_TRANSFORMED

# Every record of this commit, and of those before it, is indexed.
_INDEXED_COMMIT = "search_indexed_commit"
_BATCH = 500


def _indexed_commit(connection: Connection) -> int:
    return int(owners.fact(connection, _INDEXED_COMMIT) or 0)


def newest_commit(connection: Connection) -> int:
    commit = latest_commit(connection)
    return commit.id if commit else 0


def is_current(connection: Connection) -> bool:
    return _indexed_commit(connection) >= newest_commit(connection)


def _waiting(connection: Connection) -> ColumnElement[bool]:
    is_new = records.c.commit_id > _indexed_commit(connection)
    return is_new & records.c.output_id.is_not(None) & TITLES.lacks(records.c.output_id)


def count_waiting(connection: Connection) -> int:
    if is_current(connection):
        return 0
    query = select(func.count()).select_from(records).where(_waiting(connection))
    return connection.execute(query).scalar_one()


def index_batches(catalog: Catalog) -> Iterator[int]:
    """Index what waits, and yield the size of each batch. The caller may stop after any of them."""
    with catalog.read() as connection:
        commit, waiting = newest_commit(connection), _waiting(connection)
    query = select(records.c.id, *outputs.c["id", "title", "creator"]).join_from(records, outputs)
    after = 0
    while True:
        with catalog.read() as connection:
            page = query.where(waiting, records.c.id > after).order_by(records.c.id).limit(_BATCH)
            rows = connection.execute(page).all()
            titles = {row[1]: f"{row[2]} {row[3]}" for row in rows}
            documents = outcomes.output_documents(connection, titles, STATEMENTS)
        texts = {each: text_of_output(found.get(STATEMENTS, b"")) for each, found in documents.items()}
        is_last = len(rows) < _BATCH
        with catalog.write() as connection:
            TEXTS.add(connection, texts)
            TITLES.add(connection, titles)
            if is_last:
                owners.set_fact(connection, _INDEXED_COMMIT, str(commit))
        yield len(rows)
        if is_last:
            return
        after = rows[-1][0]
