"""From a password or a session to an actor."""

from dataclasses import dataclass, field
from datetime import timedelta

from lodgw.actions.accounts import audit, passwords, throttle
from lodgw.actions.accounts.roles import NotSignedInError, acting_as, actor_of, changing, own_user
from lodgw.actions.accounts.values import FieldError
from lodgw.actions.context import Actor, Context
from lodgw.catalog.columns import now
from lodgw.catalog.engine.turns import write_if_free
from lodgw.catalog.people import audit as audit_log
from lodgw.catalog.people import credentials, users
from lodgw.catalog.people.users import User
from lodgw.home import Home
from lodgw.settings.accounts import Accounts

# How stale the note of a session's or token's last use may be.
TOUCH_INTERVAL = timedelta(minutes=5)

_WINDOW = timedelta(minutes=15)
_SHARED_LIMIT_FACTOR = 10


@dataclass(frozen=True)
class SignedIn:
    user: User
    actor: Actor
    secret: str = field(repr=False)


def authenticate(context: Context, name: str, password: str) -> Actor:
    """The actor for a user name or email address and its password. Wrong guesses are throttled."""
    user, _ = _verified(context, name, password)
    with context.home.catalog.read() as connection:
        return actor_of(connection, user)


def sign_in(context: Context, name: str, password: str) -> SignedIn:
    user, stored = _verified(context, name, password)
    return start_session(context, user, stored)


def _refusal() -> NotSignedInError:
    return NotSignedInError("The name or the password is wrong.", "Check both, or reset your password.")


def _verified(context: Context, name: str, password: str) -> tuple[User, str]:
    """The user, and the hash that the password matched."""
    home, typed, origin = context.home, name.strip().lower(), throttle.network()
    limit = home.settings[Accounts].sign_in_attempts
    # The tight limit is for a name and an address together, so that a stranger does not lock its owner out.
    pair = f"sign-in {origin} {typed}"
    shared = dict.fromkeys((f"sign-in-as {typed}", f"sign-in-from {origin}"), limit * _SHARED_LIMIT_FACTOR)
    limits = {pair: limit, **shared}
    with home.catalog.read() as connection:
        throttle.require_room(connection, limits)
        user = users.find_user(connection, typed)
        stored = users.password_hash(connection, user.id) if user else ""
    if not passwords.matches(stored, password) or not user or not user.active:
        throttle.count_attempt(home, limits, _WINDOW)
        # What was typed as an unknown name may well be a password.
        audit.record(context, "sign-in.failed", user.login if user else "(unknown name)")
        raise _refusal()
    renewed = passwords.hash_password(password) if passwords.is_outdated(stored) else stored
    with home.catalog.write("attempts") as connection:
        # Guesses made in parallel may have reached the limit meanwhile, and then this one fails as they do.
        throttle.require_room(connection, limits)
        credentials.remove_attempts(connection, pair)
        if renewed != stored:
            users.renew_password_hash(connection, user.id, stored, renewed)
    return user, renewed


def confirm_password(context: Context, password: str) -> User:
    """The actor's own account, if this is its password."""
    with context.home.catalog.read() as connection:
        user = own_user(connection, context)
    try:
        return _verified(context, user.login, password)[0]
    except NotSignedInError:
        raise FieldError("That is not your present password.", "Type it again.", "current") from None


def start_session(context: Context, user: User, verified_hash: str) -> SignedIn:
    """For somebody who has just shown the password with that hash, unless it has changed meanwhile."""
    with changing(context) as connection:
        if users.password_hash(connection, user.id) != verified_hash:
            raise _refusal()
        users.update_user(connection, user.id, signed_in_at=now())
        audit.record(acting_as(context, user), "sign-in", user.login, connection=connection)
        return SignedIn(user, actor_of(connection, user), credentials.add_session(connection, user.id))


def resume_session(home: Home, secret: str) -> SignedIn | None:
    """Rights are read afresh each time, so a change holds from the next request on."""
    settings = home.settings[Accounts]
    with home.catalog.read() as connection:
        session = credentials.find_session(connection, secret)
        if (
            session is None
            or now() - session.created_at > timedelta(days=settings.session_days)
            or now() - session.seen_at > timedelta(hours=settings.idle_hours)
        ):
            return None
        user = users.user_by_id(connection, session.user_id)
        if not user or not user.active:
            return None
        signed_in = SignedIn(user, actor_of(connection, user), secret)
    if now() - session.seen_at > TOUCH_INTERVAL:
        write_if_free(home.catalog, lambda connection: credentials.touch_session(connection, secret))
    return signed_in


def sign_out(context: Context, secret: str, *, everywhere: bool = False) -> None:
    with changing(context) as connection:
        credentials.remove_session(connection, secret)
        if everywhere:
            credentials.remove_sessions_and_links(connection, own_user(connection, context).id)
        detail = "everywhere" if everywhere else ""
        audit.record(context, "sign-out", context.actor.name, detail, connection=connection)


def forget_expired(home: Home) -> None:
    settings = home.settings[Accounts]
    with home.catalog.write() as connection:
        credentials.remove_expired(connection, now() - timedelta(days=settings.session_days))
        if settings.audit_days:
            audit_log.remove_before(connection, now() - timedelta(days=settings.audit_days))
