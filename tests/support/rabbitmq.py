"""Queues of a test's own on a real RabbitMQ, lodgw's processes on them, and a line that can be cut."""

import os
import select
import socket
import subprocess
import sys
import threading
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import pika
import pytest

import lodgw
from tests.support import needs
from tests.support.waiting import PATIENCE, until_printed

URL = os.environ.get("TEST_RABBITMQ_URL", "amqp://guest:guest@127.0.0.1:5672/")
PORT = urlsplit(URL).port or 5672


class Running:
    def __init__(self, arguments, folder, environment, prelude):
        folder.mkdir(parents=True)
        self.folder, self._log = folder, folder / "log"
        start = f"{prelude}\nfrom lodgw.cli.main import main\nmain()"
        environment = {**os.environ, "PYTHONPATH": str(Path(lodgw.__file__).parent.parent), **environment}
        with self._log.open("w") as log:
            command = [sys.executable, "-c", start, *map(str, arguments)]
            self.process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        self.name = f"{socket.gethostname()}:{self.process.pid}"

    @property
    def log(self):
        return self._log.read_text()

    def says(self, text, times=1):
        until_printed(self.process, self._log, text, times)
        return self

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log


class Rabbit:
    def __init__(self, folder):
        self.prefix = f"test-{uuid.uuid4().hex}"
        self.settings = {"LODGW_RABBITMQ_URL": URL, "LODGW_RABBITMQ_PREFIX": self.prefix}
        self.started = []
        self._folder = folder

    def start(self, *arguments, prelude="", **settings):
        """`lodgw` in an empty folder of its own. `prelude` is Python that runs first."""
        folder = self._folder / f"process-{len(self.started)}"
        self.started.append(Running(arguments, folder, self.settings | variables(**settings), prelude))
        return self.started[-1]

    def worker(self, **options):
        return self.start("worker", "--processes", 1, **options).says("is ready")

    def consumer(self, home, *arguments, **options):
        running = self.start("amqp", "consume", "--home", home.path, *arguments, **options)
        return running.says("Listening", 1 if arguments else 2)

    @contextmanager
    def channel(self):
        with pika.BlockingConnection(pika.URLParameters(URL)) as connection:
            channel = connection.channel()
            channel.confirm_delivery()
            yield channel

    def waiting(self, name):
        """How many messages the queue has ready, or None if there is no such queue."""
        with self.channel() as channel:
            try:
                return channel.queue_declare(f"{self.prefix}.{name}", passive=True).method.message_count
            except pika.exceptions.ChannelClosedByBroker as closed:
                # 405: it is another connection's.
                return 0 if closed.reply_code == 405 else None

    def take(self, name):
        with self.channel() as channel:
            return next_on(channel, f"{self.prefix}.{name}")


def next_on(channel, queue):
    """The next message's properties and body."""
    for method, properties, body in channel.consume(queue, inactivity_timeout=PATIENCE):
        if method:
            channel.basic_ack(method.delivery_tag)
            channel.cancel()
            return properties, body
        break
    return pytest.fail(f"Nothing came on {queue}")


def variables(**settings):
    return {f"LODGW_{name.upper()}": str(value) for name, value in settings.items()}


@contextmanager
def own_queues(folder):
    needs.service("RabbitMQ", PORT)
    rabbit = Rabbit(folder)
    try:
        yield rabbit
    finally:
        for running in rabbit.started:
            running.kill()
        with rabbit.channel() as channel:
            for name in ("rpc", "work", "results", "dead", "invitations"):
                channel.queue_delete(f"{rabbit.prefix}.{name}")


class Line:
    """A TCP proxy to the broker. To its clients, `cut` and `mend` are a restart."""

    def __init__(self, tls=None):
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._tls, self._sockets, self._up = tls, [], True
        parts = urlsplit(URL)
        where = f"{parts.username}:{parts.password}@127.0.0.1:{self._listener.getsockname()[1]}"
        self.url = parts._replace(scheme="amqps" if tls else "amqp", netloc=where).geturl()
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while client := self._listener.accept()[0]:
                if self._up:
                    threading.Thread(target=self._carry, args=(client,), daemon=True).start()
                else:
                    client.close()

    def _carry(self, client):
        with (
            suppress(OSError),
            client,
            socket.create_connection(("127.0.0.1", PORT)) as broker,
            self._tls.wrap_socket(client, server_side=True) if self._tls else client as near,
        ):
            self._sockets.append(broker)
            while True:
                source = select.select([near, broker], [], [])[0][0]
                if not (data := source.recv(1 << 16)):
                    return
                (near if source is broker else broker).sendall(data)

    def cut(self):
        self._up = False
        for each in self._sockets:
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)

    def mend(self):
        self._up = True

    def close(self):
        self.cut()
        with suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()
