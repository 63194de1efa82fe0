"""A mail server on loopback that keeps what it gets."""

import re
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.support.needs import free_port


class Mailbox:
    def __init__(self):
        self.port = free_port()
        self._messages = []
        self.settings = {
            "LODGW_SMTP_HOST": "127.0.0.1",
            "LODGW_SMTP_PORT": str(self.port),
            "LODGW_SMTP_SECURITY": "none",
            "LODGW_SMTP_SENDER": "gateway@example.org",
        }

    async def handle_DATA(self, _server, _session, envelope):  # noqa: N802
        self._messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def take(self):
        """What came since the last call, once this process has finished sending."""
        for thread in threading.enumerate():
            if thread.name == "mail":
                thread.join()
        taken, self._messages = self._messages, []
        return taken


def link_in(message):
    return re.search(r"https?://\S+", message.get_content())[0]


@contextmanager
def mail_server(**options):
    mailbox = Mailbox()
    controller = Controller(
        mailbox, hostname="127.0.0.1", port=mailbox.port, server_hostname="localhost", **options
    )
    controller.start()
    try:
        yield mailbox
    finally:
        controller.stop()
