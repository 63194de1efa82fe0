"""An SRU client, for versions 1.1, 1.2 and 2.0."""

import copy
from collections.abc import Callable
from urllib.parse import parse_qsl

from lxml import etree

from lodgw import decoding, safexml
from lodgw.errors import InputError
from lodgw.net.client import Client, FetchError
from lodgw.sources.catalogues.chunks import Chunk, RefusalError, Refused

_PAGING = ("startRecord", "maximumRecords")
# Tried in this order, unless the address names one.
_VERSIONS = ("1.2", "1.1", "2.0")
_UNSUPPORTED_VERSION = "5"
# The diagnostics that asking for fewer records, or for others, cannot help.
_OF_THE_REQUEST = {str(code) for code in (3, 4, 5, 7, 8, *range(10, 49), 66, 235)}


class SruCatalogue:
    """Arguments in the address, such as `version=2.0`, are sent along."""

    def __init__(
        self, url: str, shown: str, query: str, schema: str, client: Client, warn: Callable[[str, str], None]
    ) -> None:
        self._url, _, written = url.partition("?")
        own = {name: value for name, value in parse_qsl(written) if name not in _PAGING}
        chosen = {name: value for name, value in (("query", query), ("recordSchema", schema)) if value}
        self._arguments = {"recordSchema": "marcxml"} | own | chosen
        self._versions = [own["version"]] if "version" in own else list(_VERSIONS)
        self._shown = shown
        self._client = client
        self._warn = warn

    def fetch(self, start: int, count: int) -> Chunk:
        root = self._parse(self._ask(start, count))
        records = [_record(each) for each in root.iterfind("{*}records/{*}record")]
        diagnostic = None if records else root.find(".//{*}diagnostic")
        if diagnostic is not None:
            code = diagnostic.findtext("{*}uri", "").strip().rpartition("/")[2]
            if code == _UNSUPPORTED_VERSION and len(self._versions) > 1:
                del self._versions[0]
                return self.fetch(start, count)
            raise (InputError if code in _OF_THE_REQUEST else RefusalError)(
                f"{self._shown} refused the search: {_diagnostic(diagnostic)}.",
                "Check the query, which is CQL, and --record-format.",
            )
        hits = root.findtext("{*}numberOfRecords", "").strip()
        if not hits.isdecimal():
            raise InputError(f"The answer of {self._shown} is not an SRU result.", "Check the address.")
        return Chunk(int(hits), records)

    def _ask(self, start: int, count: int) -> bytes:
        version = self._versions[0]
        operation = {} if version.startswith("2") else {"operation": "searchRetrieve"}
        paging = {"startRecord": str(start), "maximumRecords": str(count)}
        arguments = {"version": version} | operation | self._arguments | paging
        try:
            return self._client.fetch(self._url, params=arguments).body
        except FetchError as error:
            # Some servers send their diagnostics with an HTTP error status.
            if b"info:srw/diagnostic/" not in error.body:
                raise
            return error.body

    def _parse(self, body: bytes) -> etree._Element:
        try:
            return safexml.parse(body)
        except etree.XMLSyntaxError as error:
            try:
                root = safexml.parse(decoding.clean(body.decode()).strip().encode())
            except (etree.XMLSyntaxError, UnicodeDecodeError):
                raise RefusalError(
                    f"The answer of {self._shown} is not well-formed XML: {error.msg}.", "Check the address."
                ) from error
        self._warn("control-characters", "Control characters in the catalogue's answer were dropped.")
        return root


def _diagnostic(diagnostic: etree._Element) -> str:
    parts = (diagnostic.findtext(f"{{*}}{name}", "").strip() for name in ("message", "details", "uri"))
    return ", ".join(filter(None, parts))[:300]


def _record(record: etree._Element) -> bytes | Refused:
    data = record.find("{*}recordData")
    content = None if data is None else data.find("*")
    if content is None:
        # The record may be packed as a string.
        text = "" if data is None else (data.text or "").strip()
        return (
            text.partition("?>")[2].encode()
            if text.startswith("<?xml")
            else text.encode() or Refused("it is empty")
        )
    if etree.QName(content).localname == "diagnostic":
        return Refused(_diagnostic(content))
    own = copy.deepcopy(content)
    return etree.tostring(own, encoding="utf-8", with_tail=False)
