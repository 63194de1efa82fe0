"""Stored mappings and their versions."""

from datetime import datetime
from typing import Annotated

from flask import Response
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.mapping import mappings
from lodgw.actions.mapping.downloading import mapping_xslt
from lodgw.server.api.operations import Section
from lodgw.server.api.resources.common import MappingWarning
from lodgw.server.api.shapes import Body, Number, Page, Paging, Shape, about
from lodgw.server.downloads import download

section = Section("Mappings", "YAML or XSLT, named `org/name`. Every change is a new version.")
_ONE = "/mappings/{organisation}/{mapping}"
_XSLT = "application/xslt+xml"


class MappingSummary(Shape):
    name: str = about("`org/name`, or a bare name for one that comes with lodgw.")
    version: int = about("The latest; 0 for one that comes with lodgw.")
    access: str = about("`private`, `shared` or `shipped`.")
    datasets: list[str] = about("Those that use it, of those that you can see.")


class Mapping(Shape):
    name: str
    version: int
    text: str


class MappingVersion(Shape):
    version: int
    saved_at: datetime
    actor: str
    note: str


class SavedMapping(Shape):
    name: str
    version: int
    changed: bool = about("False if the text was that of the latest version.")
    warnings: list[MappingWarning]


class MappingEdit(Body):
    text: str = about("YAML or XSLT.")
    note: str = ""
    after: Number | None = about("Refuse with 409 unless this is the latest version; 0 for a new one.", None)
    dataset: str | None = about("Check its sources against the items of this dataset, `org/name`.", None)


class MappingCopy(Body):
    name: str = about("Of the copy, as `org/name`.")
    original: str = about("`org/name`, `org/name@version`, or the name of a shipped mapping.")


class Sharing(Body):
    shared: bool = about("Other organisations may use and copy it.")


@section.get("/mappings", "anybody")
def list_mappings(context: Context, paging: Paging) -> Page[MappingSummary]:
    """List your organisations' mappings, and those that are shared or shipped."""
    return paging.cut(MappingSummary, mappings.list_mappings(context))


@section.post("/mappings", "annotator", creates="/mappings/{name}")
def copy_mapping(context: Context, body: MappingCopy) -> SavedMapping:
    """Create a mapping as a copy of another."""
    return SavedMapping.of(mappings.copy_mapping(context, body.original, body.name))


@section.get("/shipped-mappings/{name}", "anybody")
def get_shipped_mapping(context: Context, name: str) -> Mapping:
    """Get a mapping that comes with lodgw."""
    return Mapping.of(mappings.get_mapping(context, name))


@section.get(_ONE)
def get_mapping(context: Context, mapping: str) -> Mapping:
    """Get a mapping's latest version."""
    return Mapping.of(mappings.get_mapping(context, mapping))


@section.put(_ONE, "annotator")
def save_mapping(context: Context, mapping: str, body: MappingEdit) -> SavedMapping:
    """Create a mapping, or add a version.

    One with mistakes is refused, and `errors` gives the line of each."""
    return SavedMapping.of(mappings.save_mapping(context, mapping, **body.given()))


@section.patch(_ONE, "annotator")
def share_mapping(context: Context, mapping: str, body: Sharing) -> None:
    """Share a mapping, or make it private."""
    mappings.share_mapping(context, mapping, body.shared)


@section.delete(_ONE, "annotator")
def delete_mapping(context: Context, mapping: str) -> None:
    """Delete a mapping that no dataset uses."""
    mappings.delete_mapping(context, mapping)


@section.get(f"{_ONE}/versions")
def list_mapping_versions(context: Context, mapping: str, paging: Paging) -> Page[MappingVersion]:
    """List a mapping's versions."""
    return paging.cut(MappingVersion, mappings.mapping_versions(context, mapping))


@section.get(f"{_ONE}/versions/{{version}}")
def get_mapping_version(context: Context, mapping: str, version: int) -> Mapping:
    """Get one version of a mapping."""
    return Mapping.of(mappings.get_mapping(context, f"{mapping}@{version}"))


@section.post(f"{_ONE}/versions/{{version}}/restore", "annotator")
def restore_mapping_version(context: Context, mapping: str, version: int) -> SavedMapping:
    """Make an old text the latest version."""
    return SavedMapping.of(mappings.restore_version(context, mapping, version))


@section.get(f"{_ONE}/xslt", media=(_XSLT,))
def download_xslt(
    context: Context,
    mapping: str,
    dataset: Annotated[str, Field(description="Compile for this one, `org/name`, not its first user.")] = "",
    version: Annotated[Number | None, Field(description="The latest if it is left out.")] = None,
) -> Response:
    """Download a mapping as an XSLT stylesheet."""
    xslt = mapping_xslt(context, mapping if version is None else f"{mapping}@{version}", dataset or None)
    return download(xslt, f"{mapping.replace('/', '-')}.xsl", _XSLT)
