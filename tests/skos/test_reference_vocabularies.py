import csv

import pytest
from rapidfuzz import fuzz, process, utils

from lodgw.errors import InputError
from lodgw.skos.matching import match
from lodgw.skos.search import search
from tests.support.vocabularies import index_of

# Concepts, and the label that a search must put first.
FILES = {
    "archives-france-matieres-xl.rdf.gz": (1498, "archeologie", "archéologie"),
    "eu-continents-xl.rdf": (6, "ευρωπη", "Ευρώπη"),
    "europeana-photography.rdf": (564, "daguerotypes", "Daguerreotypes"),
    "euscreen.rdf": (803, "ARCHITECTURE", "Architecture"),
    "fish-archaeological-objects.rdf.gz": (2022, "axehead", "AXEHEAD"),
    "fish-building-materials-arches.xml": (232, "pennant", "Pennant Stone"),
    "iccd-archaeological-materials.rdf": (2135, "bronzo", "bronzo"),
    "leiza-conservation-skohub.jsonld": (921, "massnahmenbericht", "Maßnahmenbericht"),
    "leiza-conservation.jsonld": (967, "C8CG15", "C8CG15"),
    "qskos-cycles.handmade.rdf": (7, "", ""),
    "rightsstatements-InC-de.jsonld": (1, "urheber", "Urheberrechtsschutz"),
    "rightsstatements-merged.derived.ttl": (12, "in copyright", "In Copyright"),
    "rightsstatements.ttl": (12, "", ""),
    "scotland-monument-types.rdf.gz": (2067, "broch", "BROCH"),
    "silknow.ttl.gz": (666, "damask", "Damask"),
    "stw.ttl.gz": (6244, "klassische okonomie", "Klassische Ökonomie"),
    "unesco.nt.gz": (4482, "МУЗЕИ", "Музеи"),
    "yso-archaeology.ttl": (130, "arkeologia", "arkeologia"),
}


@pytest.mark.parametrize("name", FILES)
def test_published_vocabularies_load_and_answer(reference, tmp_path, name):
    concepts, typed, label = FILES[name]
    index = index_of(tmp_path, reference / "data/skos" / name)
    assert index.facts["concepts"] == concepts
    assert [hit.matched.text for hit in search(index, typed, limit=1)] == [label] * bool(label)


def test_the_malformed_one_is_refused_with_its_line(reference, tmp_path):
    with pytest.raises(InputError, match="line 110"):
        index_of(tmp_path, reference / "data/skos/iccd-archaeological-objects.malformed.rdf.gz")


def test_the_aat_beats_plain_ratio_on_the_gold_set(reference, tmp_path):
    index = index_of(tmp_path, reference / "data/skos/aat-2016.derived.nt.gz")
    assert index.facts["concepts"] == 41_055
    with (reference / "data/gold/terms-to-aat.csv").open(encoding="utf-8") as file:
        gold = [(row["term"], index.get(row["concept"]).number) for row in csv.DictReader(file)]
    texts, numbers = zip(*index.rows("SELECT DISTINCT text, entry FROM labels"), strict=True)
    texts = list(map(utils.default_process, texts))
    ratio = sum(
        numbers[process.extractOne(term.lower(), texts, scorer=fuzz.ratio)[2]] == linked
        for term, linked in gold
    )
    ours = sum(hit.entry.number == linked for term, linked in gold for hit in search(index, term, limit=1))
    assert ours > 1.2 * ratio > 0
    accepted = [entry.number == linked for term, linked in gold if (entry := match(index, term, "en").entry)]
    assert sum(accepted) > 0.85 * len(accepted) > 40
