"""The index files in the home folder. They are a cache: each is built from the statements in the catalog,
or from a shipped file, by whoever first misses it."""

import os
from contextlib import AbstractContextManager
from functools import cache, lru_cache
from pathlib import Path

from lodgw import packing
from lodgw.catalog.curated import vocabularies as stored
from lodgw.errors import ConflictError
from lodgw.home import Home
from lodgw.progress import Progress
from lodgw.resources import VOCABULARIES
from lodgw.scratch import scratch_in
from lodgw.skos.entry import Kind
from lodgw.skos.index import Index, index_digest, index_path, open_index

FOLDER = "vocabularies"
KINDS: dict[str, Kind | None] = {
    "concepts": None,
    "people": "agent",
    "places": "place",
    "periods": "timespan",
}


@cache
def shipped_digests() -> dict[str, str]:
    return {file.stem: packing.digest(file.read_bytes()) for file in sorted(VOCABULARIES.glob("*.ttl"))}


def index_file(home: Home, digest: str) -> Path:
    """Where this release keeps the index of the version with this digest."""
    return _index_file(home.path, index_digest(digest))


@lru_cache(maxsize=256)
def _index_file(home_path: Path, name: str) -> Path:
    """Making and hashing a path is a noticeable part of a search."""
    return index_path(home_path / FOLDER, name)


def loaded_index(home: Home, loaded: stored.Loaded, progress: Progress | None = None) -> Index:
    """Under the URI that its graph was written with."""
    path = index_file(home, loaded.digest)
    if not path.exists():
        with home.lock(f"vocabulary-index-{loaded.id}", progress):
            if not path.exists():
                _rebuild(home, loaded, progress or Progress())
    return open_index(path, loaded.uri)


def _rebuild(home: Home, loaded: stored.Loaded, progress: Progress) -> None:
    from lodgw.skos.compiling import Reading, compile_index
    from lodgw.skos.statements import statements_in

    with scratch_folder(home) as scratch, home.catalog.read() as connection:
        if not stored.is_kept(connection, loaded.digest):
            raise ConflictError(f"The vocabulary '{loaded.id}' was replaced meanwhile.", "Try again.")
        parts = stored.statement_parts(connection, loaded.digest)
        statements = (each for part in parts for each in statements_in(part))
        reading = Reading(KINDS[loaded.options["kind"] or "concepts"])
        move_into_place(
            compile_index([statements], scratch, reading, progress).path, index_file(home, loaded.digest)
        )


def ensure_shipped_index(home: Home, vocabulary_id: str) -> None:
    path = index_file(home, shipped_digests()[vocabulary_id])
    if not path.exists():
        from lodgw.skos.compiling import Reading, compile_index
        from lodgw.skos.unpacking import Document

        document = Document(vocabulary_id, VOCABULARIES / f"{vocabulary_id}.ttl", ".ttl")
        with scratch_folder(home) as scratch:
            move_into_place(compile_index([document], scratch, Reading(), Progress()).path, path)


def ensure_loaded_indexes(home: Home, progress: Progress) -> None:
    """So that no search has to wait for one."""
    with home.catalog.read() as connection:
        loaded = stored.all_loaded(connection)
    for each in loaded:
        loaded_index(home, each, progress)


def move_into_place(made: Path, path: Path) -> None:
    with made.open("rb") as file:
        os.fsync(file.fileno())
    made.replace(path)


def scratch_folder(home: Home) -> AbstractContextManager[Path]:
    """Beside the indexes, so that a finished one is moved into place in one step."""
    return scratch_in(home.folder(FOLDER))
