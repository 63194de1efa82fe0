"""The reports of what became public, which anybody may read."""

from dataclasses import dataclass
from datetime import datetime

from lodgw.actions.context import Context
from lodgw.actions.public.browsing import ever_public_datasets
from lodgw.actions.runs.reports import change_type
from lodgw.catalog.public.changes import list_changes
from lodgw.errors import NotFoundError
from lodgw.identity import DatasetName, Uris

PAGE_CHANGES = 50


@dataclass(frozen=True)
class PublicChange:
    run: int
    # The URI that it got then, which a later rebase does not move.
    uri: str
    # add, update or delete.
    type: str
    dataset: DatasetName
    title: str
    organisation_name: str
    started_at: datetime
    published_at: datetime
    added: int
    updated: int
    deleted: int


@dataclass(frozen=True)
class PublicChanges:
    # Empty for the whole installation.
    organisation_name: str
    changes: list[PublicChange]
    has_more: bool


def public_changes(
    context: Context, organisation: str = "", limit: int = PAGE_CHANGES, offset: int = 0
) -> PublicChanges:
    """Newest first. They name no user, no source and no refused item."""
    base = context.home.uris().base
    with context.home.catalog.read() as connection:
        datasets = {
            each.id: each
            for each in ever_public_datasets(context.home, connection)
            if organisation in ("", each.name.organisation)
        }
        rows = list_changes(connection, datasets, limit + 1, offset)
    if organisation and not datasets:
        raise NotFoundError(
            "No organisation of that name has published here.", "The home page lists them all."
        )
    changes = []
    for row in rows[:limit]:
        dataset, counts = datasets[row.dataset_id], (row.added, row.updated, row.deleted)
        changes.append(
            PublicChange(
                row.id,
                Uris(row.base_url or base).publication(row.id),
                change_type(*counts),
                dataset.name,
                dataset.title,
                dataset.organisation_name,
                row.started_at,
                row.published_at,
                *counts,
            )
        )
    name = next(iter(datasets.values())).organisation_name if organisation else ""
    return PublicChanges(name, changes, len(rows) > limit)
