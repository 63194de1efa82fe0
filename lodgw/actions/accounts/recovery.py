"""Setting passwords: by their owner, by an administrator, or through a link that works once."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from sqlalchemy import Connection

from lodgw.actions.accounts import notices, passwords, throttle
from lodgw.actions.accounts.roles import acting_as, changing, may_manage, present_actor
from lodgw.actions.accounts.signing_in import SignedIn, confirm_password, start_session
from lodgw.actions.accounts.users import managed_user, record_on
from lodgw.actions.context import Context
from lodgw.catalog.columns import now
from lodgw.catalog.people import credentials, users
from lodgw.catalog.people.credentials import Link
from lodgw.catalog.people.users import User
from lodgw.errors import ConflictError, NotFoundError

_PURPOSE = "password"
_GIVEN_LIFETIME = timedelta(days=3)
_MAILS_PER_HOUR = 3


@dataclass(frozen=True)
class PasswordLink:
    login: str
    url: str = field(repr=False)
    expires_at: datetime
    mailed: bool


def spent_link() -> NotFoundError:
    return NotFoundError("This link has expired, or has been used.", "Ask for a new one.")


def may_mail(context: Context, address: str) -> bool:
    """Strangers can cause mail to any address, but not much of it."""
    try:
        throttle.count_attempt(context.home, {f"mail-to {address}": _MAILS_PER_HOUR}, throttle.HOUR)
    except throttle.ThrottledError:
        return False
    return True


def request_reset(context: Context, name: str) -> None:
    """Mail a link if there is such an account. The caller learns nothing either way."""
    home = context.home
    if not notices.sends_mail(home):
        raise ConflictError(
            "This site sends no mail.", "Ask your administrator for a link to set a password."
        )
    throttle.count_request(home, f"reset-from {throttle.network()}")
    with home.catalog.read() as connection:
        user = users.find_user(connection, name)
    if not may_mail(context, (user and user.email) or name.strip().lower()):
        return
    with changing(context) as connection:
        # An unknown name gets a link too, which leads nowhere, so that both take the same time.
        secret = credentials.add_link(
            connection, _PURPOSE, Link(user.id if user else None, {}), throttle.HOUR
        )
    if user and user.active:
        notices.notify(
            home,
            [user.email],
            "Reset your password",
            f"Choose a new password for {user.login} within an hour:\n{_url(context, secret)}",
            "If you did not ask for this, ignore it. Your password stays as it is.",
        )


def make_password_link(context: Context, login: str, *, mail: bool = False) -> PasswordLink:
    """For an administrator to pass on. It replaces earlier links."""
    with changing(context) as connection:
        user = _other_user(connection, context, login)
        if not user.active:
            raise ConflictError(f"The account of {user.name} is disabled.", "Enable it first.")
        credentials.remove_links(connection, user.id)
        link = Link(user.id, {"made_by": context.actor.user_id})
        url = _url(context, credentials.add_link(connection, _PURPOSE, link, _GIVEN_LIFETIME))
        record_on(connection, context, "password.link", user)
    mailed = (
        mail and notices.sends_mail(context.home) and may_mail(context, user.email or "") and bool(user.email)
    )
    if mailed:
        text = f"Your user name is {user.login}. Choose a password within {_GIVEN_LIFETIME.days} days:\n{url}"
        notices.notify(context.home, [user.email], "Choose your password", text)
    return PasswordLink(user.login, url, now() + _GIVEN_LIFETIME, mailed)


def _other_user(connection: Connection, context: Context, login: str) -> User:
    """Or a browser left signed in would be enough to take an administrator's account."""
    user = managed_user(connection, context, login)
    if user.id == context.actor.user_id:
        raise ConflictError("Changing your own password needs the present one.", "Use your account page.")
    return user


def _url(context: Context, secret: str) -> str:
    return notices.workspace_url(context.home, f"password?key={secret}")


def user_of_link(context: Context, key: str) -> User:
    with context.home.catalog.read() as connection:
        return _linked_user(connection, key)


def _linked_user(connection: Connection, key: str) -> User:
    link = credentials.find_link(connection, _PURPOSE, key)
    user = users.user_by_id(connection, link.user_id) if link else None
    if not link or not user or not user.active:
        raise spent_link()
    if made_by := link.content.get("made_by"):
        # Its maker has seen it, and the account may have outgrown them since.
        maker = present_actor(connection, made_by)
        if not maker or not may_manage(maker, user):
            raise spent_link()
    return user


def reset_password(context: Context, key: str, password: str) -> SignedIn:
    hashed = _hashed(context, user_of_link(context, key), password)
    with changing(context) as connection:
        user = _linked_user(connection, key)
        replace_password(connection, acting_as(context, user), user, hashed, "password.reset")
    return start_session(context, user, hashed)


def change_password(context: Context, current: str, password: str) -> SignedIn:
    """Every session ends; the result is a new one."""
    return start_session(context, *change_own_password(context, current, password))


def change_own_password(context: Context, current: str, password: str) -> tuple[User, str]:
    """Every session ends. Gives the account and its new hash."""
    user = confirm_password(context, current)
    hashed = _hashed(context, user, password)
    with changing(context) as connection:
        replace_password(connection, context, user, hashed, "password.change")
    text = f"The password of {user.login} was changed. If that was not you, tell your administrator at once."
    notices.notify(context.home, [user.email], "Your password was changed", text)
    return user, hashed


def set_password(context: Context, login: str, password: str) -> User:
    with context.home.catalog.read() as connection:
        user = _other_user(connection, context, login)
    hashed = _hashed(context, user, password)
    with changing(context) as connection:
        replace_password(connection, context, _other_user(connection, context, login), hashed, "password.set")
    return user


def _hashed(context: Context, user: User, password: str) -> str:
    passwords.check_password(context.home, password, user.login, user.name, user.email)
    return passwords.hash_password(password)


def replace_password(connection: Connection, context: Context, user: User, hashed: str, action: str) -> None:
    users.update_user(connection, user.id, password_hash=hashed)
    credentials.remove_sessions_and_links(connection, user.id)
    record_on(connection, context, action, user)
