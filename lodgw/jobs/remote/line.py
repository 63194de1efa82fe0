"""A worker's line to one publisher."""

import time
from collections.abc import Iterator

from lodgw.errors import UnavailableError
from lodgw.jobs.remote import wire
from lodgw.jobs.remote.mailbox import GONE, Mailbox
from lodgw.jobs.remote.wire import Message
from lodgw.packing import unpack

_FIRST_ANSWER_SECONDS = 30


class PublisherGoneError(Exception):
    """Its run has ended, one way or another."""


class Line:
    """Listening tells the publisher that we live, and notices when its pings stop."""

    def __init__(self, mailbox: Mailbox, publisher: str) -> None:
        self.mailbox = mailbox
        self.publisher = publisher
        self.silence_seconds: float = _FIRST_ANSWER_SECONDS
        self._heard_at = time.monotonic()
        self._sent_at = time.monotonic()

    def send(self, kind: str, **values: object) -> None:
        self._sent_at = time.monotonic()
        self.mailbox.send(self.publisher, kind, **values)

    def listen(self) -> Message | None:
        if time.monotonic() - self._sent_at > wire.PING_SECONDS:
            self.send("alive")
        sender, message = self.mailbox.receive(wire.PING_SECONDS / 2) or ("", {})
        if sender != self.publisher:
            if time.monotonic() - self._heard_at > self.silence_seconds:
                raise UnavailableError("A publisher has fallen silent, or has given this batch to another.")
            return None
        if message["kind"] == GONE:
            raise PublisherGoneError
        self._heard_at = time.monotonic()
        return None if message["kind"] == "ping" else message

    def answer(self) -> Message:
        while not (message := self.listen()):
            pass
        return message

    def fetch(self, name: str) -> Iterator[bytes]:
        offset, last = 0, False
        while not last:
            self.send("fetch", name=name, offset=offset)
            answer = self.answer()
            part, last = unpack(answer["packed"]), answer["last"]
            offset += len(part)
            yield part
