"""Making a new installation from a backup. The catalog is committed last, so until then there is none."""

import os
import re
import tomllib
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from sqlalchemy import Connection, inspect

from lodgw import disk
from lodgw.actions.exchange.published import published_graphs
from lodgw.actions.jobs.files import adopt_jobs
from lodgw.actions.upkeep.backup_reading import Backup, refusing_damage
from lodgw.actions.upkeep.leftovers import clear_leftovers
from lodgw.actions.upkeep.restore_staging import move_into_place, staging_in
from lodgw.actions.vocabularies.graphs import write_whole_graph
from lodgw.actions.vocabularies.indexes import ensure_loaded_indexes
from lodgw.catalog.curated import vocabularies
from lodgw.catalog.engine import schema
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.people import owners
from lodgw.catalog.public import commits
from lodgw.catalog.runs import staging
from lodgw.errors import ConflictError, InputError
from lodgw.graph.generations import EMPTY, Generations
from lodgw.graph.writing import GraphWriter
from lodgw.home import BASE_URL_FACT, SETTINGS_FILE, SQLITE_FILE, Home
from lodgw.identity import Uris
from lodgw.progress import Progress
from lodgw.settings import Settings
from lodgw.settings.general import DEFAULT_BASE_URL, General

SETTINGS_ASIDE = "lodgw.restored.toml"

# The original may still be running. A copy that kept these would write to its services.
_SHARED_SERVICES = ("catalog_url", "store", "rabbitmq", "workers")
_TABLE_HEADING = re.compile(r"\s*\[\s*([\w-]+)")
_KEY = re.compile(r"\s*([\w-]+)\s*[=.]")


@dataclass(frozen=True)
class Restored:
    home: str
    made_at: str
    format: int
    rows: int
    records: int
    files: int
    # Settings of shared services, which are now comments in lodgw.toml.
    settings_disabled: list[str]
    # Whether the backup's settings were only put beside lodgw.toml.
    settings_aside: bool
    # If so, the store still needs `lodgw store mend`.
    has_remote_store: bool


def restore(
    source: Path, folder: Path, progress: Progress | None = None, environment: Mapping[str, str] = os.environ
) -> Restored:
    """The catalog goes where the environment, or a lodgw.toml that is all the folder holds, says."""
    folder, progress = folder.expanduser().resolve(), progress or Progress()
    if not source.is_file():
        raise InputError(f"There is no file {source}.", "Name a file that 'lodgw backup' wrote.")
    url = Settings(folder / SETTINGS_FILE, environment)[General].catalog_url
    with ExitStack() as stack:
        with refusing_damage(source):
            backup = Backup(stack.enter_context(zipfile.ZipFile(source)))
        staged = stack.enter_context(staging_in(folder, partial(_require_empty, url)))
        backup.require_room(folder, with_catalog=not url)
        with (
            closing(Catalog(url or staged / SQLITE_FILE)) as catalog,
            schema.restructuring(catalog) as connection,
            refusing_damage(source),
        ):
            _require_no_tables(connection)
            progress.stage("Restoring the catalog and the files")
            backup.extract_files(staged)
            disabled, aside = _adopt_settings(staged, folder)
            rows = backup.load_catalog(connection)
            adopt_jobs(connection, staged)
            records = _write_graph(connection, staged, progress)
            if url:
                move_into_place(staged)
        if not url:
            move_into_place(staged)
    with closing(Home(folder, environment)) as home:
        clear_leftovers(home)
        ensure_loaded_indexes(home, progress)
    return Restored(
        str(folder),
        backup.made_at,
        backup.format,
        rows,
        records,
        len(backup.files),
        disabled,
        aside,
        home.has_remote_store,
    )


def _require_empty(url: str) -> None:
    if url:
        with closing(Catalog(url)) as catalog, catalog.read() as connection:
            _require_no_tables(connection)


def _require_no_tables(connection: Connection) -> None:
    if inspect(connection).get_table_names():
        raise ConflictError(
            "The database that catalog_url names is not empty, and a restore overwrites nothing.",
            "Name a new database.",
        )


def _adopt_settings(staged: Path, folder: Path) -> tuple[list[str], bool]:
    path = staged / SETTINGS_FILE
    if not path.exists():
        return [], False
    path.chmod(0o600)
    written = path.read_text(encoding="utf-8-sig")
    settings = tomllib.loads(written)
    wanted = {name: value for name, value in settings.items() if name not in _SHARED_SERVICES}
    edited = "".join(_commented_out(written))
    try:
        is_usable = not (folder / SETTINGS_FILE).exists() and tomllib.loads(edited) == wanted
        Settings(path, {})
    except (tomllib.TOMLDecodeError, InputError):
        is_usable = False
    if not is_usable:
        path.rename(staged / SETTINGS_ASIDE)
        return [], True
    path.write_text(edited, encoding="utf-8")
    disk.make_durable(path)
    return sorted(settings.keys() - wanted.keys()), False


def _commented_out(written: str) -> Iterator[str]:
    table = ""
    for line in written.splitlines(keepends=True):
        if heading := _TABLE_HEADING.match(line):
            table = heading[1]
        key = _KEY.match(line)
        yield f"# {line}" if (table or (key and key[1])) in _SHARED_SERVICES else line


def _write_graph(connection: Connection, staged: Path, progress: Progress) -> int:
    """As the generation of the last commit. No commit is added, so no datestamp or cache tag moves."""
    if not (commit := commits.latest_commit(connection)):
        return 0
    generations = Generations(staged / "graph")
    name = generations.clone(EMPTY)
    uris = Uris(owners.fact(connection, BASE_URL_FACT) or DEFAULT_BASE_URL)
    count = 0
    with closing(GraphWriter(generations.store_folder(name))) as writer:
        for loaded in vocabularies.all_loaded(connection):
            progress.stage(f"Writing the vocabulary {loaded.id}")
            write_whole_graph(connection, writer, loaded)
        for dataset in owners.list_datasets(connection):
            progress.stage(f"Writing {dataset.name}", staging.count_live_records(connection, dataset.id))
            for graphs in published_graphs(connection, uris, dataset):
                for graph, ntriples in graphs.items():
                    writer.replace(graph, ntriples)
                count += 1
                progress.advance()
        writer.finish()
    generations.make_durable(name)
    commits.set_generation(connection, commit.id, name)
    return count
