"""Whether a dataset's newest run still says what publishing would give."""

import json

from lodgw import __version__
from lodgw.actions.context import Context
from lodgw.actions.mapping.routes import mapping_text
from lodgw.catalog.curated import vocabularies
from lodgw.catalog.imported import imports
from lodgw.catalog.measures import link_checks
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import currency
from lodgw.catalog.runs.publications import Publication
from lodgw.errors import LodgwError
from lodgw.packing import digest


def note_basis(context: Context, run: Publication) -> None:
    """Remember what a run that is just beginning is made from."""
    basis = _basis(context, run)
    with context.home.catalog.write() as connection:
        owners.set_fact(connection, _key(run), basis)


def is_current(context: Context, run: Publication) -> bool:
    with context.home.catalog.read() as connection:
        noted = owners.fact(connection, _key(run))
    return noted == _basis(context, run)


def _key(run: Publication) -> str:
    return f"basis-{run.dataset_id}"


def _basis(context: Context, run: Publication) -> str:
    with context.home.catalog.read() as connection:
        dataset = owners.dataset_by_id(connection, run.dataset_id)
        settings = dataset.publish_settings
        parts = [
            [run.id, run.kind, __version__, dataset.organisation_name, dataset.scope, settings],
            imports.signature(connection, dataset.id),
            [each.complete for each in imports.current_imports(connection, dataset.id)],
            [dataset.import_settings.get("schema"), dataset.import_settings.get("definitions")],
            dataset.import_settings.get("options", {}).get("id_path"),
            [each.digest for each in vocabularies.all_loaded(connection)],
            [list(each) for each in vocabularies.matched_fields(connection, dataset.id)],
            currency.relations_mark(connection, dataset),
            settings.get("hold_dead_links") and link_checks.mark(connection, dataset.id),
        ]
    return digest(json.dumps(parts, sort_keys=True), _mapping(context, dataset))


def _mapping(context: Context, dataset: Dataset) -> str:
    reference = dataset.publish_settings.get("mapping")
    try:
        return mapping_text(context, dataset, reference).text if reference else ""
    except LodgwError:
        # The next run says what is wrong with it.
        return ""
