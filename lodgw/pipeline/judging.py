"""The verdict on one item of a file: EDM as it stands, and LIDO by the EDM that it would become."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Literal

from lodgw import safexml
from lodgw.edm.content import ContentTier, content_tier
from lodgw.edm.patterns import find_patterns
from lodgw.edm.reading import read_rdfxml
from lodgw.edm.record import Record
from lodgw.edm.tiers import MetadataTier, is_internal, metadata_tier, object_values
from lodgw.edm.validation import is_valid, validate
from lodgw.edm.xml_faults import xml_faults
from lodgw.mapping.running import EDM_RECORD, LIDO_RECORD
from lodgw.pipeline.processing import examine
from lodgw.pipeline.recipe import Recipe
from lodgw.problems import Problem
from lodgw.sources.collecting import ReadItem


@dataclass(frozen=True)
class Judgement:
    record: str
    file: str
    line: int | None
    # Europeana's internal form is only scored, and checked for having an object.
    form: Literal["edm", "lido", "internal", "other"]
    valid: bool
    # Whether `lodgw publish` would publish it. It repairs, so it takes some EDM that is not valid as it is.
    publishable: bool
    problems: list[Problem]
    metadata: MetadataTier | None = None
    content: ContentTier | None = None
    # Of EDM: the repairs that publishing would make, and the errors that would remain.
    on_publishing: list[Problem] = field(default_factory=list)


def judge_items(
    recipe: Recipe, items: Sequence[ReadItem], files_with_doctype: Collection[str]
) -> list[Judgement]:
    return [_judge(recipe, item, item.origin in files_with_doctype) for item in items]


def _judge(recipe: Recipe, item: ReadItem, had_doctype: bool) -> Judgement:
    if item.root == EDM_RECORD:
        return _judge_edm(recipe, item, had_doctype)
    return _judge_lido(recipe, item) if item.root == LIDO_RECORD else _judge_other(item)


def _judge_edm(recipe: Recipe, item: ReadItem, had_doctype: bool) -> Judgement:
    root = safexml.parse(b"<!DOCTYPE RDF>" + item.xml if had_doctype else item.xml)
    record, layout = read_rdfxml(root)
    if is_internal(record):
        problems = [each for each in validate(record) if each.rule == "one-object"]
        return _scored(item, "internal", record, problems, publishable=False)
    problems = [*layout, *xml_faults(root), *validate(record)]
    examined = examine(recipe, item.root, item.xml, item.local_id)
    on_publishing = [each for each in examined.problems if each.severity != "warning"]
    return _scored(item, "edm", record, problems, examined.verdict == "valid", on_publishing)


def _judge_lido(recipe: Recipe, item: ReadItem) -> Judgement:
    examined = examine(recipe, item.root, item.xml, item.local_id)
    return _scored(item, "lido", examined.record, examined.problems, examined.verdict == "valid")


def _judge_other(item: ReadItem) -> Judgement:
    remedy = "Import it and give it a mapping; 'lodgw publish --dry-run' then judges the result."
    root = item.root.rpartition("}")[2]
    problem = Problem("other-format", "error", "This is neither EDM nor LIDO.", remedy, value=f"<{root}>")
    return _scored(item, "other", None, [problem], publishable=False)


def _scored(
    item: ReadItem,
    form: Literal["edm", "lido", "internal", "other"],
    record: Record | None,
    problems: list[Problem],
    publishable: bool,
    on_publishing: Sequence[Problem] = (),
) -> Judgement:
    def placed(found: Sequence[Problem]) -> list[Problem]:
        """With lines as they stand in the file."""
        start = (item.line or 1) - 1
        return [each._replace(line=start + each.line) if each.line else each for each in dict.fromkeys(found)]

    described = object_values(record) if record else {}
    scored = record if described else None
    return Judgement(
        item.local_id,
        item.origin,
        item.line,
        form,
        is_valid(problems),
        publishable,
        placed([*problems, *(find_patterns(described) if scored else ())]),
        metadata_tier(scored) if scored else None,
        content_tier(scored) if scored else None,
        placed(on_publishing),
    )
