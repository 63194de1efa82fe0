from pathlib import Path

import click

from lodgw.cli.files import csv_option, save_csv
from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say, say_rest
from lodgw.cli.quality_output import of_run, run_name
from lodgw.cli.reporting import print_problems
from lodgw.counting import counted


@click.command("problems")
@click.argument("dataset")
@click.option("--rule", default="", help="Only this rule, such as missing-title or P7.")
@click.option(
    "--severity", type=click.Choice(["error", "warning", "repair"]), help="Only problems of this severity."
)
@click.option("--field", default="", help="Only problems of this field, such as edm:rights.")
@click.option("--list", "listing", is_flag=True, help="List each occurrence, with its record and value.")
@csv_option
@paging_options(100)
@common_options
def command(
    dataset: str,
    rule: str,
    severity: str | None,
    field: str,
    listing: bool,
    csv_path: Path | None,
    limit: int,
    offset: int,
    as_json: bool,
) -> None:
    """Show a dataset's problems, grouped by rule, with counts and samples.

    These are the errors, warnings and repairs of its newest run, Europeana's problem patterns, and what
    'lodgw links check' found.
    """
    from lodgw.actions.quality.problems import ProblemFilter, list_occurrences, list_problems, problems_csv

    wanted = ProblemFilter(rule, severity or "", field)
    if csv_path:
        with operating() as context:
            save_csv(problems_csv(context, dataset, wanted), csv_path, as_json)
    elif listing:
        with operating() as context:
            page = list_occurrences(context, dataset, wanted, limit, offset)
        if as_json:
            print_json(page)
        else:
            print_table(
                ["Record", "Severity", "Rule", "Field", "Value"], [each[:5] for each in page.occurrences]
            )
            say_rest(len(page.occurrences), offset, page.total)
    else:
        with operating() as context:
            found = list_problems(context, dataset, wanted)
        if as_json:
            print_json(of_run(found))
        else:
            say(f"{found.dataset} ({run_name(found.run)}): {counted(len(found.problems), 'kind')} of problem")
            print_problems(found.problems, whole=wanted != ProblemFilter())
