"""Reading sources to their end, with or without an installation."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from lodgw.errors import InputError
from lodgw.settings import Settings
from lodgw.sources import defining, registry
from lodgw.sources.collecting import Appended, Collection, Event, ReadItem
from lodgw.sources.formats import FileReading
from lodgw.sources.interface import InputFile, Item, NoItemsError
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Log, Run


def from_sources(locations: Sequence[str], run: Run) -> Iterator[InputFile | Event]:
    sources = [registry.source_for(location, run.options) for location in locations]
    for source, location in zip(sources, locations, strict=True):
        for found in source.read(location, run):
            # Files named together are read like those of a folder.
            if len(locations) > 1 and isinstance(found, InputFile):
                found = replace(found, is_member=True)
            yield found


def _events(found: Iterable[InputFile | Event], run: Run) -> Iterator[Event]:
    files = FileReading(run)
    for each in found:
        if isinstance(each, InputFile):
            run.keep(each, "")
            losses = run.log.losses
            yield from files.read(each)
            run.losses_in_files += run.log.losses - losses
            continue
        if isinstance(each, Appended):
            yield from files.finish()
            files = FileReading(run)
        else:
            run.is_all_in_files = False
        yield each
    yield from files.finish()


def _joined(events: Iterator[Event], run: Run) -> Iterator[Event]:
    from lodgw.sources.nesting import joined_files

    with joined_files(run) as join:
        for event in events:
            if isinstance(event, Item):
                join(event.element)
                event.xml = b""
            yield event


@contextmanager
def collect(
    found: Iterable[InputFile | Event], run: Run, *, may_be_empty: bool = False
) -> Iterator[Collection]:
    """Read everything. Raises InputError if there is nothing to import."""
    with closing(Collection(run)) as collection:
        events = _events(found, run)
        collection.fill(_joined(events, run) if run.options.joins else events)
        only_deletes = may_be_empty and collection.deletions
        if not collection.definitions and not only_deletes and not run.incremental:
            raise _nothing_found(run, collection.deletions)
        run.report_passed_over()
        for each in collection.definitions:
            if each.id_path == defining.CONTENT:
                run.warn(
                    "no-id",
                    "The items have no id, so each got one made from its content. Their URIs will not be "
                    "stable: any change to an item gives it a new one.",
                    "Add an id to the data, or name its path with --id-path.",
                )
        yield collection


def _nothing_found(run: Run, deletions: int) -> InputError:
    reasons = [each for each in run.log.entries if each.level == "loss" or each.rule == "no-items"]
    if reasons:
        first = reasons[0]
        where = first.origin + (f", line {first.line}" if first.line else "")
        return InputError(f"{where}: {first.message}" if where else first.message, first.remedy)
    if deletions:
        return NoItemsError(
            "The source holds no records, only notices of deleted ones.",
            "Use --append to apply them to the dataset's items.",
        )
    if run.passed_over:
        return NoItemsError(
            f"No file is in a format that lodgw reads; there is {', '.join(run.passed_over_names)}.",
            "Export the data as XML or CSV, or name its format with --format.",
        )
    return NoItemsError("The source holds no items.", "Check the export.")


def read_items(
    paths: Iterable[str | Path], options: ImportOptions | None = None, log: Log | None = None
) -> Iterator[ReadItem]:
    """The items of files, folders and archives, storing nothing. Losses and warnings go to `log`."""
    with TemporaryDirectory(prefix="lodgw-") as folder:
        scratch = Path(folder)
        settings = Settings(scratch / "lodgw.toml", os.environ)
        run = Run((options or ImportOptions()).over({}), settings, scratch, scratch, log=log or Log())
        with collect(from_sources([str(each) for each in paths], run), run) as collection:
            for batch in collection.batches():
                if isinstance(batch, list):
                    yield from batch
