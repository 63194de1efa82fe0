"""A dataset as one file: exports, and submission packages both ways."""

from lodgw.actions.context import Context
from lodgw.actions.exchange.export import export_formats
from lodgw.actions.jobs.queue import Upload
from lodgw.server.api.operations import DATASET, Accepted, Section
from lodgw.server.api.resources.common import start
from lodgw.server.api.shapes import Body, Message, Number, Page, Paging, Remedy, Shape, about

section = Section("Exports and packages", "A job makes the file, and its `file` says where to download it.")


class ExportFormat(Shape):
    name: str


class NewExport(Body):
    format: str = about("One of the export formats, such as `edm`, `lido`, `source`, `nquads` or `csv`.")
    run: Number | None = about("Export the records of this kept run, not those that are public.", None)


class Export(Shape):
    format: str
    records: int


class Package(Shape):
    run: int
    items: int
    left_out: int = about("Items that give no valid record.")
    sha256: str = about("The checksum of the file, for its receiver.")


class NewIngest(Body):
    url: str = about("Where the package is, if it is not uploaded.", "")
    native: bool = about("Take the native records and their XSLT, not the mapped records.", False)
    sha256: str = about("Refuse the package unless it has this checksum.", "")
    dry_run: bool = about("Verify it, and store nothing.", False)


class PackageFault(Shape):
    rule: str
    message: Message
    remedy: Remedy
    file: str
    item: str


class PackageReport(Shape):
    status: str = about("`verified`, `ingested` or `refused`.")
    package: str
    sha256: str
    made_from: str
    provider: str
    items: int
    faults: list[PackageFault] = about("The first of them.")
    fault_count: int
    import_id: int | None


@section.get("/export-formats", "anybody")
def list_export_formats(context: Context, paging: Paging) -> Page[ExportFormat]:
    """List the formats that a dataset can be exported in."""
    return paging.cut(ExportFormat, [ExportFormat(name=name) for name in export_formats(context)])


@section.post(f"{DATASET}/exports", "viewer")
def export_dataset(context: Context, dataset: str, body: NewExport) -> Accepted:
    """Export a dataset.

    XML comes as a zip with one record a file. The job's result is an `Export`."""
    return start(context, "export", dataset=dataset, **body.given())


@section.post(f"{DATASET}/package-exports", "annotator")
def export_package(context: Context, dataset: str) -> Accepted:
    """Make a submission package.

    The job's result is a `Package`."""
    return start(context, "export-package", dataset=dataset)


@section.post(f"{DATASET}/package-imports", "annotator")
def ingest_package(context: Context, dataset: str, body: NewIngest, files: list[Upload]) -> Accepted:
    """Verify a submission package, and take over its items and settings.

    One with any fault fails the job, and changes nothing. Either way the result is a `PackageReport`, and the
    job's file is that report as XML."""
    return start(context, "ingest-package", files, dataset=dataset, **body.given())
