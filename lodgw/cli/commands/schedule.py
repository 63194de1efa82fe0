from typing import TYPE_CHECKING

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_result, say

if TYPE_CHECKING:
    from lodgw.actions.jobs.schedules import Schedule


@click.group("schedule")
def command() -> None:
    """Refresh and publish datasets at set times."""


@command.command("set")
@click.argument("dataset")
@click.argument("when", nargs=-1, required=True)
@click.option("--time-zone", default="UTC", show_default=True, metavar="ZONE", help="Such as Europe/Athens.")
@click.option("--no-publish", is_flag=True, help="Only refresh the items.")
@common_options
def set_(dataset: str, when: tuple[str, ...], time_zone: str, no_publish: bool, as_json: bool) -> None:
    """Set a dataset's schedule. It runs while 'lodgw serve' does.

    WHEN is hourly, daily, weekly, monthly, 'daily 22:30', 'every 6 hours', or five fields of cron.
    """
    from lodgw.actions.jobs.schedules import set_schedule

    with operating() as context:
        schedule = set_schedule(context, dataset, " ".join(when), time_zone, publishes=not no_publish)
    if as_json:
        print_json(schedule, report_id="run")
    else:
        _print_schedule(schedule)


@command.command("list")
@click.argument("dataset", default="")
@common_options
def list_(dataset: str, as_json: bool) -> None:
    """List the schedules, each with the result of its last run."""
    from lodgw.actions.jobs.schedules import list_schedules

    with operating() as context:
        found = list_schedules(context, dataset)
    _print_all(found, "No schedule is set.", as_json)


@command.command("remove")
@click.argument("dataset")
@common_options
def remove(dataset: str, as_json: bool) -> None:
    """Remove a dataset's schedule."""
    from lodgw.actions.jobs.schedules import clear_schedule

    with operating() as context:
        clear_schedule(context, dataset)
    print_result(as_json, {"removed": dataset}, f"{dataset} is no longer scheduled.")


@command.command("run")
@common_options
def run(as_json: bool) -> None:
    """Run what is due now, without a server. Exits with 1 if a run fails."""
    from lodgw.actions.jobs.schedules import run_due_schedules

    with operating() as context:
        ran = run_due_schedules(context)
    _print_all(ran, "Nothing is due.", as_json)
    if any(each.last and each.last.outcome == "failed" for each in ran):
        raise click.exceptions.Exit(1)


def _print_all(schedules: list["Schedule"], if_none: str, as_json: bool) -> None:
    if as_json:
        print_json({"schedules": schedules}, report_id="run")
        return
    for schedule in schedules:
        _print_schedule(schedule)
    if not schedules:
        say(if_none)


def _print_schedule(schedule: "Schedule") -> None:
    from zoneinfo import ZoneInfo

    zone = ZoneInfo(schedule.time_zone)
    work = "refresh and publish" if schedule.publishes else "refresh"
    say(f"{schedule.dataset}: {work}, {schedule.when}")
    say(f"  Next: {schedule.next_at.astimezone(zone):%Y-%m-%d %H:%M %Z}")
    if last := schedule.last:
        started = f"{last.started_at.astimezone(zone):%Y-%m-%d %H:%M %Z}"
        say(f"  Last: {started}, {last.outcome}. {last.message}".rstrip())
