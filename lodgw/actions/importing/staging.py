"""Carrying out a plan: reading its sources into a staged import."""

import dataclasses
import hashlib
import json
import os
import shutil
import time
from contextlib import closing
from itertools import groupby
from typing import Any

from lodgw import __version__, packing
from lodgw.actions.context import Context
from lodgw.actions.importing import import_files
from lodgw.actions.importing.plans import ImportPlan
from lodgw.actions.importing.reach import is_approved
from lodgw.actions.importing.replay import Replay
from lodgw.actions.importing.reports import ImportReport
from lodgw.batching import batched
from lodgw.catalog.columns import now
from lodgw.catalog.imported import imports, item_changes, items
from lodgw.catalog.imported.imports import ImportRow
from lodgw.catalog.people.owners import Dataset
from lodgw.counting import counted
from lodgw.plain import plain
from lodgw.sources import originals, reading, registry
from lodgw.sources.collecting import Collection
from lodgw.sources.files import STANDARD_INPUT
from lodgw.sources.interface import Deletion
from lodgw.sources.run import Run

_DELETIONS_AT_ONCE = 1000


class Staging:
    def __init__(self, context: Context, dataset: Dataset, plan: ImportPlan, import_id: int) -> None:
        self._home = context.home
        self._dataset = dataset
        self._plan = plan
        self._id = import_id
        self._started = time.monotonic()
        self._original = import_files.original_path(context.home, import_id)
        with context.home.catalog.read() as connection:
            self._current = imports.current_imports(connection, dataset.id)
        self.run = Run(
            options=plan.options,
            settings=context.home.settings,
            scratch=import_files.scratch_folder(context.home, import_id),
            resume_folder=import_files.resume_folder(context.home, dataset.name),
            local=plan.local,
            approved=is_approved(context, [dataset.organisation_id]),
            granted=plan.granted,
            progress=context.progress,
            checkpoint=json.loads(json.dumps(plan.checkpoint)) if self._current else {},
            item_paths=dict(plan.item_paths),
            definitions=dict(plan.definitions),
        )

    def stage(self) -> ImportReport:
        self.run.scratch.mkdir()
        self.run.resume_folder.mkdir(exist_ok=True)
        try:
            files = self._digest_of_files()
            fingerprint = self._fingerprint(files)
            twin = next(
                (each for each in self._current if fingerprint and each.fingerprint == fingerprint), None
            )
            report, facts = self._repeat(twin) if twin and not self._plan.options.full else self._read()
            return self._finish(
                report, fingerprint=self._fingerprint(files) if report.complete else "", **facts
            )
        finally:
            shutil.rmtree(self.run.scratch, ignore_errors=True)

    def report(self, **facts: Any) -> ImportReport:
        return ImportReport(
            self._id,
            str(self._dataset.name),
            self._description,
            files=self.run.files,
            complete=not self.run.log.losses,
            lost_at_source=self.run.log.losses > self.run.losses_in_files,
            log=tuple(self.run.log.entries),
            log_counts=dict(self.run.log.counts),
            **facts,
        )

    @property
    def _description(self) -> str:
        kept = ", ".join(dict.fromkeys(each.source for each in self._current))
        return kept if self._plan.from_kept and kept else self._plan.description

    def _digest_of_files(self) -> str:
        plan = self._plan
        if plan.from_kept or plan.options.joins:
            return ""
        digests = [
            registry.source_for(each, plan.options).fingerprint(each, self.run) for each in plan.locations
        ]
        return packing.digest(*digests) if all(digests) else ""

    def _fingerprint(self, files: str) -> str:
        how = [self._plan.options.given(), self.run.item_paths, self.run.definitions, self._plan.append]
        return files and packing.digest(__version__, files, json.dumps(how, sort_keys=True))

    def _repeat(self, twin: ImportRow) -> tuple[ImportReport, dict[str, Any]]:
        with self._home.catalog.write() as connection:
            item_changes.copy_items(connection, twin.id, self._id)
        earlier = import_files.original_path(self._home, twin.id)
        if earlier.exists():
            try:
                os.link(earlier, self._original)
            except OSError:
                shutil.copyfile(earlier, self._original)
        report = dataclasses.replace(ImportReport.from_json(twin.report), import_id=self._id, unchanged=True)
        return report, {"signature": twin.signature, "headers": twin.headers}

    def _read(self) -> tuple[ImportReport, dict[str, Any]]:
        plan, run = self._plan, self.run
        run.progress.stage("Reading")
        with closing(originals.OriginalWriter(self._original)) as writer:
            run.keep = writer.keep
            if plan.from_kept:
                found = Replay(self._home, self._dataset, self._current, run).read(writer)
            else:
                self._offer_uploaded_joins()
                found = reading.from_sources(plan.locations, run)
            with reading.collect(found, run, may_be_empty=plan.append) as collection:
                signature = self._store(collection)
        if not writer.files:
            self._original.unlink()
        with self._home.catalog.read() as connection:
            duplicates, example = item_changes.repeated_ids(connection, self._id)
        if duplicates:
            run.warn(
                "duplicate-id",
                f"{counted(duplicates, 'item has', 'items have')} the id of an earlier one, such as "
                f"'{example}'. Only the first with each id is published.",
                "Mend the ids, or name another with --id-path.",
            )
        for each in collection.definitions:
            paths = {"id": (each.id_path, each.id_basis), "label": (each.label_path, each.label_basis)}
            guessed = {what: path for what, (path, basis) in paths.items() if basis in ("guessed", "kept")}
            run.definitions[each.root] = run.definitions.get(each.root, {}) | guessed
        is_kept = run.used_item_paths.keys() <= set(plan.item_paths.values())
        report = self.report(
            duplicates=duplicates,
            item_paths=tuple(run.used_item_paths),
            item_path_basis="given" if plan.options.item_path else "kept" if is_kept else "guessed",
            definitions=tuple(collection.definitions),
        )
        return report, {"signature": signature, "headers": list(run.columns)}

    def _offer_uploaded_joins(self) -> None:
        """A joined file that came as an upload is only in the original, and joins the next upload too."""
        if self._plan.options.joins and self._current and not self._dataset.import_settings["can_repeat"]:
            original = import_files.original_path(self._home, self._current[-1].id)
            if original.exists():
                self.run.kept_beside = originals.files_beside(original, self.run.scratch)

    def _store(self, collection: Collection) -> str:
        self.run.progress.stage("Storing", sum(each.items for each in collection.definitions))
        hasher = hashlib.sha256()
        boundaries = []
        for is_deletion, group in groupby(collection.batches(), lambda each: isinstance(each, Deletion)):
            for parts in batched(group, _DELETIONS_AT_ONCE if is_deletion else 1):
                with self._home.catalog.write() as connection:
                    if isinstance(parts[0], list):
                        item_changes.add_items(connection, self._id, parts[0])
                        hasher.update("".join(item.digest for item in parts[0]).encode())
                    elif is_deletion:
                        gone = [each.source_id for each in parts if isinstance(each, Deletion)]
                        item_changes.add_deletions(connection, self._id, gone)
                        hasher.update("\n".join(gone).encode())
                    else:
                        boundaries.append(item_changes.last_item_id(connection, self._id))
                self.run.progress.advance(len(parts[0]) if isinstance(parts[0], list) else 0)
        for boundary in boundaries:
            with self._home.catalog.write() as connection:
                item_changes.drop_overtaken(connection, self._id, boundary)
        return hasher.hexdigest()

    def _memory(self, complete: bool) -> dict[str, Any]:
        plan, run = self._plan, self.run
        # After a loss the source must offer the same again.
        checkpoint = run.checkpoint if complete else plan.checkpoint if run.incremental else {}
        memory: dict[str, Any] = {
            "options": plan.options.given(),
            "schema": plan.options.schema,
            "item_paths": run.item_paths,
            "definitions": run.definitions,
            "checkpoint": checkpoint if len(plan.locations) == 1 else {},
            "local": plan.local,
        }
        if not plan.from_kept:
            can_repeat = not plan.granted and STANDARD_INPUT not in plan.locations
            memory |= {"sources": list(plan.locations), "append": plan.append, "can_repeat": can_repeat}
        return memory

    def _finish(self, report: ImportReport, **facts: Any) -> ImportReport:
        incremental = self.run.incremental
        appends = self._plan.append or incremental
        has_original = self.run.is_all_in_files and self._original.exists()
        if not has_original:
            self._original.unlink(missing_ok=True)
        with self._home.catalog.read() as connection:
            staged = imports.find_import(connection, self._id)
            assert staged
            staged = dataclasses.replace(staged, incremental=incremental)
            count = total = item_changes.count_own(connection, self._id)
            displaced = replaced = 0
            if appends:
                displaced = item_changes.count_items(connection, item_changes.displaced_by(staged))
                replaced = item_changes.count_items(
                    connection, item_changes.displaced_by(staged, with_deleted=False)
                )
                total += items.count_dataset(connection, self._dataset.id) - displaced
        report = dataclasses.replace(
            report,
            items=count,
            dataset_items=total,
            appended=appends,
            incremental=incremental,
            replaced=replaced,
            deleted=displaced - replaced,
            seconds=round(time.monotonic() - self._started, 2),
        )
        with self._home.catalog.write() as connection:
            imports.update_import(
                connection,
                self._id,
                source=report.source,
                finished_at=now(),
                item_count=count,
                complete=report.complete,
                report=plain(report),
                appends=appends,
                incremental=incremental,
                original_bytes=self._original.stat().st_size if has_original else None,
                memory=self._memory(report.complete),
                **facts,
            )
        return report
