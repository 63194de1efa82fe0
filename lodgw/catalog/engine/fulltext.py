"""Full-text search that finds the same on SQLite (FTS5) and on PostgreSQL.

Text is folded and cut into words here, so that neither engine's own rules matter.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Connection,
    Float,
    Select,
    Table,
    bindparam,
    column,
    exists,
    false,
    func,
    literal,
    literal_column,
    select,
    table,
)

from lodgw.catalog.engine.database import upsert

# PostgreSQL holds at most 1 MB for one text, and 2 KB for one word.
MAX_WORDS = 16_000
MAX_WORD_LENGTH = 40
MAX_QUERY_WORDS = 32

_SHORTEST_PREFIX = 3
_UNSPACED = "\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff"
_WORD = re.compile(rf"[{_UNSPACED}]|[^\W_{_UNSPACED}]{{1,{MAX_WORD_LENGTH}}}")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_TERM = re.compile(r'"([^"]*)"?|(\S+)')
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe"})


@lru_cache(maxsize=8192)
def _folded(character: str) -> str:
    decomposed = unicodedata.normalize("NFKD", character).casefold().translate(_PLAIN_LETTERS)
    return "".join(each for each in decomposed if unicodedata.category(each) not in ("Mn", "Mc", "Cf"))


def words(text: str) -> list[str]:
    """Without case or accents. In scripts that have no spaces, each character is a word."""
    return _WORD.findall(_NOT_ASCII.sub(lambda found: _folded(found[0]), text.lower()))


class _Term(NamedTuple):
    """Words that must follow each other, the last perhaps only as the start of one."""

    words: list[str]
    is_open: bool


def _terms(query: str) -> list[_Term]:
    terms, room = [], MAX_QUERY_WORDS
    for quoted, bare in _TERM.findall(query):
        if found := words(quoted or bare)[:room]:
            room -= len(found)
            is_long_word = found[-1].isalpha() and len(found[-1]) >= _SHORTEST_PREFIX
            terms.append(_Term(found, bool(bare) and (is_long_word or bare.endswith("*"))))
    return terms


class FullText:
    """The index of one `tables.texts.text_table`. All words of a query must occur. A word of three or more
    letters also finds those that start with it, and "quoted words" are found only as they stand."""

    def __init__(self, texts: Table) -> None:
        self._texts = texts
        self._index = f"{texts.name}_index"

    def lacks(self, owner_id: ColumnElement[Any]) -> ColumnElement[bool]:
        return ~exists().where(self._texts.c.id == owner_id)

    def add(self, connection: Connection, texts: Mapping[int, str]) -> None:
        """Index texts by the ids of their owners. Those indexed already, or gone, are passed over."""
        owner_id = next(iter(self._texts.c.id.foreign_keys)).column
        alive = select(owner_id).where(owner_id.in_(list(texts))).with_for_update(read=True, key_share=True)
        rows = [
            {"id": each, "text": " ".join(words(texts[each])[:MAX_WORDS])}
            for each in connection.execute(alive.order_by(owner_id)).scalars()
        ]
        stored: ColumnElement[Any] = bindparam("text")
        if connection.dialect.name == "sqlite":
            self._create_index(connection)
        else:
            stored = func.to_tsvector(literal_column("'simple'"), stored)
        if rows:
            connection.execute(
                upsert(connection, self._texts).values(words=stored).on_conflict_do_nothing(), rows
            )

    def _create_index(self, connection: Connection) -> None:
        texts, index = self._texts.name, self._index
        for statement in (
            f"VIRTUAL TABLE IF NOT EXISTS {index} "
            f"USING fts5(words, content={texts}, content_rowid=id, tokenize=ascii)",
            f"TRIGGER IF NOT EXISTS {texts}_added AFTER INSERT ON {texts} BEGIN "
            f"INSERT INTO {index} (rowid, words) VALUES (new.id, new.words); END",
            f"TRIGGER IF NOT EXISTS {texts}_dropped AFTER DELETE ON {texts} BEGIN "
            f"INSERT INTO {index} ({index}, rowid, words) VALUES ('delete', old.id, old.words); END",
        ):
            connection.exec_driver_sql(f"CREATE {statement}")

    def ranked(self, connection: Connection, query: str) -> Select[Any, Any]:
        """A SELECT of the `id` and `score` (higher is better) of the owners whose text matches."""
        terms, texts = _terms(query), self._texts.c
        # Before the first text is added, SQLite has no index to ask.
        if not terms or connection.execute(select(texts.id).limit(1)).first() is None:
            return select(texts.id, literal(0.0).label("score")).where(false())
        if connection.dialect.name == "sqlite":
            index = table(self._index, column("rowid"), column("rank", Float), column(self._index))
            wanted = " ".join(f'"{" ".join(term.words)}"{"*" * term.is_open}' for term in terms)
            found = select(index.c.rowid.label("id"), (-index.c.rank).label("score"))
            return found.where(index.c[self._index].op("MATCH")(wanted))
        wanted = " & ".join(f"({' <-> '.join(term.words)}{':*' * term.is_open})" for term in terms)
        parsed = func.to_tsquery(literal_column("'simple'"), wanted)
        return select(texts.id, func.ts_rank(texts.words, parsed, 1).label("score")).where(
            texts.words.op("@@")(parsed)
        )

    def matching(self, connection: Connection, query: str) -> Select[Any]:
        """A SELECT of the ids alone, for `in_`."""
        ranked = self.ranked(connection, query)
        return ranked.with_only_columns(ranked.selected_columns.id)
