"""API tokens. One acts with its user's present rights."""

from dataclasses import dataclass, field
from datetime import timedelta

from sqlalchemy import Connection

from lodgw.actions.accounts import audit
from lodgw.actions.accounts.roles import NotSignedInError, changing, own_user, present_actor
from lodgw.actions.accounts.signing_in import TOUCH_INTERVAL
from lodgw.actions.accounts.users import managed_user
from lodgw.actions.accounts.values import FieldError, clean_text
from lodgw.actions.context import Actor, Context
from lodgw.catalog.columns import now
from lodgw.catalog.engine.turns import write_if_free
from lodgw.catalog.people import credentials
from lodgw.catalog.people.credentials import Token
from lodgw.catalog.people.users import User
from lodgw.errors import LimitError, NotFoundError

MOST_TOKENS = 100
MOST_DAYS = 3650


@dataclass(frozen=True)
class NewToken:
    token: Token
    # It cannot be shown again.
    secret: str = field(repr=False)


def _holder(connection: Connection, context: Context, login: str | None) -> User:
    if login in (None, context.actor.name) and context.actor.user_id is not None:
        return own_user(connection, context)
    return managed_user(connection, context, login or "")


def create_token(context: Context, name: str, days: int | None = None, login: str | None = None) -> NewToken:
    """For the actor. A site administrator may name another user."""
    name = clean_text(name, "name", required=True, longest=100)
    if days is not None and not 0 < days <= MOST_DAYS:
        raise FieldError(f"A token cannot last {days} days.", f"Give 1 to {MOST_DAYS:,}, or no end.", "days")
    secret = f"lodgw_{credentials.new_secret()}"
    with changing(context) as connection:
        user = _holder(connection, context, login)
        if user.id != context.actor.user_id:
            context.require_site_administrator()
        if len(credentials.list_tokens(connection, user_id=user.id)) >= MOST_TOKENS:
            raise LimitError(f"An account can have {MOST_TOKENS} tokens.", "Revoke one that is not needed.")
        token = credentials.add_token(
            connection, secret, user.id, name, now() + timedelta(days) if days else None
        )
        audit.record(context, "token.create", user.login, name, connection=connection)
    return NewToken(token, secret)


def list_tokens(context: Context, login: str | None = None) -> list[Token]:
    with context.home.catalog.read() as connection:
        return credentials.list_tokens(connection, user_id=_holder(connection, context, login).id)


def revoke_token(context: Context, token_id: int, login: str | None = None) -> Token:
    with changing(context) as connection:
        user = _holder(connection, context, login)
        for token in credentials.list_tokens(connection, user_id=user.id):
            if token.id == token_id:
                credentials.remove_token(connection, token.id)
                audit.record(context, "token.revoke", user.login, token.name, connection=connection)
                return token
    raise NotFoundError(f"{user.login} has no token {token_id}.", "It may have been revoked already.")


def actor_for_token(context: Context, secret: str) -> Actor:
    with context.home.catalog.read() as connection:
        found = credentials.list_tokens(connection, digest=credentials.digest(secret.strip()))
        token = next((each for each in found if not each.expires_at or each.expires_at > now()), None)
        actor = present_actor(connection, token.user_id) if token else None
    if not token or not actor:
        raise NotSignedInError(
            "The token is unknown, expired or revoked.", "Create one on your account page."
        )
    if not token.used_at or now() - token.used_at > TOUCH_INTERVAL:
        write_if_free(context.home.catalog, lambda connection: credentials.touch_token(connection, token.id))
    return actor
