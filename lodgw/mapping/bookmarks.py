"""The keys of the short form, and the LIDO elements they stand for."""

from typing import NamedTuple

_TERMINOLOGY = "http://terminology.lido-schema.org/"
LOCAL_IDENTIFIER = _TERMINOLOGY + "lido00100"
PRODUCTION = _TERMINOLOGY + "lido00007"
ITEM_LEVEL = _TERMINOLOGY + "lido00141"

_CLASSES = "descriptiveMetadata/objectClassificationWrap"
_CLASSIFICATION = f"{_CLASSES}/classificationWrap/classification"
_IDENTIFICATION = "descriptiveMetadata/objectIdentificationWrap"
_TITLE = f"{_IDENTIFICATION}/titleWrap/titleSet"
_REPOSITORY = f"{_IDENTIFICATION}/repositoryWrap/repositorySet"
EVENT = "descriptiveMetadata/eventWrap/eventSet/event"
_MATERIAL = f"{EVENT}/eventMaterialsTech/materialsTech/termMaterialsTech"
RECORD = "administrativeMetadata/recordWrap"
RESOURCE = "administrativeMetadata/resourceWrap/resourceSet"


class Bookmark(NamedTuple):
    label: str
    description: str
    path: str
    # The element's lido:type.
    kind: str = ""
    # The EDM properties whose problems it answers for.
    properties: tuple[str, ...] = ()


BOOKMARKS = {
    "id": Bookmark(
        "Identifier",
        "Names the record for good; its URI is made from it.",
        f"{RECORD}/recordID",
        LOCAL_IDENTIFIER,
    ),
    "title": Bookmark("Title", "The title or name of the object.", _TITLE, "", ("dc:title",)),
    "alternative_title": Bookmark(
        "Other title", "A former, short or translated title.", _TITLE, "alternative", ("dcterms:alternative",)
    ),
    "description": Bookmark(
        "Description",
        "A text about the object.",
        f"{_IDENTIFICATION}/objectDescriptionWrap/objectDescriptionSet",
        "",
        ("dc:description",),
    ),
    "work_type": Bookmark(
        "Kind of object",
        "What it is: painting, coin, letter.",
        f"{_CLASSES}/objectWorkTypeWrap/objectWorkType",
        "",
        ("dc:type",),
    ),
    "classification": Bookmark("Classification", "A group that it belongs to.", _CLASSIFICATION),
    "creator": Bookmark(
        "Creator", "Who made it.", f"{EVENT}/eventActor", "", ("dc:creator", "dc:contributor")
    ),
    "creator_role": Bookmark(
        "Creator's role", "Paired with the creators by position.", f"{EVENT}/eventActor/actorInRole/roleActor"
    ),
    "date": Bookmark(
        "Date",
        "When it was made, as the catalogue words it.",
        f"{EVENT}/eventDate",
        "",
        ("dcterms:created", "dc:date", "edm:begin", "edm:end"),
    ),
    "place": Bookmark("Place", "Where it was made.", f"{EVENT}/eventPlace", "", ("dcterms:spatial",)),
    "material": Bookmark("Material", "What it is made of.", _MATERIAL, "material", ("dcterms:medium",)),
    "technique": Bookmark("Technique", "How it was made.", _MATERIAL, "technique", ("dc:format",)),
    "dimensions": Bookmark(
        "Dimensions",
        "Its measurements, as a text.",
        f"{_IDENTIFICATION}/objectMeasurementsWrap/objectMeasurementsSet",
        "",
        ("dcterms:extent",),
    ),
    "subject": Bookmark(
        "Subject",
        "What it shows or is about.",
        "descriptiveMetadata/objectRelationWrap/subjectWrap/subjectSet/subject/subjectConcept",
        "",
        ("dc:subject",),
    ),
    "repository": Bookmark(
        "Repository",
        "The institution that keeps it.",
        f"{_REPOSITORY}/repositoryName",
        "",
        ("edm:currentLocation",),
    ),
    "inventory_number": Bookmark(
        "Inventory number",
        "Its number in that institution.",
        f"{_REPOSITORY}/workID",
        "inventory number",
        ("dc:identifier",),
    ),
    "credit_line": Bookmark(
        "Credit line",
        "Whom to credit for it.",
        "administrativeMetadata/rightsWorkWrap/rightsWorkSet/creditLine",
        "",
        ("dc:rights",),
    ),
    "record_link": Bookmark(
        "Record link",
        "Its page on the institution's site.",
        f"{RECORD}/recordInfoSet/recordInfoLink",
        "",
        ("edm:isShownAt",),
    ),
    "image": Bookmark(
        "Image",
        "The link to each image or other media file.",
        f"{RESOURCE}/resourceRepresentation",
        "image_master",
        ("edm:isShownBy", "edm:hasView"),
    ),
    "thumbnail": Bookmark(
        "Thumbnail",
        "Links to small images, paired with the images.",
        f"{RESOURCE}/resourceRepresentation",
        "image_thumb",
        ("edm:object",),
    ),
    "rights": Bookmark(
        "Rights",
        "The rights statement or licence of the media.",
        f"{RESOURCE}/rightsResource/rightsType",
        "",
        ("edm:rights",),
    ),
    "type": Bookmark(
        "Media type", "IMAGE, TEXT, SOUND, VIDEO or 3D.", _CLASSIFICATION, "europeana:type", ("edm:type",)
    ),
    "language": Bookmark(
        "Language of the metadata",
        "A code such as en or de.",
        "descriptiveMetadata/@xml:lang",
        "",
        ("xml:lang",),
    ),
    "data_provider": Bookmark(
        "Data provider",
        "The institution that the record comes from.",
        f"{RECORD}/recordSource",
        "europeana:dataProvider",
        ("edm:dataProvider",),
    ),
    "object_language": Bookmark(
        "Language of the object",
        "Europeana needs it for texts.",
        _CLASSIFICATION,
        "language",
        ("dc:language",),
    ),
}
