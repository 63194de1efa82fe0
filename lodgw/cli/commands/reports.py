import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, when


@click.command("reports")
@click.argument("dataset")
@paging_options(20)
@common_options
def command(dataset: str, limit: int, offset: int, as_json: bool) -> None:
    """List a dataset's runs, newest first."""
    from lodgw.actions.runs.reports import list_reports

    with operating() as context:
        reports = list_reports(context, dataset, limit, offset)
    if as_json:
        print_json({"reports": reports})
        return
    print_table(
        [
            "Run",
            "Started",
            "Seconds",
            "Kind",
            "Type",
            "By",
            "Added",
            "Updated",
            "Unchanged",
            "Refused",
            "In conflict",
            "Deleted",
        ],
        [
            (
                str(each.id),
                when(each.started_at),
                each.seconds,
                each.kind + (" (not published)" if each.error else ""),
                each.type,
                each.actor,
                each.added,
                each.updated,
                each.unchanged,
                each.rejected,
                each.conflicts,
                each.deleted,
            )
            for each in reports
        ],
    )
