"""Asking an OAI-PMH repository."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from urllib.parse import unquote

from lxml import etree

from lodgw.net.client import Client, FetchError
from lodgw.net.urls import without_secrets
from lodgw.sources.oai.pages import Page, ProtocolError, read_page

_ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken")
_MAX_SET_PAGES = 2000


@dataclass(frozen=True)
class Identity:
    name: str = ""
    admin_email: str = ""
    earliest_datestamp: str = ""
    # no, transient or persistent.
    deleted_record: str = ""
    # Every repository must take days.
    granularity: str = "YYYY-MM-DD"


@dataclass(frozen=True)
class Format:
    prefix: str
    schema: str
    namespace: str


@dataclass(frozen=True)
class Set:
    spec: str
    name: str


def base_url(url: str) -> str:
    """Without the arguments of a request that was pasted from a browser."""
    address, _, query = url.strip().partition("#")[0].partition("?")
    kept = [each for each in query.split("&") if each and unquote(each.partition("=")[0]) not in _ARGUMENTS]
    return f"{address}?{'&'.join(kept)}" if kept else address


def _text(element: etree._Element, name: str) -> str:
    return " ".join((element.findtext(f"{{*}}{name}") or "").split())


class Repository:
    def __init__(self, url: str, client: Client) -> None:
        self._url = base_url(url)
        self._client = client
        self.shown = without_secrets(self._url)

    def ask(self, verb: str, arguments: Mapping[str, str] | None = None) -> Page:
        once = self._client.within(retries=0)

        def attempt(_deadline: object) -> Page:
            try:
                answer = once.fetch(self._url, params={"verb": verb, **(arguments or {})})
            except FetchError as error:
                # Some repositories send their OAI-PMH errors with an HTTP error status.
                if not error.passing and b"OAI-PMH" in error.body and b"error" in error.body:
                    read_page(error.body, "", self.shown, verb)
                raise
            return read_page(answer.body, answer.headers.get_content_charset() or "", self.shown, verb)

        return self._client.retrying(attempt, self.shown)

    def _read_here(self, verb: str, arguments: Mapping[str, str] | None = None) -> Page:
        page = self.ask(verb, arguments)
        if page.damage:
            self._client.progress.note(f"The answer to {verb} is damaged, and may lack parts: {page.damage}")
        return page

    def identify(self) -> Identity:
        found = self._read_here("Identify").root.find("{*}Identify")
        if found is None:
            return Identity()
        names = ("repositoryName", "adminEmail", "earliestDatestamp", "deletedRecord")
        name, email, earliest, deleted = (_text(found, each) for each in names)
        return Identity(name, email, earliest, deleted, _text(found, "granularity") or Identity.granularity)

    def formats(self) -> list[Format]:
        listed = self._read_here("ListMetadataFormats").root.iterfind("*/{*}metadataFormat")
        return [
            Format(_text(each, "metadataPrefix"), _text(each, "schema"), _text(each, "metadataNamespace"))
            for each in listed
        ]

    def sets(self) -> Iterator[Set]:
        tokens: set[str] = set()
        arguments: dict[str, str] = {}
        while True:
            try:
                page = self._read_here("ListSets", arguments)
            except ProtocolError as error:
                if error.code in ("noSetHierarchy", "noRecordsMatch"):
                    return
                raise
            for each in page.root.iterfind("*/{*}set"):
                yield Set(_text(each, "setSpec"), _text(each, "setName"))
            if not page.token:
                return
            if page.token in tokens or len(tokens) == _MAX_SET_PAGES:
                self._client.progress.note("The list of sets never ends, so some may be missing.")
                return
            tokens.add(page.token)
            arguments = {"resumptionToken": page.token}
