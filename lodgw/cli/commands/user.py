"""`lodgw user`."""

from typing import TYPE_CHECKING, Any

import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_result, print_table, say, say_rest, when
from lodgw.cli.passwords import password_options, read_password
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.actions.accounts.recovery import PasswordLink
    from lodgw.catalog.people.users import User

_PRIVATE = dict.fromkeys(("organisation_id", "origin"))
ROLE_NAMES = ("administrator", "publisher", "annotator", "viewer", "none")


@click.group("user")
def command() -> None:
    """Manage the people who may sign in. USER is a user name or an email address."""


def _standing(user: "User") -> str:
    parts = [
        f"{each.organisation}: {'asks to join' if each.pending else each.role}" for each in user.memberships
    ]
    flags = {
        "site administrator": user.site_administrator,
        "vocabularies": user.manages_vocabularies,
        "disabled": not user.active,
    }
    return ", ".join([*(label for label, holds in flags.items() if holds), *parts]) or "no role"


def _link_lines(link: "PasswordLink") -> list[str]:
    sent = " It was mailed to them too." if link.mailed else ""
    return [
        f"This link sets the password of {link.login}, once, until {when(link.expires_at)}.{sent}",
        link.url,
    ]


@command.command()
@click.argument("login")
@click.option("--name", default="", help="The full name.")
@click.option("--email", default="", help="The email address.")
@click.option("--organisation", "--org", default="", help="An organisation to join.")
@click.option("--role", type=click.Choice(ROLE_NAMES), help="The role in it. [default: viewer]")
@click.option("--site-admin", "site_administrator", is_flag=True, help="May do everything, everywhere.")
@click.option("--vocabularies", "manages_vocabularies", is_flag=True, help="May manage vocabularies.")
@click.option("--mail", is_flag=True, help="Also send the link by mail.")
@password_options
@common_options
def add(
    role: str | None, mail: bool, ask_password: bool, password_stdin: bool, as_json: bool, **values: Any
) -> None:
    """Create a user, and print a link with which they choose a password."""
    from lodgw.actions.accounts.recovery import make_password_link
    from lodgw.actions.accounts.users import NewUser, create_user

    if role and not values["organisation"]:
        raise click.UsageError("--role needs --organisation.")
    password = read_password(ask_password, password_stdin)
    with operating() as context:
        user = create_user(context, NewUser(**values, role=role or "viewer", password=password))
        link = make_password_link(context, user.login, mail=mail) if password is None else None
    lines = _link_lines(link) if link else []
    print_result(
        as_json,
        plain(user, **_PRIVATE) | {"link": link},
        f"Created {user.login} ({_standing(user)}).",
        *lines,
    )


@command.command("list")
@click.argument("search", default="")
@click.option("--organisation", "--org", default="", help="Only this organisation's members.")
@click.option("--pending", is_flag=True, help="Only those who ask to join.")
@paging_options(1000)
@common_options
def list_(as_json: bool, **query: Any) -> None:
    """List users with their roles."""
    from lodgw.actions.accounts.users import list_users

    with operating() as context:
        page = list_users(context, **query)
    if as_json:
        print_json({"total": page.total, "users": page.items}, **_PRIVATE)
    elif not page.total:
        say("No users found. Create one with 'lodgw user add LOGIN --site-admin'.")
    else:
        rows = ((u.login, u.name, u.email, _standing(u), when(u.signed_in_at, "never")) for u in page.items)
        print_table(("User", "Name", "Email", "Roles", "Last sign-in"), rows)
        say_rest(len(page.items), query["offset"], page.total)


@command.command()
@click.argument("user")
@click.option("--name", help="The full name.")
@click.option("--email", help="The email address.")
@click.option("--site-admin/--no-site-admin", "site_administrator", default=None, help="May do everything.")
@click.option(
    "--vocabularies/--no-vocabularies", "manages_vocabularies", default=None, help="May manage them."
)
@click.option("--enable/--disable", "active", default=None, help="May sign in and use tokens.")
@common_options
def edit(user: str, as_json: bool, **changes: Any) -> None:
    """Change an account."""
    from lodgw.actions.accounts.users import UserChanges, update_user

    with operating() as context:
        changed = update_user(context, user, UserChanges(**changes))
    print_result(as_json, changed, f"{changed.login}: {changed.name} ({_standing(changed)})", **_PRIVATE)


@command.command()
@click.argument("user")
@click.argument("org")
@click.argument("role", type=click.Choice(ROLE_NAMES))
@common_options
def role(user: str, org: str, role: str, as_json: bool) -> None:
    """Give a role in an organisation and all below it. This also accepts a request to join."""
    from lodgw.actions.accounts.memberships import set_role

    with operating() as context:
        changed = set_role(context, user, org, role)
    print_result(as_json, changed, f"{changed.login}: {_standing(changed)}", **_PRIVATE)


@command.command()
@click.argument("user")
@click.argument("org")
@common_options
def leave(user: str, org: str, as_json: bool) -> None:
    """Take a user out of an organisation, or decline their request to join."""
    from lodgw.actions.accounts.memberships import remove_member
    from lodgw.actions.accounts.users import get_user

    with operating() as context:
        remove_member(context, user, org)
        changed = get_user(context, user)
    print_result(as_json, changed, f"{changed.login}: {_standing(changed)}", **_PRIVATE)


@command.command()
@click.argument("user")
@click.option("--mail", is_flag=True, help="Also send the link by mail.")
@password_options
@common_options
def password(user: str, mail: bool, ask_password: bool, password_stdin: bool, as_json: bool) -> None:
    """Print a link with which the user chooses a new password, or set one."""
    from lodgw.actions.accounts.recovery import make_password_link, set_password

    given = read_password(ask_password, password_stdin)
    if given is None:
        with operating() as context:
            link = make_password_link(context, user, mail=mail)
        print_result(as_json, link, *_link_lines(link))
        return
    with operating() as context:
        changed = set_password(context, user, given)
    print_result(
        as_json, changed, f"{changed.login} has a new password, and is signed out everywhere.", **_PRIVATE
    )


@command.command()
@click.argument("user")
@common_options
def delete(user: str, as_json: bool) -> None:
    """Delete an account with its roles and tokens. What it imported and published stays."""
    from lodgw.actions.accounts.users import delete_user

    with operating() as context:
        deleted = delete_user(context, user)
    print_result(as_json, deleted, f"Deleted {deleted.login}.", **_PRIVATE)
