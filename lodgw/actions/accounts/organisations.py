"""Creating, changing, approving and removing organisations."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass

from sqlalchemy import Connection

from lodgw.actions.accounts import audit, notices, values
from lodgw.actions.accounts.roles import changing
from lodgw.actions.accounts.values import FieldError, clean_text
from lodgw.actions.context import Context, Right
from lodgw.catalog.people import organisations as stored
from lodgw.catalog.people import owners
from lodgw.catalog.people.organisations import Organisation, Tree
from lodgw.errors import ConflictError, LimitError, NotFoundError, UsageError, did_you_mean
from lodgw.identity import check_name

DEEPEST_TREE = 20

_CLEANERS: dict[str, Callable[[str], str]] = {
    "name": lambda text: clean_text(text, "name", required=True),
    "description": lambda text: clean_text(text, "description", longest=2000),
    "country": values.clean_country,
    "kind": values.clean_kind,
    "homepage": values.clean_homepage,
    "contact_name": lambda text: clean_text(text, "contact_name"),
    "contact_email": lambda text: values.clean_email(text, "contact_email"),
}


@dataclass(frozen=True)
class Details:
    """None leaves a value as it is, and an empty text clears it."""

    name: str | None = None
    description: str | None = None
    country: str | None = None
    kind: str | None = None
    homepage: str | None = None
    contact_name: str | None = None
    contact_email: str | None = None

    def cleaned(self) -> dict[str, str]:
        given = dataclasses.asdict(self)
        return {name: _CLEANERS[name](value) for name, value in given.items() if value is not None}


def list_organisations(context: Context, right: Right = Right.VIEW) -> list[Organisation]:
    """Those in which the actor has the right, each followed by its descendants."""
    with context.home.catalog.read() as connection:
        return [each for each in stored.list_organisations(connection) if context.actor.may(right, each.id)]


def get_organisation(context: Context, slug: str, right: Right = Right.VIEW) -> Organisation:
    with context.home.catalog.read() as connection:
        return organisation_for(connection, context, slug, right)


def organisation_for(connection: Connection, context: Context, slug: str, right: Right) -> Organisation:
    seen = {
        each.slug: each
        for each in stored.list_organisations(connection)
        if context.actor.may(Right.VIEW, each.id)
    }
    if slug not in seen:
        raise NotFoundError(
            f"There is no organisation '{slug}'.", did_you_mean(slug, seen) or "Check its name."
        )
    context.require(right, seen[slug].id)
    return seen[slug]


def free_slug(connection: Connection, slug: str, name: str) -> str:
    """The short name that was asked for, or else one made from the name."""
    if not slug:
        return values.free_name(name, "organisation", lambda each: stored.slug_is_taken(connection, each))
    try:
        check_name(slug, "an organisation")
    except UsageError as error:
        raise FieldError(error.cause, error.remedy, "slug") from None
    if stored.slug_is_taken(connection, slug):
        raise FieldError(f"The short name '{slug}' is taken.", "Choose another.", "slug")
    return slug


def create_organisation(context: Context, slug: str, details: Details, parent: str = "") -> Organisation:
    """Only a site administrator creates one at the top of the tree."""
    with changing(context) as connection:
        parent_id = _new_parent(connection, context, parent, None)
        given = dataclasses.replace(details, name=details.name or slug).cleaned()
        slug = free_slug(connection, slug.strip(), given["name"])
        added = stored.add_organisation(connection, slug=slug, parent_id=parent_id, **given)
        audit.record(context, "organisation.create", slug, organisation_id=added, connection=connection)
        return reread(connection, slug)


def update_organisation(
    context: Context, slug: str, details: Details, parent: str | None = None
) -> Organisation:
    """The slug is in URIs, and never changes. An empty `parent` moves it to the top."""
    with changing(context) as connection:
        before = organisation_for(connection, context, slug, Right.ADMINISTER)
        changes = {name: value for name, value in details.cleaned().items() if value != getattr(before, name)}
        if changes:
            owners.update_organisation(connection, before.id, **changes)
        if parent is not None and parent != (before.parent or ""):
            if before.parent:
                # Or its administrators could take it away from those above them.
                context.require(Right.ADMINISTER, reread(connection, before.parent).id)
            parent_id = _new_parent(connection, context, parent, before.id)
            owners.update_organisation(connection, before.id, parent_id=parent_id)
            changes["parent"] = parent
        if changes:
            detail = ", ".join(f"{name}: {value or '(none)'}" for name, value in changes.items())
            audit.record(
                context, "organisation.update", slug, detail, organisation_id=before.id, connection=connection
            )
        return reread(connection, slug)


def _new_parent(connection: Connection, context: Context, slug: str, child_id: int | None) -> int | None:
    if not slug:
        context.require_site_administrator()
        return None
    parent = organisation_for(connection, context, slug, Right.ADMINISTER)
    if child_id in Tree(connection).lineage(parent.id):
        cause = "An organisation cannot be part of itself, or of one of its own parts."
        raise FieldError(cause, "Choose another parent.", "parent")
    if parent.depth + 1 >= DEEPEST_TREE:
        raise LimitError(f"The tree can be {DEEPEST_TREE} levels deep.", "Choose a parent higher up.")
    return parent.id


def approve_organisation(context: Context, slug: str, approved: bool = True) -> Organisation:
    """Taking the approval back stops further publishing. What is public stays."""
    context.require_site_administrator()
    with changing(context) as connection:
        before = organisation_for(connection, context, slug, Right.ADMINISTER)
        owners.update_organisation(connection, before.id, approved=approved)
        action = "organisation.approve" if approved else "organisation.suspend"
        audit.record(context, action, slug, organisation_id=before.id, connection=connection)
        after, recipients = reread(connection, slug), notices.administrators_of(connection, before.id)
    if after.may_publish and not before.may_publish:
        text = f"{after.name} is approved, and can now publish:\n{notices.workspace_url(context.home)}"
        notices.notify(context.home, recipients, f"{after.name} is approved", text)
    return after


def delete_organisation(context: Context, slug: str) -> Organisation:
    """Its members keep their accounts."""
    with changing(context) as connection:
        organisation = organisation_for(connection, context, slug, Right.ADMINISTER)
        tree = Tree(connection)
        parent_id = next(iter(tree.lineage(organisation.id)[1:]), None)
        if parent_id:
            context.require(Right.ADMINISTER, parent_id)
        elif organisation.approved:
            context.require_site_administrator()
        if any(tree.below(organisation.id)):
            raise ConflictError(f"{organisation.name} has parts.", "Move or delete them first.")
        if stored.has_datasets(connection, organisation.id):
            raise ConflictError(f"{organisation.name} has datasets.", "Delete them first.")
        if not stored.remove_organisation(connection, organisation.id):
            raise ConflictError(
                f"{organisation.name} has a history, such as deletions that harvesters must still see.",
                "Keep it, and remove its members.",
            )
        audit.record(context, "organisation.delete", slug, organisation_id=parent_id, connection=connection)
    return organisation


def reread(connection: Connection, slug: str) -> Organisation:
    return next(each for each in stored.list_organisations(connection) if each.slug == slug)
