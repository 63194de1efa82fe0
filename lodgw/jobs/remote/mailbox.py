"""A connection to the broker, with a queue that the broker deletes when the connection ends."""

import json
import uuid
from collections import deque
from contextlib import suppress
from typing import Any

import pika
from pika.exceptions import AMQPError, ChannelClosedByBroker

from lodgw import broker
from lodgw.jobs.remote import wire
from lodgw.jobs.remote.wire import Message
from lodgw.settings.rabbitmq import RabbitMq

# RabbitMQ 4 refuses messages of over 16 MiB.
PART_BYTES = 4 * 2**20
# The kind of message that stands for a mailbox that no longer exists.
GONE = "gone"

_INVITATION_MILLISECONDS = 2000


class Mailbox:
    """For one thread, but for `wake`. Failures are UnavailableError, after which it is of no more use."""

    def __init__(self, settings: RabbitMq, role: str, *, heartbeats: bool = True) -> None:
        self.name = settings.queue(f"{role}.{uuid.uuid4().hex}")
        self._settings = settings
        self._arrived: deque[tuple[str, Message]] = deque()
        self._parts: dict[str, list[bytes]] = {}
        self._connection = broker.connect(settings, role, heartbeats=heartbeats)
        try:
            with broker.reaching(settings):
                self._channel = self._connection.channel()
                self._channel.add_on_return_callback(self._on_return)
                self._channel.queue_declare(self.name, exclusive=True)
                self._channel.basic_consume(self.name, self._on_part, auto_ack=True)
        except BaseException:
            self.close()
            raise

    def send(self, to: str, kind: str, **values: Any) -> None:
        encoded = wire.encode({"kind": kind, **values})
        with broker.reaching(self._settings):
            for start in range(0, len(encoded), PART_BYTES):
                last = start + PART_BYTES >= len(encoded)
                properties = pika.BasicProperties(reply_to=self.name, type="last" if last else "part")
                self._channel.basic_publish("", to, encoded[start : start + PART_BYTES], properties, last)

    def receive(self, seconds: float) -> tuple[str, Message] | None:
        """The next message and its sender's mailbox. It may return early without one."""
        if not self._arrived:
            with broker.reaching(self._settings):
                self._connection.process_data_events(seconds)
        return self._arrived.popleft() if self._arrived else None

    def wake(self) -> None:
        with suppress(AMQPError, OSError):
            self._connection.add_callback_threadsafe(lambda: None)

    def invite(self) -> None:
        """Send a task in Celery's message protocol 2. It expires unless a worker takes it soon."""
        properties = pika.BasicProperties(
            content_type="application/json",
            content_encoding="utf-8",
            headers={"lang": "py", "task": wire.TASK, "id": str(uuid.uuid4())},
            expiration=str(_INVITATION_MILLISECONDS),
        )
        body = json.dumps([[self.name], {}, {}]).encode()
        with broker.reaching(self._settings):
            self._channel.basic_publish("", self._settings.queue(wire.QUEUE), body, properties)

    def close(self) -> None:
        broker.disconnect(self._connection)

    def _on_part(self, _channel: Any, _method: Any, properties: Any, body: bytes) -> None:
        sender = properties.reply_to
        self._parts.setdefault(sender, []).append(body)
        if properties.type == "last":
            with suppress(ValueError):
                self._arrived.append((sender, wire.decode(b"".join(self._parts.pop(sender)))))

    def _on_return(self, _channel: Any, method: Any, _properties: Any, _body: bytes) -> None:
        self._parts.pop(method.routing_key, None)
        self._arrived.append((method.routing_key, {"kind": GONE}))


def count_workers(settings: RabbitMq) -> int:
    """On a connection of its own, since a missing queue is an error that pika raises again later."""
    connection = broker.connect(settings, "check")
    try:
        with broker.reaching(settings), suppress(ChannelClosedByBroker):
            found = connection.channel().queue_declare(settings.queue(wire.QUEUE), passive=True)
            return int(found.method.consumer_count or 0)
        return 0
    finally:
        broker.disconnect(connection)
