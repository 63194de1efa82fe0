"""Taking published records back. Each leaves a tombstone."""

from collections.abc import Collection

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import locked_dataset
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.releasing import Release, release, running
from lodgw.actions.runs.reports import Report, tally
from lodgw.batching import batched
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import staging
from lodgw.identity import slug

_IDS_PER_STATEMENT = 1000


def withdraw(context: Context, name: str, local_ids: Collection[str] | None = None) -> Report:
    """Withdraw a dataset's records, or the named ones. Its items stay, so publishing brings them back."""
    with locked_dataset(context, name, Right.PUBLISH, create=False) as dataset:
        return withdraw_records(context, dataset, local_ids)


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
