"""Checking many links at once, while each host sees only a slow trickle."""

import queue
import threading
import time
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from lodgw.links.probing import Probe, probe
from lodgw.net.client import Client
from lodgw.settings.links import Links

_TRIES = 2
_REPORT_SECONDS = 0.5


class _Host:
    """What the connections to one host share: its links, and the moment from which it may be called again."""

    def __init__(self, urls: Iterator[str], limits: Links, stopping: threading.Event) -> None:
        self._urls, self._limits, self._stopping = urls, limits, stopping
        self._lock = threading.Lock()
        self._free_at = 0.0
        self._failures = 0
        self._given_up = False

    def next_url(self) -> str | None:
        with self._lock:
            return None if self._given_up else next(self._urls, None)

    def await_turn(self) -> bool:
        """False if there will be none."""
        while not self._stopping.is_set() and not self._given_up:
            with self._lock:
                wait = self._free_at - time.monotonic()
                if wait <= 0:
                    self._free_at = time.monotonic() + self._limits.pause_seconds
                    return True
            self._stopping.wait(wait)
        return False

    def leave_alone(self, seconds: float) -> None:
        with self._lock:
            if seconds > self._limits.max_wait_seconds:
                self._given_up = True
            else:
                self._free_at = max(self._free_at, time.monotonic() + seconds)

    def count(self, result: Probe) -> None:
        # A server that fails on some files still answers; one that is silent or overloaded needs rest.
        struggling = result.state == "unreachable" and result.status != 500
        with self._lock:
            self._failures = self._failures + 1 if struggling else 0
            self._given_up |= self._failures >= self._limits.failures_per_host


def check_urls(
    client: Client, urls_by_host: Mapping[str, Iterator[str]], limits: Links
) -> Generator[dict[str, Probe], None, None]:
    """Yields what has been found about twice a second, even if that is nothing. Close it to stop.

    The links of a host that is down, or that asks for a long rest, are left out.
    """
    client = client.within(
        timeout_seconds=limits.timeout_seconds, deadline_seconds=3 * limits.timeout_seconds
    )
    stopping = threading.Event()
    found: queue.SimpleQueue[tuple[str, Probe]] = queue.SimpleQueue()
    hosts = [_Host(urls, limits, stopping) for urls in urls_by_host.values()]

    def work(host: _Host) -> None:
        while not stopping.is_set() and (url := host.next_url()):
            if result := _check(client, host, url, limits):
                host.count(result)
                found.put((url, result))

    pool = ThreadPoolExecutor(max(1, limits.connections), "links")
    try:
        # Every host gets one connection before any gets a second.
        running = [
            pool.submit(work, host) for _ in range(max(1, limits.connections_per_host)) for host in hosts
        ]
        while running:
            report_at = time.monotonic() + _REPORT_SECONDS
            with suppress(TimeoutError):
                while running:
                    running[-1].result(max(0, report_at - time.monotonic()))
                    running.pop()
            yield dict(found.get() for _ in range(found.qsize()))
    finally:
        stopping.set()
        pool.shutdown(wait=False, cancel_futures=True)


def _check(client: Client, host: _Host, url: str, limits: Links) -> Probe | None:
    result = None
    for _ in range(_TRIES):
        if not host.await_turn():
            break
        result, wait_seconds = probe(client, url, limits.max_read_megabytes * 1_000_000)
        if result.state != "unreachable":
            break
        if wait_seconds is not None:
            host.leave_alone(wait_seconds)
    return result
