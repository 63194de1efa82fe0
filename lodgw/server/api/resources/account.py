"""What users change about themselves."""

from lodgw.actions.accounts import memberships, profile, recovery
from lodgw.actions.context import Context
from lodgw.server.api.operations import Section
from lodgw.server.api.resources.users import User
from lodgw.server.api.shapes import Body, Name, Shape, about

section = Section("Account", "The one that your token belongs to.")


class OwnChange(Body):
    name: str


class Confirmed(Body):
    current: str = about("Your present password, so that a token alone cannot take the account.", repr=False)


class PasswordChange(Confirmed):
    password: str = about("The new one.", repr=False)


class EmailChange(Confirmed):
    email: str


class EmailChanged(Shape):
    changed: bool = about("False if it waits for the link that was mailed to the new address.")


class JoinRequest(Body):
    organisation: Name


@section.get("/account", "anybody")
def get_account(context: Context) -> User:
    """Get your account."""
    return User.of(profile.own_account(context))


@section.patch("/account", "anybody")
def update_account(context: Context, body: OwnChange) -> User:
    """Change your name."""
    return User.of(profile.change_name(context, body.name))


@section.put("/account/password", "anybody")
def change_password(context: Context, body: PasswordChange) -> None:
    """Change your password.

    Every browser is signed out. Tokens go on working."""
    recovery.change_own_password(context, body.current, body.password)


@section.put("/account/email", "anybody")
def change_email(context: Context, body: EmailChange) -> EmailChanged:
    """Change your email address."""
    return EmailChanged(changed=profile.change_email(context, body.current, body.email))


@section.post("/account/memberships", "anybody")
def ask_to_join(context: Context, body: JoinRequest) -> User:
    """Ask to join an organisation.

    The membership is pending until one of its administrators gives you a role."""
    memberships.ask_to_join(context, body.organisation)
    return get_account(context)
