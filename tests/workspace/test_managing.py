from lodgw.actions.context import Context
from tests.support.lido import lido_record
from tests.support.publishing import publish_records
from tests.support.vocabularies import MATERIALS, PREFIXES
from tests.support.workspace import file

XSD = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:cards" xmlns="urn:cards"
  elementFormDefault="qualified"><xs:include schemaLocation="parts/name.xsd"/>
  <xs:element name="card"><xs:complexType><xs:sequence><xs:element name="name" type="Name"/></xs:sequence>
  </xs:complexType></xs:element></xs:schema>"""
INCLUDED = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:cards">
  <xs:simpleType name="Name"><xs:restriction base="xs:string"/></xs:simpleType></xs:schema>"""
XSLT = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/"><brief xmlns="urn:brief"/></xsl:template></xsl:stylesheet>"""


def test_a_vocabulary_is_loaded_inspected_reloaded_and_removed(visit, monkeypatch):
    manager = visit("terms").open("/workspace/vocabularies").follow("Load a vocabulary")
    assert "nothing to load" in manager.press("Load").text
    assert "Loaded" in manager.press("Load", files=file("Stuffs.ttl", PREFIXES + MATERIALS)).text
    assert "German" in manager.follow("Inspect it").text
    here = manager.address
    assert here.endswith("/stuffs")

    looped = f"{PREFIXES}{MATERIALS} :materials skos:broader :metal . :new a skos:Concept ."
    manager.press("Reload", files=file("stuffs.ttl", looped), dry_run="on")
    assert "1 added" in manager.text
    before = manager.open(here).text
    manager.press("Reload", files=file("stuffs.ttl", looped))
    assert manager.open(here).text.count("time") > before.count("time")
    monkeypatch.setattr("lodgw.server.routes.workspace.vocabularies._FEW_CONCEPTS", 1)
    assert "of problem" in manager.open(here).press("Make the quality report").text
    assert "Removed" in manager.open(here).press("Remove the vocabulary").text
    assert manager.open(here).status == 404


def test_sets_are_defined_by_conditions_or_a_query(visit):
    root = visit("root")
    publish_records(Context(root.home), [lido_record("1"), lido_record("2", type="SOUND")])
    root.open("/workspace/sets").follow("New set")
    assert "no condition" in root.press("Save the set", title="Sounds").text
    assert "The set has 1 record" in root.press("Save the set", types="SOUND").text
    root.follow("Go on").follow("Sounds")
    assert root.page.xpath("//input[@type='checkbox'][@checked]/@value") == ["SOUND"]
    root.press("Save the set", by="query", query="SELECT ?work { ?work a edm:ProvidedCHO }")
    assert "The set has 2 records" in root.text
    assert "Sounds" not in root.follow("Go on").follow("Sounds").press("Remove the set").follow("Go on").text


def test_schemas_and_output_formats(visit):
    root = visit("root").open("/workspace/schemas")
    root.press(
        "Register",
        name="cards",
        main=file("card.xsd", XSD),
        imported=file("name.xsd", INCLUDED),
        crosswalk=file("c.xsl", XSLT),
    )
    assert "name Mandatory" in root.follow("Go on").follow("cards").text
    assert "is removed" in root.follow("Schemas").open("/workspace/schemas").press("Remove: cards").text
    root.press("Add the format", prefix="brief", stylesheet=file("brief.xsl", XSLT))
    assert "“Namespace” and “Schema address”" in root.text
    given = {"namespace": "urn:brief", "schema_url": "https://example.org/brief.xsd"}
    assert "From EDM: urn:brief" in root.press("Add the format", stylesheet=file("b.xsl", XSLT), **given).text
    assert "is removed" in root.press("Remove: brief").text
