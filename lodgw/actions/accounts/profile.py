"""What users change about themselves."""

from datetime import timedelta

from sqlalchemy import Connection

from lodgw.actions.accounts import notices, throttle
from lodgw.actions.accounts.recovery import may_mail, spent_link
from lodgw.actions.accounts.roles import changing, own_user
from lodgw.actions.accounts.signing_in import confirm_password
from lodgw.actions.accounts.users import record_on, require_free_email
from lodgw.actions.accounts.values import clean_email, clean_text
from lodgw.actions.context import Context
from lodgw.catalog.people import credentials, users
from lodgw.catalog.people.credentials import Link
from lodgw.catalog.people.users import User

_PURPOSE = "email"
_LIFETIME = timedelta(days=1)


def own_account(context: Context) -> User:
    with context.home.catalog.read() as connection:
        return own_user(connection, context)


def change_name(context: Context, name: str) -> User:
    name = clean_text(name, "name", required=True)
    with changing(context) as connection:
        user = own_user(connection, context)
        users.update_user(connection, user.id, name=name)
        record_on(connection, context, "user.update", user, f"name: {name}")
        return own_user(connection, context)


def change_email(context: Context, current_password: str, email: str) -> bool:
    """True if it is changed now, and False if a link was mailed to the new address instead."""
    home, email = context.home, clean_email(email, required=True)
    user = confirm_password(context, current_password)
    throttle.count_request(home, f"accounts-by {user.id}")
    if not notices.sends_mail(home):
        with changing(context) as connection:
            _store_email(connection, context, user, email)
        return True
    if may_mail(context, email):
        with changing(context) as connection:
            secret = credentials.add_link(connection, _PURPOSE, Link(user.id, {"email": email}), _LIFETIME)
        url = notices.workspace_url(home, f"account/email?key={secret}")
        notices.notify(
            home, [email], "Confirm your address", f"To use this address for {user.login}, open:\n{url}"
        )
    return False


def confirm_email(context: Context, key: str) -> User:
    with changing(context) as connection:
        user, link = own_user(connection, context), credentials.find_link(connection, _PURPOSE, key)
        if not link or link.user_id != user.id:
            raise spent_link()
        _store_email(connection, context, user, link.content["email"])
        changed = own_user(connection, context)
    text = (
        f"The address of {user.login} is now {changed.email}. If that was not you, tell your administrator."
    )
    notices.notify(context.home, [user.email], "Your address was changed", text)
    return changed


def _store_email(connection: Connection, context: Context, user: User, email: str) -> None:
    require_free_email(connection, email, user.id)
    users.update_user(connection, user.id, email=email)
    credentials.remove_links(connection, user.id)
    record_on(connection, context, "user.update", user, f"email: {email}")
