"""The few facts of a repaired record that lists and facets show."""

import re
from dataclasses import dataclass

from lodgw.edm import display
from lodgw.edm.record import AGGREGATION, CHO, TIME_SPAN, WEB_RESOURCE, Record, Resource

_TITLE_LENGTH = 200
# Best first: when the object was made says more than what time it is about.
_DATES = ("dcterms:created", "dcterms:issued", "dc:date", "dcterms:temporal")
_LEADING_YEAR = re.compile(r"[-+]?[0-9]{1,9}(?![0-9])")
_COMPACT_DATE = re.compile(r"[12][0-9]{3}[01][0-9][0-3][0-9]")
_YEAR_IN_TEXT = re.compile(r"(?<![0-9])(?:1[0-9]|20)[0-9]{2}(?![0-9])")
_SIGNED_YEAR = re.compile(r"-?[0-9]{3,4}")
_OTHER_ERA = re.compile(
    r"^-|\b(?:b\.? ?c|bp\b|[vf]\.? ?(?:chr|kr)|av\.? ?j|a\.? ?c\b|π\.? ?χ)", re.IGNORECASE
)
_IMAGE_FILE = re.compile(r"\.(?:jpe?g|png|gif|webp)(?:$|[?#])", re.IGNORECASE)


@dataclass(frozen=True)
class Summary:
    """`language` is that of the metadata. Texts are empty where the record has none."""

    title: str
    creator: str
    thumbnail: str
    edm_type: str
    rights: str
    data_provider: str
    language: str
    begin_year: int | None
    end_year: int | None
    has_media: bool


def summarise(record: Record) -> Summary:
    cho = record.cho or Resource("", CHO)
    aggregation = record.aggregation or Resource("", AGGREGATION)
    language = display.main_language(cho)

    def names(resource: Resource, name: str) -> str:
        shown = {display.in_language(display.readable(record, v), language) for v in resource.values(name)}
        return "; ".join(sorted(shown))

    views = display.views(record)
    years = _years(record, cho)
    return Summary(
        title=_title(cho, language),
        creator=names(cho, "dc:creator"),
        thumbnail=aggregation.first("edm:object") or _first_image(record, views, cho.first("edm:type")),
        edm_type=cho.first("edm:type"),
        rights=display.rights_statement(record, aggregation),
        data_provider=names(aggregation, "edm:dataProvider"),
        language=language,
        begin_year=min(years, default=None),
        end_year=max(years, default=None),
        has_media=bool(views or aggregation.first("edm:object")),
    )


def _title(cho: Resource, language: str) -> str:
    if titles := cho.literals("dc:title") or cho.literals("dcterms:alternative"):
        return display.in_language(titles, language)
    text = " ".join(display.in_language(cho.literals("dc:description"), language).split())
    return text if len(text) <= _TITLE_LENGTH else text[:_TITLE_LENGTH].rsplit(" ", 1)[0] + "…"


def _first_image(record: Record, views: list[str], edm_type: str) -> str:
    for uri in views:
        resource = record.get(uri, WEB_RESOURCE)
        formats = resource.literals("dc:format") if resource else []
        is_image = any(value.text.startswith("image/") for value in formats)
        if edm_type == "IMAGE" or is_image or _IMAGE_FILE.search(uri):
            return uri
    return ""


def _years(record: Record, cho: Resource) -> list[int]:
    for name in _DATES:
        spans = [span for uri in cho.references(name) if (span := record.get(uri, TIME_SPAN))]
        limits = [span.first(limit) for span in spans for limit in ("edm:begin", "edm:end")]
        years = [year for limit in limits for year in _years_of_limit(limit)]
        if not years:
            texts = [*cho.literals(name), *(label for span in spans for label in display.labels(span))]
            years = [year for value in texts for year in _years_in_text(value.text)]
        if years:
            return years
    return []


def _years_of_limit(text: str) -> list[int]:
    if _COMPACT_DATE.fullmatch(text):
        return [int(text[:4])]
    match = _LEADING_YEAR.match(text)
    if (
        match
        and text[match.end() : match.end() + 1] in ("", "-")
        and not _YEAR_IN_TEXT.search(text, match.end())
    ):
        return [int(match[0])]
    return _years_in_text(text)


def _years_in_text(text: str) -> list[int]:
    if _SIGNED_YEAR.fullmatch(text):
        return [int(text)]
    return [] if _OTHER_ERA.search(text) else [int(year) for year in _YEAR_IN_TEXT.findall(text)]
