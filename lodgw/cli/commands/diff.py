from typing import TYPE_CHECKING

import click

from lodgw.cli.options import Number, common_options, operating, paging_options
from lodgw.cli.output import print_json, say, say_rest

if TYPE_CHECKING:
    from lodgw.actions.runs.history import DatasetDifference, RecordDifference


@click.command("diff")
@click.argument("dataset")
@click.argument("before", type=Number(), required=False)
@click.argument("after", type=Number(), required=False)
@click.option("--id", "record", metavar="ID", help="Compare this record, field by field.")
@paging_options(100)
@common_options
def command(
    dataset: str,
    before: int | None,
    after: int | None,
    record: str | None,
    limit: int,
    offset: int,
    as_json: bool,
) -> None:
    """Show what changed between two runs.

    Without AFTER, compare with what is public now. With --id and no runs, show the record's last change.
    """
    from lodgw.actions.runs.history import DatasetDifference, dataset_difference, record_difference
    from lodgw.actions.runs.reports import get_report

    found: RecordDifference | DatasetDifference
    with operating() as context:
        if record is not None:
            found = record_difference(context, dataset, record, before, after)
            lines = _fields(found)
        elif before is not None:
            found = dataset_difference(
                context, dataset, before, after or get_report(context, dataset).id or 0, limit, offset
            )
            lines = _records(found)
        else:
            raise click.UsageError("Name a run to compare with, or a record with --id.")
    if as_json:
        print_json(found, local_id="record")
    else:
        say("\n".join(lines))
        if isinstance(found, DatasetDifference):
            say_rest(len(found.records), offset, found.added + found.updated + found.deleted)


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
