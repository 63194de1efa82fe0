import pytest

from lodgw.edm.engines import reference_engine
from lodgw.progress import Progress
from lodgw.skos.quality import assess, shapes_text
from tests.support.vocabularies import MATERIALS, index_of

FAULTY = """
:bare a skos:Concept .
:twice a skos:Concept ; skos:prefLabel "one"@en, "two"@en .
:both a skos:Concept ; skos:prefLabel "both"@en ; skos:altLabel "both"@en .
:hidden a skos:Concept ; skos:prefLabel "hidden"@en ; skos:hiddenLabel "hidden"@en .
:untagged a skos:Concept ; skos:prefLabel "untagged" .
:untidy a skos:Concept ; skos:prefLabel "untidy "@en .
:text a skos:Concept ; skos:prefLabel "text"@en ; skos:broader "metal" .
:clash a skos:Concept ; skos:prefLabel "clash"@en ; skos:exactMatch :x ; skos:broadMatch :x .
:group a skos:Concept ; skos:prefLabel "group"@en ; skos:member "iron" .
:loop a skos:Concept ; skos:prefLabel "loop"@en ; skos:broader :loop .
:near a skos:Concept ; skos:prefLabel "near"@en ; skos:broader :iron ; skos:related :metal .
:same a skos:Concept ; skos:prefLabel "Wood"@en .
:lost a skos:Concept ; skos:prefLabel "lost"@en ; skos:broader :nowhere .
:top a skos:Concept ; skos:prefLabel "top"@en ; skos:topConceptOf :scheme ; skos:broader :wood .
:untyped xl:prefLabel [ xl:literalForm "untyped"@en ] .
:gone a skos:Concept ; owl:deprecated true .
"""


def test_a_sound_vocabulary_has_no_findings(tmp_path):
    assert assess(index_of(tmp_path, MATERIALS), 5, Progress()) == []


@pytest.mark.parametrize("by_reference", [False, True])
def test_each_fault_is_found_once(tmp_path, by_reference):
    engine = reference_engine(shapes_text()) if by_reference else None
    findings = assess(index_of(tmp_path, MATERIALS + FAULTY), 5, Progress(), engine)
    assert {each.rule: [one.uri.rpartition("/")[2] for one in each.examples] for each in findings} == {
        "missing-label": ["bare"],
        "two-preferred-labels": ["twice"],
        "preferred-and-alternative": ["both"],
        "shown-and-hidden": ["hidden"],
        "untagged-label": ["untagged"],
        "untidy-label": ["untidy"],
        "text-for-link": ["text"],
        "clashing-matches": ["clash"],
        "concept-with-members": ["group"],
        "cycle": ["loop"],
        "related-and-broader": ["near"],
        "shared-label": ["same"],
        "unknown-target": ["lost"],
        "top-with-parent": ["top"],
        "untyped-concept": ["untyped"],
        "no-successor": ["gone"],
    }
    assert (findings[0].severity, findings[-1].severity) == ("error", "warning")
    assert all(each.message and each.remedy for each in findings)
