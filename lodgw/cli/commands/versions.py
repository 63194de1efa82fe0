import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json, print_table, say, when


@click.command("versions")
@click.argument("dataset")
@click.argument("record")
@click.option(
    "--show", "run", type=Number(), metavar="RUN", help="Print the record as it was after this run."
)
@click.option(
    "--format", default="edm", show_default=True, help="With --show: source, lido, edm, ese, oai_dc or nt."
)
@common_options
def command(dataset: str, record: str, run: int | None, format: str, as_json: bool) -> None:
    """List a record's versions, or print one."""
    from lodgw.actions.runs.history import record_versions, version_document

    with operating() as context:
        versions = record_versions(context, dataset, record)
        document = version_document(context, dataset, record, run, format).decode() if run else None
    if as_json:
        print_json(
            {"versions": versions}
            if document is None
            else {"run": run, "format": format, "document": document}
        )
    elif document is not None:
        say(document)
    else:
        print_table(
            ["Run", "Published", "Change", "Tier", "By", "Dataset", "Source", "Mapping"],
            [
                (
                    str(each.run),
                    when(each.published_at),
                    each.change,
                    each.tier,
                    each.actor,
                    each.dataset,
                    each.origin,
                    each.mapping,
                )
                for each in versions
            ],
        )
