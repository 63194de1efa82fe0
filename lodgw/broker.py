"""Reaching RabbitMQ. Its URL holds a password, so messages name only host and port."""

import importlib.util
import logging
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import unquote, urlsplit

from lodgw.errors import InputError, LodgwError, UnavailableError
from lodgw.settings.rabbitmq import RabbitMq

if TYPE_CHECKING:
    from pika import BlockingConnection

_PORTS = {"amqp": 5672, "amqps": 5671}
_URL_FORM = "Write amqp://USER:PASSWORD@HOST/VHOST, with %40 for an @ and %2F for a / in the password."
# A broker that is short of memory or disk stops reading, and says so.
_BLOCKED_SECONDS = 30


class Address(NamedTuple):
    host: str
    port: int
    user: str
    password: str
    virtual_host: str
    tls: bool

    def __repr__(self) -> str:
        return f"{self.host}:{self.port}"


def require_drivers() -> None:
    if not all(importlib.util.find_spec(name) for name in ("pika", "celery")):
        raise LodgwError(
            "RabbitMQ needs drivers that are not installed.", "Run: pip install 'lodgw[rabbitmq]'"
        )


def address_of(settings: RabbitMq) -> Address:
    if not settings.url:
        raise InputError("The setting rabbitmq.url is not set.", _URL_FORM)
    with suppress(ValueError, KeyError):
        parts = urlsplit(settings.url)
        port = _PORTS[parts.scheme]
        if parts.hostname and "@" not in parts.path and not parts.query and not parts.fragment:
            user, password = unquote(parts.username or "guest"), unquote(parts.password or "guest")
            virtual_host = unquote(parts.path[1:]) or "/"
            tls = parts.scheme == "amqps"
            return Address(parts.hostname, parts.port or port, user, password, virtual_host, tls)
    raise InputError("The setting rabbitmq.url is not the URL of a broker.", _URL_FORM)


def connect(settings: RabbitMq, purpose: str, *, heartbeats: bool = True) -> "BlockingConnection":
    import pika

    # It logs, with tracebacks, the failures that it also raises, and whole messages when debugging.
    logging.getLogger("pika").setLevel(logging.CRITICAL)
    address = address_of(settings)
    parameters = pika.ConnectionParameters(
        address.host,
        address.port,
        address.virtual_host,
        pika.PlainCredentials(address.user, address.password),
        heartbeat=settings.heartbeat_seconds if heartbeats else 0,
        blocked_connection_timeout=_BLOCKED_SECONDS,
        client_properties={"connection_name": f"lodgw {purpose}"},
        tcp_options={"TCP_KEEPIDLE": settings.heartbeat_seconds},
    )
    if address.tls:
        parameters.ssl_options = pika.SSLOptions(_tls_context(settings), address.host)
    with reaching(settings):
        return pika.BlockingConnection(parameters)


def disconnect(connection: "BlockingConnection") -> None:
    with suppress(*_failures()):
        connection.close()


@contextmanager
def reaching(settings: RabbitMq) -> Iterator[None]:
    """Turns the driver's failures into UnavailableError."""
    try:
        yield
    except _failures() as error:
        where, said = f"RabbitMQ at {address_of(settings)!r}", repr(error)
        if "ACCESS_REFUSED" in said or "NOT_ALLOWED" in said:
            remedy = "Check the user, password and virtual host in rabbitmq.url, and the user's permissions."
            raise UnavailableError(f"{where} refuses access.", remedy) from None
        if isinstance(error, ssl.SSLError):
            remedy = "Check the port and host name in rabbitmq.url, and rabbitmq.ca_file."
            raise UnavailableError(f"{where} failed the TLS handshake ({error.reason}).", remedy) from None
        reason = getattr(error, "reply_text", "") or type(error).__name__
        remedy = "Check that it runs, and the setting rabbitmq.url."
        raise UnavailableError(f"{where} is not available ({reason}).", remedy) from None


def _failures() -> tuple[type[Exception], ...]:
    from pika.adapters.utils.connection_workflow import AMQPConnectorException
    from pika.exceptions import AMQPError

    return AMQPError, AMQPConnectorException, OSError


def _tls_context(settings: RabbitMq) -> ssl.SSLContext:
    try:
        return ssl.create_default_context(cafile=settings.ca_file or None)
    except OSError:
        raise InputError(
            f"No certificates can be read from {settings.ca_file}.", "Name a PEM file in rabbitmq.ca_file."
        ) from None
