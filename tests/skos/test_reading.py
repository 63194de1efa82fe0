import bz2
import gzip
import io
import json
import lzma
import tarfile
import zipfile

import pytest
from pyoxigraph import RdfFormat, parse, serialize

from lodgw.errors import InputError, LimitError
from lodgw.namespaces import RDF, SKOS
from lodgw.skos.exporting import FORMATS, write_vocabulary
from lodgw.skos.unpacking import Unpacker
from tests.support.loopback import loopback
from tests.support.vocabularies import EX, MATERIALS, OWN, PREFIXES, compiled, index_of, keys

TURTLE = (PREFIXES + MATERIALS).encode()


def written_as(syntax):
    return serialize(parse(TURTLE, RdfFormat.TURTLE), format=syntax)


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(content):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:gz") as archive:
        member = tarfile.TarInfo("terms/all.ttl")
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


def rdfxml(content, prologue=""):
    return f'{prologue}<rdf:RDF xmlns:rdf="{RDF}"\n xmlns:skos="{SKOS}">\n{content}\n</rdf:RDF>'


def concept(label, uri=EX + "a"):
    return f'<skos:Concept rdf:about="{uri}"><skos:prefLabel>{label}</skos:prefLabel></skos:Concept>'


FORMS = {
    "a.rdf": lambda: written_as(RdfFormat.RDF_XML),
    "a.jsonld": lambda: written_as(RdfFormat.JSON_LD),
    "a.nt": lambda: written_as(RdfFormat.N_TRIPLES),
    "a.ttl.gz": lambda: gzip.compress(TURTLE),
    "a.ttl.bz2": lambda: bz2.compress(TURTLE),
    "a.ttl.xz": lambda: lzma.compress(TURTLE),
    "a.tgz": lambda: tarred(TURTLE),
    "a.zip": lambda: zipped({"README.md": "#", "__MACOSX/._a.ttl": "\0", "a.ttl": TURTLE}),
    "misnamed.xml": lambda: TURTLE,
    "misnamed.txt": lambda: written_as(RdfFormat.N_TRIPLES),
    "download": lambda: b"# A comment\n" + TURTLE,
    "windows.ttl": lambda: TURTLE.decode().replace("\n", "\r\n").encode("utf-8-sig"),
    "utf16.rdf": lambda: written_as(RdfFormat.RDF_XML).decode().replace("UTF-8", "UTF-16").encode("utf-16"),
}


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_vocabulary(tmp_path, name):
    assert compiled(tmp_path, FORMS[name](), name).digest == compiled(tmp_path, TURTLE).digest


@pytest.mark.parametrize("file_format", FORMATS)
def test_an_export_loads_again(tmp_path, file_format):
    first = index_of(tmp_path, TURTLE)
    write_vocabulary(first, file_format, out := io.BytesIO())
    again = index_of(tmp_path, out.getvalue(), f"again.{file_format}")
    assert again.facts["concepts"] == 9
    assert again.get(EX + "iron").texts == first.get(EX + "iron").texts
    assert again.get(EX + "timber").links["replacedBy"] == [EX + "wood"]


BROKEN = {
    "a.ttl": (':a a skos:Concept .\n:b skos:prefLabel "b" :c .', "line 11"),
    "unclosed.ttl": (
        ":a skos:broader <http://x.example/b .\n:c skos:broader <http://x.example/d> .",
        "line 1[01]",
    ),
    "a.rdf": (rdfxml(concept("a") + "\n" + concept("b & c")), "line 4"),
    "cut.rdf": (rdfxml(concept("a"))[:-11], "line 3"),
    "not-rdf.rdf": (rdfxml(concept("a") + '\n\n<skos:Concept rdf:about="b" rdf:nodeID="b"/>\n\n'), "line 5"),
    "a.jsonld": ('{\n"@id": "http://x.example/a",\n"b" 1}', "line 3"),
    "deep.jsonld": ('{"a":' * 5000 + "1" + "}" * 5000, "nested more than"),
    "page.rdf": ("<!DOCTYPE html>\n<html><body/></html>", "web page"),
    "empty.ttl": ("", "no concepts"),
    "empty.csv": ("", "is empty"),
    "cut.ttl.gz": (gzip.compress(TURTLE)[:-40], "damaged or cut short"),
    "cut.tar": (gzip.decompress(tarred(TURTLE))[: 512 + len(TURTLE) + -len(TURTLE) % 512], "end is missing"),
    "none.zip": (zipped({"a.pdf": "x"}), "no RDF file"),
}


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_file_is_refused_with_its_place(tmp_path, name):
    content, expected = BROKEN[name]
    with pytest.raises(InputError, match=expected):
        compiled(tmp_path, content, name)


def test_unpacking_has_a_limit(tmp_path):
    (path := tmp_path / "a.gz").write_bytes(gzip.compress(b" " * 2**21))
    with pytest.raises(LimitError, match=r"vocabularies\.max_megabytes"):
        list(Unpacker(tmp_path, 1).documents("a.gz", path))


def test_no_file_is_read_and_no_host_is_called(tmp_path):
    (secret := tmp_path / "secret").write_text("secret")
    with loopback(lambda _: b'{"@context": {}}') as server:
        for address in (secret.as_uri(), server.url):
            with pytest.raises(InputError, match="entity from another file"):
                compiled(
                    tmp_path,
                    rdfxml(concept("&x;"), f'<!DOCTYPE r [<!ENTITY x SYSTEM "{address}">]>'),
                    "a.rdf",
                )
            with pytest.raises(InputError, match="never fetched"):
                compiled(tmp_path, json.dumps({"@context": address, "@id": EX + "a"}), "a.jsonld")
        index = index_of(tmp_path, rdfxml(concept("a"), f'<!DOCTYPE r SYSTEM "{server.url}">'), "a.rdf")
    assert index.facts["concepts"] == 1
    assert not server.requests


def test_internal_entities_work_but_cannot_explode(tmp_path):
    named = rdfxml(concept("a", "&ex;a"), f'<!DOCTYPE r [<!ENTITY ex "{EX}">]>')
    assert index_of(tmp_path, named, "a.rdf").by_uri(EX + "a")
    entities = '<!ENTITY e0 "haha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    with pytest.raises(InputError, match="amplification"):
        compiled(tmp_path, rdfxml(concept("&e10;"), f"<!DOCTYPE r [{entities}]>"), "a.rdf")


def test_a_declared_encoding_holds(tmp_path):
    document = rdfxml(concept("żelazo"), '<?xml version="1.0" encoding="ISO-8859-2"?>').encode("latin2")
    assert index_of(tmp_path, document, "a.rdf").get("a").label().text == "żelazo"


def test_slips_in_uris_and_tags_are_mended(tmp_path):
    document = rdfxml(
        concept("a", EX + "oil paint").replace("<skos:prefLabel", '<skos:prefLabel xml:lang="en_GB"')
    )
    assert "percent-encoded" in str(compiled(tmp_path, document, "a.rdf").repairs)
    assert index_of(tmp_path, document, "a.rdf").get(EX + "oil%20paint").label() == ("a", "en-gb")


def test_relative_uris_and_blank_nodes_get_uris_of_ours(tmp_path):
    turtle = '<a> skos:prefLabel "<http://minted.invalid/" ; skos:narrower [ skos:prefLabel "b" ] .'
    index = index_of(tmp_path, turtle)
    [child] = index.sources(index.get(f"{OWN}/a"), "broader")
    assert child.uri.startswith(f"{OWN}/.well-known/genid/")
    assert f'<{OWN}/a> <{SKOS}prefLabel> "<http://minted.invalid/" .' in b"".join(index.ntriples()).decode()
    assert compiled(tmp_path, turtle).digest == compiled(tmp_path, turtle).digest


def test_a_hierarchy_is_completed_from_either_side(tmp_path):
    index = index_of(
        tmp_path,
        """:under rdfs:subPropertyOf skos:broader .
        :a xl:prefLabel [ xl:literalForm "a"@en ] ; skos:narrower :b .
        :b skos:prefLabel "b" . :c skos:prefLabel "c" ; :under :a, :b ;
        skos:broader <http://other.example/x> .
        <http://other.example/x> skos:narrower :c .
        :editor rdfs:label "Not a concept" .""",
    )
    assert index.facts["concepts"] == index.facts["untyped"] == 3
    assert keys(map(index.entry, index.listing(None, ()))) == ["a"]
    assert index.get("a").label() == ("a", "en")
    assert [keys(path) for path in index.paths(index.get("c"))] == [["a"], ["a", "b"]]


def test_cycles_can_be_browsed(tmp_path):
    index = index_of(
        tmp_path, ":a skos:broader :c . :b skos:broader :c . :c skos:broader :b . :d skos:broader :d ."
    )
    assert keys(map(index.entry, index.listing(None, ()))) == ["c", "d"]
    assert len(index.scope(index.get("b").number)) == 3
    assert [keys(path) for path in index.paths(index.get("a"))] == [["b", "c"]]


def test_each_scheme_has_its_own_top(tmp_path):
    index = index_of(
        tmp_path,
        """:s a skos:ConceptScheme . :t a skos:ConceptScheme .
        :a a skos:Concept ; skos:inScheme :s . :b a skos:Concept ; skos:inScheme :t ; skos:broader :a .
        :c a skos:Concept ; skos:inScheme :t ; skos:broader :b .
        :list a skos:OrderedCollection ; skos:memberList (:c :a) .""",
    )
    assert keys(map(index.entry, index.listing(index.get("t").number, ()))) == ["b"]
    assert keys(map(index.entry, index.scope(index.get("s").number))) == ["a"]
    assert keys(index.targets(index.get("list"), "member")) == ["a", "c"]


AUTHORITY_FILES = {
    "ULAN": """@prefix gvp: <http://vocab.getty.edu/ontology#> .
        :x a skos:Concept, gvp:PersonConcept ; skos:prefLabel "Name" ;
        <http://xmlns.com/foaf/0.1/focus> :agent .
        :agent a <http://schema.org/Person> ;
        gvp:biographyPreferred [ gvp:estStart "1606" ; gvp:estEnd "1669" ] .""",
    "GND": """@prefix g: <http://d-nb.info/standards/elementset/gnd#> .
        :x a g:DifferentiatedPerson ; g:preferredNameForThePerson "Name" ;
        g:dateOfBirth "1606" ; g:dateOfDeath "1669" .""",
    "Wikidata": """@prefix t: <http://www.wikidata.org/prop/direct/> .
        :x t:P31 <http://www.wikidata.org/entity/Q5> ; rdfs:label "Name"@en ;
        t:P569 "+1606-07-15T00:00:00Z" ; t:P570 "1669-10-04T00:00:00Z" .""",
    "GeoNames": """@prefix gn: <http://www.geonames.org/ontology#> .
        :x a gn:Feature ; gn:name "Name" ; geo:lat "52.370" ; geo:long "4.89" .""",
    "Wikidata place": """:x skos:prefLabel "Name"@en ;
        <http://www.wikidata.org/prop/direct/P625> "Point(4.89 52.37)" .""",
    "TGN": """:x a skos:Concept ; skos:prefLabel "Name" ; <http://xmlns.com/foaf/0.1/focus> :place .
        :place geo:lat 52.37 ; geo:long 4.89 .""",
}


@pytest.mark.parametrize("name", AUTHORITY_FILES)
def test_authority_files_bring_their_facts(tmp_path, name):
    index = index_of(tmp_path, AUTHORITY_FILES[name])
    entry = index.get("x")
    assert (index.facts["concepts"], entry.label().text) == (1, "Name")
    if name in ("ULAN", "GND", "Wikidata"):
        assert (entry.kind, [date[:4] for date in entry.dates()]) == ("agent", ["1606", "1669"])
    else:
        assert (entry.kind, entry.first("lat"), entry.first("long")) == ("place", "52.37", "4.89")
