from typing import Any

import click

from lodgw.cli.import_options import import_options, take_import_options
from lodgw.cli.import_output import print_import_report
from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.cli.publish_options import setting_options, take_settings, workers_option
from lodgw.cli.reporting import print_report
from lodgw.plain import plain


@click.command("publish")
@click.argument("dataset")
@click.argument("sources", nargs=-1, metavar="[SOURCE]...")
@setting_options
@click.option("--dry-run", is_flag=True, help="Report what would happen, and change nothing.")
@click.option("--allow-shrink", is_flag=True, help="Go on even if over half of the records would be deleted.")
@click.option(
    "--trust-incomplete", is_flag=True, help="Delete missing records even if the import lost something."
)
@click.option("--strict", is_flag=True, help="Publish nothing if any item is refused.")
@workers_option
@click.option("--refresh", is_flag=True, help="Import from the remembered source first.")
@click.option("--append", is_flag=True, help="Add the sources' items to the dataset's.")
@import_options
@common_options
def command(dataset: str, sources: tuple[str, ...], as_json: bool, **values: Any) -> None:
    """Transform a dataset's items, check them and publish them.

    With SOURCEs, import those first. The mapping and the defaults (--rights, --type, --language and
    --data-provider) are remembered for the next run; an empty value forgets one.
    """
    from lodgw.actions.publishing.publish import PublishOptions, Sources, publish
    from lodgw.actions.runs.reports import PublicationRefusedError
    from lodgw.sources.options import ImportOptions

    changes = take_settings(values)
    options = PublishOptions(
        **{name: values.pop(name) for name in ("dry_run", "allow_shrink", "trust_incomplete", "strict")},
        workers=values.pop("workers") or 0,
    )
    import_settings = take_import_options(values)
    wanted = Sources(sources, import_settings, values["append"]) if sources or values["refresh"] else None
    if not wanted and (values["append"] or import_settings != ImportOptions()):
        raise click.UsageError("The options for importing need a SOURCE, or --refresh.")
    with operating() as context:
        try:
            published = publish(context, dataset, wanted, changes, options)
            report, imported = published.report, published.imported
        except PublicationRefusedError as refusal:
            report, imported = refusal.report, refusal.imported
    if as_json:
        print_json(plain(report) | {"import": imported})
    else:
        if imported:
            print_import_report(imported, dry_run=options.dry_run)
            say()
        print_report(report)
    if report.error:
        click.echo(f"\nError: {report.error}\n{report.remedy}", err=True)
        raise click.exceptions.Exit(1)
