"""Loading and removing vocabularies. Either happens wholly or not at all."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import timedelta

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import public_change, tidy_after_writers
from lodgw.actions.vocabularies.graphs import write_graph
from lodgw.actions.vocabularies.impact import Impact, find_impact
from lodgw.actions.vocabularies.indexes import (
    FOLDER,
    KINDS,
    index_file,
    loaded_index,
    move_into_place,
    scratch_folder,
    shipped_digests,
)
from lodgw.actions.vocabularies.sources import Upload, public_name, read_sources
from lodgw.actions.vocabularies.vocabularies import get_vocabulary
from lodgw.catalog.columns import now
from lodgw.catalog.curated import vocabularies as stored
from lodgw.disk import despite_full_disk
from lodgw.edm.languages import accepted_language
from lodgw.errors import ConflictError, UsageError
from lodgw.home import Home
from lodgw.identity import check_name
from lodgw.scratch import clear_dead_scratch
from lodgw.settings.vocabularies import Vocabularies
from lodgw.skos.compiling import Compiled, Reading, compile_index
from lodgw.skos.index import Index, index_digest, open_index
from lodgw.skos.quality import Finding, assess, is_quick
from lodgw.tables.model import TableOptions

_LOCK = "vocabularies"
_EXAMPLES = 3


@dataclass(frozen=True)
class LoadOptions:
    """A reload keeps the earlier `title`, `kind` and `language` where these are None."""

    title: str | None = None
    # One of KINDS: what the concepts stand for, where the source does not say.
    kind: str | None = None
    # The language of a spreadsheet's columns that name none.
    language: str | None = None
    # The source is a SPARQL endpoint, of which `graph` may name one graph.
    sparql: bool = False
    graph: str = ""
    table: TableOptions = field(default_factory=TableOptions)


@dataclass(frozen=True)
class LoadReport:
    id: str
    title: str
    # loaded, reloaded, unchanged or removed.
    status: str
    concepts: int
    deprecated: int
    # Of the concepts, those that were recognised by their labels and links alone.
    untyped: int
    collections: int
    schemes: int
    triples: int
    languages: list[str]
    # What was mended or left out, each with how often.
    repairs: dict[str, int]
    impact: Impact
    # None where checking would have held up the load: `vocabulary_quality` then does it.
    quality: list[Finding] | None = None


def load_vocabulary(
    context: Context,
    vocabulary_id: str,
    sources: Sequence[str | Upload],
    options: LoadOptions | None = None,
    *,
    dry_run: bool = False,
) -> LoadReport:
    """The sources together replace what the id held. A dry run only reports."""
    context.require_vocabulary_manager()
    check_name(vocabulary_id, "a vocabulary")
    home, options = context.home, options or LoadOptions()
    with _alone(context), scratch_folder(home) as scratch:
        with home.catalog.read() as connection:
            old = stored.find_loaded(connection, vocabulary_id)
        if old is None and vocabulary_id in shipped_digests():
            context.progress.note(
                f"'{vocabulary_id}' comes with lodgw. Yours takes its place in searches and mappings until "
                "it is removed, but does not change what is valid."
            )
        kept = _remembered(options, old)
        reading = Reading(KINDS[kept["kind"] or "concepts"], kept["language"], options.table)
        read = read_sources(context, sources, scratch, sparql=options.sparql, graph=options.graph)
        compiled = compile_index(read, scratch, reading, context.progress)
        title = options.title if options.title is not None else old.title if old else ""
        source = ", ".join(map(public_name, sources))
        uri = home.uris().vocabulary(vocabulary_id)
        new = stored.Loaded(
            vocabulary_id, compiled.digest, title, source, context.actor.name, now(), uri, kept
        )
        index = Index(compiled.path, uri)
        unchanged = old is not None and (old.digest, old.uri) == (new.digest, new.uri)
        impact, marked = (
            (Impact(), []) if unchanged else find_impact(context, vocabulary_id, _index_of(home, old), index)
        )
        status = "unchanged" if unchanged else "reloaded" if old else "loaded"
        report = _report(new, index, status, compiled.repairs, impact)
        if not unchanged and is_quick(index):
            report = replace(report, quality=assess(index, _EXAMPLES, context.progress))
        if not dry_run and old and unchanged:
            with home.catalog.write() as connection:
                stored.put_loaded(connection, old._replace(title=title, options=kept))
        elif not dry_run:
            _store(home, compiled, index)
            _commit(context, old, new, marked)
        return report


def remove_vocabulary(context: Context, vocabulary_id: str, *, force: bool = False) -> LoadReport:
    """Published records keep what they gained from it until they are published again."""
    context.require_vocabulary_manager()
    home = context.home
    with _alone(context):
        get_vocabulary(context, vocabulary_id)
        with home.catalog.read() as connection:
            old = stored.find_loaded(connection, vocabulary_id)
        index = _index_of(home, old)
        if old is None or index is None:
            raise ConflictError(
                f"'{vocabulary_id}' is part of lodgw.", "Only loaded vocabularies can be removed."
            )
        impact, marked = find_impact(context, vocabulary_id, index, None)
        if impact.users and not force and vocabulary_id not in shipped_digests():
            raise ConflictError(
                f"Values are matched against '{vocabulary_id}' in {', '.join(impact.users)}.",
                "Change those first, or use --force: they cannot be published without it.",
            )
        report = _report(old, index, "removed", {}, impact)
        _commit(context, old, None, marked)
        return report


def _remembered(options: LoadOptions, old: stored.Loaded | None) -> dict[str, str]:
    if options.kind and options.kind not in KINDS:
        raise UsageError(f"'{options.kind}' is not a kind of vocabulary.", f"Use {', '.join(KINDS)}.")
    given = {"kind": options.kind, "language": options.language and accepted_language(options.language)}
    before = old.options if old else {}
    return {name: before.get(name, "") if value is None else value for name, value in given.items()}


def _index_of(home: Home, loaded: stored.Loaded | None) -> Index | None:
    return open_index(loaded_index(home, loaded).path, home.uris().vocabulary(loaded.id)) if loaded else None


def _report(
    loaded: stored.Loaded, index: Index, status: str, repairs: dict[str, int], impact: Impact
) -> LoadReport:
    facts, scheme = index.facts, index.main_scheme
    return LoadReport(
        id=loaded.id,
        title=loaded.title or (scheme.label().text if scheme and "prefLabel" in scheme.texts else loaded.id),
        status=status,
        concepts=facts["concepts"],
        deprecated=facts["deprecated"],
        untyped=facts["untyped"],
        collections=facts["kinds"].get("collection", 0),
        schemes=facts["kinds"].get("scheme", 0),
        triples=facts["triples"],
        languages=[each for each in facts["languages"] if each],
        repairs=repairs,
        impact=impact,
    )


def _store(home: Home, compiled: Compiled, index: Index) -> None:
    """Nothing names the version yet, so a crash after this leaves only something to sweep."""
    with home.catalog.write() as connection:
        stored.store_version(connection, compiled.digest, index.stored_ntriples())
    path = index_file(home, compiled.digest)
    if not path.exists():
        move_into_place(compiled.path, path)


def _commit(
    context: Context, old: stored.Loaded | None, new: stored.Loaded | None, marked: list[int]
) -> None:
    subject = new or old
    assert subject
    with public_change(context) as change:
        context.progress.stage("Writing the graph")
        # A rebase may have moved the graph while the index was built.
        with context.home.catalog.read() as connection:
            old = stored.find_loaded(connection, subject.id)
        new = new and new._replace(uri=context.home.uris().vocabulary(new.id))
        write_graph(context.home, change.graph, old, new)
        with change.commit() as (connection, _):
            stored.remove_loaded(connection, subject.id)
            if new:
                stored.put_loaded(connection, new)
            stored.mark_datasets(connection, subject.id, marked)


@contextmanager
def _alone(context: Context) -> Iterator[None]:
    with context.home.lock(_LOCK, context.progress):
        try:
            yield
        finally:
            with despite_full_disk():
                _sweep(context.home)


def sweep_vocabularies(home: Home) -> None:
    with home.lock_if_free(_LOCK) as is_free:
        if is_free:
            _sweep(home)


def _sweep(home: Home) -> None:
    """Drop the versions that no publication can still be using, the indexes of other releases, and what
    killed loads left behind."""
    unused_since = now() - timedelta(hours=home.settings[Vocabularies].keep_old_hours)
    with home.catalog.write() as connection:
        versions = stored.forget_versions(connection, unused_since)
    kept = set(map(index_digest, [*versions, *shipped_digests().values()]))
    tidy_after_writers(home)
    clear_dead_scratch(home.folder(FOLDER))
    for path in home.folder(FOLDER).iterdir():
        if path.is_file() and path.name.partition(".")[0] not in kept:
            path.unlink()
