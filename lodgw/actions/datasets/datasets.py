"""Finding, creating and describing datasets."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from sqlalchemy import Connection

from lodgw.actions.context import Context, Right
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.disk import despite_full_disk
from lodgw.errors import ConflictError, NotFoundError, did_you_mean
from lodgw.identity import DatasetName


def visible_datasets(context: Context) -> list[Dataset]:
    with context.home.catalog.read() as connection:
        found = owners.list_datasets(connection)
    return [
        each for each in found if not each.deleted and context.actor.may(Right.VIEW, each.organisation_id)
    ]


def get_dataset(context: Context, name: str, right: Right = Right.VIEW) -> Dataset:
    with context.home.catalog.read() as connection:
        dataset = owners.find_dataset(connection, DatasetName.parse(name))
    # Others' datasets look absent, so that their names stay private.
    if dataset is None or dataset.deleted or not context.actor.may(Right.VIEW, dataset.organisation_id):
        nearest = did_you_mean(name, (str(each.name) for each in visible_datasets(context)))
        raise NotFoundError(f"There is no dataset {name}.", nearest or "Import a source to create it.")
    context.require(right, dataset.organisation_id)
    return dataset


def ensure_dataset(context: Context, name: str) -> Dataset:
    """The dataset, created if it is new. A site administrator also creates its organisation this way."""
    parsed = DatasetName.parse(name)
    with context.home.catalog.write() as connection:
        owner = owners.organisation_id(connection, parsed.organisation)
        if owner is None:
            context.require_site_administrator()
        else:
            context.require(Right.ANNOTATE, owner)
            _refuse_a_visitors_name(context, connection, parsed, owner)
        return owners.add_dataset(connection, parsed)


def _refuse_a_visitors_name(context: Context, connection: Connection, name: DatasetName, owner: int) -> None:
    """Anyone may found an organisation under a free name. The operator's data must not fall to them."""
    operator = context.actor.local and context.actor.user_id is None
    if operator and not owners.is_approved(connection, owner) and not owners.find_dataset(connection, name):
        raise ConflictError(
            f"The organisation '{name.organisation}' was founded by a visitor, and is not approved.",
            f"Approve it with 'lodgw org approve {name.organisation}', or use another name.",
        )


@contextmanager
def tentative_dataset(context: Context, name: str) -> Iterator[Dataset]:
    """As `ensure_dataset`, but what it created goes again if the block leaves nothing in it."""
    catalog, parsed = context.home.catalog, DatasetName.parse(name)
    # Without this lock, the dataset could go while a second import waits for it.
    with context.home.lock(f"importing-{parsed.organisation}.{parsed.dataset}", context.progress):
        with catalog.read() as connection:
            before = owners.find_dataset(connection, parsed)
            new_organisation = owners.organisation_id(connection, parsed.organisation) is None
        dataset = ensure_dataset(context, name)
        try:
            yield dataset
        finally:
            if before is None or before.deleted:
                with despite_full_disk(), dataset_lock(context, dataset), catalog.write() as connection:
                    owners.drop_if_empty(connection, dataset, with_organisation=new_organisation)


def describe_dataset(context: Context, name: str, title: str | None, description: str | None) -> Dataset:
    """Change what public pages say of a dataset. None leaves a value as it is."""
    found = get_dataset(context, name, Right.ANNOTATE)
    with context.home.catalog.write() as connection:
        dataset = owners.dataset_by_id(connection, found.id)
        owners.update_dataset(
            connection,
            dataset.id,
            title=(dataset.title if title is None else title.strip()) or dataset.name.dataset,
            description=dataset.description if description is None else description.strip(),
        )
        return owners.dataset_by_id(connection, dataset.id)


def dataset_lock(context: Context, dataset: Dataset) -> AbstractContextManager[None]:
    """Held by whatever changes a dataset's items or publishes them."""
    return context.home.lock(f"dataset-{dataset.id}", context.progress)


@contextmanager
def locked_dataset(context: Context, name: str, right: Right, *, create: bool = False) -> Iterator[Dataset]:
    """The dataset under its lock. With `create`, a missing one is made as by `tentative_dataset`."""
    with tentative_dataset(context, name) if create else nullcontext(get_dataset(context, name)) as found:
        context.require(right, found.organisation_id)
        with dataset_lock(context, found):
            # Another run may have changed its settings while this one waited.
            dataset = get_dataset(context, name, right)
            if dataset.id != found.id:
                raise ConflictError(
                    f"{name} was deleted and made anew meanwhile.", "Look at it, and try again."
                )
            yield dataset
