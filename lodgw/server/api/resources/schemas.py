"""Target schemas, and further output formats."""

from typing import Annotated, Literal

from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.jobs.queue import Upload
from lodgw.actions.mapping import schemas
from lodgw.server.api.operations import Accepted, Section
from lodgw.server.api.resources.common import start
from lodgw.server.api.shapes import Body, Page, Paging, Shape, about

section = Section("Target schemas", "What mappings lead to, and further formats that records are offered in.")


class TargetSchema(Shape):
    name: str
    root: str = about("A record's element, as `{namespace}name`.")
    built_in: bool


class SchemaPart(Shape):
    name: str
    namespace: str
    mandatory: bool
    repeatable: bool
    enumeration: list[str]
    documentation: str


class SchemaElement(SchemaPart):
    path: str
    has_text: bool
    attributes: list[SchemaPart]
    children: list[SchemaPart]


class NewSchema(Body):
    main: str = about("The name of the uploaded XSD that imports the others.")
    crosswalk: str = about("The name of the uploaded XSLT that leads to EDM or LIDO.", "")
    root: str = about("A record's element, if the XSD declares several.", "")


class OutputFormat(Shape):
    prefix: str
    source: str
    namespace: str
    schema_url: str


class NewOutputFormat(Body):
    xslt: str = about("The stylesheet.")
    source: Literal["edm", "lido"] = about("What the stylesheet reads.", "edm")
    namespace: str = about("Taken from the stylesheet's `xsi:schemaLocation` if it is left out.", "")
    schema_url: str = ""


@section.get("/schemas", "anybody")
def list_schemas(context: Context, paging: Paging) -> Page[TargetSchema]:
    """List the target schemas."""
    return paging.cut(TargetSchema, schemas.list_schemas(context))


@section.get("/schemas/{name}", "anybody")
def describe_schema(
    context: Context,
    name: str,
    path: Annotated[str, Field(description="From the record's element down.")] = "",
) -> SchemaElement:
    """Get an element of a schema, with its attributes and children."""
    found = schemas.describe_schema(context, name, path)
    content = found.content
    return SchemaElement.of(
        found.element,
        path=found.path,
        has_text=content.has_text,
        attributes=content.attributes,
        children=content.children,
    )


@section.put("/schemas/{name}", "site")
def register_schema(context: Context, name: str, body: NewSchema, files: list[Upload]) -> Accepted:
    """Register a target schema, or replace it.

    Upload the XSD, all that it imports, and any crosswalk. The job's result is a `TargetSchema`."""
    return start(context, "add-schema", files, name=name, **body.given())


@section.delete("/schemas/{name}", "site")
def remove_schema(context: Context, name: str) -> None:
    """Remove a registered schema."""
    schemas.remove_schema(context, name)


@section.get("/output-formats", "anybody")
def list_output_formats(context: Context, paging: Paging) -> Page[OutputFormat]:
    """List the formats that were added to OAI-PMH and exports."""
    return paging.cut(OutputFormat, schemas.list_outputs(context))


@section.put("/output-formats/{prefix}", "site")
def put_output_format(context: Context, prefix: str, body: NewOutputFormat) -> OutputFormat:
    """Add an output format, or replace it.

    Records gain it when their dataset is next published."""
    added = schemas.add_output(
        context, prefix, body.xslt.encode(), body.source, body.namespace, body.schema_url
    )
    return OutputFormat.of(added)


@section.delete("/output-formats/{prefix}", "site")
def remove_output_format(context: Context, prefix: str) -> None:
    """Remove an output format."""
    schemas.remove_output(context, prefix)
