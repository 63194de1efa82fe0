"""Small vocabularies for tests."""

import tempfile
from pathlib import Path

from lodgw.actions.vocabularies.loading import LoadOptions, load_vocabulary
from lodgw.progress import Progress
from lodgw.skos.compiling import Reading, compile_index
from lodgw.skos.index import Index, index_path
from lodgw.skos.plan import Version
from lodgw.skos.unpacking import Unpacker

EX = "http://terms.example/"
OWN = "http://localhost:8080/vocab/own"
PREFIXES = f"""@prefix : <{EX}> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix edm: <http://www.europeana.eu/schemas/edm/> .
@prefix rda: <http://rdvocab.info/ElementsGr2/> .
@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
"""
MATERIALS = """
:scheme a skos:ConceptScheme ; skos:prefLabel "Materials"@en, "Materialien"@de .
:materials a skos:Concept ; skos:prefLabel "materials"@en, "Materialien"@de ; skos:topConceptOf :scheme .
:metal a skos:Concept ; skos:prefLabel "metal"@en, "Metall"@de ;
    skos:broader :materials ; skos:inScheme :scheme .
:bronze a skos:Concept ; skos:prefLabel "bronze (metal)"@en ; skos:broader :metal ; skos:inScheme :scheme .
:iron a skos:Concept ; skos:prefLabel "iron"@en, "Eisen"@de, "σίδηρος"@el ; skos:altLabel "ferrum"@la ;
    skos:hiddenLabel "irn"@en ; skos:notation "Fe" ; skos:broader :metal ; skos:related :wood ;
    skos:definition "A grey metal."@en ; skos:inScheme :scheme ;
    skos:exactMatch <http://other.example/iron> ; owl:sameAs <http://third.example/fe> .
:wood a skos:Concept ; skos:prefLabel "wood"@en, "Holz"@de ; skos:broader :materials ; skos:inScheme :scheme .
:oak a skos:Concept ; skos:prefLabel "oak (wood)"@en, "Eiche"@de ;
    skos:broader :wood ; skos:inScheme :scheme .
:colours a skos:Concept ; skos:prefLabel "colours"@en .
:brown a skos:Concept ; skos:prefLabel "bronze (colour)"@en ; skos:broader :colours .
:timber a skos:Concept ; skos:prefLabel "timber"@en ; owl:deprecated true ; dct:isReplacedBy :wood .
:chosen a skos:Collection ; skos:prefLabel "For sculpture"@en ; skos:member :metal, :oak .
"""
AUTHORITIES = """
:blake a edm:Agent ; skos:prefLabel "Blake, William"@en ; rda:dateOfBirth "1757-11-28" ;
    rda:dateOfDeath "1827-08-12" ; owl:sameAs <http://other.example/blake> .
:blake2 a edm:Agent ; skos:prefLabel "Blake, William"@en ; rda:dateOfBirth "1874" .
:turner a edm:Agent ; skos:prefLabel "Turner, Joseph"@en ; rda:dateOfBirth "1775" .
:athens a edm:Place ; skos:prefLabel "Athens"@en, "Αθήνα"@el ; geo:lat "37.9840" ; geo:long "23.728" ;
    dct:isPartOf :greece .
:greece a edm:Place ; skos:prefLabel "Greece"@en .
"""


def compiled(folder, content, name="terms.ttl", **reading):
    """`content` is a path, bytes, or text; Turtle gets the usual prefixes."""
    scratch = Path(tempfile.mkdtemp(dir=folder))
    path = content if isinstance(content, Path) else scratch / "source"
    if isinstance(content, str):
        content = ((PREFIXES if name.endswith(".ttl") else "") + content).encode()
    if isinstance(content, bytes):
        path.write_bytes(content)
    documents = Unpacker(scratch, 100).documents(path.name if content is path else name, path)
    return compile_index(documents, scratch, Reading(**reading), Progress())


def index_of(folder, content, name="terms.ttl", **reading):
    return Index(compiled(folder, content, name, **reading).path, OWN)


def version_of(folder, vocabulary_id, turtle):
    """An index in `folder`, for a plan."""
    made = compiled(folder, turtle)
    made.path.replace(index_path(folder, made.digest))
    return Version(vocabulary_id, made.digest, OWN)


def load(context, content=MATERIALS, vocabulary_id="materials", name="terms.ttl", dry_run=False, **options):
    path = context.home.path.parent / name
    path.write_text((PREFIXES if name.endswith(".ttl") else "") + content, encoding="utf-8")
    return load_vocabulary(context, vocabulary_id, [str(path)], LoadOptions(**options), dry_run=dry_run)


def keys(entries):
    return [getattr(each, "entry", each).key for each in entries]
