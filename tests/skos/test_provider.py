import pytest
from skosprovider.providers import MemoryProvider
from skosprovider.registry import Registry

from lodgw.errors import NotFoundError
from lodgw.skos.provider import IndexProvider
from lodgw.vocabulary import open_provider
from tests.support.vocabularies import EX, MATERIALS, index_of, load

ARRAY = """:byAge a skos:Collection ; skos:prefLabel "by age"@en ; skos:member :old ;
    <http://purl.org/iso25964/skos-thes#superOrdinate> :colours .
:old a skos:Concept ; skos:prefLabel "old gold"@en, "x"@zz-unknown ."""


@pytest.fixture(scope="module")
def provider(tmp_path_factory):
    return IndexProvider(index_of(tmp_path_factory.mktemp("index"), MATERIALS + ARRAY), "materials")


@pytest.fixture(scope="module")
def peer(provider):
    """skosprovider's own implementation, over the same concepts."""
    return MemoryProvider({"id": "peer"}, [provider.get_by_id(each["id"]) for each in provider.get_all()])


def test_a_concept(provider):
    iron = provider.get_by_uri(EX + "iron")
    assert (iron.id, iron.label("de").label, iron.broader, iron.related) == (
        "iron",
        "Eisen",
        ["metal"],
        ["wood"],
    )
    assert iron.matches["exact"] == ["http://other.example/iron", "http://third.example/fe"]
    assert [(each.type, each.note) for each in iron.notes] == [("definition", "A grey metal.")]
    assert iron.concept_scheme.label("de").label == "Materialien"
    assert provider.get_by_id("metal").member_of == ["chosen"]
    assert provider.get_by_id("timber").deprecated


def test_misses_are_false(provider):
    for method in (provider.get_by_id, provider.get_by_uri, provider.expand, provider.get_children_display):
        assert method(404) is False
    for query in ({"collection": {"id": "iron"}}, {"matches": {"type": "close"}}):
        with pytest.raises(ValueError):
            provider.find(query)


@pytest.mark.parametrize(
    "query",
    [
        {},
        {"label": ""},
        {"label": "RON"},
        {"label": "o", "type": "collection"},
        {"type": "concept", "collection": {"id": "chosen"}},
        {"collection": {"id": "chosen", "depth": "all"}, "label": "bronze"},
        {"matches": {"uri": "http://other.example/iron", "type": "close"}},
        {"matches": {"uri": "http://other.example/iron", "type": "broad"}},
    ],
)
def test_find_agrees_with_skosprovider(provider, peer, query):
    options = {"sort": "id", "sort_order": "desc"}
    assert provider.find(dict(query), **options) == peer.find(dict(query), **options)


def test_browsing_agrees_with_skosprovider(provider, peer):
    for name in ("get_top_concepts", "get_top_display"):
        assert getattr(provider, name)(sort="label") == getattr(peer, name)(sort="label")
    for key in ("materials", "chosen", "colours", "byAge"):
        assert sorted(provider.expand(key)) == sorted(peer.expand(key))
        assert provider.get_children_display(key, sort="label") == peer.get_children_display(
            key, sort="label"
        )


def test_it_serves_a_shared_registry_with_the_best_first(provider):
    registry = Registry(instance_scope="threaded_global")
    registry.register_provider(provider)
    [answer] = registry.find({"label": "wood"}, language="de")
    assert [each["label"] for each in answer["concepts"]] == ["Holz", "Eiche"]
    assert registry.get_by_uri(EX + "oak").id == "oak"


def test_other_programs_open_it_by_id(context, home, tmp_path):
    load(context)
    assert open_provider("materials", home.path).get_by_id("oak").broader == ["wood"]
    with pytest.raises(NotFoundError, match="no installation"):
        open_provider("materials", tmp_path / "absent")
