"""The account that `lodgw demo` prints."""

from dataclasses import dataclass, field

from lodgw.actions.accounts import passwords
from lodgw.actions.accounts.recovery import replace_password
from lodgw.actions.accounts.roles import ADMINISTRATOR, changing
from lodgw.actions.accounts.users import free_login, known_user
from lodgw.actions.context import Context
from lodgw.catalog.people import owners, users

_ORIGIN = "demo"


@dataclass(frozen=True)
class DemoAccount:
    login: str
    password: str = field(repr=False)


def demo_account(context: Context, organisation: str = "demo") -> DemoAccount:
    """Create the account, or give the one made earlier a new password. No other is touched, even if it is
    called demo. It administers the site only where nobody else does."""
    context.require_site_administrator()
    password = passwords.generate_password()
    hashed = passwords.hash_password(password)
    with changing(context) as connection:
        user = users.user_of_origin(connection, _ORIGIN)
        if user is None:
            login = free_login(connection, "demo")
            users.add_user(connection, login=login, name="Demo curator", origin=_ORIGIN)
            user = known_user(connection, context, login)
        administers = user.site_administrator or not users.site_administrators(connection)
        users.update_user(connection, user.id, active=True, site_administrator=administers)
        if owner := owners.organisation_id(connection, organisation):
            users.put_membership(connection, user.id, owner, ADMINISTRATOR)
        replace_password(connection, context, user, hashed, "user.demo")
    return DemoAccount(user.login, password)
