import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.cli.reporting import print_report

_STATUSES = ["added", "updated", "unchanged", "rejected", "conflict", "filtered", "deleted"]


@click.command("report")
@click.argument("dataset")
@click.argument("run", type=int, required=False)
@click.option(
    "--status",
    "statuses",
    type=click.Choice(_STATUSES),
    multiple=True,
    help="List the items with this status, each with its errors. Repeatable.",
)
@click.option(
    "--limit", type=click.IntRange(1), default=1000, show_default=True, help="How many items to list."
)
@click.option("--offset", type=click.IntRange(0), default=0, help="How many items to skip.")
@common_options
def command(
    dataset: str, run: int | None, statuses: tuple[str, ...], limit: int, offset: int, as_json: bool
) -> None:
    """Show the report of a run, by default the newest."""
    from lodgw.actions.reports import get_report, list_entries

    with operating() as context:
        report = get_report(context, dataset, run)
        entries = list_entries(context, dataset, report.id, statuses, limit, offset) if statuses else []
    if as_json:
        print_json({"id": report.id, "entries": entries} if statuses else report)
    elif not statuses:
        print_report(report, whole=True)
        if report.error:
            say(f"\n{report.error} {report.remedy}")
    else:
        for entry in entries:
            say(f"{entry.local_id}: {entry.status}" + (f" ({entry.origin})" if entry.origin else ""))
            for problem in entry.problems:
                if problem.severity == "error":
                    value = f" [{problem.value}]" if problem.value else ""
                    say(f"  {problem.rule}: {problem.message}{value} {problem.remedy}")
