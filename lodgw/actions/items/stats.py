"""What a dataset's items hold: the tree of paths, with counts and values. Counted once for each state."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from lodgw import __version__, packing, safexml
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.importing import import_files
from lodgw.catalog.imported import imports, items
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import NotFoundError, did_you_mean
from lodgw.sources import statistics
from lodgw.sources.statistics import PathStatistics, Statistics, ValueCount


@dataclass(frozen=True)
class PathValues:
    path: PathStatistics
    total: int
    values: tuple[ValueCount, ...]


def dataset_statistics(context: Context, name: str) -> Statistics:
    with _counted(context, get_dataset(context, name)) as file:
        return statistics.read_statistics(file)


def statistics_are_ready(context: Context, name: str) -> bool:
    """Whether the statistics can be had at once, without a pass over the items."""
    return _file(context, get_dataset(context, name)).exists()


def path_values(
    context: Context, name: str, path: str, *, containing: str = "", offset: int = 0, limit: int = 50
) -> PathValues:
    """The distinct values of a path or column, commonest first."""
    with _counted(context, get_dataset(context, name)) as file:
        paths = statistics.read_statistics(file).paths
        known = {each.name: each for each in reversed(paths)} | {each.path: each for each in paths}
        if path not in known:
            raise NotFoundError(
                f"No item of {name} has '{path}'.", did_you_mean(path, known) or f"See 'lodgw stats {name}'."
            )
        return PathValues(
            known[path], *statistics.read_values(file, known[path].path, containing, offset, limit)
        )


def _file(context: Context, dataset: Dataset) -> Path:
    with context.home.catalog.read() as connection:
        state = imports.signature(connection, dataset.id), *imports.headers(connection, dataset.id)
    return import_files.statistics_folder(context.home, dataset.id) / packing.digest(__version__, *state)


@contextmanager
def _counted(context: Context, dataset: Dataset) -> Iterator[Path]:
    with context.home.lock(f"statistics-{dataset.id}", context.progress):
        while not (file := _file(context, dataset)).exists():
            file.parent.mkdir(exist_ok=True)
            for outdated in file.parent.iterdir():
                outdated.unlink()
            with context.home.catalog.read() as connection:
                headers = imports.headers(connection, dataset.id)
                context.progress.stage("Counting", items.count_dataset(connection, dataset.id))
            draft = file.with_name("draft")
            statistics.write_statistics(draft, _elements(context, dataset), headers)
            # An import may have ended meanwhile: counting does not hold it up.
            if _file(context, dataset) == file:
                draft.rename(file)
        yield file


def _elements(context: Context, dataset: Dataset) -> Iterator[etree._Element]:
    for _, xml in items.stream_items(context.home.catalog, dataset.id):
        context.progress.advance()
        yield safexml.parse(xml)
