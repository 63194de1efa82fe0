"""Importing: sources become a dataset's items, all at once or not at all."""

import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from sqlalchemy.exc import SQLAlchemyError

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import locked_dataset
from lodgw.actions.importing import import_files
from lodgw.actions.importing.plans import plan_import
from lodgw.actions.importing.reports import ImportReport
from lodgw.actions.importing.staging import Staging
from lodgw.catalog.columns import now
from lodgw.catalog.imported import imports, item_changes
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.work.receipts import note_effect
from lodgw.disk import despite_full_disk, full_disk
from lodgw.errors import ConflictError, LodgwError
from lodgw.plain import plain
from lodgw.sources.options import ImportOptions

__all__ = ["ImportReport", "activate_import", "discard_import", "import_sources", "stage_import"]


def import_sources(
    context: Context,
    dataset_name: str,
    sources: Sequence[str | Path] = (),
    options: ImportOptions | None = None,
    append: bool = False,
    *,
    granted: Sequence[Path] = (),
    from_original: bool = False,
    dry_run: bool = False,
) -> ImportReport:
    """With no sources, repeat the last import, or with `from_original` read what was kept of the current
    ones. `granted` names files that the caller has put in place for this actor, such as uploads."""
    with locked_dataset(context, dataset_name, Right.ANNOTATE, create=bool(sources)) as dataset:
        report = stage_import(
            context, dataset, sources, options, append, granted=granted, from_original=from_original
        )
        if dry_run:
            discard_import(context, report.import_id)
        else:
            activate_import(context, dataset, report.import_id)
        return report


def stage_import(
    context: Context,
    dataset: Dataset,
    sources: Sequence[str | Path] = (),
    options: ImportOptions | None = None,
    append: bool = False,
    *,
    granted: Sequence[Path] = (),
    from_original: bool = False,
) -> ImportReport:
    """Read into an import that is not yet the dataset's. The caller holds the dataset's lock from now
    until it has activated or discarded the import."""
    context.require(Right.ANNOTATE, dataset.organisation_id)
    home = context.home
    plan = plan_import(
        context,
        dataset,
        sources,
        options or ImportOptions(),
        append=append,
        granted=granted,
        from_kept=from_original,
    )
    if plan.options.schema:
        from lodgw.actions.mapping.schemas import get_schema

        get_schema(context, plan.options.schema)
    import_files.clear_abandoned(home, dataset.id)
    with home.catalog.write() as connection:
        import_id = imports.add_import(connection, dataset.id, plan.description, context.actor.name)
    staging = Staging(context, dataset, plan, import_id)
    try:
        return staging.stage()
    except BaseException as error:
        # What cannot be cleared now, as on a full disk, stays staged until the next import.
        with suppress(OSError, SQLAlchemyError):
            _log_failure(context, dataset, staging.report(error=_explain(error)))
        raise


def _explain(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt | SystemExit):
        return "The import was interrupted."
    if full := full_disk(error):
        return str(full)
    # Other errors may quote a password.
    return str(error) if isinstance(error, LodgwError) else f"The import failed ({type(error).__name__})."


def _log_failure(context: Context, dataset: Dataset, report: ImportReport) -> None:
    import_files.empty_import(context.home, report.import_id)
    with context.home.catalog.write() as connection:
        if imports.import_ids(connection, dataset.id) == [report.import_id]:
            # A dataset that never had an import is not kept for the sake of this entry.
            imports.remove_import(connection, report.import_id)
        else:
            failure = {"state": "failed", "finished_at": now(), "complete": False, "report": plain(report)}
            imports.update_import(connection, report.import_id, **failure)


def activate_import(context: Context, dataset: Dataset, import_id: int) -> None:
    """Make a staged import current, and remember its source, in one transaction."""
    context.require(Right.ANNOTATE, dataset.organisation_id)
    with context.home.catalog.write() as connection:
        staged = imports.find_import(connection, import_id)
        if (
            staged is None
            or staged.dataset_id != dataset.id
            or staged.state != "staged"
            or not staged.finished_at
        ):
            raise ConflictError(f"Import {import_id} is not waiting to become current.", "Import again.")
        if staged.appends:
            item_changes.remove_items(connection, item_changes.displaced_by(staged))
        if staged.incremental and staged.complete:
            imports.make_good(connection, dataset.id)
        imports.retire_current(connection, dataset.id, only_spent=staged.appends)
        imports.update_import(connection, import_id, state="current", memory={})
        note_effect(connection, "import", import_id)
        settings = owners.dataset_by_id(connection, dataset.id).import_settings
        owners.update_dataset(connection, dataset.id, import_settings=settings | staged.memory)
    shutil.rmtree(import_files.resume_folder(context.home, dataset.name), ignore_errors=True)
    with despite_full_disk():
        import_files.tidy(context.home, dataset.id)


def discard_import(context: Context, import_id: int) -> None:
    """Forget a staged import."""
    with context.home.catalog.read() as connection:
        staged = imports.find_import(connection, import_id)
        if staged is None or staged.state != "staged":
            return
        context.require(Right.ANNOTATE, owners.dataset_by_id(connection, staged.dataset_id).organisation_id)
    import_files.erase_import(context.home, import_id)
