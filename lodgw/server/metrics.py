"""Metrics in Prometheus' format: of this server's requests, and of the installation as a whole."""

import os
from collections.abc import Iterator
from typing import Self

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.multiprocess import MultiProcessCollector

from lodgw import __version__
from lodgw.actions.upkeep.measuring import Gauges
from lodgw.home import Home
from lodgw.server.running import METRICS_FOLDER_VARIABLE

_SECONDS = (0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30)


class RequestMetrics:
    """Under `lodgw serve`, each process counts in a file of its own, and any of them reports the sum."""

    def __init__(self, home: Home) -> None:
        self._registry = CollectorRegistry()
        own = None if os.environ.get(METRICS_FOLDER_VARIABLE) else self._registry
        if own is None:
            MultiProcessCollector(self._registry)  # type: ignore[no-untyped-call]
        self._requests = Counter(
            "lodgw_http_requests", "Requests answered.", ["route", "method", "status"], registry=own
        )
        self._seconds = Histogram(
            "lodgw_http_request_duration_seconds",
            "Time until the answer began.",
            ["route"],
            buckets=_SECONDS,
            registry=own,
        )
        self._registry.register(_Installation(home))

    def observe(self, route: str, method: str, status: int, seconds: float) -> None:
        self._requests.labels(route, method, status).inc()
        self._seconds.labels(route).observe(seconds)

    def exposition(self) -> bytes:
        return generate_latest(self._registry)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """The counts stay in their file, so that sums never fall while the server runs."""


class _Installation:
    def __init__(self, home: Home) -> None:
        self._gauges = Gauges(home)

    def collect(self) -> Iterator[GaugeMetricFamily]:
        state = self._gauges.read()
        yield _labelled("lodgw_build_info", "The version that runs.", "version", {__version__: 1})
        yield GaugeMetricFamily("lodgw_catalog_up", "Whether the catalog answers.", int(state is not None))
        if state is None:
            return
        yield _labelled("lodgw_records", "Published records.", "dataset", state.records)
        yield _labelled("lodgw_jobs", "Jobs in the catalog.", "state", state.jobs)
        if state.last_change:
            moment = state.last_change.timestamp()
            yield GaugeMetricFamily("lodgw_last_change_timestamp_seconds", "The last public change.", moment)
        if lag := state.store_lag:
            yield GaugeMetricFamily("lodgw_store_lag_commits", "Commits that the store lacks.", lag.commits)
            yield GaugeMetricFamily("lodgw_store_lag_seconds", "The age of the oldest of them.", lag.seconds)
            yield GaugeMetricFamily(
                "lodgw_store_stalled", "Whether sending last failed.", int(bool(lag.error))
            )


def _labelled(name: str, description: str, label: str, values: dict[str, int]) -> GaugeMetricFamily:
    family = GaugeMetricFamily(name, description, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
