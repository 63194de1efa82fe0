import io

import openpyxl
import pytest

from lodgw.errors import InputError
from tests.support.vocabularies import OWN, compiled, index_of, keys


def test_terms_and_parents_by_name(tmp_path):
    sheet = "Term;Parent;Synonyms;Label (de);Colour\n"
    sheet += "oil paint;Paint;oils|oil colour;Ölfarbe;red\npaint;Materials;;;\n"
    index = index_of(tmp_path, sheet, "terms.csv", language="en")
    oil = index.get(f"{OWN}/oil-paint")
    assert [keys(path) for path in index.paths(oil)] == [["materials", "paint"]]
    assert oil.texts["prefLabel"] == [("oil paint", "en"), ("Ölfarbe", "de")]
    assert [each.text for each in oil.texts["altLabel"]] == ["oil colour", "oils"]
    repairs = str(compiled(tmp_path, sheet, "terms.csv").repairs)
    assert "'Colour' was not read" in repairs
    assert "'Materials' has no row" in repairs


@pytest.mark.parametrize("header", ["Begriff;Oberbegriff", "Terme;Terme générique", "Όρος;Ευρύτερος όρος"])
def test_headers_in_other_languages(tmp_path, header):
    index = index_of(tmp_path, f"{header}\nwood;\noak;wood\n", "terms.csv")
    assert keys(index.targets(index.get("oak"), "broader")) == ["wood"]


def test_a_header_names_its_language_by_code_or_name(tmp_path):
    sheet = "Term No,Term (English),Begriff (deutsch),term_fre,Term alt2\n7,wood,Holz,bois,timber\n"
    entry = index_of(tmp_path, sheet, "terms.csv").get("7")
    assert sorted(entry.texts["prefLabel"]) == [("Holz", "de"), ("bois", "fr"), ("wood", "en")]


@pytest.mark.parametrize(
    ("cell", "deprecated"), [("nein", False), ("FAUX", False), ("-", False), ("x", True)]
)
def test_no_in_other_languages_deprecates_nothing(tmp_path, cell, deprecated):
    sheet = f"term,deprecated\nwood,{cell}\noak,\n"
    assert index_of(tmp_path, sheet, "terms.csv").get("wood").deprecated == deprecated


def test_a_parent_is_an_id_before_it_is_a_notation(tmp_path):
    index = index_of(tmp_path, "id,code,term,parent\n1,2,wood,\n2,1,metal,\n3,4,oak,1\n", "terms.csv")
    assert keys(index.targets(index.get("3"), "broader")) == ["1"]


def test_what_a_cell_of_parents_may_hold(tmp_path):
    sheet = 'id,term,parent\n1,"tools; hand",0\n2,wood,NULL\n3,mallet,"tools; hand"\n4,plane,"1;2"\n'
    index = index_of(tmp_path, sheet, "terms.csv")
    assert [keys(index.targets(index.get(key), "broader")) for key in "1234"] == [[], [], ["1"], ["1", "2"]]


def test_a_workbook_with_ids(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ("ID", "Preferred label", "Broader", "Collection"),
        (1, "bow", None, "Arms"),
        (2, "bow", 1, None),
    ):
        book.active.append(row)
    book.save(out := io.BytesIO())
    index = index_of(tmp_path, out.getvalue(), "terms.xlsx")
    assert index.get("2").links["broader"] == [f"{OWN}/1"]
    assert keys(index.sources(index.get("1"), "member")) == ["collection-arms"]


def test_parents_that_a_data_tool_wrote_as_decimals(tmp_path):
    assert index_of(tmp_path, "id,term,parent\n1,wood,\n2,oak,1.0\n", "a.csv").get("2").links["broader"] == [
        f"{OWN}/1"
    ]


def test_a_lone_column_and_a_term_in_two_places(tmp_path):
    assert index_of(tmp_path, "term\nsilk, raw\nwool\nlinen\n", "a.txt").facts["concepts"] == 3
    index = index_of(tmp_path, "term,parent\nhorn,instruments\nhorn,materials\n", "a.csv")
    assert keys(index.targets(index.get("horn"), "broader")) == ["instruments", "materials"]


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("title,year\nA vase,1900\n", "no column of terms"),
        (
            "id,term,parent\n1,wood,\n2,oak,wod\n",
            "line 3: no row has the id or term 'wod'. Did you mean 'wood'",
        ),
        ("id,term\n1,wood\n1,oak\n", "line 3: the id is that of another term, in line 2"),
        ("id,term,parent\n1,bow,\n2,bow,\n3,string,bow\n", "line 4: several rows"),
        ("name,born\nAnn Lee,1770\nAnn Lee,1901\n", "line 3: line 2 has this name too"),
        ("id,term\n1,wood\n2,\n", "line 3: the row has no term"),
        ("term,exactMatch\nwood,300011914\n", "line 2: '300011914' is not a URI"),
    ],
)
def test_mistakes_name_their_line(tmp_path, sheet, expected):
    with pytest.raises(InputError, match=expected):
        compiled(tmp_path, sheet, "terms.csv")
