"""Verifying a submission package, and making its records a dataset's items."""

import dataclasses
import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import dataset_lock, describe_dataset, get_dataset, tentative_dataset
from lodgw.actions.datasets.preparing import prepare
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings
from lodgw.actions.exchange.package_export import FLAG_SETTINGS, TEXT_SETTINGS
from lodgw.actions.importing import imports
from lodgw.actions.importing.reach import looking
from lodgw.actions.mapping.compiling import checked_xslt, text_of
from lodgw.actions.mapping.mappings import save_mapping
from lodgw.catalog.people.owners import Dataset
from lodgw.edm.scope import SCOPES
from lodgw.errors import InputError, UsageError
from lodgw.packages.index import INDEX, Header
from lodgw.packages.reader import RECORDS_OPTION
from lodgw.packages.report import PackageReport
from lodgw.packages.verifying import Fault, Verdict, verify
from lodgw.sources import registry
from lodgw.sources.files import FileSource
from lodgw.sources.interface import InputFile
from lodgw.sources.options import AUTO, ImportOptions
from lodgw.sources.run import Run
from lodgw.sources.url import UrlSource


@dataclass(frozen=True)
class IngestOptions:
    # Take the native records, with the XSLT as the dataset's mapping. Otherwise no XSLT runs.
    native: bool = False
    # What the package's maker says its checksum is.
    sha256: str = ""
    # Files that the caller has put in place for this actor, such as uploads.
    granted: Sequence[Path] = ()


def verify_package(context: Context, location: str, options: IngestOptions) -> PackageReport:
    """A package with faults gives a report, not an exception."""
    with _fetched(context, location, options) as (file, run):
        return _examine(context, file, run, options)[0]


def ingest_package(context: Context, name: str, location: str, options: IngestOptions) -> PackageReport:
    """Replace the dataset's items and settings with the package's. One with any fault changes nothing."""
    with tentative_dataset(context, name) as dataset, _fetched(context, location, options) as (file, run):
        report, verdict = _examine(context, file, run, options)
        report = dataclasses.replace(report, dataset=name)
        if report.faults:
            return report
        header = verdict.header
        if _breadth(header.scope) < _breadth(dataset.scope):
            # Before the items come, so that no publication in between is wider.
            prepare(context, name, scope=header.scope)
        with dataset_lock(context, dataset):
            dataset = get_dataset(context, name, Right.ANNOTATE)
            staged = _stage(context, dataset, file, run.scratch, options)
            try:
                mapping = _keep_mapping(context, dataset, verdict, file.origin) if options.native else ""
                imports.activate_import(context, dataset, staged)
            finally:
                imports.discard_import(context, staged)
            change_settings(context, name, _settings_for(dataset, header, mapping))
        is_untitled = dataset.title == dataset.name.dataset
        has_title = header.title != header.dataset.partition("/")[2]
        title = header.title if is_untitled and has_title else None
        describe_dataset(context, name, title, dataset.description or header.description)
        return dataclasses.replace(report, status="ingested", import_id=staged, mapping=mapping)


@contextmanager
def _fetched(context: Context, location: str, options: IngestOptions) -> Iterator[tuple[InputFile, Run]]:
    with looking(context, ImportOptions(), options.granted) as run:
        source = registry.source_for(location, run.options)
        file = next(source.read(location, run), None) if isinstance(source, FileSource | UrlSource) else None
        if not isinstance(file, InputFile) or file.is_member:
            raise UsageError("A package is one zip file.", "Give its path, or its http, https or ftp URL.")
        yield file, run


def _examine(
    context: Context, file: InputFile, run: Run, options: IngestOptions
) -> tuple[PackageReport, Verdict]:
    with file.open() as stream:
        sha256 = hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[call-overload]
    verdict = verify(file, run)
    if options.sha256 and options.sha256.strip().lower() != sha256:
        verdict.add(Fault("checksum", f"The package's SHA-256 is {sha256}, not {options.sha256}."))
    try:
        _settings(verdict.header)
        _breadth(verdict.header.scope)
    except UsageError as error:
        verdict.add(Fault("bad-setting", error.cause, file=INDEX))
    try:
        if options.native and verdict.xslt and not verdict.faults:
            checked_xslt(context, text_of(verdict.xslt))
    except InputError as error:
        verdict.add(Fault("refused-xslt", error.cause, "Ingest the mapped records instead."))
    report = PackageReport(
        status="refused" if verdict.faults else "verified",
        package=file.origin,
        sha256=sha256,
        made_from=verdict.header.dataset,
        provider=verdict.header.provider,
        items=verdict.items,
        scope=verdict.header.scope,
        settings=verdict.header.settings,
        faults=verdict.faults,
        fault_count=verdict.fault_count,
    )
    return report, verdict


def _breadth(scope: str) -> int:
    if scope not in SCOPES:
        raise UsageError(f"'{scope}' is not a scope.")
    return -list[str](SCOPES).index(scope)


def _settings(header: Header) -> PublishSettings:
    """Only the known ones: a package names no mapping and no file of this machine."""
    values: dict[str, Any] = {name: header.settings.get(name, "") for name in TEXT_SETTINGS}
    values |= {name: header.settings.get(name) == "true" for name in FLAG_SETTINGS}
    return PublishSettings(**values)


def _settings_for(dataset: Dataset, header: Header, mapping: str) -> PublishSettings:
    settings = dataclasses.replace(_settings(header), mapping=mapping)
    if settings.data_provider or header.provider == dataset.organisation_name:
        return settings
    # Records that name no institution got that of their maker, whatever it is called here.
    return dataclasses.replace(settings, data_provider=header.provider)


def _stage(context: Context, dataset: Dataset, file: InputFile, scratch: Path, options: IngestOptions) -> int:
    path = file.content
    assert isinstance(path, Path)
    if path.is_relative_to(scratch):
        # A download, which the import is to know by its own name.
        path = path.rename(path.with_name(Path(file.origin).name.lstrip(".")[-60:] or "package.zip"))
    records = {RECORDS_OPTION: "native" if options.native else "mapped"}
    reading = ImportOptions(
        format=AUTO, item_path=AUTO, id_path=AUTO, label_path=AUTO, schema=AUTO, joins=(AUTO,), extra=records
    )
    return imports.stage_import(context, dataset, [path], reading, granted=[path]).import_id


def _keep_mapping(context: Context, dataset: Dataset, verdict: Verdict, package: str) -> str:
    """Without a stylesheet that all items share, they take the ways that come with lodgw."""
    if not verdict.xslt:
        return ""
    name = f"{dataset.name.dataset[:56]}-package"
    save_mapping(
        context, f"{dataset.name.organisation}/{name}", text_of(verdict.xslt), note=f"From {package}"
    )
    return f"{dataset.name.organisation}/{name}"
