from typing import TYPE_CHECKING

import click

from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_table, say, shortened
from lodgw.counting import counted

if TYPE_CHECKING:
    from lodgw.sources.statistics import PathStatistics, Statistics

_VALUE_WIDTH = 32
_VALUES_SHOWN = 3


@click.command("stats")
@click.argument("dataset")
@click.argument("path", required=False)
@click.option("--search", default="", metavar="TEXT", help="List only values of PATH that contain this.")
@paging_options(50)
@common_options
def command(dataset: str, path: str | None, search: str, limit: int, offset: int, as_json: bool) -> None:
    """Show what a dataset's items hold.

    For each path: how many items have it, its distinct values, their average length, and the commonest.
    With a PATH or a column's name, list its values.
    """
    from lodgw.actions.items.stats import dataset_statistics, path_values

    if path is None:
        with operating() as context:
            statistics = dataset_statistics(context, dataset)
        if as_json:
            print_json(statistics, times="count")
        else:
            _print_paths(dataset, statistics)
        return
    with operating() as context:
        page = path_values(context, dataset, path, containing=search, offset=offset, limit=limit)
    if as_json:
        print_json(page, times="count")
        return
    print_table(["Count", "Value"], [(times, " ".join(value.split())) for value, times in page.values])
    say(f"{len(page.values):,} of {counted(page.total, 'distinct value')} at {page.path.path}.")


def _print_paths(dataset: str, statistics: "Statistics") -> None:
    parents = {each.parent for each in statistics.paths}
    print_table(
        ["Path", "Items", "Distinct", "Length", "Commonest values"],
        [
            (
                each.path if each.depth else each.name,
                each.items if each.values else 0,
                each.distinct,
                each.average_length,
                _commonest(each),
            )
            for each in statistics.paths
            if each.values or each.path not in parents
        ],
    )
    say(f"{counted(statistics.items, 'item')} in {dataset}.")
    if statistics.truncated:
        say(f"Only the first {len(statistics.paths):,} paths were counted.")


def _commonest(path: "PathStatistics") -> str:
    shown = []
    for value, times in path.commonest[:_VALUES_SHOWN]:
        text = shortened(value, _VALUE_WIDTH)
        shown.append(f"{text} ({times:,})" if times > 1 else text)
    return "; ".join(shown)
