"""Managing users."""

import dataclasses
from dataclasses import dataclass, field

from sqlalchemy import Connection

from lodgw.actions.accounts import audit, passwords, roles, throttle
from lodgw.actions.accounts.organisations import organisation_for
from lodgw.actions.accounts.roles import changing
from lodgw.actions.accounts.values import (
    RESERVED_LOGINS,
    FieldError,
    clean_email,
    clean_login,
    clean_text,
    free_name,
)
from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.pages import Page, check_page, printable
from lodgw.catalog.people import credentials, users
from lodgw.catalog.people.users import User
from lodgw.errors import ConflictError, ForbiddenError, NotFoundError


@dataclass(frozen=True)
class NewUser:
    # Made from the name if empty.
    login: str = ""
    name: str = ""
    email: str = ""
    organisation: str = ""
    role: str = "viewer"
    site_administrator: bool = False
    manages_vocabularies: bool = False
    # Without one, nobody can sign in until a link from `recovery.make_password_link` has been used.
    password: str | None = field(default=None, repr=False)


@dataclass(frozen=True)
class UserChanges:
    """None leaves a value as it is."""

    name: str | None = None
    email: str | None = None
    active: bool | None = None
    site_administrator: bool | None = None
    manages_vocabularies: bool | None = None


def list_users(
    context: Context,
    organisation: str = "",
    search: str = "",
    *,
    pending: bool = False,
    limit: int = 50,
    offset: int = 0,
) -> Page[User]:
    """The members of what the actor administers, or of one organisation; or those who ask to join."""
    check_page(limit, offset)
    require_administrator(context)
    with context.home.catalog.read() as connection:
        within = roles.administered(context.actor)
        if organisation:
            within = [organisation_for(connection, context, organisation, Right.ADMINISTER).id]
        total, found = users.page_of_users(connection, within, printable(search), pending, limit, offset)
    return Page(total, [as_seen_by(context.actor, each) for each in found])


def get_user(context: Context, login: str) -> User:
    with context.home.catalog.read() as connection:
        return as_seen_by(context.actor, known_user(connection, context, login))


def has_site_administrator(context: Context) -> bool:
    with context.home.catalog.read() as connection:
        return bool(users.site_administrators(connection))


def can_manage(context: Context, login: str) -> bool:
    with context.home.catalog.read() as connection:
        return roles.may_manage(context.actor, known_user(connection, context, login))


def as_seen_by(actor: Actor, user: User) -> User:
    if actor.user_id == user.id:
        return user
    seen = (each for each in user.memberships if actor.may(Right.ADMINISTER, each.organisation_id))
    return dataclasses.replace(user, memberships=tuple(seen))


def known_user(connection: Connection, context: Context, login: str) -> User:
    """Those outside the actor's organisations look absent."""
    user, actor = users.find_user(connection, login), context.actor
    if not user or not (
        actor.site_administrator or actor.user_id == user.id or as_seen_by(actor, user).memberships
    ):
        raise NotFoundError(f"There is no user '{login}'.", "Check the name in the list of users.")
    return user


def managed_user(connection: Connection, context: Context, login: str) -> User:
    user = known_user(connection, context, login)
    if not roles.may_manage(context.actor, user):
        raise ForbiddenError(f"You may not manage the account of {user.name}.", "Ask a site administrator.")
    return user


def free_login(connection: Connection, name: str) -> str:
    # A user name is public, so an address typed as a name gives only its first part.
    return free_name(
        name.partition("@")[0],
        "user",
        lambda each: each in RESERVED_LOGINS or users.find_user(connection, each),
    )


def require_free_email(connection: Connection, email: str, owner: int | None = None) -> None:
    if email and (holder := users.find_user(connection, email)) and holder.id != owner:
        remedy = "Use that account, whose owner can ask to join an organisation, or give another address."
        raise FieldError("An account has this email address already.", remedy, "email")


def create_user(context: Context, new: NewUser) -> User:
    require_administrator(context)
    if new.site_administrator or new.manages_vocabularies or not new.organisation:
        context.require_site_administrator()
    name = clean_text(new.name or new.login, "name", required=True)
    login, email, role = (
        new.login and clean_login(new.login),
        clean_email(new.email),
        roles.check_role(new.role),
    )
    if new.password is not None:
        passwords.check_password(context.home, new.password, login, name, email)
    _count_probe(context)
    hashed = "" if new.password is None else passwords.hash_password(new.password)
    with changing(context) as connection:
        owner = (
            organisation_for(connection, context, new.organisation, Right.ADMINISTER).id
            if new.organisation
            else None
        )
        if login and users.find_user(connection, login):
            raise FieldError(f"The user name '{login}' is taken.", "Choose another.", "login")
        require_free_email(connection, email)
        login = login or free_login(connection, name)
        flags = {
            "site_administrator": new.site_administrator,
            "manages_vocabularies": new.manages_vocabularies,
        }
        added = users.add_user(
            connection, login=login, name=name, email=email or None, password_hash=hashed, **flags
        )
        granted = [flag for flag, value in flags.items() if value]
        if owner:
            users.put_membership(connection, added, owner, role)
            granted.append(f"{role} of {new.organisation}")
        audit.record(
            context, "user.create", login, ", ".join(granted), organisation_id=owner, connection=connection
        )
        return known_user(connection, context, login)


def update_user(context: Context, login: str, changes: UserChanges) -> User:
    wanted = {name: value for name, value in dataclasses.asdict(changes).items() if value is not None}
    if changes.name is not None:
        wanted["name"] = clean_text(changes.name, "name", required=True)
    if changes.email is not None:
        wanted["email"] = clean_email(changes.email) or None
        if wanted["email"] != get_user(context, login).email:
            _count_probe(context)
    with changing(context) as connection:
        user = managed_user(connection, context, login)
        changed = {name: value for name, value in wanted.items() if value != getattr(user, name)}
        if not changed:
            return user
        if changed.keys() & {"site_administrator", "manages_vocabularies"}:
            context.require_site_administrator()
        if "email" in changed and user.id == context.actor.user_id:
            raise FieldError(
                "Changing your own address needs your password.", "Use your account page.", "email"
            )
        require_free_email(connection, changed.get("email") or "")
        if changed.get("active") is False or changed.get("site_administrator") is False:
            _keep_a_site_administrator(connection, user)
        if changed.get("active") is False or "email" in changed:
            credentials.remove_sessions_and_links(connection, user.id)
        users.update_user(connection, user.id, **changed)
        detail = ", ".join(f"{name}: {value}" for name, value in changed.items())
        record_on(connection, context, "user.update", user, detail)
        return known_user(connection, context, user.login)


def delete_user(context: Context, login: str) -> User:
    """What they imported and published stays, under their user name."""
    with changing(context) as connection:
        user = managed_user(connection, context, login)
        _keep_a_site_administrator(connection, user)
        users.remove_user(connection, user.id)
        record_on(connection, context, "user.delete", user)
    return user


def record_on(connection: Connection, context: Context, action: str, user: User, detail: str = "") -> None:
    """An entry that the administrators of the user's organisation see, if there is just one."""
    joined = [each.organisation_id for each in user.memberships if not each.pending]
    owner = joined[0] if len(joined) == 1 else None
    audit.record(context, action, user.login, detail, organisation_id=owner, connection=connection)


def _keep_a_site_administrator(connection: Connection, leaving: User) -> None:
    if [each.id for each in users.site_administrators(connection)] == [leaving.id]:
        raise ConflictError(f"{leaving.name} is the last site administrator.", "Appoint another one first.")


def require_administrator(context: Context) -> None:
    if not roles.is_administrator(context.actor):
        raise ForbiddenError(
            "Only administrators manage people and organisations.", "Ask your organisation's administrator."
        )


def _count_probe(context: Context) -> None:
    """A refusal tells that an address is in use, and anybody can become an administrator by registering."""
    if not context.actor.site_administrator:
        throttle.count_request(context.home, f"accounts-by {context.actor.user_id}")
