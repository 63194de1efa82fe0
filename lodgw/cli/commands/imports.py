from pathlib import Path

import click

from lodgw.cli.import_output import print_import_report
from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_table, say
from lodgw.errors import ConflictError
from lodgw.plain import timestamp


@click.command("imports")
@click.argument("dataset")
@click.argument("number", type=int, required=False)
@click.option(
    "--original",
    type=click.Path(path_type=Path),
    help="Write the original of import NUMBER to this new file, or into this folder.",
)
@click.option(
    "--limit", type=click.IntRange(1, 10**9), default=20, show_default=True, help="How many to list."
)
@common_options
def command(dataset: str, number: int | None, original: Path | None, limit: int, as_json: bool) -> None:
    """List a dataset's imports, newest first, or show the log of one."""
    if number is None and original:
        raise click.UsageError("--original needs the NUMBER of an import.")
    if number is None:
        _list(dataset, limit, as_json)
    elif original:
        _save(dataset, number, original, as_json)
    else:
        _show(dataset, number, as_json)


def _list(dataset: str, limit: int, as_json: bool) -> None:
    from lodgw.actions.importing.import_history import list_imports

    with operating() as context:
        page = list_imports(context, dataset, limit=limit)
    if as_json:
        print_json(page)
        return
    print_table(
        ["Import", "Started", "State", "By", "Source", "Items", "Still held"],
        [
            (
                str(each.id),
                timestamp(each.started_at),
                each.state + ("" if each.report.complete or each.report.error else " (incomplete)"),
                each.actor,
                each.source,
                each.report.items,
                each.items_held,
            )
            for each in page.imports
        ],
    )


def _show(dataset: str, number: int, as_json: bool) -> None:
    from lodgw.actions.importing.import_history import show_import

    with operating() as context:
        summary = show_import(context, dataset, number)
    if as_json:
        print_json(summary)
    else:
        say(f"Import {summary.id}, {timestamp(summary.started_at)}, by {summary.actor}: {summary.state}.")
        print_import_report(summary.report, in_full=True)


def _save(dataset: str, number: int, target: Path, as_json: bool) -> None:
    from lodgw.actions.importing.import_history import original_of

    with operating() as context:
        original = original_of(context, dataset, number)
        path = target / original.name if target.is_dir() else target
        if path.exists():
            raise ConflictError(f"{path} exists already.", "Name a new file.")
        with path.open("xb") as file:
            file.writelines(original.chunks)
    if as_json:
        print_json({"path": path, "bytes": original.size})
    else:
        say(f"Wrote {path}.")
