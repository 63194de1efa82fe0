import pytest

from tests.support.crosswalk import crosswalked, said

TERMS = "http://terminology.lido-schema.org/"
HOST = "http://m.example/"
PAGE = f"<recordInfoLink>{HOST}page</recordInfoLink>"
BY = "http://creativecommons.org/licenses/by/4.0/"
ZERO = "http://creativecommons.org/publicdomain/zero/1.0/"


def file(name, kind="", attributes="", host=HOST):
    link = f"<linkResource {attributes}>{host}{name}</linkResource>"
    return f'<resourceRepresentation l:type="{kind}">{link}</resourceRepresentation>'


def view(*content, attributes=""):
    return f"<resourceSet {attributes}>{''.join(content)}</resourceSet>"


def rights(element, statement):
    return f"<{element}><rightsType><term>{statement}</term></rightsType></{element}>"


def links(markup):
    aggregation = crosswalked(markup).aggregation
    names = ("isShownAt", "isShownBy", "hasView", "object")
    found = {name: " ".join(aggregation.references(f"edm:{name}")).replace(HOST, "") for name in names}
    return {name: value for name, value in found.items() if value}


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (view(file("s", "image_thumb"), file("l", "image_master")), {"isShownBy": "l", "object": "s"}),
        (
            view(file("s", TERMS + "lido00451"), file("l", TERMS + "lido00464")),
            {"isShownBy": "l", "object": "s"},
        ),
        (view(file("m", "image_medium"), file("l", "image_large")), {"isShownBy": "l"}),
        (view(file("a.tif", "image_master"), file("a.jpg")), {"isShownBy": "a.jpg"}),
        (view(file("a", "image_master"), file("b", "image_master")), {"isShownBy": "a", "hasView": "b"}),
        (view(file("a")) + view(file("a")), {"isShownBy": "a"}),
        (PAGE + view(file("s", "image_thumb")), {"isShownAt": "page", "object": "s"}),
        (view(file("s", "image_thumb")), {"isShownBy": "s", "object": "s"}),
        (view(file("a.jpg", "image_master", host=""), file("b")), {"isShownBy": "b"}),
        (view(file("a.jpg", host="")) + view(file("b")), {"isShownBy": "b", "hasView": "a.jpg"}),
        (view(file("a.jpg", host=""), file("www.m.example/b", host="")), {"isShownBy": "www.m.example/b"}),
        (view(file("viewer", attributes='l:formatResource="text/html"')), {"isShownAt": "viewer"}),
        (f'<recordInfoLink l:formatResource="xml">{HOST}oai</recordInfoLink>{PAGE}', {"isShownAt": "page"}),
    ],
)
def test_which_link_goes_where(markup, expected):
    assert links(markup) == expected


def test_views_are_chained_in_their_sort_order():
    record = crosswalked("".join(view(file(n), attributes=f'l:sortorder="{n}"') for n in ("10", "2", "1")))
    assert record.aggregation.first("edm:isShownBy") == HOST + "1"
    before = [record.get(HOST + name).first("edm:isNextInSequence") for name in ("1", "2", "10")]
    assert before == ["", HOST + "1", HOST + "2"]


@pytest.mark.parametrize(
    ("files", "image"),
    [
        (file("iiif/a", "image_master", 'l:label="iiif"') + file("a.jpg", "image_master"), "a.jpg"),
        (file("iiif/a/full/800,/0/default.jpg"), "iiif/a/full/800,/0/default.jpg"),
        (file("iiif/a/info.json"), "iiif/a/full/max/0/default.jpg"),
    ],
)
def test_iiif_is_a_service_of_the_image(files, image):
    record = crosswalked(view(files, file("iiif/manifest.json")))
    shown = record.get(record.aggregation.first("edm:isShownBy"))
    assert (shown.uri, shown.references("svcs:has_service")) == (HOST + image, [HOST + "iiif/a"])
    assert shown.references("dcterms:isReferencedBy") == [HOST + "iiif/manifest.json"]
    assert record.get(HOST + "iiif/a").first("dcterms:conformsTo") == "http://iiif.io/api/image"
    assert not record.aggregation.values("edm:hasView")


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (rights("recordRights", ZERO) + view(file("a")), []),
        (rights("rightsWorkSet", ZERO) + view(file("a"), rights("rightsResource", BY)), [f"<{BY}>"]),
        (
            rights("rightsWorkSet", ZERO) + view(file("a"), rights("rightsResource", "CC BY")),
            ["CC BY", f"<{ZERO}>"],
        ),
        (view(file("a")) + view(rights("rightsResource", BY)), [f"<{BY}>"]),
        (view(file("a")) + view(file("b"), rights("rightsResource", BY)), []),
    ],
)
def test_the_aggregations_rights(markup, expected):
    assert said(crosswalked(markup).aggregation, "edm:rights") == expected


def test_each_file_keeps_its_own_rights():
    record = crosswalked(
        view(file("a"), rights("rightsResource", ZERO)) + view(file("b"), rights("rightsResource", BY))
    )
    assert [record.get(HOST + name).first("edm:rights") for name in "ab"] == [ZERO, BY]


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (
            '<classification l:type="europeana:type"><term>TEXT</term></classification>'
            + view(file("a.jpg")),
            "TEXT",
        ),
        (view(file("a.jpg", "preview_image"), "<resourceType><term>audio</term></resourceType>"), "SOUND"),
        (view(file("a", TERMS + "lido00466")), "VIDEO"),
        (view(file("a", attributes='l:formatResource="model/gltf-binary"')), "3D"),
        (view(file("a.PDF?page=1", "image_master")), "TEXT"),
        (view(file("a", "image_master")), "IMAGE"),
        (PAGE + view(file("a.jpg", "image_thumb")), ""),
        (view(file("a")), ""),
    ],
)
def test_the_media_type(markup, expected):
    assert crosswalked(markup).cho.first("edm:type") == expected


def test_the_file_shown_is_of_the_stated_type():
    stated = '<classification l:type="europeana:type"><term>SOUND</term></classification>'
    assert links(stated + view(file("cover.jpg")) + view(file("a.mp3"))) == {
        "isShownBy": "a.mp3",
        "hasView": "cover.jpg",
    }


@pytest.mark.parametrize(
    ("sources", "expected"),
    [
        ([("", "Archive"), ("europeana:dataProvider", "Museum")], "Museum"),
        ([("europeana:provider", "Hub"), ("", "-"), ("", "Museum")], "Museum"),
        ([("", "shelf#200#prints")], ""),
    ],
)
def test_the_data_provider(sources, expected):
    markup = "".join(
        f'<recordSource l:type="{kind}"><legalBodyName><appellationValue>{name}'
        "</appellationValue></legalBodyName></recordSource>"
        for kind, name in sources
    )
    assert crosswalked(markup).aggregation.first("edm:dataProvider") == expected
