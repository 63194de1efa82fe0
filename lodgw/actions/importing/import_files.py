"""What imports keep in the installation's folder, and clearing up after them."""

import shutil
from pathlib import Path

from lodgw.catalog.imported import imports, item_changes
from lodgw.home import Home
from lodgw.identity import DatasetName
from lodgw.settings.importing import Importing


def original_path(home: Home, import_id: int) -> Path:
    return home.folder("originals") / f"{import_id}.tar"


def scratch_folder(home: Home, import_id: int) -> Path:
    return home.folder("scratch") / f"import-{import_id}"


def resume_folder(home: Home, name: DatasetName) -> Path:
    """By name, since a dataset whose first import failed is made anew."""
    return home.folder("resume") / f"{name.organisation}.{name.dataset}"


def statistics_folder(home: Home, dataset_id: int) -> Path:
    return home.folder("statistics") / str(dataset_id)


def empty_import(home: Home, import_id: int) -> None:
    """Remove the items and files of an import that is not current."""
    shutil.rmtree(scratch_folder(home, import_id), ignore_errors=True)
    original_path(home, import_id).unlink(missing_ok=True)
    item_changes.purge_items(home.catalog, import_id)


def erase_import(home: Home, import_id: int) -> None:
    empty_import(home, import_id)
    with home.catalog.write() as connection:
        imports.remove_import(connection, import_id)


def clear_abandoned(home: Home, locked_dataset_id: int | None = None) -> None:
    """A staged import whose dataset nobody else has locked was left by a process that died."""
    with home.catalog.read() as connection:
        staged = imports.staged_imports(connection)
    for each in staged:
        if each.dataset_id == locked_dataset_id:
            erase_import(home, each.id)
            continue
        with home.lock_if_free(f"dataset-{each.dataset_id}") as is_free:
            if is_free:
                with home.catalog.read() as connection:
                    still = imports.find_import(connection, each.id)
                if still and still.state == "staged":
                    erase_import(home, each.id)


def tidy(home: Home, dataset_id: int) -> None:
    """Let go of what replaced imports still hold, except the newest originals."""
    with home.catalog.read() as connection:
        with_items = imports.replaced_with_items(connection, dataset_id)
        with_originals = imports.replaced_with_originals(connection, dataset_id)
    for import_id in with_items:
        item_changes.purge_items(home.catalog, import_id)
    for import_id in with_originals[home.settings[Importing].originals_kept :]:
        original_path(home, import_id).unlink(missing_ok=True)
        with home.catalog.write() as connection:
            imports.update_import(connection, import_id, original_bytes=None)
