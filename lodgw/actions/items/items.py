"""Listing, searching and showing a dataset's items, as imported and as last transformed."""

from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection

from lodgw import decoding
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.catalog.imported import item_changes, item_search, items
from lodgw.catalog.imported.item_search import Fate
from lodgw.catalog.imported.items import StoredItem
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import outcomes, publications
from lodgw.catalog.tables.published import PUBLISHED
from lodgw.errors import ConflictError, NotFoundError, UsageError

STATUSES = {
    "valid": PUBLISHED,
    "rejected": ("rejected",),
    "conflict": ("conflict",),
    "filtered": ("filtered",),
}
SOURCE_FORMAT = "source"

_STATUS_OF = {each: status for status, group in STATUSES.items() for each in group}


@dataclass(frozen=True)
class ItemSummary:
    id: str
    label: str
    origin: str
    line: int | None
    import_id: int
    # Tells apart items with one id, until the next import.
    number: int
    # One of STATUSES, by the last run; empty if that has not seen the item.
    status: str
    # The id of its record, which a mapping may set.
    record_id: str


@dataclass(frozen=True)
class ItemPage:
    total: int
    offset: int
    items: tuple[ItemSummary, ...]


@dataclass(frozen=True)
class ItemView:
    item: ItemSummary
    # By format: `source`, and whatever the last run made of the item.
    documents: dict[str, str]
    # The numbers of other items with this id.
    namesakes: tuple[int, ...]


def list_items(
    context: Context,
    name: str,
    *,
    search: str = "",
    transformed: bool = False,
    status: str = "",
    import_id: int | None = None,
    offset: int = 0,
    limit: int = 50,
) -> ItemPage:
    """In the order of import. With `transformed`, only items that became a record, and the search reads
    that record. The first search after a change indexes what is new."""
    dataset, catalog = get_dataset(context, name), context.home.catalog
    if status and status not in STATUSES:
        raise UsageError(f"'{status}' is not a status.", f"Use one of {', '.join(STATUSES)}.")
    search = decoding.clean(search).strip()
    if search:
        index = item_search.index_transformed if transformed else item_search.index_imported
        index(catalog, dataset.id, context.progress)
    with catalog.read() as connection:
        conditions = _conditions(connection, dataset, search, transformed, status)
        conditions += [] if import_id is None else [items.of_import(import_id)]
        mine = items.of_dataset(dataset.id)
        total = (
            item_changes.count_items(connection, mine, *conditions)
            if conditions
            else items.count_dataset(connection, dataset.id)
        )
        page = items.find_items(connection, mine, *conditions, offset=offset, limit=limit)
        fates = _fates(connection, dataset, page)
    return ItemPage(total, offset, tuple(_summary(each, fates.get(each.id)) for each in page))


def show_item(context: Context, name: str, local_id: str, number: int | None = None) -> ItemView:
    """The first item with this id, or the one of them with this number."""
    dataset = get_dataset(context, name)
    named = items.with_local_ids([local_id])
    with context.home.catalog.read() as connection:
        found = items.find_items(connection, items.of_dataset(dataset.id), named)
        item = next((each for each in found if number in (None, each.id)), None)
        if item is None:
            raise NotFoundError(f"{name} has no item '{local_id}'.", f"See 'lodgw items {name}'.")
        documents = {SOURCE_FORMAT: items.item_xml(connection, item)}
        fate = _fates(connection, dataset, [item]).get(item.id)
        if fate and fate.output_id:
            documents |= outcomes.output_documents(connection, [fate.output_id])[fate.output_id]
    return ItemView(
        _summary(item, fate),
        {format_name: document.decode() for format_name, document in documents.items()},
        tuple(each.id for each in found if each is not item),
    )


def _conditions(
    connection: Connection, dataset: Dataset, search: str, transformed: bool, status: str
) -> list[ColumnElement[bool]]:
    conditions = [item_search.imported_as(connection, search)] if search and not transformed else []
    if not transformed and not status:
        return conditions
    run = publications.latest_run(connection, dataset.id)
    if run is None:
        raise ConflictError(
            f"{dataset.name} has not been transformed yet.", f"Use 'lodgw transform {dataset.name}' first."
        )
    if search and transformed:
        conditions.append(item_search.transformed_to(connection, run.id, search))
    if status or not search:
        conditions.append(item_search.with_status(run.id, STATUSES[status or "valid"]))
    return conditions


def _fates(connection: Connection, dataset: Dataset, page: list[StoredItem]) -> dict[int, Fate]:
    run = publications.latest_run(connection, dataset.id)
    return item_search.fates(connection, run.id, page) if run else {}


def _summary(item: StoredItem, fate: Fate | None) -> ItemSummary:
    status, record_id = (_STATUS_OF.get(fate.status, ""), fate.local_id) if fate else ("", "")
    return ItemSummary(
        item.local_id, item.label, item.origin, item.line, item.import_id, item.id, status, record_id
    )
