"""Consuming one queue, a command at a time."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from pika import BasicProperties
from pika.adapters.blocking_connection import BlockingChannel
from pika.exceptions import AMQPError

from lodgw import broker
from lodgw.actions.commands.once import PASSING_FAILURES, Answer
from lodgw.amqp import queues
from lodgw.amqp.answering import Handled, answering, log, log_fault
from lodgw.errors import UnavailableError
from lodgw.home import Home
from lodgw.settings.rabbitmq import RabbitMq

_POLL_SECONDS = 0.25
_RETRY_SECONDS = 2


@dataclass(eq=False)
class _Taken:
    channel: BlockingChannel
    method: Any
    properties: BasicProperties
    body: bytes
    # Another consumer is still at work on an earlier delivery of it.
    parked: bool = False


class Lane:
    """`run` owns the connection and keeps up its heartbeats, while each command has a thread of its own.

    A command outlives its connection, which the broker ends at its consumer timeout. The message then
    comes again, and is answered from the receipt.
    """

    def __init__(self, home: Home, name: str, stopping: threading.Event) -> None:
        self._home = home
        self._name = name
        self._settings = home.settings[RabbitMq]
        self._stopping = stopping
        self._taken: set[_Taken] = set()

    def run(self) -> None:
        complaint = ""
        while not self._stopping.is_set() or self._is_busy():
            try:
                connection = broker.connect(self._settings, self._name)
                try:
                    with broker.reaching(self._settings):
                        channel = connection.channel()
                        queues.declare(channel, self._settings)
                        complaint = ""
                        self._consume(channel)
                finally:
                    broker.disconnect(connection)
            except UnavailableError as error:
                if complaint != error.cause:
                    complaint = error.cause
                    log.warning("%s Trying again.", complaint)
                time.sleep(_RETRY_SECONDS)

    def _is_busy(self) -> bool:
        return any(not each.parked for each in tuple(self._taken))

    def _consume(self, channel: BlockingChannel) -> None:
        channel.confirm_delivery()
        channel.basic_qos(prefetch_count=1)
        log.info("Listening on %s.", self._settings.queue(self._name))
        while not self._stopping.is_set() or self._is_busy():
            if not channel.is_open:
                raise UnavailableError("RabbitMQ closed the channel, as it does at its consumer timeout.")
            if not channel.consumer_tags and not self._is_busy() and not self._stopping.is_set():
                # The broker also ends a subscription when its queue is deleted.
                queues.declare(channel, self._settings)
                channel.basic_consume(self._settings.queue(self._name), self._take)
            channel.connection.process_data_events(_POLL_SECONDS)

    def _take(self, channel: BlockingChannel, method: Any, properties: BasicProperties, body: bytes) -> None:
        if not self._stopping.is_set():
            taken = _Taken(channel, method, properties, body)
            self._taken.add(taken)
            threading.Thread(target=self._work, args=(taken,), daemon=True).start()

    def _work(self, taken: _Taken) -> None:
        delivery, settled = queues.delivery_of(taken.method, taken.properties, taken.body), False
        try:
            park = partial(self._park, taken)
            with answering(self._home, delivery, park, lambda: taken.channel.is_open) as handled:
                settled = True
                handled.acknowledged = _through(taken.channel, partial(self._settle, taken, handled))
        except PASSING_FAILURES as error:
            cause = error.cause if isinstance(error, UnavailableError) else "The catalog does not answer."
            log.warning("%s The command will come again.", cause)
            self._stopping.wait(_RETRY_SECONDS)
            if not settled:
                _through(taken.channel, partial(taken.channel.basic_nack, taken.method.delivery_tag))
        except Exception as error:
            log_fault(error)
            if not settled:
                failed = Handled(answer=Answer(error=f"lodgw failed unexpectedly ({type(error).__name__})."))
                _through(taken.channel, partial(self._settle, taken, failed))
        finally:
            self._taken.discard(taken)

    def _park(self, taken: _Taken) -> None:
        """The limit of one message is for each subscription, so a new one lets the next message in."""
        log.info("A command came again while it runs elsewhere, and waits for its answer.")
        _through(taken.channel, partial(_unsubscribe, taken.channel))
        taken.parked = True

    def _settle(self, taken: _Taken, handled: Handled) -> None:
        queues.send_answer(taken.channel, self._settings, self._name, taken.properties, taken.body, handled)
        taken.channel.basic_ack(taken.method.delivery_tag)
        # An acknowledgement has no answer of its own; the one to this shows that it arrived.
        taken.channel.basic_qos(prefetch_count=1)
        outcome = " ".join(handled.answer.error.split()) or "Done."
        log.info(
            "%s from %s: %s", handled.command or "A message", handled.sender or "an unknown sender", outcome
        )


def _unsubscribe(channel: BlockingChannel) -> None:
    for tag in channel.consumer_tags:
        channel.basic_cancel(tag)


def _through(channel: BlockingChannel, action: Callable[[], object]) -> bool:
    """Run it on the connection's thread, and say whether the channel lasted for that."""
    done: Future[bool] = Future()

    def run() -> None:
        try:
            action()
            done.set_result(True)
        finally:
            if not done.done():
                done.set_result(False)

    with suppress(AMQPError, OSError):
        if channel.is_open:
            channel.connection.add_callback_threadsafe(run)
        while channel.is_open and not done.done():
            wait([done], _POLL_SECONDS)
    return done.done() and done.result()
