import csv
import gzip
import json
from itertools import islice

import pytest

from lodgw.field_names import words
from lodgw.mapping.suggest.choosing import draft_mapping
from lodgw.mapping.suggest.columns import Column
from tests.support.formats import BY, DATASET, assert_holds, published, rows


def drafted(table):
    """From a list of cells for each header."""
    columns = [
        Column((header,), (words(header),), {row: [cell] for row, cell in enumerate(cells) if cell})
        for header, cells in table.items()
    ]
    return draft_mapping(columns, ["?"] * len(next(iter(table.values()))))


def lines(table):
    return {key: line.value for key, line in drafted(table).lines.items()}


@pytest.fixture
def suggested(cli, context, tmp_path):
    def publish_as_suggested(source, added="", **settings):
        cli("import", DATASET, source)
        (tmp_path / "mapping.yaml").write_text(
            cli("mapping", "suggest", DATASET).out + added, encoding="utf-8"
        )
        published(context, mapping=str(tmp_path / "mapping.yaml"), **settings)
        return rows(context)

    return publish_as_suggested


@pytest.mark.parametrize(
    "headers",
    [
        "Object Number,Title,Artist Display Name,Object Date,Object Name,Medium",
        "Inventarnummer,Objekttitel,Künstler/in,Entstehungszeit,Sachbegriff,Werkstoff",
        "N° d'inventaire,Titre de l'œuvre,Auteur(s),Date de création,Dénomination,Matériaux",
        "Αριθμός ευρετηρίου,Τίτλος,Δημιουργός,Χρονολόγηση,Είδος αντικειμένου,Υλικό",
        "Инвентарен номер,Заглавие,Автор,Датировка,Вид,Материал",
        "objectnummer,titel,vervaardiger,datering,objectnaam,materiaal",
        "Numero di inventario,Titolo,Autore,Data,Tipologia,Materia",
        "Nº de inventario,Título,Autor,Fecha,Tipo de objeto,Materiales",
        "Inventarienummer,Titel,Konstnär,Tillverkningsår,Sakord,Material",
        "Numer inwentarza,Tytuł,Twórca,Czas powstania,Rodzaj,Tworzywo",
        "Numer inwentarzowy,Nazwa,Autor,Data,Obiekt typ,Materiał",
        "Leltári szám,Cím,Készítő,Készítés ideje,Fajta,Anyag",
        "Inventario,Titolo,Autore,Cronologia,Oggetto,Materia e tecnica",
        "idno,dcterms:title,dcterms:creator,dcterms:created,dcterms:type,dcterms:medium",
    ],
)
def test_names_in_many_languages(headers):
    names = headers.split(",")
    cells = ["P 12", "The mill", "Ann Lee", "c. 1805", "painting", "oil"]
    keys = ["inventory_number", "title", "creator", "date", "work_type", "material"]
    assert lines({name: [cell] for name, cell in zip(names, cells, strict=True)}) == dict(
        zip(keys, names, strict=True)
    )


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Acquisition date", "1922"),
        ("AccessionYear", "1922"),
        ("Artist Begin Date", "1770"),
        ("Funddatum", "1922"),
        ("created", "2019-03-04T10:11:12"),
        ("Artist Nationality", "Swiss"),
        ("Artist ID", "12"),
        ("Artist URL", "https://example.org/artist/1"),
        ("Donor name", "Bo Ek"),
        ("Internal description", "Damaged"),
        ("Current location", "Store 3"),
        ("Is Public Domain", "True"),
        ("File name", "1.jpg"),
    ],
)
def test_what_only_sounds_right_is_left_alone(header, cell):
    assert lines({header: [cell]}) == {}


@pytest.mark.parametrize(
    ("begin", "date"),
    [("1891", {"from": "Date", "earliest": "BeginDate", "latest": "EndDate"}), ("1841", "Date")],
)
def test_an_artists_life_is_not_taken_for_the_limits_of_the_date(begin, date):
    assert lines({"Date": ["c. 1896"], "BeginDate": [begin], "EndDate": ["1901"]}) == {"date": date}


def test_a_comma_divides_keywords_but_never_a_name():
    found = lines({"Keywords": ["mill, river, boat"], "Artist": ["Lee, Ann"]})
    assert found == {"subject": {"from": "Keywords", "split": ","}, "creator": "Artist"}


def test_what_the_data_lacks_is_named_and_not_made_up():
    draft = drafted({"Title": ["The mill"], "Photo": ["1.jpg"]})
    assert list(draft.lines) == ["title"]
    assert {need.key for need in draft.needs} >= {"rights", "type", "image", "record_link", "work_type"}


def test_rare_gaps_that_the_sample_misses_are_filled_from_the_items_own_fields(
    suggested, tmp_path, monkeypatch
):
    monkeypatch.setattr("lodgw.actions.mapping.suggesting.SAMPLE_ITEMS", 2)
    cells = ["Mill,print", "Pond,", "Boat,print", ",print"]
    table = [f"{n},{each},ink,https://example.org/{n}" for n, each in enumerate(cells)]
    (tmp_path / "gaps.csv").write_text("\n".join(["id,title,classification,medium,url", *table]))

    found = suggested(tmp_path / "gaps.csv", rights=BY, type="IMAGE")
    assert_holds(found["0"], {"Kind of object": "print", "Description": None})
    assert_holds(found["1"], {"Kind of object": "ink"})
    assert_holds(found["3"], {"Title": None, "Description": "print; ink"})


def test_nested_json_keeps_each_maker_with_their_role(suggested, tmp_path):
    makers = [{"name": "Ann Lee"}, {"name": "Bo Ek", "role": "publisher"}]
    items = [
        {
            "id": n,
            "title": f"Mill {n}",
            "makers": makers,
            "tags": ["mill"],
            "a": f"https://example.org/{n}.jpg",
        }
        for n in (1, 2)
    ]
    (tmp_path / "items.json").write_text(json.dumps(items))

    row = suggested(tmp_path / "items.json", rights=BY)["2"]
    expected = {
        "Creator": "Ann Lee",
        "Publisher": "Bo Ek",
        "Subject": "mill",
        "Media files": "https://example.org/2.jpg",
    }
    assert_holds(row, expected)


def test_no_header_or_value_can_change_the_mapping(suggested, tmp_path):
    with (tmp_path / "odd.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(
            [
                ["id", "#Title: {*}", "type", "url", "x", "Insurance value"],
                ["1", "Mill", "print", "https://example.org/1", "a\n  creator: id\u2028  date: id", "98765"],
            ]
        )

    row = suggested(tmp_path / "odd.csv", rights=BY, type="IMAGE")["1"]
    assert_holds(row, {"Title": "Mill", "Creator": None, "Date": None})
    assert "98765" not in (tmp_path / "mapping.yaml").read_text(encoding="utf-8")


def test_leipzig_with_the_rest_added_as_lines(suggested, reference):
    added = f'  rights: {{value: "{BY}"}}\n  type: {{value: IMAGE}}\n  language: {{value: de}}\n'
    found = suggested(reference / "data/tables/leipzig-stadtarchiv.csv", added)

    assert len(found) == 51
    expected = {"Creator": "Hermann Walter", "Date": "vor 1897", "Earliest date": None, "Rights": BY}
    assert_holds(found["BA_1977-195"], expected)
    assert found["BA_1977-195"]["Title"].startswith("Pleißenburg; Blick")
    assert found["BA_1977-195"]["Media files"].endswith("tmparchivba1977195.jpg")


@pytest.mark.parametrize(
    ("file", "columns"),
    [
        (
            "tate-artworks",
            {"Creator": "artist", "Date": "dateText", "Record link": "url", "Thumbnail": "thumbnailUrl"},
        ),
        ("cmoa-objects", {"Date": "creation_date", "Record link": "web_url"}),
    ],
)
def test_museum_tables_with_the_rest_added_as_flags(suggested, reference, tmp_path, file, columns):
    with gzip.open(
        reference / f"data/tables/{file}.derived.csv.gz", "rt", encoding="utf-8", newline=""
    ) as table:
        source = list(islice(csv.reader(table), 21))
    with (tmp_path / "slice.csv").open("w", newline="", encoding="utf-8") as out:
        csv.writer(out).writerows(source)

    found = suggested(tmp_path / "slice.csv", rights=BY, type="IMAGE", language="en")
    for cells in source[1:]:
        row = dict(zip(source[0], cells, strict=True))
        expected = {
            label: row[column] for label, column in {"Title": "title", **columns}.items() if row[column]
        }
        assert_holds(found[row["id"]], expected)


def test_a_title_in_each_language_is_a_title():
    table = {"title_en": ["The mill", "A bear"], "Titel (de)": ["Die Mühle", "Ein Bär"]}
    assert lines(table)["title"] == [
        {"from": "title_en", "language": {"value": "en"}},
        {"from": "Titel (de)", "language": {"value": "de"}},
    ]


def test_a_title_by_language_labels_the_item(cli, tmp_path):
    works = [{"id": 1, "title": {"en": "Vase"}, "creators": [{"name": "Ann Lee"}]}]
    (tmp_path / "works.json").write_text(json.dumps(works))
    assert "Label: title/en" in cli("import", DATASET, tmp_path / "works.json").out


def test_a_guessed_column_is_named_by_its_header(cli, tmp_path):
    (tmp_path / "works.csv").write_text("Inv. No.,Title\nP 1,Vase\nP 2,Mill\n")
    assert "Id:    Inv. No. (guessed)" in cli("import", DATASET, tmp_path / "works.csv").out


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("vervaardiger", "Lee, Ann$Ek, Bo", {"creator": {"from": "vervaardiger", "split": "$"}}),
        ("Mots-clés", "port / bateau", {"subject": {"from": "Mots-clés", "split": " / "}}),
        ("Keywords", "US$5 note", {"subject": "Keywords"}),
        ("Height (in)", "10", {"dimensions": {"template": "Height (in): {Height (in)}"}}),
    ],
)
def test_habits_of_spreadsheets(header, cell, expected):
    assert lines({header: [cell]}) == expected


def test_links_that_serve_as_ids_still_lead_to_the_records():
    link = Column(("URL",), (("url",),), {0: ["https://example.org/1"]})
    number = Column(("Inventory",), (("inventory",),), {0: ["P 1"]})
    found = draft_mapping([number, link], ["https://example.org/1"]).lines
    assert found["id"].value == found["record_link"].value == "URL"


def test_an_id_column_with_a_gap_is_named():
    number = Column(("No",), (("no",),), {0: ["1"], 1: ["2"]})
    (need,) = (each for each in draft_mapping([number], ["1", "2", "made-up"]).needs if each.key == "id")
    assert "from 'No', but for 1 of 3 items" in need.note
