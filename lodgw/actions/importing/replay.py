"""Reading again what a dataset's imports kept, so that items can be redefined without the source."""

import dataclasses
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from lodgw import safexml
from lodgw.actions.importing import import_files
from lodgw.catalog.imported import items
from lodgw.catalog.imported.imports import ImportRow
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import ConflictError
from lodgw.home import Home
from lodgw.sources import originals
from lodgw.sources.collecting import Appended, Event
from lodgw.sources.defining import FORMAT
from lodgw.sources.interface import InputFile, Item
from lodgw.sources.run import Run

_WORK_ON_ITEMS = {"id_path", "label_path", "schema"}


class Replay:
    """Yields the original files of the current imports, or if any left none, the stored items."""

    def __init__(self, home: Home, dataset: Dataset, current: Sequence[ImportRow], run: Run) -> None:
        self._home = home
        self._dataset = dataset
        self._current = current
        self._run = run

    def read(self, writer: originals.OriginalWriter) -> Iterator[InputFile | Event]:
        paths = [import_files.original_path(self._home, each.id) for each in self._current]
        if not paths:
            raise ConflictError(f"{self._dataset.name} has kept no original.", "Import the source again.")
        has_files = all(each.original_bytes for each in self._current) and all(map(Path.exists, paths))
        # What was lost in reading a file is lost again, or not, when it is read again.
        if any(each.report["lost_at_source"] if has_files else not each.complete for each in self._current):
            self._run.lose("incomplete-original", "The original was incomplete.", "Import the source again.")
        if not has_files:
            self._prepare_for_items()
            return self._stored_items()
        for path in paths:
            self._run.kept_beside |= originals.files_beside(path, self._run.scratch)
        self._run.note(
            "from-original", "The items were made again from the kept original, not from the source."
        )
        return self._files(paths, writer)

    def _files(
        self, paths: Sequence[Path], writer: originals.OriginalWriter
    ) -> Iterator[InputFile | Appended]:
        for position, path in enumerate(paths):
            for found in chain([Appended()] if position else [], originals.replay(path, self._run.scratch)):
                if isinstance(found, Appended):
                    writer.mark_appended()
                yield found

    def _prepare_for_items(self) -> None:
        before, wanted = self._dataset.import_settings.get("options", {}), self._run.options.given()
        if any(
            before.get(name) != wanted.get(name) for name in (before.keys() | wanted.keys()) - _WORK_ON_ITEMS
        ):
            raise ConflictError(
                f"The source of {self._dataset.name} left no file to read again, so only the id and the "
                "label can be changed without it.",
                "Import the source again with these options.",
            )
        # The stored items have their joined rows already.
        self._run.options = dataclasses.replace(self._run.options, joins=())
        self._run.columns = {header: None for each in self._current for header in each.headers}

    def _stored_items(self) -> Iterator[Item]:
        kept = [each for row in self._current for each in row.report["definitions"]]
        named = {
            (what, each["root"])
            for each in kept
            for what in ("id", "label")
            if each[f"{what}_path"] == FORMAT
        }
        for item, xml in items.stream_items(self._home.catalog, self._dataset.id):
            own_id = item.local_id if ("id", item.root) in named else ""
            label = item.label if ("label", item.root) in named else ""
            element, source_id = safexml.parse(xml), item.source_id or ""
            yield Item(element, item.origin, item.line, source_id=source_id, id=own_id, label=label, xml=xml)
