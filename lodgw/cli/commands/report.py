from typing import TYPE_CHECKING

import click

from lodgw.cli.options import Number, Status, common_options, operating, paging_options
from lodgw.cli.output import print_json, say
from lodgw.cli.reporting import print_report

if TYPE_CHECKING:
    from lodgw.actions.runs.conflicts import Conflict

_STATUSES = ["added", "updated", "unchanged", "rejected", "conflict", "filtered", "deleted"]


@click.command("report")
@click.argument("dataset")
@click.argument("run", type=Number(), required=False)
@click.option(
    "--status",
    "statuses",
    type=Status(_STATUSES),
    multiple=True,
    help="List the items with this status, each with its errors. Repeatable.",
)
@paging_options(1000)
@click.option("--conflict", metavar="ID", help="Compare a conflict with the record that it met.")
@common_options
def command(
    dataset: str,
    run: int | None,
    statuses: tuple[str, ...],
    limit: int,
    offset: int,
    conflict: str | None,
    as_json: bool,
) -> None:
    """Show the report of a run, by default the newest."""
    from lodgw.actions.runs.reports import get_report, list_entries

    if conflict is not None:
        _compare(dataset, conflict, run, as_json)
        return
    with operating() as context:
        report = get_report(context, dataset, run)
        entries = list_entries(context, dataset, report.id, statuses, limit, offset) if statuses else []
    if as_json:
        print_json(
            {"run": report.id, "entries": entries} if statuses else report, local_id="record", slug=None
        )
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
        if any(entry.status == "conflict" for entry in entries):
            say(f"\nSee what a conflict met with: lodgw report {dataset} {report.id} --conflict ID")


def _compare(dataset: str, local_id: str, run: int | None, as_json: bool) -> None:
    from lodgw.actions.runs.conflicts import compare_conflict

    with operating() as context:
        conflicts = compare_conflict(context, dataset, local_id, run)
    if as_json:
        print_json({"conflicts": conflicts}, local_id="record")
    else:
        say("\n\n".join("\n".join(_lines(each)) for each in conflicts))


def _lines(conflict: "Conflict") -> list[str]:
    lines = []
    for mark, role, side in (("-", "Holder ", conflict.holder), ("+", "Refused", conflict.refused)):
        if side:
            place = side.origin + (f", line {side.line}" if side.line else "")
            title = side.title or "no valid record"
            lines.append(
                f"{mark} {role} {side.local_id} in {side.dataset}, run {side.run} ({place}): {title}"
            )
    if not conflict.holder:
        return [*lines, "The item that it met was never published, and is no longer kept."]
    if not conflict.comparable:
        return [*lines, "The refused item gives no valid record to compare. --json has both source items."]
    for each in conflict.differences:
        lines += [f"  - {each.kind} {each.field} {value}" for value in each.removed]
        lines += [f"  + {each.kind} {each.field} {value}" for value in each.added]
    return lines if conflict.differences else [*lines, "They say the same: this is a duplicate."]
