import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lodgw.skos.folding import fold
from lodgw.skos.matching import AMBIGUOUS, DEPRECATED, NAME_ALONE, NO_MATCH, match
from lodgw.skos.search import scope_of, search
from tests.support.vocabularies import AUTHORITIES, EX, MATERIALS, index_of, keys

LABELS = {
    "woodcut": '"woodcuts"@en',
    "driftwood": '"petrified wood"@en',
    "boats": '"sailing boats"@en',
    "paper": '"water-colour paper"@en',
    "paste": '"pâte"@fr',
    "pate": '"pâté"@fr',
    "poison": '"Gift"@de',
    "gift": '"gift"@en',
    "activity": '"painting (activity)"@en',
    "works": '"paintings (works)"@en',
    "glass": '"glass"@en',
    "glasses": '"glasses"@en',
    "porcelain": '"青花瓷器"@zh',
    "car": '"Car (language)"@en',
    "c": '"C"',
    "cpp": '"C++"',
}


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    more = "".join(f":{key} a skos:Concept ; skos:prefLabel {label} .\n" for key, label in LABELS.items())
    return index_of(tmp_path_factory.mktemp("index"), MATERIALS + AUTHORITIES + more)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Straße", "STRASSE"),
        ("Łódź", "lodz"),
        ("Ærø", "aero"),
        ("İSTANBUL", "ıstanbul"),
        ("ΣΊΔΗΡΟΣ", "σιδηρος"),
        ("Ёлка", "елка"),
        ("مُتْحَف", "متحف"),
        ("שָׁלוֹם", "שלום"),
        ("Việt", "viet"),
        ("ｶﾞﾗｽ", "ガラス"),
        ("artist’s  book", "Artists book"),
    ],
)
def test_folding_is_blind_to_case_and_accents(one, other):
    assert fold(one) == fold(other)


@pytest.mark.parametrize(("one", "other"), [("कुल", "कल"), ("ガラス", "カラス"), ("C++", "C"), ("가", "각")])
def test_folding_keeps_what_makes_another_word(one, other):
    assert fold(one) != fold(other)


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("IRON", "iron"),
        ("σιδ", "iron"),
        ("ferrum", "iron"),
        ("irn", "iron"),
        ("fe", "iron"),
        ("Eisne", "iron"),
        ("iorn", "iron"),
        ("wisen", "iron"),
        ("pertified", "driftwood"),
        ("pstrifisd", "driftwood"),
        ("sailng boats", "boats"),
        ("boat, sailing", "boats"),
        ("sailingboat", "boats"),
        ("sail bo", "boats"),
        ("watercolour", "paper"),
        ("water colour paper", "paper"),
        ("瓷器", "porcelain"),
        ("c++", "cpp"),
        ("bronze (color)", "brown"),
        ("carved from Scottish oak", "oak"),
        ("Joseph Turner", "turner"),
        ("woodpetrified", "driftwood"),
        (EX + "oak", "oak"),
    ],
)
def test_what_comes_first(index, typed, first):
    assert keys(search(index, typed))[0] == first


def test_exact_then_prefix_then_word(index):
    assert keys(search(index, "wood")) == ["wood", "woodcut", "driftwood", "oak"]


def test_near_spellings_are_offered_unless_the_word_itself_fills_the_page(tmp_path):
    farms = "".join(f':f{number} skos:prefLabel "farm of kind {number}" .' for number in range(20))
    index = index_of(tmp_path, farms + ':form skos:prefLabel "form" .')
    assert "form" not in keys(search(index, "farm", limit=20))
    assert "form" in keys(search(index, "farm", limit=21))


def test_the_preferred_language_settles_ties(index):
    assert keys(search(index, "gift", ["de-at"])) == ["poison", "gift"]
    assert keys(search(index, "gift", ["fr", "en"])) == ["gift", "poison"]
    assert index.get("iron").label(["fi", "de"]).text == "Eisen"
    assert index.get("iron").label(["fi"]).text == "iron"


def test_a_scheme_branch_or_collection_narrows(index):
    def found(text, *within):
        return keys(search(index, text, scope=scope_of(index, [EX + each for each in within])))

    assert found("bronze", "scheme") == found("bronze", "metal") == ["bronze"]
    assert found("metal", "chosen") == ["metal"]
    assert found("wood", "chosen", "wood") == ["oak"]


def test_deprecated_concepts_are_not_offered(index):
    assert not search(index, "timber")
    assert match(index, "timber") == DEPRECATED
    assert keys(search(index, "timber", scope=scope_of(index, [], deprecated=True))) == ["timber"]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(
        st.sampled_from([*'"*^()-:+#\0 ', " AND ", "NEAR", "wood", "\u0301"]) | st.text(max_size=3),
        max_size=8,
    )
)
def test_any_text_is_only_a_query(index, parts):
    scores = [hit.score for hit in search(index, "".join(parts), limit=3)]
    assert scores == sorted(scores, reverse=True)
    assert all(0 < score <= 100 for score in scores)


@pytest.mark.parametrize(
    ("value", "language", "accepted"),
    [
        (" Iron. ", "", "iron"),
        ("FERRUM", "en", "iron"),
        ("oak", "", "oak"),
        ("Bronze (metal)", "", "bronze"),
        ("glass", "", "glass"),
        ("Car", "", "car"),
        ("athens", "", "athens"),
        ("Pâté", "", "pate"),
        ("gift", "de", "poison"),
        ("Athens", "", "athens"),
        (EX + "wood", "", "wood"),
        ("William Blake (1757–1827)", "", "blake"),
        ("Blake, William, 1874-", "", "blake2"),
        ("Blake, William (d. 1827)", "", "blake"),
    ],
)
def test_accepted(index, value, language, accepted):
    assert match(index, value, language).entry.key == accepted


@pytest.mark.parametrize(
    ("value", "verdict"),
    [
        ("bronze", AMBIGUOUS),
        ("painting", AMBIGUOUS),
        ("pate", AMBIGUOUS),
        ("gift", AMBIGUOUS),
        ("car", NO_MATCH),
        ("irons", NO_MATCH),
        ("iron (appliance)", NO_MATCH),
        ("Fe", NO_MATCH),
        ("?", NO_MATCH),
        ("Turner, Joseph", NAME_ALONE),
    ],
)
def test_left_to_a_person(index, value, verdict):
    assert match(index, value) == verdict


def test_a_person_needs_agreeing_years_whatever_the_file_calls_them(index, tmp_path):
    assert match(index, "William Blake (1757–1830)").entry is None
    plain = index_of(tmp_path, ':r a skos:Concept ; skos:prefLabel "Rembrandt, 1606-1669", "Rembrandt"@nl .')
    assert match(plain, "Rembrandt", person=True) == NAME_ALONE
    assert match(plain, "Rembrandt (1606-1669)", person=True).entry.key == "r"
