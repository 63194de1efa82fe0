"""The API's queues, and what is sent to them."""

import time
from typing import Any

from pika import BasicProperties
from pika.adapters.blocking_connection import BlockingChannel
from pika.exceptions import NackError, UnroutableError

from lodgw.amqp import messages
from lodgw.amqp.answering import Delivery, Handled, log
from lodgw.jobs.remote import wire
from lodgw.settings.rabbitmq import RabbitMq

RPC, WORK, RESULTS, DEAD = "rpc", "work", "results", "dead"
# Nobody may be reading results or dead letters, so the oldest make room.
MOST_KEPT = 100_000

_PERSISTENT = 2
_LONGEST_ERROR = 2000


def declare(channel: BlockingChannel, settings: RabbitMq) -> None:
    """The broker's own dead-lettering is left off, since it would keep passwords and tokens."""
    for name in (RESULTS, DEAD):
        channel.queue_declare(settings.queue(name), durable=True, arguments={"x-max-length": MOST_KEPT})
    for name in (RPC, WORK):
        channel.queue_declare(settings.queue(name), durable=True)


def delivery_of(method: Any, properties: BasicProperties, body: bytes) -> Delivery:
    headers = {_text(name).lower(): value for name, value in (properties.headers or {}).items()}
    return Delivery(
        body=body,
        token=_text(headers.get("authorization")).strip().rpartition(" ")[2],
        broker_user=_text(properties.user_id) or None,
        message_id=_text(properties.message_id),
        correlation_id=_text(properties.correlation_id),
        redelivered=method.redelivered,
    )


def _text(value: object) -> str:
    return value.decode("utf-8", "backslashreplace") if isinstance(value, bytes) else str(value or "")


def send_answer(
    channel: BlockingChannel,
    settings: RabbitMq,
    lane: str,
    asked: BasicProperties,
    body: bytes,
    handled: Handled,
) -> None:
    """The channel has confirms on, so the broker holds both messages when this returns."""
    error = handled.answer.error
    if error and (lane == WORK or not asked.reply_to or not handled.sender):
        headers = {"error": error[:_LONGEST_ERROR], "queue": settings.queue(lane), "sender": handled.sender}
        letter = _properties(asked, message_id=asked.message_id, reply_to=asked.reply_to, headers=headers)
        channel.basic_publish("", settings.queue(DEAD), messages.without_secrets(body), letter)
    reply = messages.reply(handled.command, handled.answer)
    properties = _properties(asked, type="error" if error else "response")
    # An RPC client that has left wants no reply, and direct reply-to returns even those that arrive.
    must_arrive = lane == WORK and not _text(asked.reply_to).startswith("amq.rabbitmq.reply-to")
    try:
        channel.basic_publish("", _reply_queue(settings, asked), reply, properties, must_arrive)
    except (NackError, UnroutableError):
        log.warning("The queue %r takes no reply, which goes to the results.", asked.reply_to)
        channel.basic_publish("", settings.queue(RESULTS), reply, properties)


def _reply_queue(settings: RabbitMq, asked: BasicProperties) -> str:
    # A reply must not come back as a command.
    wanted, ours = asked.reply_to, {settings.queue(name) for name in (RPC, WORK, DEAD, wire.QUEUE)}
    return wanted if isinstance(wanted, str) and wanted and wanted not in ours else settings.queue(RESULTS)


def _properties(asked: BasicProperties, **values: Any) -> BasicProperties:
    return BasicProperties(
        content_type="application/xml",
        delivery_mode=_PERSISTENT,
        correlation_id=asked.correlation_id or asked.message_id,
        timestamp=int(time.time()),
        **values,
    )
