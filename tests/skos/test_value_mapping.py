import csv

import pytest

from lodgw.actions.linking.enrichment import outdated_datasets
from lodgw.actions.upkeep.rebase import rebase
from lodgw.actions.vocabularies.loading import remove_vocabulary
from lodgw.errors import ConflictError
from tests.support.lido import lido_record
from tests.support.publishing import ask, public_state, publish_records
from tests.support.vocabularies import EX, MATERIALS, load

DATASET = "museum/works"
MEDIA = ["Iron", "Iron", "bronze", "bronze", "bronze", "Oak", "=mixed"]
MAPPING = """target: lido
fields:
  id: id
  title: title
  date: year
  creator: {value: Anna Berg}
  work_type: {value: sculpture}
  record_link: link
  type: {value: IMAGE}
  material: {from: medium, vocabulary: materials}  # as in the ledger
"""
DEFAULTS = ("--rights", "http://creativecommons.org/publicdomain/zero/1.0/", "--language", "en")


@pytest.fixture
def published(context, cli, tmp_path):
    load(context)
    rows = [f"{n},Work {n},1900,http://museum.example/{n},{medium}\n" for n, medium in enumerate(MEDIA)]
    (tmp_path / "works.csv").write_text("id,title,year,link,medium\n" + "".join(rows))
    (tmp_path / "works.yaml").write_text(MAPPING)
    return cli(
        "publish", DATASET, tmp_path / "works.csv", "--mapping", tmp_path / "works.yaml", *DEFAULTS, "--json"
    ).json


def media(home):
    found = ask(home, "SELECT ?m { ?o <http://purl.org/dc/terms/medium> ?m } ORDER BY ?o")
    return [each.removeprefix(EX[:-1]) for (each,) in found]


def test_certain_matches_need_no_step_and_the_rest_are_counted(published, cli, home):
    assert media(home) == ["/iron", "/iron", "bronze", "bronze", "bronze", "/oak", "=mixed"]
    assert (published["tiers"]["C"], published["tiers"]["B"]) == (3, 4)
    assert [each["count"] for each in published["problems"] if each["rule"] == "vocabulary-unmatched"] == [4]
    listed = cli("vocab", "match", DATASET, "--json").json
    assert [(each["value"], each["count"], each["status"]) for each in listed["values"]] == [
        ("bronze", 3, "waiting"),
        ("Iron", 2, "automatic"),
        ("=mixed", 1, "waiting"),
        ("Oak", 1, "automatic"),
    ]
    assert [each["parents"] for each in listed["values"][0]["candidates"]] == [["colours"], ["metal"]]
    assert "waiting: 2 values, used 4 times" in cli("vocab", "match", DATASET, "material").out


def test_decisions_on_minted_concepts_follow_the_base_url(published, context, cli, home, tmp_path):
    load(context, "term\niron\noak\nalloy\n", "materials", "terms.csv")
    cli("vocab", "match", DATASET, "material", "--set", "bronze", "alloy")
    assert "bronze: {uri: /vocab/materials/alloy}" in (tmp_path / "works.yaml").read_text()
    rebase(context, "https://data.example")
    assert "lacks the concept" not in cli("publish", DATASET).err
    assert media(home).count("https://data.example/vocab/materials/alloy") == 3
    load(context, "term\niron\noak\n", "materials", "terms.csv")
    assert "lacks the concept of 1 decision" in " ".join(cli("publish", DATASET).err.split())


def test_an_unknown_ending_is_not_written_as_turtle(cli, tmp_path):
    assert (
        "not written as .xlsx" in cli("vocab", "export", "rights", "--out", tmp_path / "a.xlsx", expect=2).err
    )
    assert not (tmp_path / "a.xlsx").exists()


def test_taking_the_id_of_a_shipped_vocabulary_is_remarked(cli, tmp_path):
    (tmp_path / "terms.csv").write_text("term\noak\n")
    assert "comes with lodgw" in cli("vocab", "load", tmp_path / "terms.csv", "--id", "rights").err


def edit(path, concepts):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    with path.open("w", encoding="cp1252", newline="") as file:
        writer = csv.DictWriter(file, rows[0], delimiter=";")
        writer.writeheader()
        writer.writerows(row | {"concept": concepts.get(row["value"], row["concept"])} for row in rows)


def test_decisions_go_out_and_come_back(published, cli, home, tmp_path):
    sheet = tmp_path / "sheet.csv"
    cli("vocab", "match", DATASET, "--out", sheet)
    assert cli("vocab", "match", DATASET, "--apply", sheet, "--json").json["unchanged"] == 4
    edit(sheet, {"bronze": "2", "'=mixed": EX + "timber"})
    refusal = cli("vocab", "match", DATASET, "--apply", sheet, expect=1).err
    assert f"line 4: {EX}timber is deprecated" in refusal
    assert (tmp_path / "works.yaml").read_text() == MAPPING

    cli("vocab", "match", DATASET, "--out", sheet)
    edit(sheet, {"bronze": "2", "'=mixed": "wood", "Oak": "None"})
    assert "2 decided, 1 kept as text" in cli("vocab", "match", DATASET, "--apply", sheet).out
    assert EX + "bronze" in (tmp_path / "works.yaml").read_text()
    report = cli("publish", DATASET, "--json").json
    assert media(home) == ["/iron", "/iron", "/bronze", "/bronze", "/bronze", "Oak", "/wood"]
    assert (report["updated"], report["unchanged"]) == (5, 2)
    assert "vocabulary-unmatched" not in str(report["problems"])

    cli("vocab", "match", DATASET, "--unset", "Oak", "--set", "Iron", "none")
    assert (
        cli("vocab", "match", DATASET, "--status", "automatic", "--json").json["values"][0]["value"] == "Oak"
    )


def test_a_reload_marks_the_dataset_and_changes_only_its_records_concerned(published, cli, context, home):
    cli("vocab", "match", DATASET, "--set", "bronze", EX + "brown")
    publish_records(context, [lido_record("other")], "museum/other")
    before = public_state(home)
    second = (
        MATERIALS.replace('"Eiche"', '"Eichenholz"')
        + ":brown owl:deprecated true ; dct:isReplacedBy :bronze ."
    )
    impact = load(context, second).impact
    assert [(each.name, each.records) for each in impact.datasets] == [(DATASET, 1)]
    [decision] = impact.decisions
    assert (decision.value, decision.concept.change, decision.concept.replaced_by) == (
        "bronze",
        "deprecated",
        [EX + "bronze"],
    )
    assert outdated_datasets(context) == {DATASET: ["materials"]}
    with pytest.raises(ConflictError, match=DATASET):
        remove_vocabulary(context, "materials")

    cli("vocab", "match", DATASET, "--unset", "bronze")
    cli("publish", DATASET)
    # With the colour deprecated, only one bronze is left.
    assert {slug for slug, state in public_state(home).items() if state != before[slug]} == {
        "2",
        "3",
        "4",
        "5",
    }
    assert not outdated_datasets(context)
    cli("check")


def test_texts_of_lido_are_matched_and_provenance_tells_what_was_added(context, cli, home):
    load(context)
    records = [lido_record("1", material="Eisen"), lido_record("2", material="gold")]
    publish_records(context, records)
    assert cli("vocab", "enrich", "museum/paintings", "--material", "materials", "--json").json["fields"][
        "material"
    ] == ["materials"]
    assert publish_records(context, records).updated == 1
    added = """SELECT ?m { GRAPH <http://localhost:8080/resource/museum/1#enrichment> {
        ?o <http://purl.org/dc/terms/medium> ?m } }"""
    assert ask(home, added) == [(EX + "iron",)]
    cli("vocab", "enrich", "museum/paintings", "--material", "nothing", expect=1)
    cli("vocab", "enrich", "museum/paintings", "--material", "none")
    assert publish_records(context, records).updated == 1
    assert not ask(home, added)


def test_a_mapping_that_names_no_loaded_vocabulary(published, cli, tmp_path):
    (tmp_path / "works.yaml").write_text(MAPPING.replace("materials", "material"))
    assert "Did you mean 'materials'?" in cli("publish", DATASET, expect=1).err
