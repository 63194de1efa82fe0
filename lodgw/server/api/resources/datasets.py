"""Datasets, their settings and the terms on which they are published."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field

from lodgw.actions.accounts.values import FieldError
from lodgw.actions.context import Context
from lodgw.actions.datasets import datasets, guiding, named_settings, preparing
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.importing.plans import refreshable_source
from lodgw.server.api.operations import DATASET, Accepted, Section
from lodgw.server.api.resources.common import SettingsChange, start
from lodgw.server.api.shapes import Body, Page, Paging, Shape, about

section = Section("Datasets", "A dataset has imported items, a mapping and settings. Its name is `org/name`.")


class DatasetSummary(Shape):
    name: str = about("`org/name`.")
    title: str
    description: str


class Dataset(DatasetSummary):
    items: int = about("How many items it holds.")
    published: int = about("How many of its records are public.")
    source: str = about("What an import with no source would read again. Empty after an upload.")
    last_run: int | None = about("The newest run through all its items.")
    run_is_current: bool = about("Nothing that bears on that run has changed since.")
    next_step: str = about("`import`, `define`, `map`, `check` or `publish`; empty when all is done.")


class NewDataset(Body):
    name: str = about("`org/name`.")
    title: str


class DatasetChange(Body):
    """What is left out or null stays as it is."""

    title: str | None = None
    description: str | None = None


class Settings(Shape):
    """Null stands for a setting that is not made."""

    mapping: str | None
    rights: str | None
    type: str | None
    language: str | None
    data_provider: str | None
    keep_uris: bool | None
    id_prefix: str | None
    own_pages: bool | None
    hold_dead_links: bool | None


class Agreement(Shape):
    accepted_by: str
    recorded_by: str
    accepted_at: datetime
    rights: str
    scope: str


class Preparation(Shape):
    rights: str
    scope: str = about("`everything`, `no-descriptions` or `mandatory`.")
    agreements: list[Agreement]


class PreparationChange(Body):
    """What is left out or null stays as it is."""

    accepted_by: str | None = about("Who accepts Europeana's Data Exchange Agreement.", None)
    rights: str | None = about("The rights statement for records that have none.", None)
    scope: Literal["everything", "no-descriptions", "mandatory"] | None = about(
        "How much of each record is published.", None
    )


@section.get("/datasets", "anybody")
def list_datasets(
    context: Context, paging: Paging, organisation: Annotated[str, Field(description="Only its own.")] = ""
) -> Page[DatasetSummary]:
    """List the datasets that you can see, by name."""
    found = datasets.visible_datasets(context)
    return paging.cut(
        DatasetSummary, [each for each in found if organisation in ("", each.name.organisation)]
    )


@section.post("/datasets", "annotator", creates="/datasets/{name}")
def create_dataset(context: Context, body: NewDataset) -> Dataset:
    """Create an empty dataset.

    The first import also creates one."""
    organisation, _, short_name = body.name.partition("/")
    try:
        made = guiding.create_dataset(context, organisation, short_name, body.title)
    except FieldError as error:
        raise FieldError(error.cause, error.remedy, "title" if error.field == "title" else "name") from None
    return get_dataset(context, str(made.name))


@section.get(DATASET)
def get_dataset(context: Context, dataset: str) -> Dataset:
    """Get a dataset, and how far it is on its way."""
    stage = guiding.stage_of(context, dataset)
    return Dataset.of(
        stage.dataset,
        items=stage.items,
        published=stage.public,
        source=refreshable_source(stage.dataset),
        last_run=stage.run and stage.run.id,
        run_is_current=stage.current,
        next_step=stage.next_step,
    )


@section.patch(DATASET, "annotator")
def update_dataset(context: Context, dataset: str, body: DatasetChange) -> Dataset:
    """Change what public pages say of a dataset."""
    datasets.describe_dataset(context, dataset, body.title, body.description)
    return get_dataset(context, dataset)


@section.delete(DATASET, "annotator")
def delete_dataset(context: Context, dataset: str) -> Accepted:
    """Delete a dataset.

    Its public records are withdrawn, and that takes a publisher. The job's result is `Deleted`."""
    return start(context, "delete-dataset", dataset=dataset)


@section.get(f"{DATASET}/settings")
def get_settings(context: Context, dataset: str) -> Settings:
    """Get the mapping and the defaults with which a dataset is transformed."""
    return Settings.of(named_settings.named_settings(context, dataset))


@section.patch(f"{DATASET}/settings", "annotator")
def update_settings(context: Context, dataset: str, body: SettingsChange) -> Settings:
    """Choose the mapping and the defaults.

    They take effect with the next run."""
    return Settings.of(named_settings.choose_settings(context, dataset, PublishSettings(**body.given())))


@section.get(f"{DATASET}/preparation")
def get_preparation(context: Context, dataset: str) -> Preparation:
    """Get the agreement, rights and scope."""
    return Preparation.of(preparing.preparation(context, dataset))


@section.patch(f"{DATASET}/preparation", "publisher")
def prepare(context: Context, dataset: str, body: PreparationChange) -> Accepted:
    """Record the agreement, rights and scope.

    Publishing needs an agreement. A narrower scope holds at once, for what is public too. The job's result
    is a `Preparation`."""
    return start(context, "prepare", dataset=dataset, **body.given())
