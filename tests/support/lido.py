"""Small, valid, publishable LIDO records."""

from pathlib import Path
from urllib.parse import quote
from xml.sax.saxutils import escape, quoteattr

NAMESPACE = "http://www.lido-schema.org"
PUBLIC_DOMAIN = "http://creativecommons.org/publicdomain/mark/1.0/"
_FROM_ID = object()


def el(name, *content, **attributes):
    """A LIDO element around markup. It is left out when it has no content. `lang` is `xml:lang`."""
    inside = "".join(content)
    written = "".join(
        f" {'xml' if key == 'lang' else 'lido'}:{key}={quoteattr(value)}"
        for key, value in attributes.items()
        if value
    )
    return f"<lido:{name}{written}>{inside}</lido:{name}>" if inside else ""


def leaf(path, value, **attributes):
    """Elements nested as in `a/b/c` around a text, the innermost with the attributes. None gives nothing."""
    *outer, name = path.split("/")
    markup = "" if value is None else el(name, escape(str(value)), **attributes)
    for parent in reversed(outer):
        markup = el(parent, markup)
    return markup


def identifier(name, value):
    return leaf(name, value, type="URI" if "://" in str(value) else "local")


def _each(values):
    return [values] if isinstance(values, str) else list(values or [])


def _span(name, years):
    return el(name, leaf("earliestDate", years[0]), leaf("latestDate", years[1])) if years else ""


def lido_record(
    id,
    title="A painting",
    *,
    language="en",
    description=None,
    work_type="painting",
    type="IMAGE",
    object_language=None,
    creator="Anna Painter",
    creator_id=None,
    creator_dates=None,
    date=None,
    years=None,
    place=None,
    place_id=None,
    position=None,
    material=None,
    subject=None,
    data_provider="Test Museum",
    record_link=_FROM_ID,
    image=_FROM_ID,
    thumbnail=None,
    rights=PUBLIC_DOMAIN,
):
    """One `lido:lido` element, on one line. None leaves a part out: with `rights=None` it is refused.

    `title`, `image`, `material`, `subject` take a text or a list. `creator_dates` and `years` are pairs of
    years, and `position` is "latitude longitude". The defaults reach tier A. With `creator_dates` and `years`
    the record reaches B, and with `material` too, C.
    """
    if record_link is _FROM_ID:
        record_link = f"https://museum.example/object/{quote(str(id), safe='')}"
    if image is _FROM_ID:
        image = f"https://museum.example/image/{quote(str(id), safe='')}.jpg"
    point = f'<gml:Point xmlns:gml="http://www.opengis.net/gml"><gml:pos>{position}</gml:pos></gml:Point>'
    actor = el(
        "actor",
        identifier("actorID", creator_id),
        leaf("nameActorSet/appellationValue", creator),
        _span("vitalDatesActor", creator_dates),
    )
    where = el(
        "place",
        identifier("placeID", place_id),
        leaf("namePlaceSet/appellationValue", place),
        el("gml", point if position else ""),
    )
    production = el(
        "event",
        leaf("eventType/term", "Production"),
        el("eventActor", el("actorInRole", actor)),
        el("eventDate", leaf("displayDate", date), _span("date", years)),
        el("eventPlace", where),
        *(leaf("eventMaterialsTech/materialsTech/termMaterialsTech/term", term) for term in _each(material)),
    )
    descriptive = el(
        "descriptiveMetadata",
        el(
            "objectClassificationWrap",
            el("objectWorkTypeWrap", leaf("objectWorkType/term", work_type) or "<lido:objectWorkType/>"),
            el(
                "classificationWrap",
                el("classification", leaf("term", type), type="europeana:type"),
                el("classification", leaf("term", object_language), type="language"),
            ),
        ),
        el(
            "objectIdentificationWrap",
            el("titleWrap", *(leaf("titleSet/appellationValue", text) for text in _each(title) or [" "])),
            leaf("objectDescriptionWrap/objectDescriptionSet/descriptiveNoteValue", description),
        ),
        el("eventWrap", el("eventSet", production)),
        el(
            "objectRelationWrap",
            el(
                "subjectWrap",
                *(leaf("subjectSet/subject/subjectConcept/term", term) for term in _each(subject)),
            ),
        ),
        lang=language or "und",
    )
    resources = [
        el(
            "resourceSet",
            el("resourceRepresentation", leaf("linkResource", link), type="image_master"),
            el("resourceRepresentation", leaf("linkResource", None if n else thumbnail), type="image_thumb"),
            el("rightsResource", el("rightsType", identifier("conceptID", rights))),
        )
        for n, link in enumerate(_each(image) or [None])
    ]
    administrative = el(
        "administrativeMetadata",
        el(
            "recordWrap",
            leaf("recordID", id, type="local"),
            leaf("recordType/term", "item"),
            leaf("recordSource/legalBodyName/appellationValue", data_provider) or "<lido:recordSource/>",
            leaf("recordInfoSet/recordInfoLink", record_link),
        ),
        el("resourceWrap", *resources),
        lang=language or "und",
    )
    record_id = leaf("lidoRecID", id, type="local")
    return f'<lido:lido xmlns:lido="{NAMESPACE}">{record_id}{descriptive}{administrative}</lido:lido>'


def write_lido(path, records):
    """Writes the records in a `lidoWrap`, one a line from line 3, and returns the path."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8") as file:
        file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<lido:lidoWrap xmlns:lido="{NAMESPACE}">\n')
        file.writelines(record + "\n" for record in records)
        file.write("</lido:lidoWrap>\n")
    return path
