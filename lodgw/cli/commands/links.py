from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from lodgw.cli.files import csv_option, save_csv
from lodgw.cli.options import Number, common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say
from lodgw.cli.quality_output import of_run, run_name, say_wrapped, what_was_found
from lodgw.counting import counted

if TYPE_CHECKING:
    from lodgw.actions.quality.links import LinkSummary
    from lodgw.catalog.measures.link_checks import Link

_STATES = ["working", "dead", "unreachable", "skipped", "unchecked"]
_FAILURES_SHOWN = 10
_HOSTS_SHOWN = 5


@click.group("links")
def command() -> None:
    """Check the links to a dataset's pages and media."""


@command.command("check")
@click.argument("dataset")
@click.option(
    "--again", type=click.Choice(["failed", "all"]), help="Also check links whose result is still fresh."
)
@click.option("--limit", type=Number(), metavar="N", help="Check at most N links, spread over the hosts.")
@common_options
def check(dataset: str, again: Literal["failed", "all"] | None, limit: int | None, as_json: bool) -> None:
    """Request each link, and note its status, redirects, media type and image size.

    Stop it at any time: the next check goes on from there. The results feed the content tier, and
    'lodgw publish --hold-dead-links'.
    """
    from lodgw.actions.quality.links import check_links, list_links

    with operating() as context:
        done = check_links(context, dataset, again, limit)
        failed = [] if as_json else list_links(context, dataset, _STATES[1:4], _FAILURES_SHOWN + 1)
    if as_json:
        print_json({"checked": done.checked, **_for_json(done.summary)})
        return
    say(f"Checked {counted(done.checked, 'link')}.")
    _print_summary(done.summary)
    _print_links(failed[:_FAILURES_SHOWN])
    if len(failed) > _FAILURES_SHOWN:
        say(f"\n'lodgw links list {dataset} --state STATE' shows the rest.")


@command.command("list")
@click.argument("dataset")
@click.option(
    "--state",
    "states",
    type=click.Choice(_STATES),
    multiple=True,
    help="Only links in this state. Repeatable.",
)
@csv_option
@paging_options(100)
@common_options
def list_(
    dataset: str, states: tuple[str, ...], csv_path: Path | None, limit: int, offset: int, as_json: bool
) -> None:
    """Show what is known of each record's links. This requests nothing."""
    from lodgw.actions.quality.links import link_summary, links_csv, list_links

    with operating() as context:
        if csv_path:
            save_csv(links_csv(context, dataset, states), csv_path, as_json)
            return
        summary = link_summary(context, dataset)
        links = list_links(context, dataset, states, limit + 1, offset)
    if as_json:
        print_json({**_for_json(summary), "links": links[:limit], "has_more": len(links) > limit})
        return
    _print_summary(summary)
    _print_links(links[:limit])
    if len(links) > limit:
        say(f"\nThere are more: use --offset {offset + limit}, or --csv for all.")


def _for_json(summary: "LinkSummary") -> dict[str, object]:
    return of_run(summary, links="addresses", states="link_states")


def _print_summary(summary: "LinkSummary") -> None:
    states = ", ".join(f"{count:,} {state}" for state, count in summary.states.items() if count)
    say(
        f"{summary.dataset} ({run_name(summary.run)}) has {counted(summary.links, 'link')}"
        + (f": {states}" if states else "")
    )
    if summary.due:
        hosts = ", ".join(f"{host} ({count:,})" for host, count in list(summary.due.items())[:_HOSTS_SHOWN])
        more = " and others" if len(summary.due) > _HOSTS_SHOWN else ""
        say_wrapped(f"Left for the next 'lodgw links check': {hosts}{more}.")


def _print_links(links: list["Link"]) -> None:
    if links:
        say()
        print_table(
            ["Record", "Field", "Link", "State", "Found"],
            [(*link[:4], what_was_found(link)) for link in links],
        )
