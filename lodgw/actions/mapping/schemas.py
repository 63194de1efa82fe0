"""Target schemas, and crosswalks to further output formats."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from lodgw.actions.context import Context
from lodgw.actions.limited import check_xslt
from lodgw.catalog.curated import schemas
from lodgw.catalog.curated.schemas import OutputFormat, StoredSchema
from lodgw.catalog.people import owners
from lodgw.errors import ConflictError, ForbiddenError, InputError, NotFoundError, UsageError
from lodgw.identity import check_name
from lodgw.mapping.confinement import XSL, confined
from lodgw.mapping.mistakes import nearest
from lodgw.mapping.model import Content, Model, Part
from lodgw.mapping.modelling import BUILT_IN, built_in_files, built_in_model, read_model
from lodgw.mapping.running import EDM_RECORD, LIDO_RECORD
from lodgw.mapping.shipped import shipped_for
from lodgw.mapping.tree import way_along
from lodgw.mapping.writing import tag
from lodgw.mapping.xsd import SchemaFiles, gather, validator
from lodgw.namespaces import XSI

OUTPUT_SOURCES = ("edm", "lido")
_TAKEN_PREFIXES = ("all", "csv", "edm", "ese", "lido", "nquads", "nt", "oai_dc", "rdf", "source", "xlsx")


@dataclass(frozen=True)
class SchemaSummary:
    name: str
    # A record's element, as {namespace}name.
    root: str
    built_in: bool


@dataclass(frozen=True)
class TargetSchema(SchemaSummary):
    files: SchemaFiles
    crosswalk: str


@dataclass(frozen=True)
class SchemaPart:
    """One element of a schema with what is directly in it, as an editor unfolds it."""

    path: str
    element: Part
    content: Content


def list_schemas(context: Context) -> list[SchemaSummary]:
    with context.home.catalog.read() as connection:
        registered = [
            SchemaSummary(name, root, False) for name, root in schemas.schema_roots(connection).items()
        ]
    return [*(SchemaSummary(name, LIDO_RECORD, True) for name in BUILT_IN), *registered]


def _stored(context: Context, name: str) -> StoredSchema:
    with context.home.catalog.read() as connection:
        stored = schemas.find_schema(connection, name)
    if stored is None:
        remedy = nearest(
            name, (each.name for each in list_schemas(context)), "Register it with 'lodgw schema add', or use"
        )
        raise NotFoundError(f"There is no target schema '{name}'.", remedy)
    return stored


def get_schema(context: Context, name: str) -> TargetSchema:
    if name in BUILT_IN:
        return TargetSchema(name, LIDO_RECORD, True, built_in_files(name), "")
    stored = _stored(context, name)
    return TargetSchema(
        name, stored.root, False, tuple((file, text) for file, text in stored.files), stored.crosswalk
    )


def schema_model(context: Context, name: str) -> Model:
    if name in BUILT_IN:
        return built_in_model(name)
    schema = get_schema(context, name)
    return read_model(schema.files, etree.QName(schema.root).localname)


def describe_schema(context: Context, name: str, path: str = "") -> SchemaPart:
    model = schema_model(context, name)
    way = way_along(model, model.root, path.strip("/")) if path.strip("/") else []
    element = way[-1] if way else model.root
    return SchemaPart("/".join(part.name for part in way), element, model.content(element))


def add_schema(
    context: Context,
    name: str,
    main: str,
    read: Callable[[str], bytes | None],
    crosswalk: bytes | None = None,
    root: str = "",
) -> SchemaSummary:
    """Register the XSD `main`, or replace the schema of this name. `read` gives it and its imports."""
    context.require_site_administrator()
    if check_name(name, "a schema") in BUILT_IN:
        raise ConflictError(f"'{name}' is built in.", "Choose another name.")
    files = gather(main, read)
    validator(files)
    model = read_model(files, root)
    record = tag(model.root)
    xslt = confined(crosswalk) if crosswalk else ""
    if xslt:
        check_xslt(context, xslt)
    elif record not in (LIDO_RECORD, EDM_RECORD) and shipped_for([etree.Element(record)]) is None:
        raise InputError(
            f"lodgw has no way from {model.root.name} records to EDM.",
            "Set --crosswalk to an XSLT that turns one such record into EDM or LIDO.",
        )
    with context.home.catalog.write() as connection:
        schemas.put_schema(connection, StoredSchema(name, record, [list(each) for each in files], xslt))
    return SchemaSummary(name, record, False)


def add_schema_file(
    context: Context, name: str, xsd: Path, crosswalk: Path | None = None, root: str = ""
) -> SchemaSummary:
    if not context.actor.local:
        raise ForbiddenError("Only the command line may name files.", "Upload the schema.")
    xsd.stat()

    def read(path: str) -> bytes | None:
        return (xsd.parent / path).read_bytes() if (xsd.parent / path).is_file() else None

    return add_schema(context, name, xsd.name, read, crosswalk.read_bytes() if crosswalk else None, root)


def remove_schema(context: Context, name: str) -> None:
    context.require_site_administrator()
    if get_schema(context, name).built_in:
        raise ConflictError(f"'{name}' is built in.", "Only registered schemas can be removed.")
    with context.home.catalog.write() as connection:
        users = [
            str(each.name)
            for each in owners.list_datasets(connection)
            if not each.deleted and each.import_settings.get("schema") == name
        ]
        if users:
            raise ConflictError(
                f"{', '.join(users)} declares the schema {name}.", "Import again, with --schema set to auto."
            )
        schemas.remove_schema(connection, name)


def list_outputs(context: Context) -> list[OutputFormat]:
    with context.home.catalog.read() as connection:
        return schemas.output_formats(connection)


def add_output(
    context: Context,
    prefix: str,
    stylesheet: bytes,
    source: str = "edm",
    namespace: str = "",
    schema_url: str = "",
) -> OutputFormat:
    """Records gain the format when their dataset is next published. OAI-PMH must name the format's namespace
    and schema; the stylesheet's `xsi:schemaLocation` serves for those that are not given."""
    context.require_site_administrator()
    if check_name(prefix, "a format").lower() in _TAKEN_PREFIXES:
        raise ConflictError(f"The prefix '{prefix}' is lodgw's own.", "Choose another.")
    if source not in OUTPUT_SOURCES:
        raise UsageError(f"A crosswalk cannot start from '{source}'.", nearest(source, OUTPUT_SOURCES))
    xslt = confined(stylesheet)
    check_xslt(context, xslt)
    written = _written_location(xslt)
    output = OutputFormat(prefix, schema_url or written[1], namespace or written[0], source)
    if not all(
        re.fullmatch(r"[A-Za-z][\w+.-]*:[^\s<>\"{}]+", uri) for uri in (output.namespace, output.schema_url)
    ):
        raise UsageError(
            "OAI-PMH must name the format's namespace and schema.",
            "Give --namespace and --schema-url as URIs.",
        )
    with context.home.catalog.write() as connection:
        schemas.put_output(connection, output, xslt)
    return output


def _written_location(xslt: str) -> list[str]:
    made = (each for each in etree.fromstring(xslt).iter(etree.Element) if etree.QName(each).namespace != XSL)
    locations = (each.get(f"{{{XSI}}}schemaLocation", "").split() for each in made)
    return next((location for location in locations if len(location) > 1), ["", ""])


def remove_output(context: Context, prefix: str) -> None:
    context.require_site_administrator()
    known = [each.prefix for each in list_outputs(context)]
    if prefix not in known:
        raise NotFoundError(f"No output format '{prefix}' is registered.", nearest(prefix, known))
    with context.home.catalog.write() as connection:
        schemas.remove_output(connection, prefix)
