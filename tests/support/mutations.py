"""Seeded damage to a provider's EDM record, of the kinds that validators must tell apart."""

import copy
import random

from lxml import etree

from lodgw.edm.profile import PROFILE
from lodgw.edm.reading import ABOUT, LANG, RESOURCE
from lodgw.namespaces import PREFIXES, RDF, XSD

DATATYPE = f"{{{RDF}}}datatype"
NAMES = sorted(
    {name for rules in PROFILE.values() for name in rules}
    | {"dc:titel", "skos:definition", "dcterms:modified", "ebucore:width", "edm:gaussianCount", "rdfs:label"}
)
_TEXTS = [
    "",
    " ",
    "text",
    "TEXT",
    "IMAGE",
    "image",
    "3D",
    " IMAGE",
    "true",
    "false",
    "12",
    "-1",
    "1,5",
    "4.5e1",
    "2030-01-31",
]
_URIS = [
    "http://creativecommons.org/licenses/by/4.0/",
    "https://creativecommons.org/licenses/by/4.0/",
    "http://rightsstatements.org/vocab/NKC/1.0/",
    "http://iiif.io/api/image",
    "https://oembed.com/",
    "http://data.europeana.eu/vocabulary/usageArea/Art",
    "https://cv.iptc.org/newscodes/digitalsourcetype/digitalCapture",
    "http://elsewhere.test/1",
    "#local",
]


def tag(name):
    prefix, _, local = name.partition(":")
    return f"{{{PREFIXES[prefix]}}}{local}"


def _property(root, chance):
    return chance.choice([each for resource in root for each in resource])


def _give_value(element, root, chance):
    element.attrib.clear()
    element.text = None
    form = chance.choice(["text", "text", "tagged", "typed", "outside", "inside"])
    if form in ("outside", "inside"):
        element.set(
            RESOURCE, chance.choice(_URIS if form == "outside" else [each.get(ABOUT) for each in root])
        )
        return
    element.text = chance.choice(_TEXTS)
    if form == "tagged":
        element.set(LANG, chance.choice(["en", "de", "pt-BR", "en_US"]))
    elif form == "typed":
        element.set(DATATYPE, XSD + chance.choice(["date", "decimal", "integer"]))


def _drop_property(root, chance):
    chosen = _property(root, chance)
    for each in chosen.getparent().findall(chosen.tag):
        each.getparent().remove(each)


def _change_value(root, chance):
    _give_value(_property(root, chance), root, chance)


def _repeat_property(root, chance):
    chosen = _property(root, chance)
    chosen.addnext(twin := copy.deepcopy(chosen))
    if twin.get(RESOURCE):
        twin.set(RESOURCE, twin.get(RESOURCE) + "2")
    else:
        twin.text = f"{twin.text or ''}2"


def _add_any_property(root, chance):
    _give_value(etree.SubElement(chance.choice(list(root)), tag(chance.choice(NAMES))), root, chance)


def _add_allowed_property(root, chance):
    resource = chance.choice(list(root))
    allowed = next((list(rules) for kind, rules in PROFILE.items() if tag(kind) == resource.tag), NAMES)
    _give_value(etree.SubElement(resource, tag(chance.choice(allowed))), root, chance)


def _change_resource(root, chance):
    resource = chance.choice(list(root))
    change = chance.choice(["drop", "class", "uri", "twin"])
    if change == "drop":
        root.remove(resource)
    elif change == "class":
        resource.tag = tag(chance.choice([*PROFILE, "foaf:Person"]))
    else:
        if change == "twin":
            root.append(resource := copy.deepcopy(resource))
        resource.set(ABOUT, resource.get(ABOUT) + "-other")


_MUTATIONS = [
    _drop_property,
    _change_value,
    _repeat_property,
    _add_any_property,
    _add_allowed_property,
    _add_allowed_property,
    _change_resource,
]


def mutants(root, seed, count):
    """Copies of a flat rdf:RDF element without comments, each with one change."""
    chance = random.Random(seed)
    for _ in range(count):
        mutant = copy.deepcopy(root)
        chance.choice(_MUTATIONS)(mutant, chance)
        yield mutant
