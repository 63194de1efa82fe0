"""Registering. Where mail is set up, the account comes into being when its address is confirmed."""

import dataclasses
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from lodgw.actions.accounts import audit, memberships, notices, passwords, throttle
from lodgw.actions.accounts.organisations import Details, free_slug
from lodgw.actions.accounts.recovery import may_mail, spent_link
from lodgw.actions.accounts.roles import changing
from lodgw.actions.accounts.signing_in import SignedIn, start_session
from lodgw.actions.accounts.users import free_login, known_user, require_free_email
from lodgw.actions.accounts.values import FieldError, clean_email, clean_text
from lodgw.actions.context import Actor, Context
from lodgw.catalog.people import credentials, organisations, users
from lodgw.catalog.people.credentials import Link

_PURPOSE = "registration"
_LIFETIME = timedelta(days=1)


@dataclass(frozen=True)
class Registration:
    name: str
    email: str
    password: str = field(repr=False)
    # The slug of the organisation to join; or, with `founding`, the one wished for a new one.
    organisation: str = ""
    founding: Details | None = None


def register(context: Context, form: Registration) -> SignedIn | None:
    """None if a mail was sent instead, whether or not the address has an account."""
    memberships.require_registration(context)
    home = context.home
    name, email = clean_text(form.name, "name", required=True), clean_email(form.email, required=True)
    passwords.check_password(home, form.password, name, email)
    founding = memberships.founding_values(form.founding) if form.founding else None
    with home.catalog.read() as connection:
        if founding:
            slug = free_slug(connection, form.organisation.strip(), founding["name"])
        else:
            slug = memberships.joinable(connection, form.organisation).slug
        known = users.find_user(connection, email)
    throttle.count_request(home, f"register-from {throttle.network()}")
    hashed = passwords.hash_password(form.password)
    wish = {"name": name, "email": email, "password_hash": hashed, "organisation": slug, "founding": founding}
    if not notices.sends_mail(home):
        return _create(context, wish)
    if may_mail(context, email):
        with changing(context) as connection:
            secret = credentials.add_link(connection, _PURPOSE, Link(None, wish), _LIFETIME)
        if known:
            text = "You have an account already. Sign in, or reset your password:\n"
            text += notices.workspace_url(home, "sign-in")
        else:
            text = "Finish your registration within a day:\n"
            text += notices.workspace_url(home, f"confirm?key={secret}")
        notices.notify(home, [email], "Your registration", text, "If you did not register, ignore this.")
    return None


def registered_address(context: Context, key: str) -> str:
    return str(_wish(context, key)["email"])


def _wish(context: Context, key: str) -> dict[str, Any]:
    memberships.require_registration(context)
    with context.home.catalog.read() as connection:
        link = credentials.find_link(connection, _PURPOSE, key)
        if not link or users.find_user(connection, link.content["email"]):
            raise spent_link()
    return link.content


def confirm_registration(context: Context, key: str, password: str) -> SignedIn:
    """The password shows that whoever follows the link also filled in the form."""
    wish = _wish(context, key)
    throttle.count_request(context.home, f"confirm {key}")
    if not passwords.matches(wish["password_hash"], password):
        raise FieldError(
            "That is not the password you chose.", "Type it again, or register anew.", "password"
        )
    return _create(context, wish, key)


def _create(context: Context, wish: dict[str, Any], key: str = "") -> SignedIn:
    with changing(context) as connection:
        credentials.remove_link(connection, key)
        require_free_email(connection, wish["email"])
        login, slug = free_login(connection, wish["name"]), wish["organisation"]
        account = {name: wish[name] for name in ("name", "email", "password_hash")}
        added = users.add_user(connection, login=login, origin="registered", **account)
        own = dataclasses.replace(context, actor=Actor(login, added))
        audit.record(own, "user.register", login, connection=connection)
        user = known_user(connection, own, login)
        if wish["founding"]:
            slug = "" if organisations.slug_is_taken(connection, slug) else slug
            organisation = memberships.add_founded(connection, own, user, slug, Details(**wish["founding"]))
        else:
            organisation = memberships.add_request(connection, own, user, slug)
        user = known_user(connection, own, login)
    announce = notices.announce_founding if wish["founding"] else notices.announce_request
    announce(context.home, user, organisation)
    return start_session(context, user, wish["password_hash"])
