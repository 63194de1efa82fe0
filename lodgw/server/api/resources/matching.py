"""A dataset's values against a vocabulary."""

from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import Annotated, Literal

from flask import Response, send_file
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.jobs.queue import Upload
from lodgw.actions.linking import enrichment, matching, matching_sheet, value_tables
from lodgw.actions.uploads import sole_upload
from lodgw.server.api.operations import DATASET, Section
from lodgw.server.api.resources.vocabularies import TermHit
from lodgw.server.api.shapes import Body, Page, Paging, Shape, about
from lodgw.server.downloads import CSV

section = Section(
    "Matching", "The values of a mapping's fields that have a `vocabulary`, and their concepts."
)
_FIELD = "The field. It may be left out where only one has a vocabulary."

MatchedField = Annotated[str, Field(description=_FIELD)]
OnlyStatus = Annotated[
    Literal["automatic", "decided", "text", "waiting"] | None, Field(description="Only these values.")
]
Candidates = Annotated[int, Field(ge=0, le=20, description="How many to offer for each value.")]


class VocabularyField(Shape):
    name: str
    vocabulary: str
    within: str = about("The scheme, branch or collection to which matches are limited.")


class ValueMatch(Shape):
    value: str
    count: int
    status: str = about("`automatic`, `decided`, `text` or `waiting`.")
    uri: str = about("Of its concept, if it has one.")
    label: str
    remark: str
    candidates: list[TermHit]


class Decisions(Body):
    field: str = about(_FIELD, "")
    values: dict[str, str | None] = about(
        "For each value a concept's URI, an empty text to keep it as text, or null to undo the decision."
    )


class SheetOfDecisions(Body):
    field: str = about(_FIELD, "")


class AppliedSheet(Shape):
    field: str
    decided: int
    kept_as_text: int
    undecided: int
    unchanged: int
    unknown_values: list[str] = about("Decided, but not among the dataset's values.")


class Enrichment(Shape):
    fields: dict[str, list[str]] = about("For each field, the vocabularies that are tried, in order.")
    outdated_by: list[str] = about("The vocabularies that changed since the dataset was published.")


class EnrichmentChange(Body):
    fields: dict[str, list[str]] = about(
        "Vocabularies for `subject`, `type`, `material`, `creator` or `place`; an empty list for none."
    )


@section.get(f"{DATASET}/enrichment")
def get_enrichment(context: Context, dataset: str) -> Enrichment:
    """Get the EDM fields whose texts are matched, with no mapping needed."""
    fields = enrichment.matched_fields(context, dataset)
    return Enrichment(fields=fields, outdated_by=enrichment.outdated_datasets(context).get(dataset, []))


@section.patch(f"{DATASET}/enrichment", "annotator")
def update_enrichment(context: Context, dataset: str, body: EnrichmentChange) -> Enrichment:
    """Choose vocabularies for EDM fields.

    They take effect with the next run."""
    enrichment.choose_vocabularies(context, dataset, body.fields)
    return get_enrichment(context, dataset)


@section.get(f"{DATASET}/vocabulary-fields")
def list_vocabulary_fields(context: Context, dataset: str, paging: Paging) -> Page[VocabularyField]:
    """List the fields that are matched against a vocabulary."""
    found = value_tables.vocabulary_fields(context, dataset)
    return paging.cut(
        VocabularyField,
        [VocabularyField(name=each.name, vocabulary=each.vocabulary, within=each.within) for each in found],
    )


@section.get(f"{DATASET}/matches")
def list_matches(
    context: Context,
    dataset: str,
    paging: Paging,
    field: MatchedField = "",
    status: OnlyStatus = None,
    candidates: Candidates = 3,
) -> Page[ValueMatch]:
    """List a field's values with their concepts or candidates, commonest first."""
    found = matching.match_values(
        context, dataset, field, status=status, candidates=candidates, **vars(paging)
    )
    total = found.distinct.get(status, 0) if status else sum(found.distinct.values())
    return paging.page(ValueMatch, found.values, total)


@section.patch(f"{DATASET}/matches", "annotator")
def decide_matches(context: Context, dataset: str, body: Decisions) -> None:
    """Decide values.

    The decisions become a new version of the mapping."""
    matching.decide_values(context, dataset, body.field, body.values)


@section.get(f"{DATASET}/matches/file", media=(CSV,))
def download_matches(
    context: Context,
    dataset: str,
    field: MatchedField = "",
    status: OnlyStatus = None,
    candidates: Candidates = 3,
) -> Response:
    """Download all of a field's values as CSV, to decide them in a spreadsheet."""
    with ExitStack() as stack:
        file = stack.enter_context(TemporaryFile(dir=context.home.folder("scratch")))
        matching_sheet.write_sheet(context, dataset, field, file, status=status, candidates=candidates)
        # The response closes it.
        stack.pop_all()
    file.seek(0)
    return send_file(file, CSV, as_attachment=True, download_name="matches.csv")


@section.post(f"{DATASET}/matches/file", "annotator")
def upload_matches(
    context: Context, dataset: str, body: SheetOfDecisions, files: list[Upload]
) -> AppliedSheet:
    """Take the decisions in such a spreadsheet.

    Its column `concept` holds a URI, a candidate's number, or `none` to keep the text. With one mistake,
    nothing is taken."""
    with sole_upload(context, files) as file:
        return AppliedSheet.of(matching_sheet.apply_sheet(context, dataset, body.field, file))
