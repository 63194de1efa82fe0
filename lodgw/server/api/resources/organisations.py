"""Organisations, their members and their audit log."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from lodgw.actions.accounts import audit, memberships, organisations
from lodgw.actions.accounts.values import KINDS
from lodgw.actions.context import Context
from lodgw.server.api.operations import Section
from lodgw.server.api.resources.users import User
from lodgw.server.api.shapes import Body, Name, Page, Paging, Shape, about

section = Section("Organisations", "They own datasets and mappings. A role holds in one and in all below it.")
_ONE = "/organisations/{organisation}"


class Organisation(Shape):
    slug: str = about("Its short name, which stands in addresses and never changes.")
    name: str
    parent: str | None
    description: str
    country: str = about("An ISO 3166 code.")
    kind: str
    homepage: str
    contact_name: str
    contact_email: str
    approved: bool
    may_publish: bool = about("It and all above it are approved.")
    created_at: datetime


class OrganisationChange(Body):
    """What is left out or null stays as it is."""

    name: str | None = None
    parent: str | None = about("The short name of the organisation above it; empty for none.", None)
    description: str | None = None
    country: str | None = about("An ISO 3166 code, or an English name.", None)
    kind: str | None = about(f"One of: {', '.join(KINDS)}.", None)
    homepage: str | None = None
    contact_name: str | None = None
    contact_email: str | None = None

    def details(self) -> organisations.Details:
        return organisations.Details(**self.model_dump(exclude={"parent", "slug"}))


class NewOrganisation(OrganisationChange):
    name: str
    slug: Name | None = about("Made from the name if it is left out.", None)


class Approval(Body):
    approved: bool


class RoleChange(Body):
    role: Literal["viewer", "annotator", "publisher", "administrator", "none"]


class AuditEntry(Shape):
    id: int
    at: datetime
    actor: str
    address: str = about("The network address. Only site administrators get it.")
    action: str
    subject: str
    detail: str
    organisation: str | None


@section.get("/organisations", "anybody")
def list_organisations(context: Context, paging: Paging) -> Page[Organisation]:
    """List the organisations that you can see.

    Each is followed by those below it."""
    return paging.cut(Organisation, organisations.list_organisations(context))


@section.post("/organisations", "administrator", creates="/organisations/{slug}")
def create_organisation(context: Context, body: NewOrganisation) -> Organisation:
    """Create an organisation.

    One without a parent takes a site administrator."""
    made = organisations.create_organisation(context, body.slug or "", body.details(), body.parent or "")
    return Organisation.of(made)


@section.get(_ONE)
def get_organisation(context: Context, organisation: str) -> Organisation:
    """Get an organisation."""
    return Organisation.of(organisations.get_organisation(context, organisation))


@section.patch(_ONE, "administrator")
def update_organisation(context: Context, organisation: str, body: OrganisationChange) -> Organisation:
    """Change or move an organisation."""
    return Organisation.of(
        organisations.update_organisation(context, organisation, body.details(), body.parent)
    )


@section.delete(_ONE, "administrator")
def delete_organisation(context: Context, organisation: str) -> None:
    """Delete an organisation that has no datasets.

    Its members keep their accounts."""
    organisations.delete_organisation(context, organisation)


@section.put(f"{_ONE}/approval", "site")
def approve_organisation(context: Context, organisation: str, body: Approval) -> Organisation:
    """Let an organisation publish, or stop it.

    What is public stays."""
    return Organisation.of(organisations.approve_organisation(context, organisation, body.approved))


@section.put(f"{_ONE}/members/{{login}}", "administrator")
def set_role(context: Context, organisation: str, login: str, body: RoleChange) -> User:
    """Give a member a role, or admit one who asks to join.

    Only a site administrator can bring in somebody who has not asked."""
    return User.of(memberships.set_role(context, login, organisation, body.role))


@section.delete(f"{_ONE}/members/{{login}}", "administrator")
def remove_member(context: Context, organisation: str, login: str) -> None:
    """Remove a member, or decline one who asks to join.

    Anybody may remove themselves."""
    memberships.remove_member(context, login, organisation)


@section.get("/audit-log", "administrator")
def read_audit_log(
    context: Context,
    paging: Paging,
    search: Annotated[str, Field(description="Text that the entry contains.")] = "",
    since: Annotated[AwareDatetime | None, Field(description="The earliest moment.")] = None,
) -> Page[AuditEntry]:
    """Read who did what, newest first."""
    found = audit.read_log(context, search, since, paging.limit, paging.offset)
    return paging.page(AuditEntry, found.items, found.total)
