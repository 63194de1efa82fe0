"""Answering the six verbs."""

import re
import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

from lodgw.actions.context import Context
from lodgw.actions.public import repository
from lodgw.catalog.public.repository import Entry, Selection
from lodgw.server.oai import writing
from lodgw.server.oai.arguments import OaiError, check_arguments, date_range, quoted
from lodgw.server.oai.tokens import Position, bad_token
from lodgw.settings.general import General
from lodgw.settings.server import Oai

# A page of unusually large records ends early.
PAGE_BYTES = 16 * 2**20

_IDENTIFIER = re.compile(r"oai:([A-Za-z0-9.-]+):([A-Za-z0-9_-]+)/([A-Za-z0-9-]+)")
_DOMAIN = re.compile(r"[A-Za-z][A-Za-z0-9-]*(?:\.[A-Za-z][A-Za-z0-9-]*)+")
_EMAIL = re.compile(r"\S+@\S+\.\S+")
# Identify must give an address. This one is reserved, so it is nobody's.
_NO_EMAIL = "unset@example.invalid"

_Arguments = dict[str, str]


class Endpoint(NamedTuple):
    """One base URL: the whole installation's, or that of the organisation named by `provider`."""

    context: Context
    base_url: str
    provider: str = ""

    @property
    def settings(self) -> Oai:
        return self.context.home.settings[Oai]


def answer(endpoint: Endpoint, pairs: Iterable[tuple[str, str]]) -> bytes:
    # Taken before anything is read, so that a harvest from this moment on misses nothing.
    moment = int(time.time())
    arguments: _Arguments = {}
    try:
        arguments = check_arguments(pairs)
        verb = arguments["verb"]
        body = [f"<{verb}>\n".encode(), *_VERBS[verb](endpoint, arguments), f"</{verb}>".encode()]
    except OaiError as error:
        if endpoint.provider:
            # Raises if there is no such provider. Asked only now, to keep it off the path of GetRecord.
            repository.provider_name(endpoint.context, endpoint.provider)
        body = [writing.error(error.code, error.message)]
    return writing.envelope(moment, endpoint.base_url, arguments, body)


def _identify(endpoint: Endpoint, _: _Arguments) -> Iterable[bytes]:
    context = endpoint.context
    general = context.home.settings[General]
    earliest = repository.earliest_datestamp(context)
    text = writing.elements(
        repositoryName=repository.provider_name(context, endpoint.provider)
        if endpoint.provider
        else general.name,
        baseURL=endpoint.base_url,
        protocolVersion="2.0",
        adminEmail=general.admin_email if _EMAIL.fullmatch(general.admin_email) else _NO_EMAIL,
        earliestDatestamp=writing.datestamp(int(earliest.timestamp()) if earliest else 0),
        deletedRecord="persistent",
        granularity="YYYY-MM-DDThh:mm:ssZ",
        compression="gzip",
    )
    name = endpoint.settings.repository_identifier
    if _DOMAIN.fullmatch(name):
        first = repository.list_entries(
            context, Selection("edm", endpoint.provider), 0, 1, with_documents=False
        )
        local = next((f"{entry.organisation}/{entry.slug}" for entry in first.entries), "organisation/id")
        text += writing.identifier_description(name, f"oai:{name}:{local}")
    return [text.encode()]


def _list_metadata_formats(endpoint: Endpoint, arguments: _Arguments) -> Iterable[bytes]:
    if endpoint.provider:
        repository.provider_name(endpoint.context, endpoint.provider)
    entry = _entry(endpoint, arguments["identifier"]) if "identifier" in arguments else None
    for each in repository.metadata_formats(endpoint.context, entry):
        facts = writing.elements(
            metadataPrefix=each.prefix, schema=each.schema, metadataNamespace=each.namespace
        )
        yield f"<metadataFormat>{facts}</metadataFormat>\n".encode()


def _list_sets(endpoint: Endpoint, arguments: _Arguments) -> Iterable[bytes]:
    if "resumptionToken" in arguments:
        raise bad_token()
    sets = repository.list_sets(endpoint.context, endpoint.provider)
    if not sets:
        raise OaiError("noSetHierarchy", "There are no sets, because nothing is published yet.")
    return [writing.described_set(each).encode() for each in sets]


def _get_record(endpoint: Endpoint, arguments: _Arguments) -> Iterable[bytes]:
    prefix = arguments["metadataPrefix"]
    format = _stored_format(endpoint, prefix)
    entry = _entry(endpoint, arguments["identifier"], format)
    if entry.live and entry.packed is None:
        raise OaiError("cannotDisseminateFormat", f"This record is not available as {prefix}. Ask for edm.")
    return writing.record(entry, endpoint.settings.repository_identifier, format)


def _list(endpoint: Endpoint, arguments: _Arguments) -> Iterable[bytes]:
    verb, token = arguments["verb"], arguments.get("resumptionToken")
    position = Position.parse(token, verb, endpoint.provider) if token else Position(arguments)
    asked = position.arguments
    format = _stored_format(endpoint, asked["metadataPrefix"])
    selection = Selection(format, endpoint.provider, asked.get("set", ""), *date_range(asked))
    whole = verb == "ListRecords"
    size = endpoint.settings.page_size if whole else endpoint.settings.header_page_size
    listing = repository.list_entries(endpoint.context, selection, position.after, size, with_documents=whole)
    if not listing.entries:
        raise OaiError("noRecordsMatch", "No record matches this format, set and range of dates.")
    name = endpoint.settings.repository_identifier
    if whole:
        parts, sent = _records(listing.entries, name, selection)
    else:
        headers = [writing.header(entry, name, selection.set_spec) for entry in listing.entries]
        parts, sent = ["".join(headers).encode()], len(headers)
    cursor = position.cursor + sent
    if listing.more or sent < len(listing.entries):
        # The list may have grown since it was counted.
        total = max(listing.total or position.total, position.cursor + len(listing.entries) + listing.more)
        following = Position(asked, listing.entries[sent - 1].id, cursor, total)
        parts.append(writing.resumption(following.token(endpoint.provider), position.cursor, total))
    elif token:
        parts.append(writing.resumption("", position.cursor, cursor))
    return parts


def _records(entries: list[Entry], name: str, selection: Selection) -> tuple[list[bytes], int]:
    """The XML of as many entries as fit on a page, and their number."""
    parts: list[bytes] = []
    room = PAGE_BYTES
    for sent, entry in enumerate(entries, 1):
        written = writing.record(entry, name, selection.format, selection.set_spec)
        parts += written
        room -= sum(map(len, written))
        if room <= 0:
            return parts, sent
    return parts, len(entries)


def _stored_format(endpoint: Endpoint, prefix: str) -> str:
    if format := repository.find_metadata_format(endpoint.context, prefix):
        return format.stored_as
    known = ", ".join(each.prefix for each in repository.metadata_formats(endpoint.context))
    raise OaiError(
        "cannotDisseminateFormat", f"There is no format {quoted(prefix)}. The formats are {known}."
    )


def _entry(endpoint: Endpoint, identifier: str, format: str = "") -> Entry:
    name = endpoint.settings.repository_identifier
    match = _IDENTIFIER.fullmatch(identifier)
    ours = match and match[1] == name and endpoint.provider in ("", match[2])
    if match and ours and (entry := repository.find_entry(endpoint.context, match[2], match[3], format)):
        return entry
    raise OaiError(
        "idDoesNotExist",
        f"There is no record {quoted(identifier)}. Ours look like oai:{name}:organisation/id.",
    )


_VERBS: dict[str, Callable[[Endpoint, _Arguments], Iterable[bytes]]] = {
    "Identify": _identify,
    "ListMetadataFormats": _list_metadata_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
    "ListIdentifiers": _list,
    "ListRecords": _list,
}
