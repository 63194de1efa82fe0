"""Users of each role, and clients and browser pages that are signed in as them."""

from urllib.parse import urlsplit

from lodgw.actions.accounts import passwords
from lodgw.actions.accounts.roles import ROLES, present_actor
from lodgw.actions.context import Context
from lodgw.catalog.people import credentials, organisations, owners, users
from lodgw.server.workspace.cookies import SESSION_COOKIE, token_for

PASSWORD = "seven green bottles"


def make_organisation(home, slug, parent=None, **values):
    """Its id. It is made if it is missing."""
    with home.catalog.write() as connection:
        parent_id = parent and owners.organisation_id(connection, parent)
        return owners.organisation_id(connection, slug) or organisations.add_organisation(
            connection, slug=slug, parent_id=parent_id, **{"name": slug.capitalize(), **values}
        )


def make_user(home, login, role=None, organisation="museum", **flags):
    """The context of a new user with PASSWORD and the address LOGIN@example.org."""
    owner = role and make_organisation(home, organisation)
    values = {
        "name": login.capitalize(),
        "email": f"{login}@example.org",
        "password_hash": passwords.hash_password(PASSWORD),
        **flags,
    }
    with home.catalog.write() as connection:
        user_id = users.add_user(connection, login=login, **values)
        if role:
            users.put_membership(connection, user_id, owner, role)
    return as_user(home, login)


def make_everybody(home, organisation="museum"):
    """Contexts by user name: one for each role, named after it; `root`, a site administrator; `terms`, a
    vocabulary manager; and `stranger`, who administers the organisation `elsewhere`."""
    return {role: make_user(home, role, role, organisation) for role in ROLES} | {
        "root": make_user(home, "root", site_administrator=True),
        "terms": make_user(home, "terms", manages_vocabularies=True),
        "stranger": make_user(home, "stranger", "administrator", "elsewhere"),
    }


def as_user(home, login):
    """A context with the user's rights as they are now."""
    with home.catalog.read() as connection:
        return Context(home, present_actor(connection, users.find_user(connection, login).id))


def session_secret(home, login):
    with home.catalog.write() as connection:
        return credentials.add_session(connection, users.find_user(connection, login).id)


def signed_in_client(app, home, login):
    """A Flask client that sends the CSRF token by itself. `app_client(home).application` is an app."""
    client, secret = app.test_client(), session_secret(home, login)
    client.set_cookie(SESSION_COOKIE, secret)
    client.environ_base["HTTP_X_CSRF_TOKEN"] = token_for(secret)
    return client


def sign_in_page(page, url, home, login):
    """Sign a Playwright page in to the server at `url`, without the form."""
    where = {"domain": urlsplit(url).hostname, "path": f"{urlsplit(url).path}/workspace"}
    page.context.add_cookies([{"name": SESSION_COOKIE, "value": session_secret(home, login), **where}])
    return page
