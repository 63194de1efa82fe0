"""Finding tables, and the keys that tie a child table to its parent."""

from typing import Any, NamedTuple

import sqlalchemy as sql
from sqlalchemy import Connection

from lodgw.errors import InputError, did_you_mean
from lodgw.sources.nesting import Nesting


class Relation(NamedTuple):
    """A table or a view."""

    schema: str | None
    name: str


class Tie(NamedTuple):
    own: list[str]
    theirs: list[str]


class Children(NamedTuple):
    statement: sql.Select[Any] | str
    parent_keys: list[str]
    child_keys: list[str]
    # So many of the last columns come from a link table, and are no part of the child.
    link_columns: int = 0


class Schema:
    def __init__(self, connection: Connection) -> None:
        self._inspector = sql.inspect(connection)

    def names(self, schema: str | None = None) -> list[str]:
        return sorted(self._inspector.get_table_names(schema) + self._inspector.get_view_names(schema))

    def find(self, name: str) -> Relation:
        schema, _, table = name.rpartition(".")
        places: list[tuple[str | None, str]] = [(None, name)]
        if schema and schema in self._inspector.get_schema_names():
            places.append((schema, table))
        for place, wanted in places:
            alike = [known for known in self.names(place) if known.casefold() == wanted.casefold()]
            if alike or self._inspector.has_table(wanted, place):
                return Relation(place, alike[0] if alike and wanted not in alike else wanted)
        raise InputError(
            f"The database has no table '{name}'.", did_you_mean(name, self.names()) or self.listing()
        )

    def listing(self) -> str:
        names = self.names()
        return f"Its tables are: {', '.join(names[:40])}." if names else "It shows no tables to this account."

    def primary_key(self, relation: Relation) -> list[str]:
        return self._inspector.get_pk_constraint(relation.name, relation.schema)["constrained_columns"]

    def everything(self, relation: Relation) -> sql.Select[Any]:
        """In the order of the key, so that items do not change when the database moves its rows."""
        table = self._table(relation)
        return sql.select(table).order_by(*(table.c[name] for name in self.primary_key(relation)))

    def _table(self, relation: Relation) -> sql.TableClause:
        # Without types, the values come as they are stored, whatever a column claims to hold.
        columns = self._inspector.get_columns(relation.name, relation.schema)
        return sql.table(
            relation.name, *(sql.column(each["name"]) for each in columns), schema=relation.schema
        )

    def _ties(self, source: Relation, target: Relation) -> list[Tie]:
        return [
            Tie(key["constrained_columns"], key["referred_columns"] or self.primary_key(target))
            for key in self._inspector.get_foreign_keys(source.name, source.schema)
            if key["referred_table"].casefold() == target.name.casefold()
        ]

    def children(self, parent: Relation | None, nesting: Nesting) -> Children:
        is_query = nesting.source.startswith("(")
        if nesting.child_keys:
            statement = nesting.source[1:-1] if is_query else self.everything(self.find(nesting.source))
            return Children(statement, list(nesting.parent_keys), list(nesting.child_keys))
        ways = self._ways(parent, self.find(nesting.source)) if parent and not is_query else []
        if len(ways) != 1:
            ties = "Several foreign keys tie" if ways else "No foreign key ties"
            raise InputError(
                f"{ties} {nesting.source} to the items.",
                f"Name the key with --child, as '{nesting.source} on ITEM_COLUMN=CHILD_COLUMN'.",
            )
        return ways[0]

    def _ways(self, parent: Relation, child: Relation) -> list[Children]:
        rows = self.everything(child)
        direct = [Children(rows, tie.theirs, tie.own) for tie in self._ties(child, parent)]
        direct += [Children(rows, tie.own, tie.theirs) for tie in self._ties(parent, child)]
        links = (Relation(parent.schema, name) for name in self._inspector.get_table_names(parent.schema))
        return direct or [
            self._through(link, up, child, down)
            for link in links
            for up in self._ties(link, parent)
            for down in self._ties(link, child)
        ]

    def _through(self, link: Relation, up: Tie, child: Relation, down: Tie) -> Children:
        links, children = self._table(link), self._table(child)
        keys = [links.c[name].label(f"lodgw_parent_{position}") for position, name in enumerate(up.own)]
        condition = sql.and_(*(links.c[own] == children.c[theirs] for own, theirs in zip(*down, strict=True)))
        order = (links.c[name] for name in self.primary_key(link) or down.own)
        statement = sql.select(children, *keys).select_from(links.join(children, condition)).order_by(*order)
        return Children(statement, up.theirs, [key.name for key in keys], len(keys))
