"""A dataset's settings for those with no shell, to whom a mapping is a name and never a file."""

import dataclasses

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings, settings_of
from lodgw.actions.mapping.routes import choose_mapping
from lodgw.catalog.curated import mappings


def named_settings(context: Context, name: str) -> PublishSettings:
    dataset = get_dataset(context, name)
    settings = settings_of(dataset)
    if not settings.mapping:
        return settings
    with context.home.catalog.read() as connection:
        stored = mappings.mapping_of_file(connection, dataset.organisation_id, settings.mapping)
    return dataclasses.replace(settings, mapping=stored.full_name) if stored else settings


def choose_settings(context: Context, name: str, changes: PublishSettings) -> PublishSettings:
    """A mapping must be one that the actor can see."""
    dataset = get_dataset(context, name, Right.ANNOTATE)
    if changes.mapping:
        changes = dataclasses.replace(
            changes, mapping=choose_mapping(context, dataset, changes.mapping) or ""
        )
    change_settings(context, name, changes)
    return named_settings(context, name)
