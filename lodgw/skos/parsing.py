"""Reading RDF documents as they are published. No other file is read and no host is called."""

import io
import json
import mmap
import re
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from urllib.parse import quote, urljoin

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, parse

from lodgw import decoding
from lodgw.errors import InputError, LimitError
from lodgw.namespaces import XSD
from lodgw.skos.rdfxml import MAX_DEPTH, write_plain_xml
from lodgw.skos.statements import MINTED, REFERENCE, Statement
from lodgw.skos.unpacking import Document

_XML_START = re.compile(r"<(?:\?xml|!--|!DOCTYPE|html|[\w.-]+(?::[\w.-]+)?\s+[\w:.-]+\s*=)", re.IGNORECASE)
_JSON_START = re.compile(r"\{\s*[\"}]|\[\s*(?:\{|\]\s*$)")
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_ILLEGAL_IN_URI = re.compile(r"[ \t|\\^`{}\[\]]|%(?![0-9A-Fa-f]{2})")
_LANGUAGE_TAG = re.compile(r"[a-z]{2,8}(?:-[a-z0-9]{1,8})*")
_JSON_BRACKETS = re.compile(r'"(?:[^"\\]|\\.)*"|([\[\]{}])')
_TURTLE_BRACKETS = re.compile(
    rb"(<<|>>)|<[^>]*+>|#[^\r\n]*+|\\.|"
    + b"|".join(
        rb"Q{3}(?:[^Q\\]++|\\.|Q(?!QQ))*+Q{3}|Q(?:[^Q\\]++|\\.)*+Q".replace(b"Q", mark)
        for mark in (b'"', b"'")
    ),
    re.DOTALL,
)
_DEEPEST = MAX_DEPTH // 10
_STRING = XSD + "string"


class _UnusableUriError(Exception):
    pass


def read_rdf(document: Document, scratch: Path, encoding: str, repairs: Counter[str]) -> Iterator[Statement]:
    """Blank nodes come as `_:label`. `repairs` counts what had to be mended, by a sentence for the user."""
    with tempfile.NamedTemporaryFile(dir=scratch) as plain:
        path = Path(plain.name)
        syntax = _write_utf8(document, path, encoding, repairs)
        base = document.base or MINTED
        try:
            for quad in parse(path=path, format=syntax, base_iri=base, lenient=True):
                if statement := _statement(quad, base, repairs):
                    yield statement
        except (SyntaxError, _UnusableUriError) as error:
            raise _refusal(document.name, path, syntax, base, error) from None


def looks_like_rdf(head: str) -> bool:
    return bool(
        _JSON_START.match(head) or re.match(r"<|_:|@?(?:prefix|base)\s+[\w.-]*[:<]", head, re.IGNORECASE)
    )


def _write_utf8(document: Document, path: Path, encoding: str, repairs: Counter[str]) -> RdfFormat:
    with document.path.open("rb") as raw, path.open("w", encoding="utf-8", newline="") as target:
        declared = _DECLARED_ENCODING.match(raw.read(200))
        raw.seek(0)
        with decoding.open_text(
            raw, document.name, encoding, declared=declared[1].decode() if declared else ""
        ) as text:
            shutil.copyfileobj(text, target)
            repairs.update(problem.message for problem in text.problems)
    with path.open(encoding="utf-8", newline="") as source:
        head = source.read(4096).lstrip()
        source.seek(0)
        if _JSON_START.match(head) or (".json" in document.suffix and not looks_like_rdf(head)):
            _check_json_depth(source, document.name)
            return RdfFormat.JSON_LD
        if not (_XML_START.match(head) or (document.suffix == ".xml" and re.search(r"</\w+>", head))):
            _check_quoting_depth(path, document.name)
            return RdfFormat.N_QUADS if document.suffix == ".nq" else RdfFormat.TRIG
        rewritten = path.with_suffix(".xml")
        with rewritten.open("w", encoding="utf-8", newline="") as target:
            write_plain_xml(source, target, document.name)
    rewritten.replace(path)
    return RdfFormat.RDF_XML


def _check_json_depth(source: io.TextIOWrapper, name: str) -> None:
    """The JSON-LD parser is recursive native code, which endless nesting would crash."""
    depth = 0
    for number, line in enumerate(source, 1):
        for bracket in filter(None, _JSON_BRACKETS.findall(line)):
            depth += 1 if bracket in "[{" else -1
            if depth > _DEEPEST:
                raise LimitError(
                    f"{name}, line {number}: JSON is nested more than {_DEEPEST} deep.",
                    "Flatten the JSON-LD, or load it as Turtle.",
                )


def _check_quoting_depth(path: Path, name: str) -> None:
    """So is the code that builds triples within triples."""
    if not path.stat().st_size:
        return
    depth = 0
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
        if not any(b"<<" in part for part in iter(lambda: file.read(2**20), b"")):
            return
        for bracket in (found[1] for found in _TURTLE_BRACKETS.finditer(text) if found[1]):
            depth = depth + 1 if bracket == b"<<" else max(0, depth - 1)
            if depth > _DEEPEST:
                break
    if depth > _DEEPEST:
        raise LimitError(f"{name} nests triples more than {_DEEPEST} deep.", "Leave out the quoted triples.")


def _statement(quad: Quad, base: str, repairs: Counter[str]) -> Statement | None:
    subject, term = _node(quad.subject, base, repairs), quad.object
    predicate = _node(quad.predicate, base, repairs)
    if not isinstance(term, Literal):
        value = _node(term, base, repairs)
        return Statement(subject, predicate, value, "", REFERENCE) if subject and value else None
    text = decoding.clean(term.value)
    if text.startswith('{"') and text.endswith("}"):
        text = _arches_value(text)
    if (language := term.language) is not None:
        return Statement(subject, predicate, text, legal_language(language))
    datatype = term.datatype
    return Statement(
        subject, predicate, text, "", "" if datatype.value == _STRING else _node(datatype, base, repairs)
    )


def _node(term: object, base: str, repairs: Counter[str]) -> str:
    if isinstance(term, NamedNode):
        written = term.value
        uri = legal_uri(written, base)
        if uri is None:
            raise _UnusableUriError
        if uri != written:
            repairs["Characters that a URI may not hold were percent-encoded."] += 1
        return uri
    if isinstance(term, BlankNode):
        return f"_:{term.value}"
    repairs["Statements about statements were left out."] += 1
    return ""


@lru_cache(maxsize=20_000)
def legal_uri(written: str, base: str = "") -> str | None:
    """The URI with spaces and the like escaped, or None if it is beyond repair."""
    if _is_uri(written):
        return written
    head, hash_sign, fragment = _ILLEGAL_IN_URI.sub(
        lambda found: quote(found[0]), written.strip(" ")
    ).partition("#")
    mended = head + hash_sign + fragment.replace("#", "%23")
    if _is_uri(mended):
        return mended
    if base and _is_uri(base + mended.replace("#", "")):
        try:
            joined = urljoin(base, mended)
        except ValueError:
            return None
        return joined if _is_uri(joined) else None
    return None


def _is_uri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return True


@lru_cache(maxsize=1024)
def legal_language(tag: str) -> str:
    mended = tag.strip().lower().replace("_", "-")
    for candidate in (mended, mended.partition("-")[0]):
        if _LANGUAGE_TAG.fullmatch(candidate):
            try:
                return Literal("", language=candidate).language or ""
            except ValueError:
                continue
    return ""


def _arches_value(text: str) -> str:
    """Arches exports each text as a JSON object with its id."""
    try:
        wrapped = json.loads(text)
    except (ValueError, RecursionError):
        return text
    value = wrapped.get("value") if wrapped.keys() == {"id", "value"} else None
    return decoding.clean(value) if isinstance(value, str) else text


class _SlowReader(io.RawIOBase):
    """Hands over a line at a time, so that it knows where a parser stopped."""

    def __init__(self, file: io.BufferedReader) -> None:
        self._file = file
        self._at_start = True
        self.line = 0

    def read(self, size: int = -1) -> bytes:
        part = self._file.readline(size)
        self.line += bool(part) and self._at_start
        self._at_start = part.endswith(b"\n")
        return part


def _refusal(name: str, path: Path, syntax: RdfFormat, base: str, error: Exception) -> InputError:
    line = getattr(error, "lineno", None)
    if not line:
        with path.open("rb") as file:
            reader = _SlowReader(file)
            try:
                for quad in parse(reader, syntax, base_iri=base, lenient=True):  # type: ignore[arg-type]
                    _statement(quad, base, Counter())
            except (SyntaxError, _UnusableUriError):
                line = reader.line
    cause = error.msg if isinstance(error, SyntaxError) else "a URI holds a line break, a quote or a bracket"
    cause = re.sub(r"^Parser error (?:at|between) line [^:]*: ", "", cause).rstrip(".")[:300]
    remedy = "Correct that line and load the file again."
    if "remote context" in cause.lower() or "LoadDocumentCallback" in cause:
        cause = "the JSON-LD context is in another document, which is never fetched"
        remedy = "Put the context itself into the file, or load the vocabulary as Turtle or RDF/XML."
    kind = "Turtle" if syntax == RdfFormat.TRIG else syntax.name
    return InputError(f"{name}, line {line or 1}: not valid {kind} ({cause}).", remedy)
