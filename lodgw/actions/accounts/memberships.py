"""Joining, founding and leaving organisations, and the roles of their members."""

import dataclasses

from sqlalchemy import Connection

from lodgw.actions.accounts import audit, notices, throttle
from lodgw.actions.accounts.organisations import Details, free_slug, organisation_for, reread
from lodgw.actions.accounts.roles import ADMINISTRATOR, NO_ROLE, ROLES, changing, check_role, own_user
from lodgw.actions.accounts.users import as_seen_by, known_user
from lodgw.actions.accounts.values import FieldError
from lodgw.actions.context import Context, Right
from lodgw.catalog.people import organisations, users
from lodgw.catalog.people.organisations import Organisation, Tree
from lodgw.catalog.people.users import Membership, User
from lodgw.errors import ConflictError, ForbiddenError, NotFoundError
from lodgw.settings.accounts import Accounts


def set_role(context: Context, login: str, organisation: str, role: str) -> User:
    """This also answers a request to join. Only a site administrator can bring in a stranger unasked."""
    check_role(role)
    with changing(context) as connection:
        where = organisation_for(connection, context, organisation, Right.ADMINISTER)
        user = known_user(connection, context, login)
        before = user.membership_of(where.id)
        users.put_membership(connection, user.id, where.id, role)
        _keep_an_administrator(connection, context, before)
        audit.record(
            context,
            "role.set",
            user.login,
            f"{role} of {where.slug}",
            organisation_id=where.id,
            connection=connection,
        )
        after = known_user(connection, context, user.login)
    if before and before.pending:
        text = f"Your role in {where.name} is: {ROLES[role].label}.\n{notices.workspace_url(context.home)}"
        notices.notify(context.home, [user.email], f"You have joined {where.name}", text)
    return as_seen_by(context.actor, after)


def remove_member(context: Context, login: str, organisation: str) -> None:
    """This also declines a request to join. Anybody may leave."""
    with changing(context) as connection:
        user = known_user(connection, context, login)
        if user.id != context.actor.user_id:
            organisation_for(connection, context, organisation, Right.ADMINISTER)
        held = next((each for each in user.memberships if each.organisation == organisation), None)
        if held is None:
            raise NotFoundError(f"{user.name} is not a member of '{organisation}'.", "Check both names.")
        users.remove_membership(connection, user.id, held.organisation_id)
        _keep_an_administrator(connection, context, held)
        audit.record(
            context,
            "role.remove",
            user.login,
            organisation,
            organisation_id=held.organisation_id,
            connection=connection,
        )
    if held.pending and user.id != context.actor.user_id:
        text = f"Your request to join {held.organisation_name} was declined."
        notices.notify(context.home, [user.email], "Your request was declined", text)


def _keep_an_administrator(connection: Connection, context: Context, former: Membership | None) -> None:
    if not former or former.role != ADMINISTRATOR or context.actor.site_administrator:
        return
    lineage = Tree(connection).lineage(former.organisation_id)
    if not any(users.members_with_role(connection, each, ADMINISTRATOR) for each in lineage):
        cause = f"{former.organisation_name} would be left without an administrator."
        raise ConflictError(cause, "Appoint another one first.")


def require_registration(context: Context) -> None:
    if not context.home.settings[Accounts].registration:
        raise ForbiddenError("Registration is closed here.", "Ask an administrator to add you.")


def joinable_organisations(context: Context) -> dict[str, str]:
    """Names by slug. Visitors see them, so those that nobody has approved are left out."""
    require_registration(context)
    with context.home.catalog.read() as connection:
        return {
            each.slug: each.name for each in organisations.list_organisations(connection) if each.may_publish
        }


def joinable(connection: Connection, slug: str) -> Organisation:
    found = organisations.find_organisation(connection, slug)
    if not found or not found.may_publish:
        raise FieldError("No organisation is chosen.", "Choose one from the list.", "organisation")
    return found


def ask_to_join(context: Context, slug: str) -> Organisation:
    require_registration(context)
    throttle.count_request(context.home, f"joining {context.actor.user_id}")
    with changing(context) as connection:
        user = own_user(connection, context)
        organisation = add_request(connection, context, user, slug)
    notices.announce_request(context.home, user, organisation)
    return organisation


def found_organisation(context: Context, slug: str, details: Details) -> Organisation:
    """The actor administers it. It publishes once a site administrator approves it."""
    require_registration(context)
    throttle.count_request(context.home, f"joining {context.actor.user_id}")
    with changing(context) as connection:
        user = own_user(connection, context)
        organisation = add_founded(connection, context, user, slug, details)
    notices.announce_founding(context.home, user, organisation)
    return organisation


def add_request(connection: Connection, context: Context, user: User, slug: str) -> Organisation:
    organisation = joinable(connection, slug)
    if user.membership_of(organisation.id):
        raise ConflictError(
            f"You have joined {organisation.name}, or asked to.", "Its administrator gives roles."
        )
    users.put_membership(connection, user.id, organisation.id, NO_ROLE, pending=True)
    audit.record(
        context, "role.request", user.login, slug, organisation_id=organisation.id, connection=connection
    )
    return organisation


def founding_values(details: Details) -> dict[str, str]:
    try:
        return dataclasses.replace(details, name=details.name or "").cleaned()
    except FieldError as error:
        # A registration has two names in it.
        raise FieldError(
            error.cause, error.remedy, {"name": "organisation_name"}.get(error.field, error.field)
        ) from None


def add_founded(
    connection: Connection, context: Context, user: User, slug: str, details: Details
) -> Organisation:
    given = {"contact_name": user.name, "contact_email": user.email or ""} | founding_values(details)
    slug = free_slug(connection, slug.strip(), given["name"])
    added = organisations.add_organisation(connection, slug=slug, approved=False, **given)
    users.put_membership(connection, user.id, added, ADMINISTRATOR)
    audit.record(context, "organisation.found", slug, organisation_id=added, connection=connection)
    return reread(connection, slug)
