"""Publishing a dataset: import, transform, decide, commit."""

import dataclasses
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import locked_dataset
from lodgw.actions.datasets.preparing import require_agreement
from lodgw.actions.datasets.publish_settings import PublishSettings, remember_settings, settings_of
from lodgw.actions.importing import imports
from lodgw.actions.importing.imports import ImportReport
from lodgw.actions.linking.relations import apply_relations
from lodgw.actions.mapping.routes import choose_mapping
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.holding import hold_back
from lodgw.actions.publishing.recipes import mapping_label, recipe_for, runner_for
from lodgw.actions.publishing.releasing import Release, end_privately, release, require_base, running, timed
from lodgw.actions.publishing.transforming import transform_items
from lodgw.actions.runs.currency import note_basis
from lodgw.actions.runs.reports import PublicationRefusedError, Report, tally
from lodgw.actions.vocabularies.graphs import move_vocabulary_graphs
from lodgw.catalog.imported.imports import ImportRow
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import staging
from lodgw.catalog.runs.publications import Publication
from lodgw.errors import ConflictError
from lodgw.settings.general import General
from lodgw.sources.options import ImportOptions

_SOURCES_NAMED = 3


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
    right = Right.ANNOTATE if options.dry_run else Right.PUBLISH
    with locked_dataset(context, name, right, create=bool(sources and sources.locations)) as dataset:
        if not options.dry_run:
            require_agreement(context, dataset)
        settings = settings_of(dataset).overlaid(changes)
        imported = None
        if sources:
            imported = imports.stage_import(
                context, dataset, sources.locations, sources.options, sources.append, granted=sources.granted
            )
        try:
            if imported and not options.dry_run:
                imports.activate_import(context, dataset, imported.import_id)
            staged = imported.import_id if imported and options.dry_run else None
            report = _run(context, dataset, settings, options, "publish", staged)
        finally:
            if imported and options.dry_run:
                imports.discard_import(context, imported.import_id)
    if report.error:
        raise PublicationRefusedError(report, imported)
    return Published(report, imported)


def transform(
    context: Context, name: str, changes: PublishSettings | None = None, workers: int = 0
) -> Report:
    """A run that is kept, with its valid and refused items, but changes nothing public."""
    with locked_dataset(context, name, Right.ANNOTATE, create=False) as dataset:
        settings = settings_of(dataset).overlaid(changes)
        return _run(context, dataset, settings, PublishOptions(workers=workers), "transform", None)


def _run(
    context: Context,
    dataset: Dataset,
    settings: PublishSettings,
    options: PublishOptions,
    kind: str,
    staged_import: int | None,
) -> Report:
    with context.home.catalog.read() as connection:
        held = staging.holdings(connection, dataset.id, staged_import)
        roots = staging.count_items_by_root(connection, held)
    if not held.imports:
        raise ConflictError(
            f"{dataset.name} has no items.", f"Bring some with 'lodgw import {dataset.name} FILE'."
        )
    mapping = choose_mapping(context, dataset, settings.mapping or None, options.dry_run)
    settings = dataclasses.replace(settings, mapping=mapping)
    if not options.dry_run:
        remember_settings(context, dataset, settings)
    recipe = recipe_for(context, dataset, settings, roots, dry_run=options.dry_run)
    _warn_of_pinned_base(context, recipe.uris.base)
    with running(context, dataset, kind, _describe(held.imports), mapping_label(recipe)) as publication:
        if not options.dry_run:
            note_basis(context, publication)
        context.progress.stage("Transforming", sum(roots.values()))
        with closing(runner_for(context, recipe, sum(roots.values()), options.workers)) as runner:
            transform_items(context, publication, held, recipe.digest, runner)
        apply_relations(context, dataset, publication, recipe)
        if settings.hold_dead_links:
            hold_back(context, dataset, publication)
        complete = options.trust_incomplete or all(each.complete for each in held.imports)
        if options.dry_run:
            report = _decide(context, dataset, publication, options, complete)
            return timed(dataclasses.replace(report, id=None, dry_run=True))
        if kind == "transform":
            return end_privately(
                context, publication, _decide(context, dataset, publication, options, complete)
            )
        move_vocabulary_graphs(context)
        with public_change(context) as change:
            require_base(context, recipe.uris)
            report = _decide(context, dataset, publication, options, complete)
            if report.error:
                return end_privately(context, publication, report)
            return release(context, change, recipe.uris, Release(dataset, publication, report))[0]


def _decide(
    context: Context, dataset: Dataset, publication: Publication, options: PublishOptions, complete: bool
) -> Report:
    context.progress.stage("Comparing with what is published")
    with context.home.catalog.write() as connection:
        staging.decide(connection, publication.id, dataset)
        missing = staging.stage_deletions(connection, publication.id, dataset)
        if not complete:
            staging.unstage_deletions(connection, publication.id)
    with context.home.catalog.read() as connection:
        report = tally(connection, dataset, publication)
        live = staging.count_live_records(connection, dataset.id)
    error, remedy = _objection(report, live, options) or (None, None)
    return dataclasses.replace(
        report, deletions_withheld=0 if complete else missing, error=error, remedy=remedy
    )


def _objection(report: Report, live: int, options: PublishOptions) -> tuple[str, str] | None:
    refused = report.rejected + report.conflicts
    if refused and not report.added + report.updated + report.unchanged:
        return (
            "Every item was refused, so nothing is published.",
            "The report lists each problem with its remedy.",
        )
    if refused and options.strict:
        return (
            f"{refused:,} of {report.total:,} items were refused, so with --strict nothing is published.",
            "Mend them, or leave out --strict to publish the others.",
        )
    return None if options.allow_shrink else shrink_objection(report, live)


def shrink_objection(report: Report, live: int) -> tuple[str, str] | None:
    if report.deleted * 2 <= live:
        return None
    return (
        f"This would delete {report.deleted:,} of the dataset's {live:,} records, so nothing changes.",
        "If that is what you want, use --allow-shrink.",
    )


def _describe(sources: Sequence[ImportRow]) -> str:
    names = list(dict.fromkeys(each.source for each in sources))
    more = f" and {len(names) - _SOURCES_NAMED} more" if len(names) > _SOURCES_NAMED else ""
    return ", ".join(names[-_SOURCES_NAMED:]) + more


def _warn_of_pinned_base(context: Context, pinned: str) -> None:
    wanted = context.home.settings[General].base_url
    if wanted and wanted != pinned:
        context.progress.note(
            f"Warning: URIs stay under {pinned}, which the first publication pinned. "
            f"'lodgw rebase {wanted}' moves them."
        )
