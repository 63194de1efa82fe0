"""The sources and readers there are: ours, and those that packages add through entry points."""

import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib.metadata import entry_points
from typing import Any

from lodgw.errors import InputError, UsageError, did_you_mean
from lodgw.sources.interface import Reader, Source
from lodgw.sources.options import ImportOptions

SOURCES_GROUP = "lodgw.sources"
READERS_GROUP = "lodgw.readers"

# Asked in this order, after those of plug-ins. Each is imported when it is first asked.
SOURCES = {
    "sql": "lodgw.sources.sql.source:SqlSource",
    "catalogue": "lodgw.sources.catalogues.source:CatalogueSource",
    "oai": "lodgw.sources.oai.source:OaiSource",
    "url": "lodgw.sources.url:UrlSource",
    "files": "lodgw.sources.files:FileSource",
}
READERS = {
    # Some spreadsheets are XML.
    "spreadsheet": "lodgw.sources.table_reader:SpreadsheetReader",
    "xml": "lodgw.sources.xml.reader:XmlReader",
    "json": "lodgw.sources.json_reader:JsonReader",
    "csv": "lodgw.sources.table_reader:DelimitedReader",
    "marc": "lodgw.sources.marc.reader:MarcReader",
    "bibtex": "lodgw.sources.bibtex.reader:BibtexReader",
    "sqlite": "lodgw.sources.sql.source:SqliteReader",
    "package": "lodgw.packages.reader:PackageReader",
}


@cache
def _targets(group: str) -> dict[str, str]:
    added = {each.name: each.value for each in entry_points(group=group)}
    own = SOURCES if group == SOURCES_GROUP else READERS
    return added | {name: target for name, target in own.items() if name not in added}


@cache
def _instance(target: str) -> Any:
    try:
        return pkgutil.resolve_name(target)()
    except (ImportError, AttributeError) as error:
        raise InputError(
            f"The plug-in {target} cannot be loaded: {error}.", "Reinstall or remove its package."
        ) from error


def source_for(location: str, options: ImportOptions) -> Source:
    for target in _targets(SOURCES_GROUP).values():
        source: Source = _instance(target)
        if source.accepts(location, options):
            return source
    # The rest of the location may hold a password.
    raise UsageError(
        f"No source reads addresses that start with {location.partition('://')[0]}://.",
        "Give a file, a folder, or the address of a file, a repository, a database or a catalogue.",
    )


def reader_names() -> list[str]:
    return list(_targets(READERS_GROUP))


def reader_named(name: str) -> Reader:
    names = reader_names()
    if name not in names:
        raise UsageError(
            f"There is no format '{name}'.", did_you_mean(name, names) or f"Use one of {', '.join(names)}."
        )
    reader: Reader = _instance(_targets(READERS_GROUP)[name])
    return reader


def readers() -> Iterator[Reader]:
    return map(reader_named, reader_names())
