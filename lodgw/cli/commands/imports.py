from pathlib import Path

import click

from lodgw.cli.files import writing
from lodgw.cli.import_output import print_import_report
from lodgw.cli.options import Number, common_options, operating, paging_options
from lodgw.cli.output import print_json, print_result, print_table, say, say_rest, when
from lodgw.errors import ConflictError


@click.command("imports")
@click.argument("dataset")
@click.argument("number", type=Number(), required=False)
@click.option(
    "--original",
    type=click.Path(path_type=Path),
    help="Write the original of import NUMBER to this new file, or into this folder.",
)
@paging_options(20)
@common_options
def command(
    dataset: str, number: int | None, original: Path | None, limit: int, offset: int, as_json: bool
) -> None:
    """List a dataset's imports, newest first, or show the log of one."""
    if number is None and original:
        raise click.UsageError("--original needs the NUMBER of an import.")
    if number is None:
        _list(dataset, limit, offset, as_json)
    elif original:
        _save(dataset, number, original, as_json)
    else:
        _show(dataset, number, as_json)


def _list(dataset: str, limit: int, offset: int, as_json: bool) -> None:
    from lodgw.actions.importing.import_history import list_imports

    with operating() as context:
        page = list_imports(context, dataset, limit=limit, offset=offset)
    if as_json:
        print_json(page, offset=None)
        return
    print_table(
        ["Import", "Started", "State", "By", "Source", "Items", "Still held"],
        [
            (
                str(each.id),
                when(each.started_at),
                each.state + ("" if each.report.complete or each.report.error else " (incomplete)"),
                each.actor,
                each.source,
                each.report.items,
                each.items_held,
            )
            for each in page.imports
        ],
    )
    say_rest(len(page.imports), offset, page.total)


def _show(dataset: str, number: int, as_json: bool) -> None:
    from lodgw.actions.importing.import_history import show_import

    with operating() as context:
        summary = show_import(context, dataset, number)
    if as_json:
        print_json(summary)
    else:
        say(f"Import {summary.id}, {when(summary.started_at)}, by {summary.actor}: {summary.state}.")
        print_import_report(summary.report, in_full=True)


def _save(dataset: str, number: int, target: Path, as_json: bool) -> None:
    from lodgw.actions.importing.import_history import original_of

    with operating() as context:
        original = original_of(context, dataset, number)
        path = target / original.name if target.is_dir() else target
        if path.exists():
            raise ConflictError(f"{path} exists already.", "Name a new file.")
        with writing(path) as file:
            file.writelines(original.chunks)
    print_result(as_json, {"path": path, "bytes": original.size}, f"Wrote {path}.")
