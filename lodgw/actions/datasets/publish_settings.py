"""What a dataset remembers about how it is published."""

import dataclasses
from dataclasses import dataclass
from typing import Self

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.edm.languages import accepted_language
from lodgw.edm.repair import accepted_type
from lodgw.edm.rights import accepted_rights
from lodgw.edm.scope import SCOPES, Scope


@dataclass(frozen=True)
class PublishSettings:
    """As a change, None leaves a setting as it is, and an empty text clears it."""

    mapping: str | None = None
    rights: str | None = None
    type: str | None = None
    language: str | None = None
    data_provider: str | None = None
    # Provider EDM keeps the URIs it came with.
    keep_uris: bool | None = None
    # Goes before every id, for a dataset whose ids would meet those of another.
    id_prefix: str | None = None
    # A record with no link of its own leads to its page here.
    own_pages: bool | None = None
    # Records whose links were found dead stay unpublished.
    hold_dead_links: bool | None = None

    def __post_init__(self) -> None:
        for name, check in (
            ("rights", accepted_rights),
            ("type", accepted_type),
            ("language", accepted_language),
            ("data_provider", str.strip),
            ("id_prefix", str.strip),
        ):
            if value := getattr(self, name):
                object.__setattr__(self, name, check(value))

    def given(self) -> dict[str, str | bool]:
        return {name: value for name, value in dataclasses.asdict(self).items() if value is not None}

    def overlaid(self, changes: "PublishSettings | None") -> Self:
        return dataclasses.replace(self, **changes.given()) if changes else self  # type: ignore[arg-type]


def settings_of(dataset: Dataset) -> PublishSettings:
    return PublishSettings(**dataset.publish_settings)


def scope_of(dataset: Dataset) -> Scope:
    """Not one of the settings, since changing it takes the right to publish."""
    return next(scope for scope in SCOPES if scope == dataset.scope)


def remember_settings(context: Context, dataset: Dataset, settings: PublishSettings) -> None:
    """Stores what differs from `dataset`, so that what others have changed since it was read stays."""
    before, wanted = dataset.publish_settings, dataclasses.asdict(settings)
    changes = {name: value for name, value in wanted.items() if (value or None) != before.get(name)}
    if changes:
        with context.home.catalog.write() as connection:
            merged = owners.dataset_by_id(connection, dataset.id).publish_settings | changes
            stored = {name: value for name, value in merged.items() if value}
            owners.update_dataset(connection, dataset.id, publish_settings=stored)


def change_settings(context: Context, name: str, changes: PublishSettings) -> PublishSettings:
    """They take effect with the next publication."""
    dataset = get_dataset(context, name, Right.ANNOTATE)
    settings = settings_of(dataset).overlaid(changes)
    remember_settings(context, dataset, settings)
    return settings
