"""Links, media files and rights, which are told by their values more than by their names."""

import re

from lodgw.edm.lists import edm_types
from lodgw.edm.rights import recognise
from lodgw.mapping.suggest.columns import MEDIA_FILE, Column
from lodgw.mapping.suggest.draft import Draft, Need, Value, all_of, first_of, listed, value_of

_MEDIA_PATH = re.compile(r"[^/]/(?!/).*(image|img|media/|iiif/)", re.I)
_SMALL = re.compile(r"thumb|preview|/small/|[_=]small|vignette", re.I)
_MANIFEST = re.compile(r"manifest(\.json)?$")
_AUTHORITY = re.compile(
    r"wikidata\.org|wikipedia\.org|getty\.edu/(page/)?(aat|ulan|tgn)|viaf\.org|d-nb\.info/gnd|geonames\.org"
)
_SECOND_LINK = re.compile(r"([|;,]|\s)\s*https?://")
# A link with one of these in its name leads to something other than the object.
_ELSEWHERE = (
    "maker",
    "trade",
    "person",
    "subject",
    "place",
    "rights",
    "material",
    "class",
    "kind",
    "note",
    "private",
)
# A link that many items share is a home page or a placeholder.
_LEAST_VARIETY = 0.5
WORK_RIGHTS = "rightsWorkSet/rightsType"


def suggest_rights(draft: Draft) -> None:
    stating = [
        each for each in draft.free if not each.says("record") and each.share(recognise) >= _least(each)
    ]
    if not stating:
        note = (
            "No field holds a licence or a rights statement. Give the one that applies, here or as a default."
        )
        draft.needs.append(Need("rights", note, "{value: URI}"))
        return
    column = max(stating, key=lambda each: (each.says("image"), each.share(recognise), len(each.cells)))
    statements = {value: recognise(value) for value in column.values}
    vague = [value for value, statement in statements.items() if statement and statement.lacks_version]
    reason = f"The values of {listed([column])} are licences or rights statements."
    # As the rights of the work, they give way to a 'rights' line that names the version.
    draft.add(WORK_RIGHTS if vague else "rights", value_of(column), [column], reason)
    if vague:
        note = f"'{vague[0]}' names no version. Give that licence's full URI, here or as a default."
        draft.needs.append(Need("rights", note, "{value: URI}"))
    elif len(column.cells) < draft.items or not all(statements.values()):
        draft.needs.append(
            Need(
                "rights",
                f"Some items have no known statement in {listed([column])}. Give the dataset default rights.",
            )
        )


def _least(column: Column) -> float:
    return 0.2 if column.says("rights") else 0.9


def _kind(column: Column) -> str:
    own = {meaning for step in column.meanings[-2:] for meaning in step}
    if column.says(*_ELSEWHERE) or column.mostly(_AUTHORITY.search) or column.mostly(_MANIFEST.search):
        return ""
    if column.mostly(recognise):
        return ""
    if "thumbnail" in own:
        return "thumbnail"
    is_file = column.mostly(MEDIA_FILE.search)
    if is_file or "image" in own or (column.mostly(_MEDIA_PATH.search) and "record" not in own):
        return "thumbnail" if column.mostly(_SMALL.search) else "image"
    return "record_link" if column.variety >= _LEAST_VARIETY and not column.says("other") else ""


def _links(column: Column) -> Value:
    marks = sorted({found[1] for value in column.values if (found := _SECOND_LINK.search(value))})
    more: dict[str, Value] = {}
    if column.share(lambda value: not value.lower().startswith(("http", "www."))) >= 0.5:
        more["functions"] = [{"replace": {"pattern": "^(https?://)?(.+)$", "with": "https://$2"}}]
    if len(marks) > 1:
        more["split"] = {"pattern": r"\s*[|;,]\s+|\s*\|\s*|\s+"}
    return value_of(column, marks[0] if len(marks) == 1 else "", **more)


def suggest_links(draft: Draft) -> None:
    links = sorted((each for each in draft.free if each.is_link), key=lambda each: -len(each.cells))
    kinds = {
        kind: [each for each in links if _kind(each) == kind]
        for kind in ("record_link", "image", "thumbnail")
    }
    if pages := sorted(kinds["record_link"], key=lambda each: not each.says("link")):
        reason = f"The values of {listed(pages[:1])} are links to a page for each item."
        draft.add("record_link", _links(pages[0]), pages[:1], reason)
    for key, what in (("image", "media files"), ("thumbnail", "small images")):
        if found := kinds[key]:
            # Numbered fields are further views. Others are taken for sizes of one view.
            views = len({each.meanings[-1] for each in found}) == 1 and any(
                each.source[-1].isdigit() for each in found
            )
            found = sorted(found, key=draft.columns.index) if views else found
            value = (all_of if views else first_of)([_links(each) for each in found])
            draft.add(key, value, found, f"The values of {listed(found)} are links to {what}.")
    _missing_links(draft)


def _missing_links(draft: Draft) -> None:
    files = [each for each in draft.free if not each.is_link and each.mostly(MEDIA_FILE.search)]
    if files and "image" not in draft.lines:
        note = f"{listed(files[:1])} holds file names. Put the address of their folder before them."
        draft.needs.append(Need("image", note, _template(files[0].source)))
    lacking = draft.lacking("record_link", "image", "thumbnail")
    if lacking == draft.items:
        note = (
            "Europeana needs a link to each item's page or file, and no field has one. Build it from the id."
        )
        identifier = draft.behind["id"][0].source if "id" in draft.lines else "$item-id"
        draft.needs.append(Need("record_link", note, _template(identifier)))
    elif lacking:
        note = f"{lacking:,} of {draft.items:,} items have no link to a page or file, and will be refused."
        draft.needs.append(Need("record_link", note))


def _template(source: str) -> str:
    return f'{{template: "https://example.org/{{{source}}}"}}'


def suggest_media_type(draft: Draft) -> None:
    typed = [each for each in draft.free if each.share(lambda value: value in edm_types()) == 1]
    if typed:
        draft.add(
            "type",
            typed[0].source,
            typed[:1],
            f"The values of {listed(typed[:1])} are Europeana's media types.",
        )
    else:
        note = "IMAGE, TEXT, SOUND, VIDEO or 3D, here or as a default. Else only file endings can tell."
        draft.needs.append(Need("type", note, "{value: IMAGE}"))
