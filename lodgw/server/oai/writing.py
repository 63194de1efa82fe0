"""The XML of responses. Stored records are spliced in as bytes, never parsed."""

import re
import time
from collections.abc import Iterable, Mapping
from functools import lru_cache

from lodgw.catalog.public.repository import UNIVERSAL_FORMATS, Entry, OaiSet
from lodgw.namespaces import DC, OAI, OAI_DC, XSI
from lodgw.packing import unpack

_START = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    f'<OAI-PMH xmlns="{OAI}" xmlns:xsi="{XSI}" xsi:schemaLocation="{OAI} {OAI}OAI-PMH.xsd">\n'
)
_IDENTIFIER_SCHEME = f"{OAI}oai-identifier"
_SPECIAL = re.compile('[&<>"\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_PLAIN_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:(?!//)[A-Za-z0-9_.~:/-]+")
_ROOT_TAG = re.compile(rb"""\s*<[^\s/>]+(?P<attributes>(?:\s+[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)""")
_ATTRIBUTE_NAMES = re.compile(rb"""([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')""")


def escape(text: str) -> str:
    return _SPECIAL.sub(lambda match: _ENTITIES.get(match[0], "\ufffd"), text)


def elements(**texts: str) -> str:
    return "".join(f"<{name}>{escape(text)}</{name}>" for name, text in texts.items())


@lru_cache(maxsize=1024)
def datestamp(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


def envelope(moment: int, base_url: str, arguments: Mapping[str, str], body: Iterable[bytes]) -> bytes:
    # The schema wants an identifier to be a URI, so one that may not be is not repeated.
    attributes = "".join(
        [
            f' {name}="{escape(value)}"'
            for name, value in arguments.items()
            if name != "identifier" or _PLAIN_URI.fullmatch(value)
        ]
    )
    head = (
        f"{_START}<responseDate>{datestamp(moment)}</responseDate>\n"
        f"<request{attributes}>{escape(base_url)}</request>\n"
    )
    return b"".join([head.encode(), *body, b"\n</OAI-PMH>\n"])


def error(code: str, message: str) -> bytes:
    return f'<error code="{code}">{escape(message)}</error>'.encode()


def header(entry: Entry, repository: str, set_spec: str = "") -> str:
    """`set_spec` is the set being listed, which a record that has left it still names."""
    _, organisation, dataset, slug, stamp, other_sets, live, _ = entry
    start = "<header>" if live else '<header status="deleted">'
    return (
        f"{start}<identifier>oai:{repository}:{organisation}/{slug}</identifier>"
        f"<datestamp>{datestamp(stamp)}</datestamp>"
        f"{_set_specs(organisation, dataset, other_sets, set_spec)}</header>\n"
    )


@lru_cache(maxsize=1024)
def _set_specs(organisation: str, dataset: str, others: str | None, listed: str) -> str:
    specs = [organisation, f"{organisation}:{dataset}", *sorted(f"{others or ''} {listed}".split())]
    return "".join(elements(setSpec=spec) for spec in dict.fromkeys(specs))


def record(entry: Entry, repository: str, format: str, set_spec: str = "") -> tuple[bytes, ...]:
    start = f"<record>{header(entry, repository, set_spec)}"
    if not entry.live or entry.packed is None:
        return (f"{start}</record>\n".encode(),)
    payload = unpack(entry.packed)
    if format not in UNIVERSAL_FORMATS:
        payload = _with_own_default_namespace(payload)
    return f"{start}<metadata>".encode(), payload, b"</metadata></record>\n"


def _with_own_default_namespace(payload: bytes) -> bytes:
    """Otherwise a provider's elements in no namespace would fall into that of OAI-PMH."""
    root = _ROOT_TAG.match(payload)
    if root is None or b"xmlns" in _ATTRIBUTE_NAMES.findall(root["attributes"]):
        return payload
    return b'%b xmlns=""%b' % (payload[: root.end()], payload[root.end() :])


def resumption(token: str, cursor: int, total: int) -> bytes:
    return f'<resumptionToken completeListSize="{total}" cursor="{cursor}">{token}</resumptionToken>'.encode()


def described_set(oai_set: OaiSet) -> str:
    description = ""
    if oai_set.description:
        description = (
            f'<setDescription><oai_dc:dc xmlns:oai_dc="{OAI_DC}" xmlns:dc="{DC}" '
            f'xsi:schemaLocation="{OAI_DC} {OAI}oai_dc.xsd">'
            f"<dc:description>{escape(oai_set.description)}</dc:description></oai_dc:dc></setDescription>"
        )
    return f"<set>{elements(setSpec=oai_set.spec, setName=oai_set.name)}{description}</set>\n"


def identifier_description(repository: str, sample: str) -> str:
    facts = elements(scheme="oai", repositoryIdentifier=repository, delimiter=":", sampleIdentifier=sample)
    return (
        f'<description><oai-identifier xmlns="{_IDENTIFIER_SCHEME}" '
        f'xsi:schemaLocation="{_IDENTIFIER_SCHEME} {_IDENTIFIER_SCHEME}.xsd">'
        f"{facts}</oai-identifier></description>"
    )
