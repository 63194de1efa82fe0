"""The steps of a fix, in a curator's words."""

from collections.abc import Sequence
from typing import NamedTuple

from lodgw.edm.fixes import EVERY_FIELD, LINKABLE, Step
from lodgw.edm.record import AGENT, CONCEPT, PLACE, TIME_SPAN
from lodgw.problems import Problem

# The key of a mapping's `fields` that fills each property.
_MAPPING_FIELDS = {
    "dc:creator": "creator",
    "dc:description": "description",
    "dc:format": "technique",
    "dc:language": "object_language",
    "dc:subject": "subject",
    "dc:title": "title",
    "dc:type": "work_type",
    "dcterms:alternative": "alternative_title",
    "dcterms:created": "date",
    "dcterms:medium": "material",
    "dcterms:spatial": "place",
    "edm:currentLocation": "repository",
    "edm:dataProvider": "data_provider",
    "edm:isShownAt": "record_link",
    "edm:isShownBy": "image",
    "edm:object": "thumbnail",
    "edm:rights": "rights",
    "edm:type": "type",
}
_LINKING = {
    AGENT: (
        "give the agents in {} their dates",
        "Each record needs one agent with a name and a date or place of birth or death, or a profession. "
        "In LIDO that is vitalDatesActor. A vocabulary of persons can supply it.",
    ),
    CONCEPT: (
        "link {} to a vocabulary",
        "Each record needs one concept with a label in a stated language, and a broader concept, a match or "
        "a note. Load a vocabulary that has your terms with 'lodgw vocab load'. Terms that are its URIs are "
        "then described. Match text with 'lodgw vocab enrich', or with vocabulary: in a mapping.",
    ),
    PLACE: (
        "give the places in {} their coordinates",
        "Each record needs one place with a name in a stated language, a latitude and a longitude. In LIDO "
        "that is gml:Point. A gazetteer can supply it.",
    ),
    TIME_SPAN: (
        "give the dates in {} a beginning and an end",
        "Each record needs one period with edm:begin and edm:end. In LIDO: earliestDate and latestDate.",
    ),
}


class Advice(NamedTuple):
    """`kind` is tag, link, add or mend. `mapping_fields` are the keys of a mapping that fill the `fields`."""

    kind: str
    fields: tuple[str, ...]
    mapping_fields: tuple[str, ...]
    action: str
    how: str


def for_step(step: Step, untagged: Sequence[str]) -> Advice:
    """`untagged` are all the fields that have text without a language."""
    kind, field = step
    if field == EVERY_FIELD:
        how = f"It is in {', '.join(untagged)}. If it is all in one language, give that as --language."
        return _advice(kind, untagged, "tag the language of all text that has none", how)
    if kind == "tag":
        how = "Give its text an xml:lang. In a mapping, give the field a language."
        return _advice(kind, [field], f"tag the language of {field}", how)
    if kind == "link":
        action, how = _LINKING[LINKABLE[field]]
        return _advice(kind, [field], action.format(field), how)
    detail = {TIME_SPAN: "a date with its earliest and latest year", AGENT: "a name"}
    how = f"Give each of these records {detail.get(LINKABLE[field], 'a term in a stated language')}."
    return _advice(kind, [field], f"add {field} where it is missing", how)


def for_error(problem: Problem) -> Advice:
    subject = f"{problem.rule} ({problem.field})" if problem.field else problem.rule
    fields = [problem.field] if problem.field else []
    return _advice("mend", fields, f"mend {subject}", f"{problem.message} {problem.remedy}")


def _advice(kind: str, fields: Sequence[str], action: str, how: str) -> Advice:
    keys = tuple(_MAPPING_FIELDS[name] for name in fields if name in _MAPPING_FIELDS)
    return Advice(kind, tuple(fields), keys, action, how)
