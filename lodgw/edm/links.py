"""Making a link legal without changing where it leads."""

import re
from urllib.parse import quote

import pyoxigraph

_SAFE = r"A-Za-z0-9._~!$&'()*+,;=:@/?-"
_PART = rf"[{_SAFE}]*(?:%[0-9A-Fa-f]{{2}}[{_SAFE}]*)*"
_PLAIN = re.compile(rf"https?://[A-Za-z0-9][A-Za-z0-9._-]*(?::[0-9]{{1,5}})?(?:[/?]{_PART})?(?:#{_PART})?")

_WEB_START = re.compile(r"(https?|ftp)(?::[/\\]*|//)", re.IGNORECASE | re.ASCII)
_DOUBLED_SCHEME = re.compile(r"https?://(?=https?://)", re.IGNORECASE | re.ASCII)
_NO_SCHEME = re.compile(
    r"www\d?\.[\w-]+\.\w|//[\w-]+\.\w|(?:[a-z0-9-]+\.)+(?:com|org|net|edu|gov|info|museum|[a-z]{2})/",
    re.IGNORECASE,
)
_PARTS = re.compile(r"([^/\\?#]*)([^?#]*)(.*)", re.DOTALL)
_AUTHORITY = re.compile(r"(?:(.*)@)?(\w[\w.~-]*|\[[0-9A-Fa-f:.]+\])(?::([0-9]{0,5}))?", re.DOTALL)
_OTHER_SCHEME = re.compile(r"([A-Za-z][A-Za-z0-9+.-]+):(.+)", re.DOTALL)
# Prose has colons too, so only these schemes may have their spaces escaped.
_KNOWN_SCHEMES = ("urn", "file", "ark", "doi", "hdl", "info", "oai", "tag")
_UNSAFE_SCHEMES = ("javascript", "vbscript", "data")
_SUSPECT = re.compile(rf"%(?![0-9A-Fa-f]{{2}})|[^%{_SAFE}]")
_LINE_BREAK = re.compile(r"[\t\r\n][\t\r\n ]*")
_WEB_SCHEMES = ("http://", "https://", "ftp://")


def legal_uri(text: str) -> str | None:
    """An absolute IRI that strict RDF and XML parsers accept, or None where the text is not a link."""
    if _PLAIN.fullmatch(text):
        return text
    text = _LINE_BREAK.sub("", text.strip().strip("\ufeff\u200b"))
    if text[:1] + text[-1:] in ("<>", '""'):
        text = text[1:-1].strip()
    if doubled := _DOUBLED_SCHEME.match(text):
        text = text[doubled.end() :]
    if start := _WEB_START.match(text):
        uri = _with_host(start[1].lower(), text[start.end() :])
    elif _NO_SCHEME.match(text):
        uri = _with_host("http", text.removeprefix("//"))
    else:
        uri = _of_other_scheme(text)
    try:
        return pyoxigraph.NamedNode(uri).value if uri else None
    except ValueError:
        return None


def web_link(text: str) -> str | None:
    """As `legal_uri`, for what a browser must be able to open."""
    uri = legal_uri(text)
    return uri if uri and uri.startswith(_WEB_SCHEMES) else None


def link_in_text(text: str) -> str | None:
    """As `legal_uri`, for a literal, which is only taken for a link if it plainly is one."""
    uri = legal_uri(text)
    return uri if uri and (uri.startswith(_WEB_SCHEMES) or uri.partition(":")[0] in _KNOWN_SCHEMES) else None


def escape(part: str) -> str:
    """Percent-encodes what may not stand in a path, query or fragment. Letters of any script may."""
    return _SUSPECT.sub(_escape_character, part)


def _escape_character(match: re.Match[str]) -> str:
    character = match[0]
    if "\xa0" < character < "\ud800" and character.isprintable():
        return character
    return quote(character, safe="", errors="replace")


def _escape_tail(tail: str) -> str:
    before, mark, fragment = tail.partition("#")
    return escape(before) + mark + escape(fragment)


def _with_host(scheme: str, rest: str) -> str | None:
    parts = _PARTS.fullmatch(rest)
    authority = parts and _AUTHORITY.fullmatch(parts[1].strip())
    if not parts or not authority:
        return None
    user, host, port = authority.groups()
    credentials = escape(user).replace("@", "%40") + "@" if user else ""
    # Browsers read a backslash in the path as a slash.
    tail = _escape_tail(parts[2].replace("\\", "/") + parts[3])
    return f"{scheme}://{credentials}{host}{f':{port}' if port else ''}{tail}"


def _of_other_scheme(text: str) -> str | None:
    match = _OTHER_SCHEME.fullmatch(text)
    if not match:
        return None
    scheme, rest = match.groups()
    if scheme.lower() in _UNSAFE_SCHEMES or (" " in rest and scheme.lower() not in _KNOWN_SCHEMES):
        return None
    if rest.startswith("//") and not rest.startswith("///"):
        return _with_host(scheme, rest[2:])
    return f"{scheme}:{_escape_tail(rest)}"
