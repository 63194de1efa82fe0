"""What a database holds, as far as its reader may see."""

import re
from contextlib import suppress
from dataclasses import dataclass

from lodgw.actions.accounts import roles
from lodgw.actions.accounts.users import as_seen_by
from lodgw.actions.context import Context, Right
from lodgw.actions.importing.import_history import Original, original_of
from lodgw.actions.mapping.compiling import is_xslt
from lodgw.actions.mint.databases import Database
from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.catalog.mint import views
from lodgw.catalog.people import organisations, users
from lodgw.catalog.people.organisations import Organisation
from lodgw.catalog.people.users import User
from lodgw.errors import ForbiddenError, NotFoundError

_TARGET = re.compile(r"""(?:^target:[ \t]*["']?|"target":\s*"|<\?lodgw-target\s+)([\w.-]+)""", re.MULTILINE)


@dataclass(frozen=True)
class Members:
    organisation: Organisation
    # None unless the reader administers it.
    logins: list[str] | None


def visible_organisations(database: Database, named: str = "") -> list[Organisation]:
    """MINT's clients name an organisation as people do, so `named` is a short name, a full name or an id."""
    seen = [
        each
        for each in organisations.list_organisations(database.connection)
        if database.actor.may(Right.VIEW, each.id)
    ]
    if not named:
        return seen
    wanted = named.strip().casefold()
    found = (
        [each for each in seen if each.slug == named]
        or [each for each in seen if wanted in (each.slug.casefold(), each.name.casefold())]
        or [each for each in seen if wanted == str(each.id)]
    )
    if len(found) != 1:
        cause = "Several organisations are called" if found else "There is no organisation"
        raise NotFoundError(f"{cause} '{named}'.", "Give a shortName that /servlets/dbaseorgs lists.")
    return found


def selection(
    database: Database, organisation: str = "", user: str = "", id: int | None = None
) -> views.Selection:
    return views.Selection(
        [each.id for each in visible_organisations(database, organisation)], user.lower(), id
    )


def list_organisations(database: Database) -> list[Members]:
    logins = views.member_logins(database.connection)
    return [
        Members(each, logins.get(each.id, []) if database.actor.may(Right.ADMINISTER, each.id) else None)
        for each in visible_organisations(database)
    ]


def list_users(database: Database, organisation: str = "") -> list[User]:
    actor = database.actor
    within = (
        list(selection(database, organisation).organisation_ids)
        if organisation
        else roles.administered(actor)
    )
    if within == [] or not all(actor.may(Right.ADMINISTER, each) for each in within or ()):
        raise ForbiddenError("Only administrators list people.", "Ask your organisation's administrator.")
    _, found = users.page_of_users(database.connection, within, "", False, LARGEST_ID, 0)
    return [as_seen_by(actor, each) for each in found]


def reader_of(database: Database) -> User:
    found = users.user_by_id(database.connection, database.actor.user_id)
    if found is None:
        raise NotFoundError(f"You have no account in the database '{database.name}'.", "Sign in to it.")
    return found


def list_uploads(database: Database, organisation: str = "", user: str = "") -> list[views.Upload]:
    """The catalog knows only the room that an original takes, so its own size is used where it is at hand."""
    return [
        each._replace(size=original.size) if (original := kept_original(database, each)) else each
        for each in views.uploads(database.connection, selection(database, organisation, user))
    ]


def kept_original(database: Database, upload: views.Upload) -> Original | None:
    if database.home and upload.size:
        with suppress(NotFoundError):
            context = Context(database.home, database.actor)
            return original_of(context, f"{upload.organisation}/{upload.dataset}", upload.id)
    return None


def list_runs(
    database: Database, organisation: str = "", user: str = "", *, published: bool
) -> list[views.Run]:
    return views.runs(database.connection, selection(database, organisation, user), published=published)


def list_mappings(database: Database, organisation: str = "") -> list[views.Mapping]:
    return views.latest_mappings(database.connection, selection(database, organisation))


def target_of(mapping: views.Mapping) -> str | None:
    """Read without compiling, since another installation's schemas are not here. XSLT need not name one."""
    named = _TARGET.search(mapping.text)
    return named[1] if named else None if is_xslt(mapping.text) else "lido"
