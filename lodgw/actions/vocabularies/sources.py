"""Reading the files, folders, addresses and endpoints that a vocabulary is loaded from."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lodgw.actions.context import Context
from lodgw.errors import ForbiddenError, InputError, UsageError
from lodgw.net.client import Client
from lodgw.net.urls import without_secrets
from lodgw.settings.vocabularies import Vocabularies
from lodgw.skos.parsing import legal_uri
from lodgw.skos.statements import Statement
from lodgw.skos.unpacking import Document, Unpacker

_ACCEPT = "text/turtle, application/rdf+xml;q=0.9, application/ld+json;q=0.8, */*;q=0.1"


class Upload(NamedTuple):
    """A file that a front end has received and put somewhere safe."""

    name: str
    path: Path


def public_name(source: str | Upload) -> str:
    if isinstance(source, Upload):
        return source.name
    name = without_secrets(source) if _is_url(source) else Path(source).resolve().name
    return name.encode(errors="replace").decode()


def read_sources(
    context: Context, sources: Sequence[str | Upload], scratch: Path, *, sparql: bool, graph: str
) -> Iterator[Document | Iterator[Statement]]:
    limit = context.home.settings[Vocabularies].max_megabytes
    client = Client.for_settings(context.home.settings, local=context.actor.local, progress=context.progress)
    unpacker = Unpacker(scratch, limit)
    for position, source in enumerate(sources):
        if sparql or graph:
            from lodgw.skos.endpoint import read_endpoint

            if not isinstance(source, str) or not _is_url(source):
                raise UsageError("A SPARQL endpoint is a URL.", "Give its address, or leave out --sparql.")
            yield read_endpoint(client, source, graph, limit)
        elif isinstance(source, Upload):
            yield from unpacker.documents(*source)
        elif _is_url(source):
            context.progress.stage("Downloading")
            path = scratch / f"download-{position}"
            downloaded = client.download(source, path, headers={"Accept": _ACCEPT})
            yield from unpacker.documents(downloaded.file_name, path, legal_uri(downloaded.url) or "")
        elif not context.actor.local:
            raise ForbiddenError(
                "Files on the server cannot be named here.", "Upload the file, or give a URL."
            )
        elif not Path(source).exists():
            raise InputError(f"There is no file {source}.", "Check the path.")
        elif Path(source).is_dir():
            yield from unpacker.folder(Path(source))
        else:
            yield from unpacker.documents(public_name(source), Path(source))


def _is_url(source: str | Upload) -> bool:
    return isinstance(source, str) and "://" in source
