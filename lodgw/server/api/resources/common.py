"""Shapes that several sections use."""

from typing import Annotated, Any

from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.items.surveys import Subject, awaited_survey
from lodgw.actions.jobs import queue
from lodgw.server.api.operations import Accepted
from lodgw.server.api.shapes import Body, Message, Number, Remedy, Shape, about

Severity = Annotated[str, Field(description="`error`, `warning` or `repair`.")]
Origin = Annotated[str, Field(description="The file or page that held the item.")]
RecordId = Annotated[str, Field(min_length=1, description="The record's own id, as its source has it.")]


def start(
    context: Context, kind: str, files: list[queue.Upload] | None = None, **parameters: Any
) -> Accepted:
    return Accepted(queue.submit(context, kind, parameters, files or ()))


def waiting(context: Context, dataset: str, what: Subject) -> Accepted | None:
    job = awaited_survey(context, dataset, what)
    return Accepted(job) if job else None


class Problem(Shape):
    """A finding on one record."""

    rule: str
    severity: Severity
    message: Message
    remedy: Remedy
    field: str
    value: str
    line: int | None


class ProblemSample(Shape):
    record: str
    value: str
    origin: Origin
    line: int | None


class ProblemGroup(Shape):
    """The findings of one rule on one field."""

    rule: str
    severity: Severity
    field: str
    message: Message
    remedy: Remedy
    count: int = about("The records that have the problem.")
    samples: list[ProblemSample]


class MappingWarning(Shape):
    line: int | None
    message: Message = Field(validation_alias="cause")
    remedy: Remedy


class MetadataTier(Shape):
    """Europeana's metadata tier, `0`, `A`, `B` or `C`, and the three scores of which it is the lowest."""

    tier: str
    language: str
    enabling: str
    contextual: str


class Difference(Shape):
    """The values of one property that differ."""

    resource: str
    kind: str = about("The class of the resource.")
    field: str
    removed: list[str]
    added: list[str]


class TableOptions(Body):
    """Whatever is left out is detected."""

    encoding: str = ""
    separator: str = ""
    quote: str = ""
    escape: str = ""
    sheet: str = about("A sheet's name, or its position counted from 1.", "")
    header_row: Number | None = about("Counted from 1; 0 says that there is no header.", None)


class SettingsChange(Body):
    """What is left out or null stays as it is. An empty text clears a setting."""

    mapping: str | None = about("`org/name`, `org/name@version`, or the name of a shipped mapping.", None)
    rights: str | None = about("The rights statement for records that have none.", None)
    type: str | None = about("The `edm:type` for records that have none, such as `IMAGE`.", None)
    language: str | None = about("The language of texts that name none.", None)
    data_provider: str | None = about("For records that name none.", None)
    keep_uris: bool | None = about("Provider EDM keeps the URIs it came with.", None)
    id_prefix: str | None = about("Goes before every id.", None)
    own_pages: bool | None = about("A record with no link of its own leads to its page here.", None)
    hold_dead_links: bool | None = about("Records with dead links stay unpublished.", None)
