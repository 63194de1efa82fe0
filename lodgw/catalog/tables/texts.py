"""The words of items and outputs, for full-text search. Rows are added when somebody first searches."""

from sqlalchemy import Column, ForeignKey, Index, Table, Text
from sqlalchemy.dialects.postgresql import TSVECTOR

from lodgw.catalog.columns import BigId
from lodgw.catalog.tables import metadata


def text_table(name: str, owner: str) -> Table:
    """A table for `catalog.engine.fulltext.FullText`, whose rows go with those of the owner table."""
    return Table(
        name,
        metadata,
        Column(
            "id", BigId, ForeignKey(f"{owner}.id", ondelete="CASCADE"), primary_key=True, autoincrement=False
        ),
        Column("words", Text().with_variant(TSVECTOR, "postgresql"), nullable=False),
        Index(None, "words", postgresql_using="gin").ddl_if(dialect="postgresql"),
    )


content_texts = text_table("content_texts", "contents")
output_texts = text_table("output_texts", "outputs")
