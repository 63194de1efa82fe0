"""Tiers, problems, fixes and links, all of a dataset's newest run."""

from datetime import datetime
from typing import Annotated, Literal

from flask import Response
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.quality import fixes, links, problems, quality_records
from lodgw.actions.quality.dashboard import dashboard
from lodgw.server.api.operations import DATASET, Accepted, Section
from lodgw.server.api.resources.common import Origin, Problem, ProblemGroup, start, waiting
from lodgw.server.api.shapes import Body, Message, Number, Page, Paging, Shape, about
from lodgw.server.downloads import CSV, download
from lodgw.wording import for_api

section = Section("Quality", "Of a dataset's newest transformation or publication.")

Rule = Annotated[str, Field(description="Only those of this rule.")]
OnField = Annotated[str, Field(description="Only those on this field, such as `edm:rights`.")]
Gravity = Annotated[
    Literal["error", "warning", "repair"] | None, Field(description="Only those of this kind.")
]
LinkState = Literal["working", "dead", "unreachable", "skipped", "unchecked"]
LinkStates = Annotated[tuple[LinkState, ...], Field(description="Only links in one of these states.")]
Tier = Annotated[str, Field(description="The metadata tier: `0`, `A`, `B` or `C`.")]
ContentTier = Annotated[str, Field(description="The content tier, `0` to `4`.")]
Pattern = Annotated[str, Field(description="A problem pattern, such as `P2`.")]
Missing = Annotated[str, Field(description="A field that the record lacks.")]
FixId = Annotated[str, Field(description="The id of a fix by which the record would gain.")]


class FieldUse(Shape):
    field: str
    records: int
    with_language: int


class PatternCount(Shape):
    pattern: str
    message: Message
    records: int


class Quality(Shape):
    """Tiers and scores are counts of the valid records."""

    run: int
    records: int
    refused: int
    tiers: dict[str, int]
    language: dict[str, int]
    enabling: dict[str, int]
    contextual: dict[str, int]
    content_tiers: dict[str, int]
    content_estimated: int = about("Records whose content tier is an estimate, as their media are unchecked.")
    completeness: list[FieldUse]
    patterns: list[PatternCount] = about("Europeana's problem patterns.")
    link_states: dict[str, int] = about("Distinct addresses, by state.")


class RatedRecord(Shape):
    record: str
    title: str | None
    tier: str | None
    language: str | None
    enabling: str | None
    contextual: str | None
    content_tier: str | None
    content_estimated: bool | None
    patterns: list[str]


class Move(Shape):
    before: str
    after: str
    records: int


class Advice(Shape):
    fields: list[str]
    mapping_fields: list[str] = about("The keys of a mapping that fill those fields.")
    action: str
    how: Message


class Fix(Shape):
    id: str
    summary: Message
    records: int
    moves: list[Move] = about("From which tier to which the records would rise.")
    steps: list[Advice]
    samples: list[str]


class Occurrence(Problem):
    record: str
    origin: Origin


class Link(Shape):
    record: str
    field: str
    url: str
    state: str = about("`working`, `dead`, `unreachable`, `skipped` or `unchecked`.")
    status: int | None
    final_url: str | None
    media_type: str | None
    width: int | None
    height: int | None
    reason: str | None
    checked_at: datetime | None


class NewLinkCheck(Body):
    again: Literal["failed", "all"] | None = about("Also request links that have a fresh result.", None)
    limit: Number | None = about("The most links to request.", None)


class LinkCheck(Shape):
    checked: int


@section.get(f"{DATASET}/quality")
def get_quality(context: Context, dataset: str) -> Quality | Accepted:
    """Get the tiers, the completeness and the state of the links."""
    if job := waiting(context, dataset, "quality"):
        return job
    parts = dashboard(context, dataset)
    return Quality.of(
        parts["quality"], run=parts["quality"]["run"]["id"], link_states=parts["links"]["states"]
    )


@section.get(f"{DATASET}/quality/records")
def list_rated_records(
    context: Context,
    dataset: str,
    paging: Paging,
    tier: Tier = "",
    content_tier: ContentTier = "",
    pattern: Pattern = "",
    missing: Missing = "",
    fix: FixId = "",
) -> Page[RatedRecord] | Accepted:
    """List records with their tiers."""
    if job := waiting(context, dataset, "quality"):
        return job
    selection = quality_records.Selection(tier, content_tier, pattern, missing, fix)
    found = quality_records.list_records(context, dataset, selection, **vars(paging))
    return paging.page(RatedRecord, found.records, found.total)


@section.get(f"{DATASET}/quality/records/file", media=(CSV,))
def download_rated_records(
    context: Context,
    dataset: str,
    tier: Tier = "",
    content_tier: ContentTier = "",
    pattern: Pattern = "",
    missing: Missing = "",
    fix: FixId = "",
) -> Response | Accepted:
    """Download records with their tiers, as CSV."""
    selection = quality_records.Selection(tier, content_tier, pattern, missing, fix)
    return waiting(context, dataset, "quality") or download(
        quality_records.records_csv(context, dataset, selection), "records.csv", CSV
    )


@section.get(f"{DATASET}/quality/fixes")
def list_fixes(context: Context, dataset: str, paging: Paging) -> Page[Fix] | Accepted:
    """List what to mend, the most rewarding first."""
    if job := waiting(context, dataset, "quality"):
        return job
    found = fixes.list_fixes(context, dataset, **vars(paging))
    return paging.page(Fix, found.fixes, found.total)


@section.get(f"{DATASET}/problems")
def list_problems(
    context: Context,
    dataset: str,
    paging: Paging,
    rule: Rule = "",
    severity: Gravity = None,
    field: OnField = "",
) -> Page[ProblemGroup] | Accepted:
    """List problems by rule and field: errors first, and the commonest first."""
    if job := waiting(context, dataset, "quality"):
        return job
    wanted = problems.ProblemFilter(rule, severity or "", field)
    return paging.cut(ProblemGroup, problems.list_problems(context, dataset, wanted).problems)


@section.get(f"{DATASET}/problems/occurrences")
def list_occurrences(
    context: Context,
    dataset: str,
    paging: Paging,
    rule: Rule = "",
    severity: Gravity = None,
    field: OnField = "",
) -> Page[Occurrence] | Accepted:
    """List each problem of each record."""
    if job := waiting(context, dataset, "quality"):
        return job
    wanted = problems.ProblemFilter(rule, severity or "", field)
    found = problems.list_occurrences(context, dataset, wanted, **vars(paging))
    return paging.page(Occurrence, found.occurrences, found.total)


@section.get(f"{DATASET}/problems/occurrences/file", media=(CSV,))
def download_occurrences(
    context: Context, dataset: str, rule: Rule = "", severity: Gravity = None, field: OnField = ""
) -> Response | Accepted:
    """Download each problem of each record, as CSV."""
    wanted = problems.ProblemFilter(rule, severity or "", field)
    return waiting(context, dataset, "quality") or download(
        problems.problems_csv(context, dataset, wanted, for_api), "problems.csv", CSV
    )


@section.get(f"{DATASET}/links")
def list_links(
    context: Context,
    dataset: str,
    paging: Paging,
    state: LinkStates = (),
) -> Page[Link] | Accepted:
    """List each link of each record, with what its last check found."""
    if job := waiting(context, dataset, "quality"):
        return job
    return paging.page(Link, links.list_links(context, dataset, state, paging.one_more, paging.offset))


@section.get(f"{DATASET}/links/file", media=(CSV,))
def download_links(context: Context, dataset: str, state: LinkStates = ()) -> Response | Accepted:
    """Download each link of each record, as CSV."""
    return waiting(context, dataset, "quality") or download(
        links.links_csv(context, dataset, state), "links.csv", CSV
    )


@section.post(f"{DATASET}/link-checks", "annotator")
def check_links(context: Context, dataset: str, body: NewLinkCheck) -> Accepted:
    """Request the records' links and pictures.

    The job's result is a `LinkCheck`."""
    return start(context, "check-links", dataset=dataset, **body.given())
