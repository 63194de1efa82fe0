"""Accounts and their tokens."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field

from lodgw.actions.accounts import recovery, tokens, users
from lodgw.actions.context import Context
from lodgw.server.api.operations import Section
from lodgw.server.api.shapes import Body, Page, Paging, Shape, about

section = Section("Users", "Accounts and their tokens. A token acts with its user's present rights.")
_ONE = "/users/{login}"


class Membership(Shape):
    organisation: str
    role: str = about("`viewer`, `annotator`, `publisher`, `administrator` or `none`.")
    pending: bool = about("The user has asked to join, and has had no answer.")


class User(Shape):
    login: str
    name: str
    email: str | None
    site_administrator: bool
    manages_vocabularies: bool
    active: bool
    created_at: datetime
    signed_in_at: datetime | None
    memberships: list[Membership] = about("Those that you may know of.")


class NewUser(Body):
    name: str
    login: str = about("Made from the name if it is left out.", "")
    email: str = ""
    organisation: str = about("Only a site administrator may leave it out.", "")
    role: Literal["viewer", "annotator", "publisher", "administrator", "none"] = "viewer"
    site_administrator: bool = False
    manages_vocabularies: bool = False
    password: str | None = about("Without one, the user needs a password link.", None, repr=False)


class UserChange(Body):
    """What is left out or null stays as it is."""

    name: str | None = None
    email: str | None = None
    active: bool | None = about("The tokens and sessions of a disabled account do not work.", None)
    site_administrator: bool | None = None
    manages_vocabularies: bool | None = None


class LinkOrder(Body):
    mail: bool = about("Also send it to the user, if the installation sends mail.", False)


class PasswordLink(Shape):
    url: str
    expires_at: datetime
    mailed: bool


class Token(Shape):
    id: int
    name: str
    ending: str = about("The last characters of the secret, to recognise it by.")
    created_at: datetime
    expires_at: datetime | None
    used_at: datetime | None


class IssuedToken(Token):
    secret: str = about("It cannot be shown again.", repr=False)


class NewToken(Body):
    name: str = about("What it is for.")
    days: int | None = about("How long it lasts; for ever if null.", None, ge=1, le=tokens.MOST_DAYS)


@section.get("/users", "administrator")
def list_users(
    context: Context,
    paging: Paging,
    organisation: Annotated[str, Field(description="Only the members of this one.")] = "",
    search: Annotated[str, Field(description="Part of a name or an address.")] = "",
    pending: Annotated[bool, Field(description="List those who ask to join instead.")] = False,
) -> Page[User]:
    """List the members of what you administer."""
    found = users.list_users(context, organisation, search, pending=pending, **vars(paging))
    return paging.page(User, found.items, found.total)


@section.post("/users", "administrator", creates=_ONE)
def create_user(context: Context, body: NewUser) -> User:
    """Create an account."""
    return User.of(users.create_user(context, users.NewUser(**body.given())))


@section.get(_ONE, "self")
def get_user(context: Context, login: str) -> User:
    """Get an account."""
    return User.of(users.get_user(context, login))


@section.patch(_ONE, "administrator")
def update_user(context: Context, login: str, body: UserChange) -> User:
    """Change, disable or enable an account."""
    return User.of(users.update_user(context, login, users.UserChanges(**body.given())))


@section.delete(_ONE, "administrator")
def delete_user(context: Context, login: str) -> None:
    """Delete an account.

    What it imported and published stays."""
    users.delete_user(context, login)


@section.post(f"{_ONE}/password-link", "administrator")
def make_password_link(context: Context, login: str, body: LinkOrder) -> PasswordLink:
    """Make a link by which a user chooses a password.

    It replaces earlier links."""
    return PasswordLink.of(recovery.make_password_link(context, login, mail=body.mail))


@section.get(f"{_ONE}/tokens", "self")
def list_tokens(context: Context, login: str, paging: Paging) -> Page[Token]:
    """List an account's tokens."""
    return paging.cut(Token, tokens.list_tokens(context, login))


@section.post(f"{_ONE}/tokens", "self")
def create_token(context: Context, login: str, body: NewToken) -> IssuedToken:
    """Create a token.

    One for another account takes a site administrator."""
    made = tokens.create_token(context, body.name, body.days, login)
    return IssuedToken.of(made.token, secret=made.secret)


@section.delete(f"{_ONE}/tokens/{{number}}", "self")
def revoke_token(context: Context, login: str, number: int) -> None:
    """Revoke a token."""
    tokens.revoke_token(context, number, login)
