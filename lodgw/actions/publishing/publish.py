"""Publishing a dataset: import, transform, decide, commit."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import locked_dataset
from lodgw.actions.datasets.preparing import require_agreement
from lodgw.actions.datasets.publish_settings import PublishSettings, settings_of
from lodgw.actions.importing import imports
from lodgw.actions.importing.imports import ImportReport
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.deciding import decide, refuse_bad_items, refuse_shrinking
from lodgw.actions.publishing.item_runs import ItemRun, run_items
from lodgw.actions.publishing.releasing import Release, end_privately, release, require_base, timed
from lodgw.actions.runs.reports import PublicationRefusedError, Report
from lodgw.actions.vocabularies.graphs import move_vocabulary_graphs
from lodgw.catalog.people.owners import Dataset
from lodgw.sources.options import ImportOptions


@dataclass(frozen=True)
class PublishOptions:
    """How one run goes. Unlike settings, options are not remembered."""

    # Report what would happen, and keep nothing.
    dry_run: bool = False
    # Delete records even if that is over half of the dataset.
    allow_shrink: bool = False
    # Delete the records that the items lack even if the import lost something.
    trust_incomplete: bool = False
    # Publish nothing if any item is refused.
    strict: bool = False
    workers: int = 0


@dataclass(frozen=True)
class Sources:
    """What to import before publishing. With no locations, the last import is repeated."""

    locations: Sequence[str | Path] = ()
    options: ImportOptions = field(default_factory=ImportOptions)
    append: bool = False
    # Files that the caller has put in place for this actor, such as uploads.
    granted: Sequence[Path] = ()


@dataclass(frozen=True)
class Published:
    report: Report
    imported: ImportReport | None


def publish(
    context: Context,
    name: str,
    sources: Sources | None = None,
    changes: PublishSettings | None = None,
    options: PublishOptions | None = None,
) -> Published:
    """Raises PublicationRefusedError, which holds the report, if the run ends in publishing nothing."""
    options = options or PublishOptions()
    right, carry_out = (Right.ANNOTATE, _rehearse) if options.dry_run else (Right.PUBLISH, _publish)
    with locked_dataset(context, name, right, create=bool(sources and sources.locations)) as dataset:
        published = carry_out(context, dataset, sources, settings_of(dataset).overlaid(changes), options)
    if published.report.error:
        raise PublicationRefusedError(published.report, published.imported)
    return published


def transform(
    context: Context, name: str, changes: PublishSettings | None = None, workers: int = 0
) -> Report:
    """A run that is kept, with its valid and refused items, but changes nothing public."""
    with (
        locked_dataset(context, name, Right.ANNOTATE) as dataset,
        run_items(context, dataset, "transform", settings_of(dataset).overlaid(changes), workers) as run,
    ):
        return end_privately(context, run.publication, _judge(context, run, PublishOptions()))


def _publish(
    context: Context,
    dataset: Dataset,
    sources: Sources | None,
    settings: PublishSettings,
    options: PublishOptions,
) -> Published:
    require_agreement(context, dataset)
    if imported := _stage(context, dataset, sources):
        imports.activate_import(context, dataset, imported.import_id)
    with run_items(context, dataset, "publish", settings, options.workers) as run:
        move_vocabulary_graphs(context)
        with public_change(context) as change:
            require_base(context, run.uris)
            report = _judge(context, run, options)
            if report.error:
                report = end_privately(context, run.publication, report)
            else:
                (report,) = release(context, change, run.uris, Release(dataset, run.publication, report))
    return Published(report, imported)


def _rehearse(
    context: Context,
    dataset: Dataset,
    sources: Sources | None,
    settings: PublishSettings,
    options: PublishOptions,
) -> Published:
    imported = _stage(context, dataset, sources)
    staged = imported.import_id if imported else None
    try:
        with run_items(
            context, dataset, "publish", settings, options.workers, dry_run=True, staged_import=staged
        ) as run:
            report = timed(dataclasses.replace(_judge(context, run, options), id=None, dry_run=True))
    finally:
        if staged:
            imports.discard_import(context, staged)
    return Published(report, imported)


def _stage(context: Context, dataset: Dataset, sources: Sources | None) -> ImportReport | None:
    if sources is None:
        return None
    return imports.stage_import(
        context, dataset, sources.locations, sources.options, sources.append, granted=sources.granted
    )


def _judge(context: Context, run: ItemRun, options: PublishOptions) -> Report:
    context.progress.stage("Comparing with what is published")
    report = decide(
        context, run.dataset, run.publication, deletes=run.is_complete or options.trust_incomplete
    )
    report = refuse_bad_items(report, strict=options.strict)
    return report if report.error or options.allow_shrink else refuse_shrinking(context, run.dataset, report)
