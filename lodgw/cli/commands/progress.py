from pathlib import Path
from typing import TYPE_CHECKING

import click

from lodgw.cli.files import writing
from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_table, say
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.actions.progress.progress_reports import Part, ProgressReport

_FORMATS = ("csv", "pdf", "svg")
_MEASURES = ("Imported", "Transformed", "Published", "Harvestable")
_DAYS_SHOWN = 12


@click.command("progress")
@click.argument("organisation", default="")
@click.option(
    "--out", type=click.Path(dir_okay=False, path_type=Path), help="Write a .csv, .pdf or .svg file."
)
@common_options
def command(organisation: str, out: Path | None, as_json: bool) -> None:
    """Show how much is imported, transformed, published and harvestable, against the targets.

    Without ORGANISATION, for the whole installation. 'lodgw target' sets the targets.
    """
    from lodgw.actions.progress.progress_files import progress_file
    from lodgw.actions.progress.progress_reports import progress_report

    format = out.suffix[1:].lower() if out else ""
    if out and format not in _FORMATS:
        raise click.UsageError("The name after --out must end in .csv, .pdf or .svg.")
    with operating() as context:
        report = progress_report(context, organisation)
    if out:
        with writing(out) as file:
            file.write(progress_file(report, format))
    if as_json:
        print_json(plain(report, may_set_targets=None) | ({"path": out} if out else {}))
    elif out:
        say(f"Wrote {out}.")
    else:
        _print(report)


def _row(part: "Part", indent: int) -> tuple[object, ...]:
    target = part.target and f"{part.target.percent}% of {part.target.records:,} by {part.target.due}"
    return "  " * (indent + part.depth) + part.name, *part.counts, target


def _print(report: "ProgressReport") -> None:
    parts = [_row(each, 1) for each in (*report.organisations, *report.datasets)]
    print_table(["", *_MEASURES, "Target"], [_row(report.whole, 0), *parts])
    if targets := report.whole.targets:
        say()
        rows = [(each.due, each.records, each.reached, each.state) for each in targets]
        print_table(["Due", "Target", "Harvestable", "State"], rows)
    if history := report.whole.history[-_DAYS_SHOWN:]:
        say()
        print_table(["Day", *_MEASURES], [(day, *counts) for day, counts in history])
