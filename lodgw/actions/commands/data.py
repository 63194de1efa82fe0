"""Imports, transformations and publications."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from lodgw.actions.accounts import audit
from lodgw.actions.commands.once import PASSING_FAILURES, done_before
from lodgw.actions.commands.people import number_in, organisation_named
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import visible_datasets
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.publishing.publish import publish
from lodgw.actions.runs.currency import is_current
from lodgw.catalog.imported import imports
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import publications
from lodgw.errors import ConflictError, LodgwError, NotFoundError, UsageError
from lodgw.identity import check_name, slug
from lodgw.settings.rabbitmq import Amqp
from lodgw.sources.options import ImportOptions

_TRANSFORMING = ("transform", "publish")


@dataclass(frozen=True)
class PublishedImports:
    url: str
    # By the ids that were asked for.
    included: dict[str, bool]


def _datasets_of(context: Context, organisation: str) -> list[Dataset]:
    owner = organisation_named(context, organisation).id
    return [each for each in visible_datasets(context) if each.organisation_id == owner]


def import_exists(context: Context, reference: str) -> bool:
    """Whether it still gives a dataset its items."""
    with context.home.catalog.read() as connection:
        found = imports.find_import(connection, number_in(reference))
    return bool(
        found
        and found.state == "current"
        and found.dataset_id in {each.id for each in visible_datasets(context)}
    )


def import_ids(context: Context, organisation: str) -> list[int]:
    datasets = _datasets_of(context, organisation)
    with context.home.catalog.read() as connection:
        return sorted(row.id for each in datasets for row in imports.current_imports(connection, each.id))


def transformation_ids(context: Context, organisation: str) -> list[int]:
    """Each dataset's newest run, if it succeeded."""
    datasets = _datasets_of(context, organisation)
    with context.home.catalog.read() as connection:
        runs = [publications.latest_run(connection, each.id, _TRANSFORMING) for each in datasets]
    return sorted(run.id for run in runs if run and run.state == "done")


def create_import(context: Context, organisation: str, table: str, source: str, dataset: str) -> int:
    if made := done_before(context, "import"):
        return made[0]
    owner = organisation_named(context, organisation)
    context.require(Right.ANNOTATE, owner.id)
    if not table and not dataset:
        raise UsageError("The command names no table and no dataset.", "Give repoxTableName, or dataset.")
    if table and not source:
        if not (database := context.home.settings[Amqp].database):
            raise UsageError("No database is set up for repoxTableName.", "The operator sets amqp.database.")
        source = f"database:{database}"
    name = f"{owner.slug}/{dataset or _dataset_for(table)}"
    report = import_sources(context, name, [source] if source else [], ImportOptions(table=table))
    audit.record(context, "command.import", name, f"import {report.import_id}", organisation_id=owner.id)
    return report.import_id


def _dataset_for(table: str) -> str:
    """Tables with different names must never replace each other's items."""
    with suppress(UsageError):
        return check_name(table, "a dataset")
    return slug(table)[-64:].lstrip("-")


def publish_imports(context: Context, organisation: str, references: Sequence[str]) -> PublishedImports:
    """Publish each dataset whose imports are all named. It fails only if that publishes nothing."""
    owner = organisation_named(context, organisation)
    context.require(Right.PUBLISH, owner.id)
    wanted = {number_in(each) for each in references}
    published: dict[int, Dataset] = {}
    reasons = []
    for dataset in _datasets_of(context, organisation):
        with context.home.catalog.read() as connection:
            held = imports.current_imports(connection, dataset.id)
        named = wanted.intersection(each.id for each in held)
        unnamed = ", ".join(str(each.id) for each in held if each.item_count and each.id not in wanted)
        if named and unnamed:
            reasons.append(f"{dataset.name} is published as a whole, so include its imports {unnamed} too.")
        elif named:
            try:
                _publish(context, dataset)
                published |= dict.fromkeys(named, dataset)
            except PASSING_FAILURES:
                raise
            except LodgwError as error:
                reasons.append(f"{dataset.name}: {error}")
    if not published:
        raise ConflictError(
            "Nothing was published.", " ".join(reasons) or "Name imports that GetImports lists."
        )
    for reason in reasons:
        context.progress.note(reason)
    first, *others = {each.id: each for each in published.values()}.values()
    url = context.home.uris().organisation(owner.slug) if others else _archive_url(context, first)
    return PublishedImports(url, {each: number_in(each) in published for each in references})


def publish_transformation(context: Context, reference: str) -> str:
    """The address of the archive. What is published is what the transformation's report showed."""
    with context.home.catalog.read() as connection:
        run = publications.find_publication(connection, number_in(reference))
    dataset = next((each for each in visible_datasets(context) if run and each.id == run.dataset_id), None)
    if not run or not dataset or run.kind not in _TRANSFORMING or run.state != "done":
        raise NotFoundError(f"There is no transformation '{reference}'.", "GetTransformations lists them.")
    context.require(Right.PUBLISH, dataset.organisation_id)
    if not _was_published(context, dataset) and not is_current(context, run):
        raise ConflictError(
            f"{dataset.name} has changed, or was transformed again, since transformation {run.id}.",
            "Publish its newest transformation, or send Publication.",
        )
    _publish(context, dataset)
    return _archive_url(context, dataset)


def _publish(context: Context, dataset: Dataset) -> None:
    if not _was_published(context, dataset):
        name, owner = str(dataset.name), dataset.organisation_id
        report = publish(context, name).report
        audit.record(context, "command.publish", name, f"report {report.id}", organisation_id=owner)


def _was_published(context: Context, dataset: Dataset) -> bool:
    """By an earlier start of this command."""
    ended = done_before(context, "publication")
    with context.home.catalog.read() as connection:
        runs = [publications.find_publication(connection, each) for each in ended]
    return any(run and run.dataset_id == dataset.id and run.state == "done" for run in runs)


def _archive_url(context: Context, dataset: Dataset) -> str:
    return f"{context.home.uris().base}/dumps/{dataset.name}.edm.zip"
