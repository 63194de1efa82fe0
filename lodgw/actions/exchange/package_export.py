"""A transformed dataset as a submission package."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import dataset_lock, get_dataset
from lodgw.actions.datasets.publish_settings import settings_of
from lodgw.actions.mapping.downloading import mapping_xslt
from lodgw.actions.publishing.publish import transform
from lodgw.actions.publishing.recipes import recipe_for
from lodgw.actions.runs.reports import Report
from lodgw.catalog.imported import item_search
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import outcomes, publications, staging
from lodgw.catalog.runs.staging import Holdings, StagedItem
from lodgw.catalog.tables.published import PUBLISHED
from lodgw.disk import replacing
from lodgw.errors import ConflictError
from lodgw.mapping import running
from lodgw.packages.index import Header
from lodgw.packages.writing import PackedItem, write_package
from lodgw.packing import unpack
from lodgw.pipeline.recipe import Recipe
from lodgw.skos.lookups import resolve_lookups

# The settings that decide what a mapped record is published as.
TEXT_SETTINGS = ("rights", "type", "language", "data_provider", "id_prefix")
FLAG_SETTINGS = ("keep_uris", "own_pages")

_PAGE_ITEMS = 200


@dataclass(frozen=True)
class ExportedPackage:
    dataset: str
    # The transformation that it holds, whose report says why items were left out.
    run: int
    items: int
    left_out: int
    sha256: str
    path: Path | None


def export_package(context: Context, name: str, path: Path) -> ExportedPackage:
    """Transforms first, so that records, XSLT and settings agree. The file appears whole or not at all."""
    report = transform(context, name)
    if not report.id or not _valid(report):
        raise ConflictError(
            f"No item of {name} gives a valid record.", f"'lodgw report {name}' says what to mend."
        )
    if path.is_dir():
        path /= package_name(name)
    with replacing(path) as out, dataset_lock(context, get_dataset(context, name)):
        dataset = get_dataset(context, name, Right.ANNOTATE)
        count = write_package(_header(dataset), _items(context, dataset, report.id, report.total), out)
        if count != _valid(report):
            raise _changed(dataset)
        out.seek(0)
        sha256 = hashlib.file_digest(out, "sha256").hexdigest()
    return ExportedPackage(name, report.id, count, report.total - count, sha256, path)


def package_name(dataset: str) -> str:
    return f"{dataset.replace('/', '-')}-package.zip"


def _valid(report: Report) -> int:
    return report.added + report.updated + report.unchanged


def _changed(dataset: Dataset) -> ConflictError:
    return ConflictError(f"{dataset.name} changed while it was being exported.", "Export it again.")


def _header(dataset: Dataset) -> Header:
    given = {name: value for name, value in settings_of(dataset).given().items() if value}
    return Header(
        dataset=str(dataset.name),
        provider=dataset.organisation_name,
        title=dataset.title,
        description=dataset.description,
        scope=dataset.scope,
        settings={name: str(given[name]) for name in TEXT_SETTINGS if name in given}
        | {name: "true" for name in FLAG_SETTINGS if name in given},
    )


def _stylesheets(context: Context, dataset: Dataset, recipe: Recipe) -> dict[str, str]:
    """By root element, each fit to run elsewhere."""
    if mapping := settings_of(dataset).mapping:
        return dict.fromkeys(recipe.routes, mapping_xslt(context, mapping, str(dataset.name)))
    return {root: route.xslt or route.crosswalk for root, route in recipe.routes.items()}


def _items(context: Context, dataset: Dataset, run: int, total: int) -> Iterator[PackedItem]:
    with context.home.catalog.read() as connection:
        held = staging.holdings(connection, dataset.id)
        roots = staging.count_items_by_root(connection, held)
        latest = publications.latest_run(connection, dataset.id)
    if not latest or latest.id != run:
        raise _changed(dataset)
    recipe = recipe_for(context, dataset, settings_of(dataset), roots)
    stylesheets = _stylesheets(context, dataset, recipe)
    context.progress.stage("Packing", total)
    seen = set()
    for item, local_id, native, lido in _valid_items(context, held, run):
        # Of two identical items in one place, only the first was valid.
        if local_id not in seen:
            seen.add(local_id)
            xslt = running.sibling_xslt(recipe.routes[item.root], native) or stylesheets[item.root]
            mapped = _mapped(recipe, item, native, lido) if xslt else None
            yield PackedItem(local_id.removeprefix(recipe.id_prefix), item.local_id, native, mapped, xslt)


def _valid_items(
    context: Context, held: Holdings, run: int
) -> Iterator[tuple[StagedItem, str, bytes, bytes | None]]:
    """Each with its record's id, its XML, and the LIDO that was made of it."""
    for page in staging.item_pages(context.home.catalog, held, _PAGE_ITEMS):
        with context.home.catalog.read() as connection:
            fates = item_search.fates(connection, run, page)
            contents = outcomes.packed_contents(connection, [item.content_id for item in page])
            made = [fate.output_id for fate in fates.values() if fate.output_id]
            documents = outcomes.output_documents(connection, made, "lido")
        for item in page:
            if (fate := fates.get(item.id)) and fate.status in PUBLISHED and fate.output_id:
                native = unpack(contents[item.content_id])
                yield item, fate.local_id, native, documents[fate.output_id].get("lido")
        context.progress.advance(len(page))


def _mapped(recipe: Recipe, item: StagedItem, native: bytes, lido: bytes | None) -> bytes | None:
    if lido and recipe.scope == "everything" and not recipe.defaults.language:
        return lido
    # What is stored is narrowed, has the default language, or has our URIs, and would be published otherwise.
    # This item has already run within the time limit.
    resolve = partial(resolve_lookups, plan=recipe.enrichment, folder=recipe.vocabulary_folder)
    mapped = running.run(recipe.routes[item.root], native, item.local_id, resolve)
    return mapped.lido or mapped.edm
