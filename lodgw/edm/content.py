"""Europeana's content tier, from 0 to 4: how good the media are, capped by how freely they may be used."""

import mimetypes
import re
from collections.abc import Mapping
from typing import NamedTuple

from lodgw.edm.lists import rights_statements
from lodgw.edm.profile import WEB_LINKS
from lodgw.edm.record import AGGREGATION, WEB_RESOURCE, Record, Resource
from lodgw.edm.tiers import object_values

CONTENT_TIERS = ("0", "1", "2", "3", "4")

_CAPS = {"open": 4, "restricted": 3, "closed": 2}
_PIXELS = ((950_000, 4), (420_000, 2), (100_000, 1))
_VIDEO_HEIGHT = 480
_OEMBED = ("application/json+oembed", "application/xml+oembed")
_PLAYERS = re.compile(
    r"https://([^/]+\.youtube\.com/(watch|v/)|youtu\.be/|sketchfab\.com/(3d-models|models/)|skfb\.ly/)"
    r"|https?://(vimeo\.com/|player\.vimeo\.com/video/|soundcloud\.com/|www\.euscreen\.eu/item\.html)"
)
# Python's own table, which unlike the machine's is the same everywhere.
_TYPE_BY_SUFFIX = mimetypes.MimeTypes().types_map[True]
_USUAL_TYPE = {
    "IMAGE": "image/jpeg",
    "TEXT": "application/pdf",
    "SOUND": "audio/mpeg",
    "VIDEO": "video/mp4",
    "3D": "model/gltf-binary",
}


class Media(NamedTuple):
    """What is behind a link. No media type means that it is dead; no size, that the size is not known."""

    media_type: str
    width: int | None = None
    height: int | None = None

    @property
    def is_image(self) -> bool:
        return self.media_type.startswith("image/") and self.media_type != "image/vnd.dxf"

    @property
    def is_video(self) -> bool:
        return self.media_type.startswith("video/") or self.media_type == "application/dash+xml"

    @property
    def is_small(self) -> bool:
        return self.is_image and _image_score(self) == 0

    @property
    def is_pdf(self) -> bool:
        return self.media_type == "application/pdf"


class ContentTier(NamedTuple):
    """An estimate takes every unchecked link for working and good enough."""

    tier: str
    estimated: bool
    # The tier that the same media would have under an open licence.
    uncapped: str


def web_links(record: Record) -> dict[str, str]:
    """The addresses that Europeana fetches, each with the first property that names it."""
    links: dict[str, str] = {}
    for aggregation in record.of_kind(AGGREGATION):
        for name in WEB_LINKS:
            for url in aggregation.references(name):
                links.setdefault(url, name)
    return links


def is_player(url: str) -> bool:
    return bool(_PLAYERS.match(url))


def content_tier(record: Record, checked: Mapping[str, Media] | None = None) -> ContentTier:
    """`checked` is what is known of the links. Europeana's internal form carries that itself."""
    aggregation = _providers_aggregation(record)
    types = object_values(record).get("edm:type")
    edm_type = types[0].text if types else ""
    if aggregation is None or edm_type not in _USUAL_TYPE:
        return ContentTier("0", False, "0")
    links = web_links(record)
    known = _technical_metadata(record, links) or checked or {}
    media = {url: known.get(url) or _guess(url, name, edm_type) for url, name in links.items()}
    estimated = any(url not in known or _lacks_size(each) for url, each in media.items())

    shown, views = aggregation.references("edm:isShownBy"), aggregation.references("edm:hasView")
    previews = [*aggregation.references("edm:object"), *shown, *views[:1]]
    if edm_type == "IMAGE" and not any(media[url].is_image or media[url].is_pdf for url in previews):
        return ContentTier("0", estimated, "0")
    has_page = any(media[url].media_type for url in aggregation.references("edm:isShownAt"))
    embeddable = any(map(is_player, shown)) or any(each.media_type in _OEMBED for each in media.values())
    scores = [
        (_score(edm_type, media[url], has_page, embeddable), _cap(record, aggregation, url))
        for url in [*shown, *views]
    ] or [(int(has_page and edm_type != "IMAGE"), 4)]
    return ContentTier(str(max(map(min, scores))), estimated, str(max(score for score, _ in scores)))


def _providers_aggregation(record: Record) -> Resource | None:
    """The internal form has a second one, with no links, for what an aggregator added."""
    found = record.of_kind(AGGREGATION)
    return next((each for each in found if any(map(each.values, WEB_LINKS))), record.aggregation)


def _score(edm_type: str, media: Media, has_page: bool, embeddable: bool) -> int:
    if edm_type == "IMAGE":
        return _image_score(media)
    if edm_type == "TEXT":
        return 4 if media.is_pdf else max(_image_score(media), int(has_page))
    if edm_type == "VIDEO":
        sharp = media.is_video and (media.height is None or media.height >= _VIDEO_HEIGHT)
        return 4 if sharp or embeddable else int(media.is_video or has_page)
    if edm_type == "SOUND":
        return 4 if media.media_type.startswith("audio/") or embeddable else int(has_page)
    return 4 if media.media_type and not media.is_image and not media.is_pdf else 0


def _image_score(media: Media) -> int:
    if not media.is_image:
        return 0
    if media.width is None or media.height is None:
        return 4
    return next((score for least, score in _PIXELS if media.width * media.height >= least), 0)


def _lacks_size(media: Media) -> bool:
    return (media.is_image or media.is_video) and media.height is None


def _cap(record: Record, aggregation: Resource, url: str) -> int:
    resource = record.get(url, WEB_RESOURCE)
    own = resource.first("edm:rights") if resource else ""
    statement = rights_statements().get(own or aggregation.first("edm:rights"))
    return _CAPS[statement.reuse if statement else "closed"]


def _guess(url: str, name: str, edm_type: str) -> Media:
    if name == "edm:isShownAt":
        return Media("text/html")
    suffix = "." + url.partition("#")[0].partition("?")[0].rpartition(".")[2].lower()
    named = _TYPE_BY_SUFFIX.get(suffix, "")
    if named.startswith(("image/", "audio/", "video/", "application/pdf", "text/html")):
        return Media(named)
    return Media(_USUAL_TYPE["IMAGE" if name == "edm:object" else edm_type])


def _technical_metadata(record: Record, links: Mapping[str, str]) -> dict[str, Media]:
    """What Europeana's media step found, if the record has been through it. It leaves dead links bare."""
    found = {
        resource.uri: Media(
            media_type, _number(resource, "ebucore:width"), _number(resource, "ebucore:height")
        )
        for resource in record.of_kind(WEB_RESOURCE)
        if (media_type := resource.first("ebucore:hasMimeType").strip().lower())
    }
    been_through = found and record.of_kind("edm:EuropeanaAggregation")
    return dict.fromkeys(links, Media("")) | found if been_through else {}


def _number(resource: Resource, name: str) -> int:
    text = resource.first(name).strip()
    return int(text) if text.isdecimal() and len(text) < 12 else 0
