"""Keeping the virtual sets right in every commit."""

from collections.abc import Collection, Mapping

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.public.querying import GraphReader
from lodgw.catalog.public import sets
from lodgw.errors import LodgwError, UnavailableError
from lodgw.graph.members import selected_records
from lodgw.settings.publishing import Publishing

Selections = Mapping[str, Collection[tuple[str, str]]]


def select_records(context: Context, query: str, generation: str) -> set[tuple[str, str]]:
    home = context.home
    seconds = home.settings[Publishing].seconds_per_set_query
    with GraphReader(home, seconds, "publishing.seconds_per_set_query") as reader:
        return reader.call(selected_records, query, f"{home.uris().base}/", generation=generation)


def query_sets(connection: Connection) -> list[sets.VirtualSet]:
    return [each for each in sets.all_sets(connection) if each.query and not each.removed]


def evaluate_queries(context: Context, generation: str) -> Selections:
    """What the query sets select in a generation that is about to become current."""
    with context.home.catalog.read() as connection:
        defined = query_sets(connection)
    selections = {}
    for each in defined:
        try:
            selections[each.name] = select_records(context, each.query, generation)
        except UnavailableError:
            raise
        except LodgwError as error:
            context.progress.note(f"Warning: the set {each.spec} keeps its members. {error}")
    return selections


def update_sets(connection: Connection, commit_id: int, selections: Selections) -> None:
    for each in sets.all_sets(connection):
        if each.name in selections:
            sets.apply_members(connection, each, commit_id, selections[each.name])
        elif not each.query and not each.removed:
            sets.apply_conditions(connection, each, commit_id)
