"""Finding, listing and exporting vocabularies. They are public, so anybody may."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO, TYPE_CHECKING

from lodgw import packing
from lodgw.actions.context import Context
from lodgw.actions.vocabularies.indexes import (
    FOLDER,
    ensure_shipped_index,
    loaded_index,
    move_into_place,
    scratch_folder,
    shipped_digests,
)
from lodgw.catalog.curated import vocabularies as stored
from lodgw.errors import NotFoundError, UsageError, did_you_mean
from lodgw.home import Home
from lodgw.skos.entry import choose
from lodgw.skos.index import Index, index_digest
from lodgw.skos.plan import Version

if TYPE_CHECKING:
    from lodgw.skos.provider import IndexProvider
    from lodgw.skos.quality import Finding


@dataclass(frozen=True)
class Vocabulary:
    id: str
    uri: str
    title: str
    description: str
    concepts: int
    deprecated: int
    collections: int
    schemes: int
    triples: int
    # For each language, the most used first, how many labels of each kind it has.
    languages: dict[str, dict[str, int]]
    # A shipped vocabulary comes with lodgw, and has no source or date.
    shipped: bool
    source: str
    loaded_at: datetime | None
    digest: str
    # The URI of the scheme that speaks for the whole, if there is one.
    scheme: str


def vocabulary_ids(home: Home) -> list[str]:
    """The loaded ones first. One of those may take the id of a shipped one, and then hides it."""
    with home.catalog.read() as connection:
        return list(dict.fromkeys([*(each.id for each in stored.all_loaded(connection)), *shipped_digests()]))


def current_version(home: Home, vocabulary_id: str) -> Version:
    """Its index is in the folder afterwards."""
    return _version(home, vocabulary_id, _loaded(home, vocabulary_id))


def open_vocabulary(home: Home, vocabulary_id: str) -> Index:
    loaded = _loaded(home, vocabulary_id)
    if loaded:
        # This runs for each keystroke in a picker, and only minted URIs depend on the present base URL.
        index = loaded_index(home, loaded)
        if not index.facts["mints"]:
            return index
    return _version(home, vocabulary_id, loaded).open(home.path / FOLDER)


def _loaded(home: Home, vocabulary_id: str) -> stored.Loaded | None:
    # Each search comes by here, and one statement needs no transaction.
    with home.catalog.engine.connect() as connection:
        loaded = stored.find_loaded(connection, vocabulary_id) if vocabulary_id.isprintable() else None
    if loaded is None and vocabulary_id not in shipped_digests():
        nearest = did_you_mean(vocabulary_id, vocabulary_ids(home))
        raise NotFoundError(
            f"There is no vocabulary '{vocabulary_id}'.",
            f"{nearest} Load it with 'lodgw vocab load FILE --id {vocabulary_id}'.".strip(),
        )
    return loaded


def _version(home: Home, vocabulary_id: str, loaded: stored.Loaded | None) -> Version:
    if loaded:
        loaded_index(home, loaded)
    else:
        ensure_shipped_index(home, vocabulary_id)
    digest = index_digest(_digest(vocabulary_id, loaded))
    return Version(vocabulary_id, digest, home.uris().vocabulary(vocabulary_id))


def _digest(vocabulary_id: str, loaded: stored.Loaded | None) -> str:
    return loaded.digest if loaded else shipped_digests()[vocabulary_id]


def get_vocabulary(context: Context, vocabulary_id: str, languages: Iterable[str] = ()) -> Vocabulary:
    home, wanted = context.home, tuple(languages)
    loaded = _loaded(home, vocabulary_id)
    version = _version(home, vocabulary_id, loaded)
    index = version.open(home.path / FOLDER)
    facts, scheme = index.facts, index.main_scheme
    label = choose(scheme.texts.get("prefLabel", ()), wanted) if scheme else None
    return Vocabulary(
        id=vocabulary_id,
        uri=version.uri,
        title=(loaded.title if loaded else "") or (label.text if label else vocabulary_id),
        description=scheme.description(wanted) if scheme else "",
        concepts=facts["concepts"],
        deprecated=facts["deprecated"],
        collections=facts["kinds"].get("collection", 0),
        schemes=facts["kinds"].get("scheme", 0),
        triples=facts["triples"],
        languages=facts["languages"],
        shipped=loaded is None,
        source=loaded.source if loaded else "",
        loaded_at=loaded.loaded_at if loaded else None,
        digest=_digest(vocabulary_id, loaded),
        scheme=scheme.uri if scheme else "",
    )


def list_vocabularies(context: Context, languages: Iterable[str] = ()) -> list[Vocabulary]:
    return [get_vocabulary(context, each, languages) for each in vocabulary_ids(context.home)]


def vocabulary_quality(context: Context, vocabulary_id: str, examples: int = 5) -> list["Finding"]:
    from lodgw.skos.quality import assess

    context.require_vocabulary_manager()
    return assess(open_vocabulary(context.home, vocabulary_id), examples, context.progress)


def vocabulary_provider(context: Context, vocabulary_id: str) -> "IndexProvider":
    """The present version behind skosprovider's interface."""
    from lodgw.skos.provider import IndexProvider

    return IndexProvider(open_vocabulary(context.home, vocabulary_id), vocabulary_id)


def export_vocabulary(context: Context, vocabulary_id: str, file_format: str, out: IO[bytes]) -> None:
    from lodgw.skos.exporting import FORMATS, write_vocabulary

    if file_format not in FORMATS:
        raise UsageError(f"'{file_format}' is not a format for a vocabulary.", f"Use {', '.join(FORMATS)}.")
    write_vocabulary(open_vocabulary(context.home, vocabulary_id), file_format, out)


def download_file(context: Context, vocabulary_id: str, file_format: str) -> Path:
    """An export that is written once for each version, and goes with it."""
    version = current_version(context.home, vocabulary_id)
    path = context.home.path / FOLDER / f"{version.digest}.{packing.digest(version.uri)[:8]}.{file_format}"
    if not path.exists():
        with context.home.lock("vocabulary-downloads"), scratch_folder(context.home) as scratch:
            if not path.exists():
                with (scratch / "export").open("wb") as out:
                    export_vocabulary(context, vocabulary_id, file_format, out)
                move_into_place(scratch / "export", path)
    return path
