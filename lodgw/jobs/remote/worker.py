"""The Celery application of `lodgw worker`.

Its pool is of threads, which only wait: Saxon runs in a process of its own beside each, started and not
forked, so it can be killed at a time limit and never holds up a heartbeat.
"""

import logging
import os
import socket
import ssl
import threading
import warnings
from pathlib import Path
from typing import Any

from celery import Celery, signals
from celery.exceptions import SecurityWarning
from kombu import Exchange, Queue

from lodgw import broker
from lodgw.jobs.remote import wire
from lodgw.jobs.remote.build import this_build
from lodgw.jobs.remote.shift import Slot
from lodgw.settings.rabbitmq import RabbitMq

_log = logging.getLogger("lodgw.worker")


def run_worker(settings: RabbitMq, processes: int, folder: Path) -> None:
    """Until SIGTERM or Ctrl+C, when it finishes its batches. It keeps vocabularies in `folder`."""
    broker.disconnect(broker.connect(settings, "worker"))
    name, build = f"{socket.gethostname()}:{os.getpid()}", this_build()
    stopping, slots = threading.Event(), threading.local()
    # These would override the settings, and may be another application's.
    for variable in [each for each in os.environ if each.startswith("CELERY_")]:
        del os.environ[variable]
    app = Celery("lodgw")
    app.conf.update(_configuration(settings))

    def on_ready(**_: Any) -> None:
        _log.info("The worker %s is ready: lodgw %s, processes: %d.", name, build["lodgw"], processes)

    signals.worker_ready.connect(on_ready, weak=False)
    signals.worker_shutting_down.connect(lambda **_: stopping.set(), weak=False)
    _quieten_celery()

    @app.task(name=wire.TASK)
    def help_publisher(publisher: str) -> None:
        # Whoever may use the command API can send a task, but cannot declare a queue of this name.
        if not publisher.startswith(settings.queue("publisher.")):
            return
        if not hasattr(slots, "own"):
            slots.own = Slot(settings, name, folder, stopping)
        slots.own.work_for(publisher)

    app.Worker(
        hostname=f"lodgw@{name}",
        pool="threads",
        concurrency=processes,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
        redirect_stdouts=False,
        quiet=True,
    ).start()


def _quieten_celery() -> None:
    # With a receiver here, Celery leaves logging as the command has set it up.
    signals.setup_logging.connect(lambda **_: None, weak=False)
    logging.getLogger("celery").setLevel(logging.ERROR)
    logging.getLogger("kombu").setLevel(logging.ERROR)
    # Its advice for root names an option that this command does not have.
    warnings.simplefilter("ignore", SecurityWarning)
    # Nothing depends on the fate of an invitation whose connection is lost.
    logging.getLogger("celery.worker.request").addFilter(lambda line: "Couldn't ack" not in str(line.msg))


def _configuration(settings: RabbitMq) -> dict[str, Any]:
    address, queue = broker.address_of(settings), settings.queue(wire.QUEUE)
    tls = {
        "cert_reqs": ssl.CERT_REQUIRED,
        "ca_certs": settings.ca_file or None,
        "server_hostname": address.host,
    }
    return {
        "broker_transport": "pyamqp",
        "broker_host": f"[{address.host}]" if ":" in address.host else address.host,
        "broker_port": address.port,
        "broker_user": address.user,
        "broker_password": address.password,
        "broker_vhost": address.virtual_host,
        "broker_use_ssl": address.tls and tls,
        "broker_heartbeat": settings.heartbeat_seconds,
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        "broker_channel_error_retry": True,
        "accept_content": ["json"],
        # The queue goes with the last worker.
        "task_queues": [Queue(queue, Exchange(""), queue, auto_delete=True)],
        "task_default_queue": queue,
        "task_ignore_result": True,
        "worker_prefetch_multiplier": 1,
        "worker_enable_prefetch_count_reduction": False,
        "worker_enable_remote_control": False,
        # It concerns only tasks with late acknowledgement, but Celery warns while it is off.
        "worker_cancel_long_running_tasks_on_connection_loss": True,
    }
