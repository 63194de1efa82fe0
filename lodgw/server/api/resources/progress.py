"""Records delivered over time, against targets."""

from datetime import date
from typing import Annotated, Literal

from flask import Response
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.progress import targets
from lodgw.actions.progress.progress_files import MEDIA_TYPES, progress_file
from lodgw.actions.progress.progress_reports import progress_report
from lodgw.server.api.operations import Section
from lodgw.server.api.shapes import Body, Shape, about
from lodgw.server.downloads import download

section = Section(
    "Progress", "Records over time, against the targets of the installation and its organisations."
)

Of = Annotated[str, Field(description="Of this organisation; by default of all that you can see.")]
Whose = Annotated[str, Field(description="The organisation's target; by default the installation's.")]


class ProgressCounts(Shape):
    imported: int
    transformed: int
    published: int
    harvestable: int


class ProgressDay(Shape):
    day: date
    counts: ProgressCounts


class Target(Shape):
    due: date
    records: int
    reached: int
    percent: int
    state: str


class ProgressPart(Shape):
    key: str = about("The organisation's short name, or the dataset's `org/name`.")
    name: str
    counts: ProgressCounts
    history: list[ProgressDay] = about("The days on which the counts changed.")
    targets: list[Target]


class Progress(Shape):
    today: date
    whole: ProgressPart
    organisations: list[ProgressPart]
    datasets: list[ProgressPart]


class NewTarget(Body):
    records: int = about("How many are to be published by that day.", ge=1, le=targets.MOST_RECORDS)


@section.get("/progress")
def get_progress(context: Context, organisation: Of = "") -> Progress:
    """Get the progress report."""
    return Progress.of(progress_report(context, organisation))


@section.get("/progress/file", media=tuple(MEDIA_TYPES.values()))
def download_progress(
    context: Context,
    format: Annotated[
        Literal["csv", "pdf", "svg"], Field(description="A table, a document or a chart.")
    ] = "csv",
    organisation: Of = "",
) -> Response:
    """Download the progress report."""
    content = progress_file(progress_report(context, organisation), format)
    return download(content, f"progress.{format}", MEDIA_TYPES[format])


@section.put("/progress/targets/{due}", "administrator")
def set_target(context: Context, due: date, body: NewTarget, organisation: Whose = "") -> None:
    """Set a target for a day.

    The installation's takes a site administrator."""
    targets.set_target(context, organisation, due, body.records)


@section.delete("/progress/targets/{due}", "administrator")
def remove_target(context: Context, due: date, organisation: Whose = "") -> None:
    """Remove a target."""
    targets.remove_target(context, organisation, due)
