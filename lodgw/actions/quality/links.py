"""Checking a dataset's links, on request, and reporting what was found."""

from collections.abc import Collection, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from lodgw.actions.context import Context, Right
from lodgw.actions.quality.assessing import assessed_run, assessments_lock, newest_run
from lodgw.actions.quality.finding import entries_with_links
from lodgw.actions.quality.quality import Run, describe_run
from lodgw.catalog.columns import now
from lodgw.catalog.measures import link_checks
from lodgw.catalog.measures.link_checks import UNCHECKED, Link
from lodgw.catalog.runs.publications import Publication
from lodgw.errors import ConflictError
from lodgw.links.crawling import check_urls
from lodgw.net.client import Client
from lodgw.settings.links import Links
from lodgw.spreadsheet import csv_chunks

STATES = ("working", "dead", "unreachable", "skipped", UNCHECKED)


@dataclass(frozen=True)
class LinkSummary:
    """Counts are of distinct addresses."""

    dataset: str
    run: Run
    links: int
    states: dict[str, int]
    # Those that the next check would request, by host.
    due: dict[str, int]


@dataclass(frozen=True)
class LinkCheck:
    checked: int
    summary: LinkSummary


def check_links(
    context: Context, name: str, again: Literal["failed", "all"] | None = None, limit: int | None = None
) -> LinkCheck:
    """Requests the links that have no fresh result, or at most `limit` of them, shared among the hosts.

    Results are stored as they come, so a check that is stopped loses nothing and the next one goes on.
    """
    dataset, run = assessed_run(context, name, Right.ANNOTATE)
    with context.home.lock_if_free(f"links-{dataset.id}") as free:
        if not free:
            raise ConflictError(
                f"The links of {dataset.name} are being checked already.",
                f"'lodgw links list {dataset.name}' shows how far that is.",
            )
        checked = _check(context, run, again, limit)
    return LinkCheck(checked, link_summary(context, name))


def _check(context: Context, run: Publication, again: str | None, limit: int | None) -> int:
    catalog, limits, started = context.home.catalog, context.home.settings[Links], now()
    if again:
        with catalog.write() as connection:
            link_checks.make_due(connection, run.dataset_id, started, only_failed=again == "failed")
    with catalog.read() as connection:
        quotas = _shared_out(link_checks.count_due_by_host(connection, run, started), limit)
    urls = {
        host: islice(link_checks.due_urls(catalog, run, host, started), count)
        for host, count in quotas.items()
    }
    client = Client.for_settings(context.home.settings, local=context.actor.local)
    context.progress.stage("Checking links", sum(quotas.values()))
    checked = 0
    with closing(check_urls(client, urls, limits)) as batches:
        for probes in batches:
            if probes:
                with assessments_lock(context, run.dataset_id), catalog.write() as connection:
                    link_checks.store_probes(connection, run.dataset_id, probes, now(), limits)
            checked += len(probes)
            context.progress.advance(len(probes))
    return checked


def _shared_out(due: dict[str, int], limit: int | None) -> dict[str, int]:
    """`due` has the largest host first. What a small one cannot use goes to the larger ones."""
    quotas = dict(due)
    if limit is not None:
        for hosts_left, host in reversed(list(enumerate(due, 1))):
            quotas[host] = min(due[host], limit // hosts_left)
            limit -= quotas[host]
    return quotas


def link_summary(context: Context, name: str) -> LinkSummary:
    dataset, run = assessed_run(context, name)
    with context.home.catalog.read() as connection:
        counts = link_checks.count_links(connection, run)
        due = link_checks.count_due_by_host(connection, run, now())
    states = {state: counts.get(state, 0) for state in STATES}
    return LinkSummary(str(dataset.name), describe_run(run), sum(states.values()), states, due)


def list_links(
    context: Context, name: str, states: Collection[str] = (), limit: int = 100, offset: int = 0
) -> list[Link]:
    """A line for each link of each record."""
    _, run = newest_run(context, name)
    wanted = set(states or STATES)
    matches = entries_with_links(context, run).find(states=lambda own: sum(each in wanted for each in own))
    with context.home.catalog.read() as connection:
        links = matches.rows(
            lambda ids: list(link_checks.read_links(connection, run, states, ids=ids)), offset
        )
        return list(islice(links, limit))


def links_csv(context: Context, name: str, states: Collection[str] = ()) -> Iterator[bytes]:
    _, run = assessed_run(context, name)

    def rows() -> Iterator[Link]:
        with context.home.catalog.read() as connection:
            yield from link_checks.read_links(connection, run, states)

    return csv_chunks(Link._fields, rows())
