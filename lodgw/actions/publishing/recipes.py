"""From a dataset and its settings to the recipe for its items, and to the workers that follow it."""

from collections.abc import Iterable

from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings, scope_of
from lodgw.actions.linking.enrichment import enrichment_for
from lodgw.actions.mapping.routes import route_for
from lodgw.actions.vocabularies import indexes
from lodgw.broker import require_drivers
from lodgw.catalog.people.owners import Dataset
from lodgw.edm.repair import Defaults
from lodgw.jobs.local import InProcess, LocalWorkers, Runner
from lodgw.pipeline.recipe import Recipe
from lodgw.settings.general import General
from lodgw.settings.publishing import Publishing
from lodgw.settings.rabbitmq import Workers

_FEW_ITEMS = 200


def defaults_for(context: Context, dataset: Dataset, settings: PublishSettings) -> Defaults:
    return Defaults(
        rights=settings.rights or "",
        type=settings.type or "",
        language=settings.language or "",
        data_provider=settings.data_provider or "",
        provider=context.home.settings[General].provider,
        organisation_name=dataset.organisation_name,
    )


def recipe_for(
    context: Context,
    dataset: Dataset,
    settings: PublishSettings,
    roots: Iterable[str],
    *,
    dry_run: bool = False,
) -> Recipe:
    """A dry run stores no mapping file as a new version."""
    data_provider = settings.data_provider or ""
    routes = {
        root: route_for(
            context, dataset, root, settings.mapping or None, dry_run=dry_run, data_provider=data_provider
        )
        for root in sorted(roots)
    }
    looked_up = dict.fromkeys(field for route in routes.values() for field in route.vocabularies)
    return Recipe(
        uris=context.home.uris(),
        organisation=dataset.name.organisation,
        defaults=defaults_for(context, dataset, settings),
        routes=routes,
        keep_uris=bool(settings.keep_uris),
        id_prefix=settings.id_prefix or "",
        own_pages=bool(settings.own_pages),
        scope=scope_of(dataset),
        enrichment=enrichment_for(context, dataset, looked_up, settings.language or ""),
        vocabulary_folder=context.home.path / indexes.FOLDER,
    )


def mapping_label(recipe: Recipe) -> str:
    return ", ".join(dict.fromkeys(route.label for route in recipe.routes.values() if route.label))


def runner_for(context: Context, recipe: Recipe, item_count: int, workers: int = 0) -> Runner:
    """A number of `workers` keeps the work on this machine."""
    if context.home.settings[Workers].enabled and not workers:
        require_drivers()
        from lodgw.jobs.remote.runner import RemoteWorkers

        return RemoteWorkers(recipe, context.home.settings, context.progress)
    if item_count <= _FEW_ITEMS and not workers and not any(route.timed for route in recipe.routes.values()):
        return InProcess(recipe)
    return LocalWorkers(recipe, context.home.settings[Publishing], workers)
