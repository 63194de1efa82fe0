"""A record or an entity, arranged for people to read."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from lodgw.edm import display, lists
from lodgw.edm.record import AGGREGATION, CHO, CONTEXTUAL, WEB_RESOURCE, Record, Resource, Value
from lodgw.edm.summary import Summary, summarise

KINDS = {
    "edm:Agent": "Person or organisation",
    "edm:Place": "Place",
    "edm:TimeSpan": "Period",
    "skos:Concept": "Concept",
}

# In the order of the page. Any other property follows, named after itself.
_LABELS = {
    "dcterms:alternative": "Also known as",
    "skos:altLabel": "Also known as",
    "dc:creator": "Creator",
    "dc:contributor": "Contributor",
    "dcterms:created": "Created",
    "dc:date": "Date",
    "dcterms:issued": "Issued",
    "dc:type": "Type",
    "edm:hasType": "Classification",
    "dcterms:medium": "Material",
    "dc:format": "Format",
    "dcterms:extent": "Dimensions",
    "dc:subject": "Subject",
    "dcterms:spatial": "Place",
    "dcterms:temporal": "Period",
    "edm:hasMet": "Associated with",
    "dcterms:provenance": "Provenance",
    "edm:currentLocation": "Current location",
    "dcterms:isPartOf": "Part of",
    "rdaGr2:dateOfBirth": "Born",
    "rdaGr2:dateOfDeath": "Died",
    "edm:begin": "From",
    "edm:end": "Until",
    "wgs84_pos:lat": "Latitude",
    "wgs84_pos:long": "Longitude",
    "wgs84_pos:alt": "Altitude",
    "dc:identifier": "Identifier",
    "edm:pid": "Persistent identifier",
}
_RANKS = {name: rank for rank, name in enumerate(_LABELS)}
_LIFE_DATES = {"edm:begin": "rdaGr2:dateOfBirth", "edm:end": "rdaGr2:dateOfDeath"}
_SHOWN_ELSEWHERE = {"dc:title", "dc:description", "edm:type"}
_NO_IMAGE = re.compile(r"\.(?:pdf|mp[34]|wav|ogg|webm|glb|gltf|obj|zip|html?)(?:$|[?#])", re.IGNORECASE)


class Shown(NamedTuple):
    """`uri` is empty for a literal. `described` says that the record has an entity with that URI."""

    text: str
    language: str = ""
    uri: str = ""
    described: bool = False


class Field(NamedTuple):
    label: str
    values: list[Shown]
    # Set aside, because the reader's own language has a value.
    translations: list[Shown]


class Rights(NamedTuple):
    uri: str
    label: str
    reuse: str


class View(NamedTuple):
    uri: str
    is_image: bool
    caption: str
    credit: str
    rights: Rights | None


class EntityView(NamedTuple):
    uri: str
    kind: str
    name: Shown
    fields: list[Field]


@dataclass(frozen=True)
class RecordView:
    summary: Summary
    language: str
    # By code, with English names.
    languages: dict[str, str]
    title: Shown
    other_titles: list[Shown]
    description: Field
    fields: list[Field]
    providers: list[Field]
    rights: Rights | None
    shown_at: str
    image: str
    views: list[View]
    entities: list[EntityView]


def present_record(record: Record, wanted_language: str) -> RecordView:
    cho, aggregation = record.cho or Resource("", CHO), record.aggregation or Resource("", AGGREGATION)
    summary = summarise(record)
    languages = _languages(cho)
    language = wanted_language if wanted_language in languages else summary.language
    titles = _field(record, cho, "dc:title", language)
    title, *other_titles = titles.values + titles.translations or [Shown(summary.title or "Untitled")]
    views = [_view(record, uri, summary.edm_type, language) for uri in display.views(record)]
    providers = ("edm:dataProvider", "edm:intermediateProvider", "edm:provider", "dc:rights")
    return RecordView(
        summary=summary,
        language=language,
        languages=languages,
        title=title,
        other_titles=other_titles,
        description=_field(record, cho, "dc:description", language),
        fields=_fields(record, cho, language, _SHOWN_ELSEWHERE),
        providers=[
            _field(record, aggregation, name, language) for name in providers if aggregation.values(name)
        ],
        rights=_rights(record, aggregation),
        shown_at=aggregation.first("edm:isShownAt"),
        image=views[0].uri if views and views[0].is_image else summary.thumbnail,
        views=views,
        entities=[
            present_entity(record, each, language) for kind in CONTEXTUAL for each in record.of_kind(kind)
        ],
    )


def present_entity(record: Record, entity: Resource, language: str) -> EntityView:
    names = display.labels(entity)
    name = _best(names, language) if names else Value(entity.uri)
    repeats = {limit for limit, date in _LIFE_DATES.items() if entity.values(limit) == entity.values(date)}
    fields = _fields(record, entity, language, {"skos:prefLabel", *repeats})
    if others := [
        Shown(each.text, each.language) for each in entity.values("skos:prefLabel") if each.text != name.text
    ]:
        fields.insert(0, Field("Other names", others, []))
    return EntityView(
        entity.uri, KINDS[entity.kind], Shown(name.text, name.language, entity.uri, True), fields
    )


def _primary(language: str) -> str:
    return language.partition("-")[0]


def _languages(cho: Resource) -> dict[str, str]:
    codes = {_primary(value.language) for values in cho.properties.values() for value in values} - {
        "",
        "zxx",
        "und",
    }
    return {code: lists.language_names().get(code, code) for code in sorted(codes)}


def _best(values: list[Value], language: str) -> Value:
    text = display.in_language(values, language)
    return min(
        (value for value in values if value.text == text), key=lambda v: _primary(v.language) != language
    )


def _fields(record: Record, resource: Resource, language: str, without: set[str]) -> list[Field]:
    names = sorted(
        resource.properties.keys() - without, key=lambda name: (_RANKS.get(name, len(_RANKS)), name)
    )
    return [_field(record, resource, name, language) for name in names]


def _field(record: Record, resource: Resource, name: str, language: str) -> Field:
    values = [_shown(record, value, language) for value in resource.values(name)]
    if name == "dc:language":
        values = [Shown(lists.language_names().get(value.text, value.text)) for value in values]
    # A name that is also given as a link is shown once, as the link.
    linked = {value.text for value in values if value.uri}
    values = [value for value in dict.fromkeys(values) if value.uri or value.text not in linked]
    values.sort(key=lambda value: _primary(value.language) != language)
    translated = any(_primary(value.language) == language for value in values)
    aside = [v for v in values if translated and not v.uri and _primary(v.language) not in (language, "")]
    set_aside = set(aside)
    return Field(_label(name), [value for value in values if value not in set_aside], aside)


def _shown(record: Record, value: Value, language: str) -> Shown:
    if not value.is_reference:
        return Shown(value.text, value.language)
    name = _best(display.readable(record, value), language)
    target = record.get(value.text)
    return Shown(name.text, name.language, value.text, target is not None and target.kind in CONTEXTUAL)


def _label(name: str) -> str:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name.rpartition(":")[2])
    return _LABELS.get(name) or words.capitalize()


def _rights(record: Record, resource: Resource) -> Rights | None:
    statement = lists.rights_statements().get(display.rights_statement(record, resource))
    return Rights(*statement) if statement else None


def _view(record: Record, uri: str, edm_type: str, language: str) -> View:
    resource = record.get(uri, WEB_RESOURCE) or Resource(uri, WEB_RESOURCE)
    media_types = [value.text for value in resource.literals("dc:format") if "/" in value.text]
    if media_types:
        is_image = any(media_type.startswith("image/") for media_type in media_types)
    else:
        is_image = edm_type == "IMAGE" and not _NO_IMAGE.search(uri)
    caption = display.in_language(
        resource.literals("dc:title") or resource.literals("dc:description"), language
    )
    named = (value for name in ("dc:creator", "dc:rights") for value in resource.values(name))
    credit = dict.fromkeys(_shown(record, value, language).text for value in named)
    return View(uri, is_image, caption, " · ".join(credit), _rights(record, resource))
