"""A run over all of a dataset's items, up to where each has an entry. The caller holds the dataset's lock."""

import dataclasses
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import NamedTuple

from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings, remember_settings
from lodgw.actions.linking.relations import apply_relations
from lodgw.actions.mapping.routes import choose_mapping
from lodgw.actions.publishing.holding import hold_back
from lodgw.actions.publishing.recipes import mapping_label, recipe_for, runner_for
from lodgw.actions.publishing.releasing import running
from lodgw.actions.publishing.transforming import transform_items
from lodgw.actions.runs.currency import note_basis
from lodgw.catalog.imported.imports import ImportRow
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import staging
from lodgw.catalog.runs.publications import Publication
from lodgw.errors import ConflictError
from lodgw.identity import Uris
from lodgw.settings.general import General

_SOURCES_NAMED = 3


class ItemRun(NamedTuple):
    dataset: Dataset
    publication: Publication
    uris: Uris
    # Whether the imports lost nothing, so that a record without an item is really gone.
    is_complete: bool


@contextmanager
def run_items(
    context: Context,
    dataset: Dataset,
    kind: str,
    settings: PublishSettings,
    workers: int,
    *,
    dry_run: bool = False,
    staged_import: int | None = None,
) -> Iterator[ItemRun]:
    """The run vanishes unless the block ends it. A dry run also leaves the dataset's settings alone."""
    with context.home.catalog.read() as connection:
        held = staging.holdings(connection, dataset.id, staged_import)
        roots = staging.count_items_by_root(connection, held)
    if not held.imports:
        raise ConflictError(
            f"{dataset.name} has no items.", f"Bring some with 'lodgw import {dataset.name} FILE'."
        )
    mapping = choose_mapping(context, dataset, settings.mapping or None, dry_run)
    settings = dataclasses.replace(settings, mapping=mapping)
    if not dry_run:
        remember_settings(context, dataset, settings)
    recipe = recipe_for(context, dataset, settings, roots, dry_run=dry_run)
    _warn_of_pinned_base(context, recipe.uris.base)
    with running(context, dataset, kind, _describe(held.imports), mapping_label(recipe)) as publication:
        if not dry_run:
            note_basis(context, publication)
        context.progress.stage("Transforming", sum(roots.values()))
        with closing(runner_for(context, recipe, sum(roots.values()), workers)) as runner:
            transform_items(context, publication, held, recipe.digest, runner)
        apply_relations(context, dataset, publication, recipe)
        if settings.hold_dead_links:
            hold_back(context, dataset, publication)
        yield ItemRun(dataset, publication, recipe.uris, all(each.complete for each in held.imports))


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
