import pytest

from lodgw.actions.context import Actor, Context
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.mapping import schemas
from lodgw.actions.mapping.preview import preview
from lodgw.errors import ForbiddenError, InputError
from lodgw.mapping.modelling import read_model
from lodgw.mapping.tree import way_along
from lodgw.mapping.xsd import gather, validator
from tests.support import official
from tests.support.lido import lido_record, write_lido
from tests.support.mapping import mapped, texts

XS = """xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:finds"
  targetNamespace="urn:finds" elementFormDefault="qualified" """
FINDS = f"""<xs:schema {XS}>
  <xs:include schemaLocation="parts/periods.xsd"/>
  <xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
  <xs:element name="finds"><xs:complexType><xs:sequence>
    <xs:element ref="find" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="find"><xs:complexType>
    <xs:sequence>
      <xs:element name="name" maxOccurs="unbounded">
        <xs:annotation><xs:documentation>What it is called.</xs:documentation></xs:annotation>
        <xs:complexType><xs:simpleContent><xs:extension base="xs:string">
          <xs:attribute ref="xml:lang"/>
        </xs:extension></xs:simpleContent></xs:complexType>
      </xs:element>
      <xs:choice>
        <xs:element name="period" type="Period"/><xs:element name="year" type="xs:gYear"/>
      </xs:choice>
      <xs:element name="photo" minOccurs="0">
        <xs:complexType><xs:attribute name="href"/></xs:complexType>
      </xs:element>
    </xs:sequence>
    <xs:attribute name="id" use="required"/>
  </xs:complexType></xs:element>
</xs:schema>"""
PERIODS = f"""<xs:schema {XS}><xs:simpleType name="Period"><xs:restriction base="xs:string">
  <xs:enumeration value="Roman"/><xs:enumeration value="Medieval"/>
</xs:restriction></xs:simpleType></xs:schema>"""
XSL = 'version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:finds"'
RECORD = lido_record("x", title="TITLE").replace("TITLE", '<xsl:value-of select="f:name"/>')
CROSSWALK = f'<xsl:stylesheet {XSL}><xsl:template match="/f:find">{RECORD}</xsl:template></xsl:stylesheet>'
TITLES = f"""<xsl:stylesheet {XSL} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<xsl:template match="/">
  <f:name xsi:schemaLocation="urn:finds https://example.org/finds.xsd">
    <xsl:if test="contains(., 'secret')"><xsl:message terminate="yes"/></xsl:if>
    <xsl:value-of select="//*[local-name() = 'title']"/>
  </f:name>
</xsl:template></xsl:stylesheet>"""


@pytest.fixture
def finds(cli, write):
    write("parts/periods.xsd", PERIODS)
    cli("schema", "add", "finds", write("finds.xsd", FINDS), "--crosswalk", write("finds.xsl", CROSSWALK))


def test_the_model_of_a_registered_schema(cli, finds):
    record = cli("schema", "show", "finds", "--json").json
    listed = [(each["name"], each["mandatory"], each["repeatable"]) for each in record["children"]]
    assert listed == [
        ("name", True, True),
        ("period", False, False),
        ("year", False, False),
        ("photo", False, False),
    ]
    assert "What it is called." in cli("schema", "show", "finds").out
    assert "Roman, Medieval" in cli("schema", "show", "finds", "period").out
    cli("schema", "remove", "finds")
    assert "finds" not in cli("schema", "list").out


def test_a_mapping_to_it_is_ordered_validated_and_crosswalked(context, mapping, finds):
    text = """target: finds
elements:
  photo: [{attributes: {href: {from: link, if: {from: kind, equals: painting}}}}]
  period: {from: kind, table: {painting: Roman}}
  name: {from: title, language: {value: en}}
  "@id": Inv. No.
"""
    valid, invalid = (preview(context, "museum/art", position=n, unsaved=text) for n in (1, 2))
    assert valid.verdict == "valid"
    assert 'xml:lang="en">The mill</' in valid.stages["finds"]
    assert "The mill" in valid.stages["edm"]
    assert "photo" not in invalid.stages["finds"]
    assert [(each.problem.rule, each.mapped_by) for each in invalid.findings] == [
        ("schema-invalid", ("period", 4))
    ]
    xslt = "<?lodgw-target finds?>" + valid.stages["xslt"]
    assert preview(context, "museum/art", unsaved=xslt).stages["edm"] == valid.stages["edm"]
    with pytest.raises(InputError, match="Did you mean 'Roman'"):
        preview(context, "museum/art", unsaved="target: finds\nelements: {period: {value: roman}}")


def test_an_import_that_declares_a_schema_is_validated_and_can_be_corrected(cli, context, finds, write):
    items = "".join(
        f'<find id="{n}"><name>Pot</name><period>{period}</period></find>'
        for n, period in enumerate(["Roman", "rom."])
    )
    cli(
        "import",
        "dig/finds",
        write("finds.xml", f'<finds xmlns="urn:finds">{items}</finds>'),
        "--schema",
        "finds",
    )
    assert [preview(context, "dig/finds", position=n).verdict for n in (1, 2)] == ["valid", "rejected"]
    correction = "target: finds\ncopy: yes\nelements: {period: {edit: {from: ., table: {rom.: Roman}}}}"
    assert preview(context, "dig/finds", position=2, unsaved=correction).verdict == "valid"
    assert "dig/finds" in cli("schema", "remove", "finds", expect=1).err


def test_lido_that_is_declared_to_conform_is_held_to_it(cli, context, tmp_path):
    file = write_lido(
        tmp_path / "lido.xml", [lido_record("1").replace("</lido:lido>", "<lido:extra/></lido:lido>")]
    )
    cli("import", "museum/loose", file)
    cli("import", "museum/strict", file, "--schema", "lido")
    assert [preview(context, f"museum/{name}").verdict for name in ("loose", "strict")] == [
        "valid",
        "rejected",
    ]


def test_an_output_crosswalk_is_a_further_format(cli, mapping, write, exported):
    added = cli("schema", "add-output", "titles", write("titles.xsl", TITLES), "--json").json
    assert (added["namespace"], added["schema_url"]) == ("urn:finds", "https://example.org/finds.xsd")
    report = cli("publish", "museum/art", "--mapping", mapping, "--workers", 1)
    assert "output-failed" in report.out
    assert [each.text for each in exported("museum/art", "titles")] == ["The mill", "The river"]
    assert "lodgw's own" in cli("schema", "add-output", "edm", write("titles.xsl", TITLES), expect=1).err
    cli("schema", "remove-output", "titles")
    assert cli("schema", "list", "--json").json["outputs"] == []


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"a.xsd": FINDS}, "needs parts/periods.xsd"),
        ({"a.xsd": "<a/>"}, "no XML schema"),
        ({"a.xsd": FINDS.replace('"Period"', '"Era"'), "parts/periods.xsd": PERIODS}, "not valid"),
        ({"a.xsd": FINDS, "parts/periods.xsd": PERIODS}, "Set --crosswalk"),
    ],
)
def test_a_schema_that_cannot_serve_is_refused(context, files, said):
    with pytest.raises(InputError, match=said):
        schemas.add_schema(context, "finds", "a.xsd", lambda path: files.get(path, "").encode())


def test_only_a_site_administrator_registers(context):
    with pytest.raises(ForbiddenError):
        schemas.add_output(Context(context.home, Actor("curator")), "titles", TITLES.encode())


def test_the_official_lido_schema_as_a_target(cli, context, reference, mapping):
    cli("schema", "add", "official", reference / "schemas/lido/lido-v1.1.xsd")
    mapping.write_text("target: official\n" + mapping.read_text() + "  date: {value: 1805–10}\n")
    found = preview(context, "museum/art", changes=PublishSettings(mapping=str(mapping)))
    assert found.verdict == "valid"
    assert ">1810<" in found.stages["edm"]
    official.assert_valid("lido-1.1", found.stages["lido"].encode())


def test_the_official_carare_schema_as_a_target(reference):
    files = gather("carare-v2.0.6.xsd", lambda path: (reference / "schemas/carare" / path).read_bytes())
    model = read_model(files)
    assert model.root.name == "carare"
    assert way_along(model, model.root, "heritageAssetIdentification/appellation/name")[-1].repeatable
    mapping = """
target: carare
elements:
  "@id": id
  collectionInformation/title: {text: name, attributes: {lang: {value: en}}}
  collectionInformation/id: id
"""
    record = mapped(mapping, {"id": "7", "name": "Forts"}, model_of=lambda name: model)
    assert texts(record, "collectionInformation/*") == ["7", "Forts"]
    validator(files).assertValid(record)


def test_the_official_edm_schema_as_a_target(context, reference, mapping):
    schemas.add_schema_file(context, "edm-xsd", reference / "schemas/edm/EDM.xsd", root="RDF")
    text = """target: edm-xsd
elements:
  ProvidedCHO:
    attributes: {about: {template: "#{Inv. No.}"}}
    elements: {title: title, "dc:type": kind, "edm:type": {value: IMAGE}}
  Aggregation:
    attributes: {about: {template: "#all-{Inv. No.}"}}
    elements:
      aggregatedCHO/@resource: {template: "#{Inv. No.}"}
      dataProvider: {value: Museum}
      provider: {value: Hub}
      isShownAt/@resource: link
      edm:rights/@resource: {value: "http://creativecommons.org/licenses/by/4.0/"}
"""
    found = preview(context, "museum/art", unsaved=text)
    assert found.verdict == "valid", found.findings
    assert "The mill" in found.stages["ese"]
