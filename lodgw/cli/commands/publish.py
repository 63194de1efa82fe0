from typing import TYPE_CHECKING, Any

import click

from lodgw.cli.import_options import import_options, take_import_options
from lodgw.cli.import_output import print_import_report
from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.cli.publish_options import setting_options, take_settings, workers_option
from lodgw.cli.reporting import print_report
from lodgw.errors import LodgwError, NotFoundError
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.actions.context import Context
    from lodgw.actions.importing.reports import ImportReport
    from lodgw.actions.runs.reports import Report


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
        earlier = _last_import(context, dataset)
        try:
            published = publish(context, dataset, wanted, changes, options)
            report, imported = published.report, published.imported
        except PublicationRefusedError as refusal:
            report, imported = refusal.report, refusal.imported
        except LodgwError:
            # The import stands, and what it warns of may be why the run failed.
            last = _last_import(context, dataset)
            if last and last != earlier and not last.error and not as_json:
                print_import_report(last)
            raise
        notes = _notes(context, report, has_imported=bool(imported))
    if as_json:
        print_json(plain(report) | {"import": imported})
    else:
        if imported:
            print_import_report(imported, dry_run=options.dry_run)
            say()
        print_report(report)
    for note in notes:
        say(note, err=True)
    if report.error:
        click.echo(f"\nError: {report.error}\n{report.remedy}", err=True)
        raise click.exceptions.Exit(1)


def _last_import(context: "Context", dataset: str) -> "ImportReport | None":
    from lodgw.actions.importing.import_history import list_imports

    try:
        return next((each.report for each in list_imports(context, dataset, limit=1).imports), None)
    except NotFoundError:
        return None


def _notes(context: "Context", report: "Report", *, has_imported: bool) -> list[str]:
    from lodgw.actions.importing.freshness import changed_files
    from lodgw.actions.upkeep.demo import base_of_the_demo

    changed = [] if has_imported else changed_files(context, report.dataset)
    notes = [
        f"{each} has changed since it was imported. Use --refresh to read it again." for each in changed[:1]
    ]
    if report.added and (base := base_of_the_demo(context)):
        notes.append(
            f"This installation began as a demo, so URIs start with {base}. Before anybody harvests them, "
            "move them with 'lodgw rebase URL', or start afresh with another --home."
        )
    return notes
