"""The envelope of one OAI-PMH response. Its records are left to the XML reader, which reports any damage."""

import html
import re
from dataclasses import dataclass
from datetime import UTC, datetime

from lxml import etree

from lodgw import safexml
from lodgw.errors import InputError
from lodgw.net.failures import FetchError

_START = re.compile(rb"<\?xml\s|<(?:\w+:)?OAI-PMH[\s>]")
_ROOT = re.compile(rb"<(?:\w+:)?OAI-PMH[\s>]")
_END = re.compile(rb"</(?:\w+:)?OAI-PMH\s*>")
_TOKEN = re.compile(
    r"<(?:\w+:)?resumptionToken\b([^>]*?)(?:/>|>(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))</)", re.DOTALL
)
_SIZE = re.compile(r"""completeListSize\s*=\s*["']([^"']*)""")
_IDENTIFIER = re.compile(r"<(?:\w+:)?header\b[^>]*>\s*<(?:\w+:)?identifier\b[^>]*>([^<]*)")
_REFERENCE = re.compile(r"&#?\w+;")

_REMEDIES = {
    "cannotDisseminateFormat": "List its formats with 'lodgw repository URL'.",
    "badVerb": "Give the repository's base URL, without arguments.",
    "badArgument": "Check the prefix, the set and the dates against 'lodgw repository URL'.",
}


class ProtocolError(InputError):
    """The repository answered with one of OAI-PMH's error codes."""

    def __init__(self, code: str, message: str, shown: str) -> None:
        said = f" ({' '.join(message.split())[:300]})" if message.strip() else ""
        super().__init__(
            f"{shown} answered with the error {code or 'that has no code'}{said}.",
            _REMEDIES.get(code, "Try again later, or tell the repository's keeper."),
        )
        self.code = code


@dataclass(frozen=True)
class Page:
    body: bytes
    charset: str
    # Of a damaged page, as much as could be read.
    root: etree._Element
    identifiers: list[str]
    token: str
    size: int | None
    # Why the page is not well-formed, and what stood around it.
    damage: str = ""
    junk: str = ""

    @property
    def date(self) -> datetime | None:
        try:
            moment = datetime.fromisoformat((self.root.findtext("{*}responseDate") or "").strip())
            return moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
        except (ValueError, OverflowError):
            return None


def read_page(body: bytes, charset: str, shown: str, verb: str) -> Page:
    """Raises ProtocolError for an error answer, and FetchError for what is no whole answer."""
    body, junk = _trimmed(body)
    try:
        root = safexml.parse(body)
    except etree.XMLSyntaxError as error:
        page = _damaged_page(body, charset, shown, error.msg, junk)
    else:
        if not str(root.tag).endswith("OAI-PMH"):
            raise _not_oai(shown)
        identifiers = [_identifier(record) for record in records_of(root)]
        tokens = root.findall("*/{*}resumptionToken") or root.findall("{*}resumptionToken")
        token, size = (tokens[-1].text or "", tokens[-1].get("completeListSize", "")) if tokens else ("", "")
        page = Page(body, charset, root, identifiers, token.strip(), _number(size), "", junk)
    if (refusal := page.root.find("{*}error")) is not None:
        raise ProtocolError(refusal.get("code", ""), refusal.text or "", shown)
    if page.root.find(f"{{*}}{verb}") is None and not page.identifiers:
        raise FetchError(f"{shown} sent a page that does not answer {verb}.", "Tell the repository's keeper.")
    return page


def records_of(root: etree._Element) -> list[etree._Element]:
    return root.findall("{*}ListRecords/{*}record")


def _identifier(record: etree._Element) -> str:
    return (record.findtext("{*}header/{*}identifier") or "").strip()


def _number(text: str) -> int | None:
    return int(text) if re.fullmatch(r"\s*[0-9]{1,15}\s*", text) else None


def _trimmed(body: bytes) -> tuple[bytes, str]:
    """Servers print their own warnings before and after the XML."""
    start, ends = _START.search(body), list(_END.finditer(body))
    if not start or not ends:
        return body, ""
    before, after = body[: start.start()], body[ends[-1].end() :]
    if re.match(rb"\s*<!(?:DOCTYPE OAI|--)", before):
        before = b""
    junk = re.sub(rb"(?s)<!--.*?-->|\xef\xbb\xbf", b"", before + after).decode(errors="replace")
    return body[len(before) : ends[-1].end()], " ".join(junk.split())[:100]


def _not_oai(shown: str) -> FetchError:
    return FetchError(
        f"The answer of {shown} is not OAI-PMH.",
        "Check that this is the repository's base URL. It may be a sign-in or an error page.",
    )


def _damaged_page(body: bytes, charset: str, shown: str, damage: str, junk: str) -> Page:
    if not _ROOT.search(body):
        raise _not_oai(shown)
    root = safexml.recover(body) if _END.search(body) else None
    if root is None:
        raise FetchError(f"A page of {shown} breaks off.", "Try again later.", passing=True)
    # A recovering parser may drop the token without a word, which would look like the end of the list.
    text = body.decode(errors="replace")
    tail = re.split(r"</(?:\w+:)?(?:record|set)\s*>", text)[-1]
    token = _TOKEN.search(tail) or _TOKEN.search(re.split(r"<(?:\w+:)?record\b", text, maxsplit=1)[0])
    if not token and "resumptionToken" in tail.rpartition("request>")[2]:
        raise FetchError(
            f"A page of {shown} has a damaged resumption token.", "Tell the repository's keeper."
        )
    size = _SIZE.search(token[1]) if token else None
    value = (token[2] or _unescape(token[3] or "")) if token else ""
    identifiers = [_unescape(each).strip() for each in _IDENTIFIER.findall(text)]
    return Page(
        body, charset, root, identifiers, value.strip(), _number(size[1] if size else ""), damage, junk
    )


def _unescape(text: str) -> str:
    return _REFERENCE.sub(lambda reference: html.unescape(reference[0]), text)
