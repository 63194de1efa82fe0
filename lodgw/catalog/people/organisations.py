"""Queries on the tree of organisations."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Connection, delete, exists, func, insert, select
from sqlalchemy.exc import IntegrityError

from lodgw.catalog.tables.accounts import memberships
from lodgw.catalog.tables.owners import datasets, organisations
from lodgw.catalog.work.receipts import note_effect


@dataclass(frozen=True)
class Organisation:
    id: int
    slug: str
    name: str
    parent: str | None
    depth: int
    description: str
    country: str
    kind: str
    homepage: str
    contact_name: str
    contact_email: str
    approved: bool
    # It is approved, and so is every organisation above it.
    may_publish: bool
    created_at: datetime


class Node(NamedTuple):
    id: int
    parent_id: int | None
    approved: bool


class Tree:
    """The shape of the tree alone, which every signed-in request needs."""

    def __init__(self, connection: Connection) -> None:
        columns = (organisations.c[name] for name in Node._fields)
        rows = connection.execute(select(*columns).order_by(func.lower(organisations.c.name), "id"))
        self._nodes = {row.id: Node(*row) for row in rows}
        self._children: dict[int | None, list[int]] = defaultdict(list)
        for node in self._nodes.values():
            self._children[node.parent_id].append(node.id)

    def below(self, organisation_id: int | None) -> Iterator[int]:
        """Its descendants, or all for None, each followed by its own."""
        waiting = self._children[organisation_id][::-1]
        while waiting:
            yield (current := waiting.pop())
            waiting += self._children[current][::-1]

    def lineage(self, organisation_id: int) -> list[int]:
        """Itself, its parent, and so on to the top."""
        line = [organisation_id]
        while (parent := self._nodes[line[-1]].parent_id) is not None:
            line.append(parent)
        return line

    def may_publish(self, organisation_id: int) -> bool:
        return all(self._nodes[each].approved for each in self.lineage(organisation_id))


def list_organisations(connection: Connection) -> list[Organisation]:
    """In the order of the tree."""
    tree = Tree(connection)
    rows = {row.id: row for row in connection.execute(select(organisations))}
    return [
        Organisation(
            **{name: value for name, value in rows[each]._asdict().items() if name != "parent_id"},
            parent=rows[rows[each].parent_id].slug if rows[each].parent_id else None,
            depth=len(tree.lineage(each)) - 1,
            may_publish=tree.may_publish(each),
        )
        for each in tree.below(None)
    ]


def find_organisation(connection: Connection, slug: str) -> Organisation | None:
    return next((each for each in list_organisations(connection) if each.slug == slug), None)


def slug_is_taken(connection: Connection, slug: str) -> bool:
    return bool(connection.scalar(select(exists().where(func.lower(organisations.c.slug) == slug.lower()))))


def add_organisation(connection: Connection, **values: Any) -> int:
    added = connection.execute(insert(organisations).values(**values).returning(organisations.c.id))
    return note_effect(connection, "organisation", added.scalar_one())


def has_datasets(connection: Connection, organisation_id: int) -> bool:
    live = exists().where(datasets.c.organisation_id == organisation_id, ~datasets.c.deleted)
    return bool(connection.scalar(select(live)))


def remove_organisation(connection: Connection, organisation_id: int) -> bool:
    """False if something still refers to it."""
    try:
        with connection.begin_nested():
            for table in (memberships, datasets):
                connection.execute(delete(table).where(table.c.organisation_id == organisation_id))
            connection.execute(delete(organisations).where(organisations.c.id == organisation_id))
    except IntegrityError:
        return False
    return True
