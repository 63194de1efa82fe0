from typing import TYPE_CHECKING

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say

if TYPE_CHECKING:
    from lodgw.actions.runs.history import DatasetDifference, RecordDifference


@click.command("diff")
@click.argument("dataset")
@click.argument("before", type=int, required=False)
@click.argument("after", type=int, required=False)
@click.option("--id", "record", metavar="ID", help="Compare this record, field by field.")
@click.option(
    "--limit", type=click.IntRange(1), default=100, show_default=True, help="How many records to list."
)
@common_options
def command(
    dataset: str, before: int | None, after: int | None, record: str | None, limit: int, as_json: bool
) -> None:
    """Show what changed between two runs.

    Without AFTER, compare with what is public now. With --id and no runs, show the record's last change.
    """
    from lodgw.actions.runs.history import dataset_difference, record_difference
    from lodgw.actions.runs.reports import get_report

    found: RecordDifference | DatasetDifference
    with operating() as context:
        if record is not None:
            found = record_difference(context, dataset, record, before, after)
            lines = _fields(found)
        elif before is not None:
            found = dataset_difference(
                context, dataset, before, after or get_report(context, dataset).id or 0, limit
            )
            lines = _records(found)
        else:
            raise click.UsageError("Name a run to compare with, or a record with --id.")
    if as_json:
        print_json(found)
    else:
        say("\n".join(lines))


def _records(found: "DatasetDifference") -> list[str]:
    counts = f"{found.added:,} added, {found.updated:,} updated, {found.deleted:,} deleted"
    lines = [f"From run {found.before} to run {found.after}: {counts}."]
    return lines + [f"  {each.change:<8} {each.local_id}" for each in found.records]


def _fields(found: "RecordDifference") -> list[str]:
    lines = [
        f"{found.record}, from {f'run {found.before}' if found.before else 'nothing'} to run {found.after}"
    ]
    resource = None
    for each in found.differences:
        if resource != (resource := (each.kind, each.resource)):
            lines.append(f"{each.kind} <{each.resource}>")
        lines += [f"  - {each.field} {value}" for value in each.removed]
        lines += [f"  + {each.field} {value}" for value in each.added]
    if not found.differences:
        lines.append(
            f"Only these formats differ: {', '.join(found.formats)}." if found.formats else "No difference."
        )
    return lines
