"""Registering other installations' catalogs, and opening one as somebody."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path

from sqlalchemy import URL, Connection, make_url
from sqlalchemy.exc import ArgumentError, SQLAlchemyError

from lodgw.actions.accounts import audit, passwords, throttle
from lodgw.actions.accounts.roles import NotSignedInError, actor_of
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.context import Actor, Context
from lodgw.catalog.mint import registered, views
from lodgw.catalog.people import users
from lodgw.errors import (
    ConflictError,
    ForbiddenError,
    InputError,
    NotFoundError,
    UnavailableError,
    UsageError,
)
from lodgw.home import Home
from lodgw.identity import check_name
from lodgw.net.failures import FetchError
from lodgw.net.guard import Guard
from lodgw.settings.accounts import Accounts
from lodgw.settings.general import General
from lodgw.settings.mint import Mint

_POSTGRESQL_PORT = 5432
_OPTIONS = {"schema": "[a-z_][a-z0-9_]*", "sslmode": "disable|allow|prefer|require|verify-ca|verify-full"}
_GUESS_WINDOW = timedelta(minutes=15)
_SHARED_LIMIT_FACTOR = 10


@dataclass(frozen=True)
class Database:
    """A catalog in one state, and who reads it. The actor's rights are those in that catalog."""

    name: str
    actor: Actor
    connection: Connection = field(repr=False)
    # Only for this installation's own, whose files are at hand.
    home: Home | None


def own_name(home: Home) -> str:
    return home.settings[Mint].database


def list_databases(context: Context) -> list[str]:
    """Of this installation's accounts, only site administrators may read the registered ones."""
    with context.home.catalog.read() as connection:
        others = registered.registered_names(connection) if context.actor.site_administrator else []
    return [own_name(context.home), *others]


def add_database(context: Context, name: str, address: str, user: str, password: str) -> None:
    """It is tried first. `address` is `host:port`, perhaps with `/database`, or `sqlite:///` and a path."""
    context.require_site_administrator()
    url = _url(check_name(name, "a database"), address, user, password)
    try:
        with _connected(context.home, name, url) as connection:
            views.uploads(connection, views.Selection(()))
    except UnavailableError as error:
        raise InputError(error.cause, error.remedy) from None
    with context.home.catalog.write() as connection:
        if name == own_name(context.home) or not registered.register(connection, name, url):
            raise ConflictError(
                f"There is a database '{name}' already.", "Choose another name, or remove it."
            )
        audit.record(context, "database.add", name, connection=connection)


def remove_database(context: Context, name: str) -> None:
    """Forget its address and credentials. The catalog itself is not touched."""
    context.require_site_administrator()
    with context.home.catalog.write() as connection:
        if not registered.unregister(connection, name):
            raise _unknown(name)
        audit.record(context, "database.remove", name, connection=connection)


def require_own(context: Context, name: str) -> None:
    if name not in list_databases(context):
        raise _unknown(name)
    if name != own_name(context.home):
        raise ForbiddenError(f"The database '{name}' is read only here.", "Ask its own installation.")


@contextmanager
def opened(context: Context, name: str) -> Iterator[Database]:
    """As an account of this installation."""
    home = context.home
    if name == own_name(home):
        with home.catalog.read() as connection:
            yield Database(name, context.actor, connection, home)
        return
    url = _registered(home, name) if context.actor.site_administrator else None
    if url is None:
        raise _unknown(name)
    with _connected(home, name, url) as connection:
        yield Database(name, Actor(context.actor.name, site_administrator=True), connection, None)


@contextmanager
def opened_as(context: Context, name: str, login: str, password: str) -> Iterator[Database]:
    """As an account of that database. It gains no right in any other."""
    home = context.home
    if (url := _registered(home, name)) is None:
        with opened(Context(home, authenticate(context, login, password)), name) as database:
            yield database
        return
    limit, origin, typed = home.settings[Accounts].sign_in_attempts, throttle.network(), login.strip().lower()
    shared = (f"sign-in-as {name} {typed}", f"sign-in-from {origin}")
    limits = {f"sign-in {origin} {name} {typed}": limit} | dict.fromkeys(shared, limit * _SHARED_LIMIT_FACTOR)
    _require_room(home, limits)
    with _connected(home, name, url) as connection:
        user = users.find_user(connection, typed)
        stored = users.password_hash(connection, user.id) if user else ""
        if not passwords.matches(stored, password) or not user or not user.active:
            throttle.count_attempt(home, limits, _GUESS_WINDOW)
            audit.record(context, "sign-in.failed", user.login if user else "(unknown name)", name)
            raise NotSignedInError(
                "The name or the password is wrong.", "Check both, or reset your password."
            )
        # Guesses made in parallel may have reached the limit meanwhile.
        _require_room(home, limits)
        yield Database(name, actor_of(connection, user), connection, None)


def _require_room(home: Home, limits: dict[str, int]) -> None:
    with home.catalog.read() as connection:
        throttle.require_room(connection, limits)


def _unknown(name: str) -> NotFoundError:
    return NotFoundError(f"There is no database '{name}'.", "/servlets/databases lists them.")


def _registered(home: Home, name: str) -> URL | None:
    with home.catalog.read() as connection:
        return None if name == own_name(home) else registered.registered_url(connection, name)


def _url(name: str, address: str, user: str, password: str) -> URL:
    address = address.removeprefix("jdbc:")
    try:
        url = make_url(address if "://" in address else f"postgresql://{address}")
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.drivername == "sqlite" and url.database:
        return URL.create("sqlite", database=url.database)
    sound = (
        url.drivername == "postgresql"
        and re.fullmatch(r"[A-Za-z0-9._:-]+", url.host or "")
        and 0 < (url.port or _POSTGRESQL_PORT) < 2**16
        and not url.username
        and re.fullmatch(r"[\w.-]*", url.database or "")
        and all(
            key in _OPTIONS and re.fullmatch(_OPTIONS[key], str(value)) for key, value in url.query.items()
        )
    )
    if not sound:
        raise UsageError(
            "'url' is not the address of a PostgreSQL or SQLite catalog.",
            "Write HOST:PORT/DATABASE, with no option but schema and sslmode, or sqlite:////FOLDER/FILE.",
        )
    if not user or not password:
        raise UsageError("A PostgreSQL catalog needs 'user' and 'password'.", "Give both.")
    return url.set(
        username=user, password=password, port=url.port or _POSTGRESQL_PORT, database=url.database or name
    )


@contextmanager
def _connected(home: Home, name: str, url: URL) -> Iterator[Connection]:
    """The operator's limits are checked each time. A driver's message is dropped: it names the user."""
    try:
        if url.drivername == "sqlite":
            reading = registered.read_only(url.set(database=str(_allowed_file(home, url.database or ""))))
        else:
            reading = registered.read_only(url, _allowed_address(home, url))
        with reading as connection:
            yield connection
    except (SQLAlchemyError, FetchError):
        raise UnavailableError(
            f"The database '{name}' cannot be read as a lodgw catalog.",
            "Check its address and credentials, and that it is of this release.",
        ) from None


def _allowed_file(home: Home, path: str) -> Path:
    file = Path(path).resolve()
    if not any(
        file.is_relative_to((home.path / each).resolve()) for each in home.settings[Mint].catalog_folders
    ):
        raise ForbiddenError(
            "That catalog is in no folder that may be read.",
            "Ask the operator to add it to mint.catalog_folders.",
        )
    return file


def _allowed_address(home: Home, url: URL) -> str:
    guard = Guard(home.settings[General].allowed_private_hosts)
    try:
        with guard.connect(url.host or "", url.port or _POSTGRESQL_PORT, registered.CONNECT_SECONDS) as probe:
            return str(probe.getpeername()[0])
    except ForbiddenError:
        raise ForbiddenError(
            "That catalog is at a private address.", "Ask the operator to add it to allowed_private_hosts."
        ) from None
