"""Getting a mapping right, with nothing stored."""

import dataclasses

from pydantic import Field

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.mapping import mappings
from lodgw.actions.mapping.preview import preview
from lodgw.actions.mapping.suggesting import suggest_mapping as suggest
from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.server.api.operations import DATASET, Section
from lodgw.server.api.resources.common import MappingWarning, MetadataTier, Problem, SettingsChange
from lodgw.server.api.shapes import Body, Shape, about

section = Section("Previews", "Suggest a mapping, check it, and try it on an item. Nothing is stored.")


class SuggestedField(Shape):
    key: str
    reason: str


class NeededField(Shape):
    key: str
    note: str
    example: str


class UnusedSource(Shape):
    source: str
    items: int = about("How many of the sampled items have a value in it.")
    example: str


class Suggestion(Shape):
    text: str = about("The mapping, as YAML.")
    sampled: int = about("How many items it was made from.")
    fields: list[SuggestedField]
    needed: list[NeededField] = about("What the data cannot tell.")
    unused: list[UnusedSource]


class MappingText(Body):
    text: str = about("YAML or XSLT.")


class MappingCheck(Shape):
    warnings: list[MappingWarning]


class PreviewOrder(Body):
    item: str | None = about("The item's id. Without it, `position` chooses the item.", None)
    position: int = about("Counted from 1.", 1, ge=1, le=LARGEST_ID)
    text: str | None = about("A mapping to try in place of the dataset's.", None)
    settings: SettingsChange = Field(default_factory=SettingsChange)


class MappingPart(Shape):
    key: str
    line: int | None = about("Null if the mapping lacks the key.")


class MappedProblem(Problem):
    mapped_by: MappingPart | None = about("The part of the mapping that it belongs to, if that can be told.")


class Preview(Shape):
    item_id: str
    label: str
    record_id: str
    mapping: str
    verdict: str = about("`valid`, `rejected` or `filtered`.")
    stages: dict[str, str] = about("The documents that the item became, such as `source`, `lido` and `edm`.")
    problems: list[MappedProblem]
    tier: MetadataTier | None
    unused: list[str] = about("The columns or paths that the mapping does not read.")
    warnings: list[MappingWarning]


@section.get(f"{DATASET}/mapping-suggestion")
def suggest_mapping(context: Context, dataset: str) -> Suggestion:
    """Get a mapping to start from."""
    found = suggest(context, dataset)
    return Suggestion.of(found, text=found.yaml, fields=found.lines)


@section.post(f"{DATASET}/mapping-checks", "annotator", changes=False)
def check_mapping(context: Context, dataset: str, body: MappingText) -> MappingCheck:
    """Check a mapping against a dataset's items.

    One with mistakes is refused, and `errors` gives the line of each."""
    get_dataset(context, dataset, Right.ANNOTATE)
    return MappingCheck.of({}, warnings=mappings.check_mapping(context, body.text, dataset))


@section.post(f"{DATASET}/previews", "viewer", changes=False)
def preview_item(context: Context, dataset: str, body: PreviewOrder) -> Preview:
    """See one item at each stage of its way to EDM.

    Trying a mapping's `text` takes an annotator."""
    changes = PublishSettings(**body.settings.given())
    shown = preview(context, dataset, body.item, position=body.position, changes=changes, unsaved=body.text)
    problems = [{**each.problem._asdict(), "mapped_by": each.mapped_by} for each in shown.findings]
    return Preview.of(dataclasses.replace(shown, record=None), problems=problems)
