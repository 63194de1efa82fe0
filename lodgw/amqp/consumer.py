"""The process that consumes commands."""

import signal
import threading
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from lodgw import broker
from lodgw.amqp import queues
from lodgw.amqp.answering import log
from lodgw.amqp.lane import Lane
from lodgw.home import Home
from lodgw.settings.rabbitmq import RabbitMq

_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def consume(home: Home, lanes: Sequence[str]) -> None:
    """Until a signal, after which running commands finish. A second signal leaves them to come again."""
    _check_broker(home.settings[RabbitMq])
    stopping = threading.Event()

    def stop(*_: object) -> None:
        for number in _SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        stopping.set()
        log.info("Stopping when the running commands are done.")

    for number in _SIGNALS:
        signal.signal(number, stop)
    with ThreadPoolExecutor(len(lanes)) as threads:
        running = [threads.submit(Lane(home, name, stopping).run) for name in lanes]
        wait(running, return_when=FIRST_EXCEPTION)
        stopping.set()
    for lane in running:
        lane.result()


def _check_broker(settings: RabbitMq) -> None:
    """A wrong setting should stop the command, where a later outage must not."""
    connection = broker.connect(settings, "check")
    try:
        with broker.reaching(settings):
            queues.declare(connection.channel(), settings)
    finally:
        broker.disconnect(connection)
