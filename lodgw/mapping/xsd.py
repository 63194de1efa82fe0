"""An XSD with everything it imports, as one value that validates without reading a file or calling a host."""

import posixpath
import re
import threading
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote, urlsplit

from lxml import etree

from lodgw.errors import InputError, LimitError
from lodgw.namespaces import XML
from lodgw.problems import Problem
from lodgw.resources import SHAPES

XS = "http://www.w3.org/2001/XMLSchema"
MOST_SCHEMA_FILES = 300
_MOST_FAULTS = 20
_MOST_VALIDATORS = 16

# Names and texts. The first is the main file; they refer to each other by these names.
SchemaFiles = tuple[tuple[str, str], ...]

_NAMESPACE = re.compile(r"\{[^}']*[:/][^}']*\}")
_FAULT = re.compile(r"Element '([^']*)'(?:, attribute '([^']*)')?: (.*)", re.S)
_local = threading.local()


def gather(main: str, read: Callable[[str], bytes | None]) -> SchemaFiles:
    """`read` gives the file at a path relative to the main file's folder. A file that is named by a URL
    is looked for there too, under the last parts of that URL."""
    names = {main: "0.xsd"}
    files = []
    unread = [(main, read(main) or b"")]
    while unread:
        path, data = unread.pop(0)
        root = _parse(path, data)
        for reference in root.iterchildren(
            *(f"{{{XS}}}{name}" for name in ("import", "include", "redefine"))
        ):
            if reference.get("schemaLocation") is None and reference.get("namespace") != XML:
                continue
            found, content = _locate(reference, path, read)
            if found not in names:
                names[found] = f"{len(names)}.xsd"
                unread.append((found, content))
            reference.set("schemaLocation", names[found])
        if len(names) > MOST_SCHEMA_FILES:
            raise LimitError(f"The schema has more than {MOST_SCHEMA_FILES} files.", "Import fewer.")
        files.append((names[path], etree.tostring(root, encoding="unicode")))
    return tuple(files)


def _parse(path: str, data: bytes) -> etree._Element:
    try:
        root = etree.fromstring(
            data, etree.XMLParser(resolve_entities="internal", no_network=True, load_dtd=False)
        )
    except etree.XMLSyntaxError as error:
        raise InputError(f"{path} is not well-formed XML: {error.msg}.", "Correct it there.") from None
    if root.tag != f"{{{XS}}}schema":
        raise InputError(f"{path} is no XML schema.", "Give an XSD file.")
    etree.strip_attributes(root, f"{{{XML}}}base")
    return root


def _locate(reference: etree._Element, within: str, read: Callable[[str], bytes | None]) -> tuple[str, bytes]:
    location = reference.get("schemaLocation", "")
    address = urlsplit(location.replace("[", "").replace("]", ""))
    parts = unquote(address.path).strip("/").split("/")
    candidates = ["/".join(parts[start:]) for start in range(len(parts))]
    if not address.scheme:
        candidates.insert(0, posixpath.join(posixpath.dirname(within), unquote(address.path)))
    for candidate in map(posixpath.normpath, candidates):
        if data := read(candidate):
            return candidate, data
    if reference.get("namespace") == XML:
        return XML, (SHAPES / "lido-xml.xsd").read_bytes()
    raise InputError(
        f"{within} needs {location}, which is not among its files.",
        f"Schemas are not fetched. Save it as {parts[-1]} beside the main XSD.",
    )


class _Resolver(etree.Resolver):
    def __init__(self, files: SchemaFiles) -> None:
        super().__init__()
        self._texts = dict(files)

    def resolve(self, url: str | None, _public_id: str | None, context: Any) -> Any:
        name = posixpath.basename(url or "")
        return self.resolve_string(self._texts.get(name, "<none/>").encode(), context, base_url=name)


def validator(files: SchemaFiles) -> etree.XMLSchema:
    """This thread's: a validator keeps its error log on itself."""
    known: dict[SchemaFiles, etree.XMLSchema] = _local.__dict__.setdefault("validators", {})
    if files not in known:
        if len(known) >= _MOST_VALIDATORS:
            known.clear()
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        parser.resolvers.add(_Resolver(files))
        try:
            known[files] = etree.XMLSchema(
                etree.fromstring(files[0][1].encode(), parser, base_url=files[0][0])
            )
        except etree.XMLSchemaParseError as error:
            raise InputError(f"The XSD is not valid: {error}", "Correct it. XSD 1.0 is supported.") from None
    return known[files]


def validation_problems(
    files: SchemaFiles, schema_name: str, record: etree._Element, remedy: str
) -> list[Problem]:
    schema = validator(files)
    if schema.validate(record):
        return []
    problems = []
    for fault in list(schema.error_log)[:_MOST_FAULTS]:
        text = _NAMESPACE.sub("", fault.message)
        element, attribute, detail = found.groups() if (found := _FAULT.match(text)) else ("", "", text)
        field = f"{element}/@{attribute}" if attribute else element
        message = f"{field or 'The record'} is not valid by the schema {schema_name}."
        problems.append(Problem("schema-invalid", "error", message, remedy, field, detail))
    return problems
