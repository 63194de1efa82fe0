"""Taking published records back. Each leaves a tombstone."""

import re
from collections.abc import Collection
from itertools import chain

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import locked_dataset
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.releasing import Release, release, running
from lodgw.actions.runs.reports import Report, tally
from lodgw.batching import batched
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.public.records import ever_published
from lodgw.catalog.runs import staging
from lodgw.errors import NotFoundError
from lodgw.identity import slug

_IDS_PER_STATEMENT = 1000


def withdraw(context: Context, name: str, local_ids: Collection[str] | None = None) -> Report:
    """Withdraw a dataset's records, or those named by id, URI or OAI-PMH identifier. Its items stay, so
    publishing brings them back."""
    with locked_dataset(context, name, Right.PUBLISH) as dataset:
        slugs = None if local_ids is None else _slugs_of(context, dataset, local_ids)
        return withdraw_records(context, dataset, slugs)


def _slugs_of(context: Context, dataset: Dataset, names: Collection[str]) -> list[str]:
    """A name that fits nothing is refused, or somebody would believe that the record is down."""
    organisation = dataset.name.organisation
    start = re.escape(context.home.uris().record(organisation, ""))
    address = re.compile(rf"^(?:{start}|oai:[^:]+:{organisation}/)([A-Za-z0-9-]+)(?:\.[a-z]+)?$")
    slugs = []
    for batch in batched(list(names), _IDS_PER_STATEMENT):
        readings = {name: [slug(name), *address.findall(name)] for name in batch}
        with context.home.catalog.read() as connection:
            known = ever_published(connection, dataset, list(chain(*readings.values())))
        for name, candidates in readings.items():
            found = next(filter(known.__contains__, candidates), None)
            if found is None:
                raise NotFoundError(
                    f"{dataset.name} has published no record '{name}', so nothing was withdrawn.",
                    f"See 'lodgw items {dataset.name}' for the ids.",
                )
            slugs.append(found)
    return slugs


def withdraw_records(context: Context, dataset: Dataset, local_ids: Collection[str] | None = None) -> Report:
    """The caller holds the dataset's lock. Only what is public needs the right to publish."""
    with running(context, dataset, "withdraw") as publication, public_change(context) as change:
        with context.home.catalog.write() as connection:
            if local_ids is None:
                staging.stage_deletions(connection, publication.id, dataset)
            slugs = sorted({slug(local_id) for local_id in local_ids or ()})
            for batch in batched(slugs, _IDS_PER_STATEMENT):
                staging.stage_deletions(connection, publication.id, dataset, batch)
            report = tally(connection, dataset, publication)
        if report.deleted:
            context.require(Right.PUBLISH, dataset.organisation_id)
        return release(context, change, context.home.uris(), Release(dataset, publication, report))[0]
