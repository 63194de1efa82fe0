"""Bringing items in."""

from datetime import datetime

from flask import Response
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.importing import import_history, remote_repositories, table_previews
from lodgw.actions.importing.reach import require_importer
from lodgw.actions.jobs.queue import Upload
from lodgw.actions.uploads import sole_upload
from lodgw.server.api.operations import DATASET, Accepted, Section
from lodgw.server.api.resources.common import Origin, Problem, TableOptions, start
from lodgw.server.api.shapes import LARGEST_PAGE, Body, Message, Number, Page, Paging, Remedy, Shape, about
from lodgw.server.downloads import ANY_FILE, download
from lodgw.sources import options

section = Section(
    "Imports", "Uploads, web addresses, OAI-PMH repositories, and sources that the operator names."
)
_ALL = f"{DATASET}/imports"


class ImportOptions(TableOptions):
    """Whatever is left out is guessed, or taken from the dataset's last import."""

    format: str = about("The reader, such as `xml`, `csv` or `marc`.", "")
    item_path: str = about("The path of the element that is one item.", "")
    id_path: str = about("The path or column of an item's id.", "")
    label_path: str = about("The path or column of an item's label.", "")
    schema_: str = about("The target schema that the items already conform to.", "", alias="schema")
    oai_prefix: str = about("Harvest the source by OAI-PMH, in this format.", "")
    oai_set: str = ""
    oai_from: str = ""
    oai_until: str = ""
    table: str = about("The table of a database.", "")
    query: str = about("The query for a database or a library catalogue.", "")
    children: list[str] = about("Child tables to nest in each row.", [])
    joins: list[str] = about("Second files to nest in each row. They may name uploads.", [])
    chunk_size: Number | None = None
    record_format: str = about("A Z39.50 record syntax, or an SRU record schema.", "")
    extra: dict[str, str] = about("For plug-ins.", {})
    full: bool = about("Read everything again, ignoring checkpoints and recognised files.", False)


class Sources(Body):
    sources: list[str] = about("Web addresses, `database:NAME` or `catalogue:NAME`.", [])
    options: ImportOptions = Field(default_factory=ImportOptions)
    append: bool = about("Add to the dataset's items, in place of replacing them.", False)


class NewImport(Sources):
    from_original: bool = about("Read the kept files of the current imports, with new options.", False)
    dry_run: bool = about("Report what would be imported, and store nothing.", False)


class ItemDefinition(Shape):
    root: str = about("The items' element, as `{namespace}name`.")
    items: int
    id_path: str
    label_path: str


class ImportNote(Shape):
    level: str = about("`loss`, `warning` or `note`.")
    rule: str
    message: Message
    remedy: Remedy
    origin: Origin
    line: int | None


class ImportReport(Shape):
    import_id: int
    dataset: str
    source: str
    items: int = about("Those that this import brought.")
    dataset_items: int = about("Those that the dataset has with it.")
    files: int
    complete: bool = about("False if anything was lost. Publishing then deletes nothing.")
    appended: bool
    incremental: bool
    unchanged: bool = about("The files were recognised as those imported last.")
    replaced: int
    deleted: int
    duplicates: int
    item_paths: list[str]
    definitions: list[ItemDefinition]
    log: list[ImportNote] = about("The first few entries of each rule.")
    log_counts: dict[str, int] = about("How many entries each rule had.")
    seconds: float
    error: Message = about("Why the import failed, if it did.")


class Import(Shape):
    id: int
    state: str = about("`current`, `replaced` or `failed`.")
    source: str
    actor: str
    started_at: datetime
    items_held: int = about("How many of the dataset's items come from it now.")
    has_original: bool
    report: ImportReport


class TableQuestion(TableOptions):
    """Whatever is left out is detected."""

    limit: int = about("The most rows to give.", 10, ge=0, le=LARGEST_PAGE)


class TableReading(Shape):
    format: str
    encoding: str
    separator: str
    quote: str
    escape: str
    sheet: str
    sheets: list[str]
    header_row: int = about("Counted from 1; 0 if there is no header.")


class TableRow(Shape):
    line: int
    cells: list[str]


class TablePreview(Shape):
    name: str
    detected: TableReading
    headers: list[str]
    rows: list[TableRow]
    has_more_rows: bool
    problems: list[Problem] = about("Found in the rows that were read.")


class RepositoryQuestion(Body):
    url: str = about("The base URL of an OAI-PMH repository.")
    offset: Number = about("How many sets to skip. An answer has up to 1,000.", 0)


class RepositoryFormat(Shape):
    prefix: str
    namespace: str


class RepositorySet(Shape):
    spec: str
    name: str


class Repository(Shape):
    name: str
    earliest_datestamp: str
    deleted_record: str
    formats: list[RepositoryFormat]
    sets: list[RepositorySet]
    has_more_sets: bool


@section.get(_ALL)
def list_imports(context: Context, dataset: str, paging: Paging) -> Page[Import]:
    """List a dataset's imports, newest first."""
    found = import_history.list_imports(context, dataset, **vars(paging))
    return paging.page(Import, found.imports, found.total)


@section.post(_ALL, "annotator")
def start_import(context: Context, dataset: str, body: NewImport, files: list[Upload]) -> Accepted:
    """Import files, addresses or a harvest.

    Upload files as `multipart/form-data`. With no file and no source, the last import is repeated. A dataset
    that is new is created. The job's result is an `ImportReport`."""
    return start(context, "import", files, dataset=dataset, **body.given())


@section.get(f"{_ALL}/{{number}}")
def get_import(context: Context, dataset: str, number: int) -> Import:
    """Get an import, with its log."""
    return Import.of(import_history.show_import(context, dataset, number))


@section.delete(f"{_ALL}/{{number}}", "annotator")
def delete_import(context: Context, dataset: str, number: int) -> Accepted:
    """Delete an import with its items.

    Their public records are withdrawn, and that takes a publisher. The job's result is `Deleted`."""
    import_history.show_import(context, dataset, number)
    return start(context, "delete-import", dataset=dataset, number=number)


@section.get(f"{_ALL}/{{number}}/original", media=(ANY_FILE,))
def download_original(context: Context, dataset: str, number: int) -> Response:
    """Download the file that an import read.

    Several files come as one tar file."""
    original = import_history.original_of(context, dataset, number)
    response = download(original.chunks, original.name)
    response.content_length = original.size
    return response


@section.post("/table-previews", "annotator", changes=False)
def preview_table(context: Context, body: TableQuestion, files: list[Upload]) -> TablePreview:
    """See how a CSV file or a spreadsheet would be read.

    Upload one file as `multipart/form-data`. Nothing is stored."""
    given = options.ImportOptions.of(body.model_dump(exclude={"limit"}))
    require_importer(context)
    with sole_upload(context, files) as file:
        return TablePreview.of(
            table_previews.preview_table(context, file, given, 0, body.limit, granted=[file])
        )


@section.post("/repository-descriptions", "annotator", changes=False)
def describe_repository(context: Context, body: RepositoryQuestion) -> Repository:
    """Ask an OAI-PMH repository for its formats and sets."""
    found = remote_repositories.describe_repository(context, body.url, body.offset)
    return Repository.of(found, **vars(found.identity))
