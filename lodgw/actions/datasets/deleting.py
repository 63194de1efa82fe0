"""Deleting items, imports and datasets. What was published of them leaves tombstones.

Records are withdrawn first, so that whatever stops the work, nothing stays public without its item.
"""

import shutil
from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import locked_dataset
from lodgw.actions.importing import import_files
from lodgw.actions.importing.import_history import get_import
from lodgw.actions.publishing.withdraw import withdraw_records
from lodgw.catalog.imported import imports, item_changes, item_records, items
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import staging
from lodgw.errors import NotFoundError, UsageError

MAX_ITEMS_NAMED = 5000


@dataclass(frozen=True)
class Deleted:
    items: int
    imports: int
    # Public records that became tombstones.
    withdrawn: int


def delete_items(
    context: Context, name: str, local_ids: Collection[str] = (), *, numbers: Collection[int] = ()
) -> Deleted:
    """Every item with one of these ids or numbers. A source that still has them brings them back."""
    if not 0 < len(local_ids) + len(numbers) <= MAX_ITEMS_NAMED:
        raise UsageError(f"Name between 1 and {MAX_ITEMS_NAMED:,} items.", "For more, delete their import.")
    with locked_dataset(context, name, Right.ANNOTATE) as dataset:
        which = items.of_dataset(dataset.id) & (items.with_local_ids(local_ids) | items.with_ids(numbers))
        with context.home.catalog.read() as connection:
            found = items.find_items(connection, which)
        unknown = {*local_ids, *numbers} - {each.local_id for each in found} - {each.id for each in found}
        if unknown:
            listed = ", ".join(sorted(f"'{each}'" for each in unknown)[:5])
            raise NotFoundError(
                f"{name} has no item {listed}. Nothing was deleted.", f"See 'lodgw items {name}'."
            )
        withdrawn = _withdraw(context, dataset, which, len(found))
        with context.home.catalog.write() as connection:
            item_changes.remove_items(connection, which)
            _forget_checkpoint(connection, dataset)
        return Deleted(len(found), 0, withdrawn)


def delete_import(context: Context, name: str, import_id: int) -> Deleted:
    """With its items, log and original. Items that it had replaced do not come back."""
    with locked_dataset(context, name, Right.ANNOTATE) as dataset:
        row = get_import(context, dataset, import_id)
        count = withdrawn = 0
        if row.state == "current":
            count = row.item_count
            withdrawn = _withdraw(context, dataset, items.of_import(row.id), count)
            with context.home.catalog.write() as connection:
                imports.update_import(connection, row.id, state="replaced")
                _forget_checkpoint(connection, dataset)
        import_files.erase_import(context.home, row.id)
        return Deleted(count, 1, withdrawn)


def delete_dataset(context: Context, name: str) -> Deleted:
    """With its imports and settings. Its name is free again, and keeps the history and the terms of what was
    published under it."""
    home = context.home
    with locked_dataset(context, name, Right.ANNOTATE) as dataset:
        with home.catalog.read() as connection:
            count = items.count_dataset(connection, dataset.id)
            import_ids = imports.import_ids(connection, dataset.id)
        withdrawn = _withdraw(context, dataset, items.of_dataset(dataset.id), count)
        with home.catalog.write() as connection:
            imports.retire_current(connection, dataset.id, only_spent=False)
        for import_id in import_ids:
            import_files.erase_import(home, import_id)
        shutil.rmtree(import_files.resume_folder(home, dataset.name), ignore_errors=True)
        shutil.rmtree(import_files.statistics_folder(home, dataset.id), ignore_errors=True)
        with home.catalog.write() as connection:
            item_records.drop_belongings(connection, dataset.id)
            owners.update_dataset(connection, dataset.id, import_settings={}, publish_settings={})
            owners.drop_if_empty(connection, dataset, with_organisation=False)
        return Deleted(count, len(import_ids), withdrawn)


def _withdraw(context: Context, dataset: Dataset, which: ColumnElement[bool], count: int) -> int:
    with context.home.catalog.read() as connection:
        # With no item left, records of earlier imports go too.
        is_all = count == items.count_dataset(connection, dataset.id)
        local_ids = None if is_all else item_records.public_ids_of(connection, dataset.id, which)
        has_public = staging.count_live_records(connection, dataset.id) if is_all else local_ids
    if not has_public:
        return 0
    context.require(Right.PUBLISH, dataset.organisation_id)
    return withdraw_records(context, dataset, local_ids).deleted


def _forget_checkpoint(connection: Connection, dataset: Dataset) -> None:
    """The items no longer mirror the source, so the next harvest must be a full one."""
    owners.update_dataset(
        connection, dataset.id, import_settings=dataset.import_settings | {"checkpoint": {}}
    )
