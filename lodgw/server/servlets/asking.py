"""Who calls a servlet, and with what."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from flask import g, request

from lodgw.actions.accounts.roles import NotSignedInError
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.accounts.tokens import actor_for_token
from lodgw.actions.context import Context
from lodgw.actions.mint import databases
from lodgw.actions.mint.databases import Database
from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.errors import ForbiddenError, UsageError
from lodgw.server.site import current_context


def optional(name: str) -> str:
    """From the query or a form."""
    return _text(request.values.get(name, ""))


def _text(value: str) -> str:
    if "\0" in value:
        raise UsageError("The request holds a NUL character.", "Send plain text.")
    return value


def required(name: str) -> str:
    if value := optional(name):
        return value
    raise UsageError(f"The parameter '{name}' is missing.", "Give it in the query, or in a form.")


def number(name: str) -> int:
    value = required(name)
    if not re.fullmatch(r"[0-9]{1,10}", value) or int(value) > LARGEST_ID:
        raise UsageError(f"The parameter '{name}' is not an id.", "Give the number that the list shows.")
    return int(value)


def _password() -> tuple[str, str] | None:
    offered = request.authorization
    if offered is None or offered.type != "basic":
        return None
    return _text(offered.username or ""), offered.password or ""


def signed_in() -> Context:
    """An account of this installation."""
    offered = request.authorization
    if basic := _password():
        g.actor = authenticate(current_context(), *basic)
    elif offered is not None and offered.type == "bearer" and offered.token:
        g.actor = actor_for_token(current_context(), offered.token)
    else:
        raise NotSignedInError(
            "The request does not say who asks.", "Send a bearer token, or a name and password by HTTP Basic."
        )
    return current_context()


def changing() -> Context:
    """A browser repeats a Basic password by itself, so no page may make it change anything."""
    if "Origin" in request.headers or request.headers.get("Sec-Fetch-Site", "none") != "none":
        raise ForbiddenError("Web pages may not call this.", "Call it from a program.")
    return signed_in()


@contextmanager
def database() -> Iterator[Database]:
    """A name and password are those of an account in the database that is asked for."""
    if basic := _password():
        opening = databases.opened_as(current_context(), required("database"), *basic)
    else:
        opening = databases.opened(signed_in(), required("database"))
    with opening as opened:
        yield opened
