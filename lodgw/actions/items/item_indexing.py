"""The pass over a dataset that searching its items needs once."""

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.catalog.imported import imports, item_search
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import publications


def index_items(context: Context, name: str, *, transformed: bool) -> None:
    dataset, catalog = get_dataset(context, name), context.home.catalog
    key, state = _index_state(context, dataset, transformed)
    index = item_search.index_transformed if transformed else item_search.index_imported
    index(catalog, dataset.id, context.progress)
    with catalog.write() as connection:
        owners.set_fact(connection, key, state)


def index_is_ready(context: Context, name: str, *, transformed: bool) -> bool:
    key, state = _index_state(context, get_dataset(context, name), transformed)
    with context.home.catalog.read() as connection:
        return owners.fact(connection, key) == state


def _index_state(context: Context, dataset: Dataset, transformed: bool) -> tuple[str, str]:
    with context.home.catalog.read() as connection:
        if not transformed:
            return f"items-indexed-{dataset.id}", imports.signature(connection, dataset.id)
        run = publications.latest_run(connection, dataset.id)
        return f"records-indexed-{dataset.id}", str(run and run.started_at)
