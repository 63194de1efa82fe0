"""A conflict beside the record that it met."""

from dataclasses import dataclass

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.runs.reports import find_run
from lodgw.catalog.people import owners
from lodgw.catalog.runs import conflicts, outcomes
from lodgw.catalog.runs.conflicts import Party
from lodgw.edm.difference import Difference, differences
from lodgw.edm.ntriples import from_ntriples
from lodgw.edm.record import Record
from lodgw.errors import NotFoundError
from lodgw.identity import slug
from lodgw.packing import unpack
from lodgw.pipeline.outcome import STATEMENTS

MOST_COMPARED = 20


@dataclass(frozen=True)
class Side:
    dataset: str
    run: int
    local_id: str
    origin: str
    line: int | None
    title: str
    # The item's XML, as imported.
    source: str


@dataclass(frozen=True)
class Conflict:
    refused: Side
    # None if it was an item of an old run that published nothing.
    holder: Side | None
    # Both are valid records.
    comparable: bool
    # From the holder to the refused one.
    differences: list[Difference]


def compare_conflict(context: Context, name: str, local_id: str, run: int | None = None) -> list[Conflict]:
    """The items that a run, by default the newest, refused because this id was taken."""
    dataset = get_dataset(context, name)
    publication, record = find_run(context, dataset, run), slug(local_id)
    with context.home.catalog.read() as connection:
        found = [
            _compared(connection, each, conflicts.holder(connection, each, record))
            for each in conflicts.refused(connection, publication.id, record, MOST_COMPARED)
        ]
    if not found:
        raise NotFoundError(
            f"Run {publication.id} keeps no conflict over the id '{local_id}'.",
            f"'lodgw report {dataset.name} {publication.id} --status conflict' lists its conflicts.",
        )
    return found


def _compared(connection: Connection, refused: Party, holder: Party | None) -> Conflict:
    held, new = _record(connection, holder), _record(connection, refused)
    changes = None if held is None or new is None else differences(held, new)
    return Conflict(
        _side(connection, refused),
        _side(connection, holder) if holder else None,
        changes is not None,
        changes or [],
    )


def _record(connection: Connection, party: Party | None) -> Record | None:
    if not party or not party.output_id:
        return None
    documents = outcomes.output_documents(connection, [party.output_id], STATEMENTS)[party.output_id]
    return from_ntriples(documents.get(STATEMENTS, b""))


def _side(connection: Connection, party: Party) -> Side:
    source = unpack(outcomes.packed_contents(connection, [party.content_id])[party.content_id]).decode()
    name = str(owners.dataset_by_id(connection, party.dataset_id).name)
    return Side(name, party.run, party.local_id, party.origin, party.line, party.title, source)
