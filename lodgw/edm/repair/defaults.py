"""What a dataset says for the records that do not say it themselves."""

import re
from dataclasses import dataclass

from lodgw.edm import lists
from lodgw.edm.languages import UNDETERMINED, language_tag
from lodgw.edm.record import Record, Resource, Value
from lodgw.edm.repair.findings import Findings
from lodgw.edm.repair.forms import edm_type
from lodgw.edm.repair.values import clean_text
from lodgw.errors import UsageError

_FREE_TEXT_NAMES = """
    dc:title dcterms:alternative dc:description dcterms:tableOfContents dcterms:provenance dc:subject dc:type
    edm:hasType dc:format dcterms:medium dc:coverage dcterms:spatial dcterms:temporal edm:currentLocation
    dc:rights dc:source dc:relation edm:isRelatedTo dcterms:hasPart dcterms:isPartOf dcterms:isReferencedBy
    dcterms:references skos:prefLabel skos:altLabel skos:note rdaGr2:biographicalInformation
    rdaGr2:professionOrOccupation rdaGr2:placeOfBirth rdaGr2:placeOfDeath
"""
_FREE_TEXT = frozenset(_FREE_TEXT_NAMES.split())
# A link, a media type, one word with a digit in it (an inventory number, say), or no letters at all.
_CODE = re.compile(r"\w+://\S+|www\.\S+|urn:\S+|(?:image|audio|video|text|model|application)/\S+|[\W\d_]+")
_ONE_WORD_WITH_DIGIT = re.compile(r"(?=[!-~]*[0-9])(?![!-~]*[a-z]{4})[!-~]+")


@dataclass(frozen=True)
class Defaults:
    """Empty means not set. `rights` is a URI from `accepted_rights`; `language` is that of the metadata;
    `provider` is the installation's setting."""

    rights: str = ""
    type: str = ""
    language: str = ""
    data_provider: str = ""
    provider: str = ""
    organisation_name: str = ""


def accepted_type(text: str) -> str:
    """Checks an edm:type that a user gave as a default."""
    if found := edm_type(text):
        return found
    raise UsageError(f"'{text}' is not an EDM type.", f"Use one of {', '.join(lists.edm_types())}.")


def fill(
    record: Record, cho: Resource, aggregation: Resource, defaults: Defaults, findings: Findings
) -> None:
    if "edm:type" not in cho.properties:
        if default_type := edm_type(defaults.type):
            cho.set("edm:type", [Value(default_type)])
            findings.note("default-type", "edm:type", default_type)
        else:
            findings.note("type-missing", "edm:type")
    if "edm:dataProvider" not in aggregation.properties and (
        name := clean_text(defaults.data_provider) or clean_text(defaults.organisation_name)
    ):
        aggregation.set("edm:dataProvider", [Value(name)])
        findings.note("default-data-provider", "edm:dataProvider", name)
    _name_provider(aggregation, defaults, findings)
    language = language_tag(defaults.language) if defaults.language else None
    if language and language != UNDETERMINED and _tag_free_text(record, language):
        findings.note("default-language", "xml:lang", language)


def _name_provider(aggregation: Resource, defaults: Defaults, findings: Findings) -> None:
    own = aggregation.values("edm:provider")
    name = clean_text(defaults.provider or ("" if own else defaults.organisation_name))
    if not name or (own and own[0].text == name):
        return
    if own:
        findings.change("provider-replaced", "edm:provider", own[0].text, name)
        if own[0].text != aggregation.first("edm:dataProvider"):
            aggregation.add("edm:intermediateProvider", own[0])
    aggregation.set("edm:provider", [Value(name)])


def _tag_free_text(record: Record, language: str) -> bool:
    tagged_any = False
    for resource in record:
        for name in _FREE_TEXT.intersection(resource.properties):
            values = resource.properties[name]
            tagged = [Value(value.text, language) if is_untagged_text(value) else value for value in values]
            if tagged != values:
                resource.set(name, tagged)
                tagged_any = True
    return tagged_any


def is_untagged_text(value: Value) -> bool:
    """Whether the default language would tag this value, in a property that holds free text."""
    if value.language or value.is_reference:
        return False
    return not _CODE.fullmatch(value.text) and not _ONE_WORD_WITH_DIGIT.fullmatch(value.text)
