import re

import pytest

from lodgw.errors import InputError, LimitError, UsageError
from lodgw.namespaces import LIDO, XML
from tests.support.importing import export, oai_page, save, values
from tests.support.lido import lido_record, write_lido
from tests.support.sources import read

CLEAN = '<?xml version="1.0" encoding="UTF-8"?>\n' + export("A1", "A2", title="Café – l’été &amp; Müller")


@pytest.fixture
def xml(tmp_path):
    return lambda content, **options: read(save(tmp_path / "a.xml", content), **options)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("UTF-8", "ISO-8859-1").encode(),
        CLEAN.replace("UTF-8", "windows-1252").encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        "  " + CLEAN + "\x1a",
        CLEAN.replace("é", "&eacute;").replace("–", "&ndash;"),
        CLEAN.replace("&amp;", "&"),
        CLEAN.replace("<object>", "<obj\x01ect>", 1),
        CLEAN.replace("Müller", "Mül\x0bler&#x1;"),
        CLEAN.replace("?>", '?><!DOCTYPE export SYSTEM "e.dtd" [<!ENTITY m "Müller">]>').replace(
            "; Müller", "; &m;"
        ),
    ],
    ids=range(14),
)
def test_a_file_as_people_save_it_gives_the_items_of_the_clean_one(xml, content):
    assert xml(content).items == xml(CLEAN).items


def test_each_repair_is_reported_with_its_line(xml):
    found = xml(export(1, 2).replace("Work 2", "A&nbsp;B & C &own; &#55357;&#56832;\x02<dc:x>1</dc:x>"))
    assert found.texts("title")[1] == ["A\xa0B & C &own; 😀"]
    assert found.texts(".//{http://purl.org/dc/elements/1.1/}x")[1] == ["1"]
    assert {each.rule: each.line for each in found.log.entries} == dict.fromkeys(
        ["html-entities", "bare-ampersand", "unknown-entity", "control-characters", "undeclared-prefix"], 8
    )


def test_one_broken_item_is_a_loss_and_stops_no_other(xml):
    found = xml(export(1, 2, 3).replace("Work 2</title>", "Work 2</titel>"))
    assert found.ids == ["1", "3"]
    assert found.log.losses == 1
    assert "a.xml, line 8" in found.said("broken-item")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (export(1, 2)[:-30], "before <object> of line 6 is closed"),
        (export(1, 2)[:-10], "before <export> of line 1 is closed"),
        ("", "is empty"),
        ("<!DOCTYPE html><html><body>Sign in</body></html>", "is a web page"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a><id>&e;</id></a>', "external entity &e;"),
        ("<export/>", "holds no records"),
        ("<records>\n</records>", "holds no records"),
        (f'<lidoWrap xmlns="{LIDO}"/>', "holds no records"),
    ],
)
def test_an_unusable_file_is_refused_with_the_cause(xml, content, cause):
    with pytest.raises(InputError, match=cause):
        xml(content)


def test_entity_expansion_and_extreme_nesting_meet_a_limit(xml):
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    for content in (
        f'<!DOCTYPE a [<!ENTITY e0 "ha">{levels}]><a><id>&e9;</id></a>',
        f'<!DOCTYPE a [<!ENTITY e "{"x" * 50_000}">]><a><id>{"&e;" * 50_000}</id></a>',
        '<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a><id>&e;</id></a>',
        "<a>" * 5000 + "</a>" * 5000,
        "<object><id>1</id>" + "<a>" * 5000 + "</a>" * 5000 + "</object>",
    ):
        with pytest.raises(LimitError, match="limit"):
            xml(content)


def test_an_item_over_the_size_limit_names_the_setting(xml):
    with pytest.raises(LimitError, match=r"import\.max_item_megabytes"):
        xml(export(1, title="x" * (2 << 20)), settings={"LODGW_IMPORT_MAX_ITEM_MEGABYTES": "1"})


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (export(1), ["1"]),
        ("<object><id>7</id><image><id>1</id></image><image><id>2</id></image></object>", ["7"]),
        ('<painting inv="7"><maker><id>1</id></maker><maker><id>2</id></maker></painting>', ["7"]),
        ('<dump><made>today</made><vase id="1" h="2"/><vase id="2" h="3"/></dump>', ["1", "2"]),
        ("<rss><channel><title>T</title><item><guid>1</guid><title>A</title></item></channel></rss>", ["1"]),
        ('<add><doc><field name="id">1</field><field name="title">A</field></doc></add>', ["1"]),
        ("<museum><id>M</id><objects><o><id>1</id></o><o><id>2</id></o></objects></museum>", ["1", "2"]),
        (
            "<all><room><item><id>1</id></item><item><id>2</id></item></room><room><item><id>3</id></item></room></all>",
            ["1", "2", "3"],
        ),
        (export(1) + export(2), ["1", "2"]),
        ("<br />\n<b>Warning</b>: slow query<br />\n" + export(1), ["1"]),
        (
            '<collection id="c"><vase id="1" title="A"/><vase id="2" title="B"/>'
            '<bowl id="3" title="C"/></collection>',
            ["1", "2", "3"],
        ),
        (
            "<FMPXMLRESULT><METADATA>" + '<FIELD NAME="a" TYPE="TEXT"/>' * 3 + "</METADATA>"
            '<RESULTSET><ROW RECORDID="5"><COL><DATA>x</DATA></COL></ROW></RESULTSET></FMPXMLRESULT>',
            ["5"],
        ),
    ],
)
def test_the_item_and_its_id_are_guessed(xml, content, expected):
    assert xml(content).ids == expected


def test_records_that_a_guess_leaves_out_are_reported(xml):
    found = xml(export(1, 2).replace("</export>", "<loan><id>3</id></loan></export>"))
    assert found.ids == ["1", "2"]
    assert "<loan> stands among the items" in found.said("beside-items")


def test_the_id_is_judged_over_all_items_not_only_the_first(xml):
    objects = (f"<o><id>{n % 400}</id><inventoryNumber>N{n}</inventoryNumber></o>" for n in range(600))
    assert xml(f"<all>{''.join(objects)}</all>").ids == [f"N{n}" for n in range(600)]


def test_without_an_id_one_is_made_of_the_values_whatever_their_layout(xml):
    content = "<all><o><year>1888</year><title>A</title></o><o><year>1889</year><title>B</title></o></all>"
    found = xml(content)
    assert "will not be stable" in found.said("no-id")
    assert len(set(found.ids)) == 2
    assert xml(content.replace("><", ">\n  <")).ids == found.ids


@pytest.mark.parametrize("item_path", ["/a/b/o", "//o", "o", "b/x:o", "/a/*/o[@kind='k']", "/a//o/"])
@pytest.mark.parametrize(
    "id_path", ["n[@t='b']", "x:n[2]", "/a/b/o/n[2]/text()", "@code", "concat(*[2], '')"]
)
def test_paths_can_be_given_in_the_ways_people_write_them(xml, item_path, id_path):
    content = '<a xmlns="urn:a"><b><o kind="k" code="2"><n t="a">1</n><n t="b">2</n></o></b></a>'
    assert xml(content, item_path=item_path, id_path=id_path).ids == ["2"]


def test_a_path_that_finds_nothing_says_what_would(xml):
    with pytest.raises(InputError, match="Try /export/object"):
        xml(export(1, 2), item_path="/export/record")
    with pytest.raises(InputError, match="Did you mean 'title'"):
        xml(export(1, 2), label_path="titel")
    with pytest.raises(UsageError, match="not an item path"):
        xml(export(1, 2), item_path="object[")


def test_an_item_inherits_namespaces_language_and_base(xml):
    content = (
        '<a xmlns:p="urn:p" xml:lang="sv" xml:base="http://x.test/a/"><b xml:base="b/"><p:o id="1"/></b></a>'
    )
    (item,) = xml(content, item_path="o").elements
    assert (item.tag, item.get(f"{{{XML}}}lang"), item.base) == ("{urn:p}o", "sv", "http://x.test/a/b/")


def test_lines_stay_true_far_into_a_file(xml):
    found = xml(export(1, 2).replace("</object>", "</object>" + "\n" * 1_200_000, 1))
    assert [each.line for each in found.items] == [2, 1_200_006]


def test_each_component_of_a_finding_aid_is_an_item_without_those_inside_it(xml):
    did = "<did><unitid>{0}</unitid><unittitle>Part {0}</unittitle></did>\n".format
    dsc = f"<c01>{did('A')}<c02>{did(1)}</c02><c02>{did(2)}</c02></c01>"
    found = xml(f"<ead><archdesc><dsc>{dsc}</dsc></archdesc></ead>")
    assert [(each.local_id, each.line) for each in found.items] == [("A", 1), ("1", 2), ("2", 3)]
    assert found.texts(".//unitid") == [["A"], ["1"], ["2"]]


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda text: text.replace("lido:", "l:").replace("xmlns:lido", "xmlns:l"),
        lambda text: text.replace("lido:", "").replace("xmlns:lido", "xmlns"),
        lambda text: re.sub(' xmlns:lido="[^"]*"', "", text).replace("lido:", ""),
        lambda text: re.sub(' xmlns:lido="[^"]*"', "", text),
        lambda text: text.replace(f'"{LIDO}"', f'"{LIDO}/"'),
    ],
    ids=["other-prefix", "default", "no-namespace", "undeclared", "look-alike"],
)
def test_lido_gets_its_namespace_and_keeps_its_lines(xml, tmp_path, rewrite):
    text = write_lido(tmp_path / "clean.xml", [lido_record("1"), lido_record("2")]).read_text()
    text = text.replace(" lido:type=", "\n lido:type=").replace("><", ">\n<")

    def outline(found):
        return [
            (each.tag, dict(each.attrib), item.line + each.sourceline)
            for item, element in zip(found.items, found.elements, strict=True)
            for each in element.iter()
        ]

    assert outline(xml(rewrite(text))) == outline(xml(text))


def test_a_record_is_the_same_bytes_bare_or_in_an_oai_response(xml):
    bare = xml(lido_record("1")).items[0]
    wrapped = xml(oai_page(("oai:x:9", f"<lidoWrap>{lido_record('1')}</lidoWrap>"), ("oai:x:8", None))).items
    assert [(each.local_id, each.source_id, each.xml) for each in wrapped] == [("1", "oai:x:9", bare.xml)]


@pytest.mark.parametrize("item_path", ["", "dc", "/OAI-PMH/ListRecords/record"])
def test_the_oai_header_gives_the_id_and_the_deletions_whichever_element_is_the_item(xml, item_path):
    page = oai_page(("a", "<dc><id>1</id></dc>"), ("b", None))
    assert xml(page, item_path=item_path, id_path="header/identifier").ids == ["a"]


def test_an_oai_record_without_metadata_is_a_loss(xml):
    found = xml(oai_page(("a", "<dc><title>A</title></dc>"), ("b", "")))
    assert (found.ids, values(found), found.log.losses) == (["a"], [[("title", "A")]], 1)


def rdf(*resources):
    namespaces = (
        'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
        'xmlns="http://www.europeana.eu/schemas/edm/" xmlns:ore="http://www.openarchives.org/ore/terms/"'
    )
    return f"<rdf:RDF {namespaces}>\n" + "\n".join(resources) + "</rdf:RDF>"


@pytest.mark.parametrize("padding", [0, 5 << 20], ids=["held", "streamed"])
def test_many_edm_records_in_one_file_each_get_their_own_parts(xml, padding):
    found = xml(
        rdf(
            '<Agent rdf:about="painter"><hasMet rdf:resource="other"/></Agent><Agent rdf:about="other"/>',
            '<ProvidedCHO rdf:about="a"><creator rdf:resource="painter"/><hasPart rdf:resource="b"/>'
            '<about><Place rdf:about="rome"><name>Rome</name></Place></about></ProvidedCHO>',
            '<ore:Aggregation rdf:about="b-agg"><aggregatedCHO><ProvidedCHO rdf:about="b">'
            '<creator rdf:resource="painter"/><about rdf:resource="rome"/></ProvidedCHO>'
            "</aggregatedCHO></ore:Aggregation>",
            '<ore:Aggregation rdf:about="a-agg"><aggregatedCHO rdf:resource="a"/>'
            '<isShownBy rdf:resource="a.jpg"/></ore:Aggregation>',
            '<WebResource rdf:about="a.jpg"/>' + " " * padding,
            '<ore:Aggregation rdf:about="c-agg"><aggregatedCHO rdf:resource="c"/></ore:Aggregation>',
        )
    )
    assert [(each.local_id, each.line) for each in found.items] == [("a", 3), ("b", 4), ("c", 7)]
    assert [sorted(each.xpath("//@*[local-name()='about']")) for each in found.elements] == [
        ["a", "a-agg", "a.jpg", "painter", "rome"],
        ["b", "b-agg", "painter", "rome"],
        ["c-agg"],
    ]
