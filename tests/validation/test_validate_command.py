import shutil

import pytest

from tests.support.edm import CC0, edm_record
from tests.support.lido import lido_record, write_lido

PROVIDERS = "<edm:dataProvider>Museum</edm:dataProvider><edm:provider>Hub</edm:provider>"


def errors(record):
    return {(each["rule"], each["field"]) for each in record["problems"] if each["severity"] == "error"}


def scores(record):
    return "".join(record["metadata"][name] for name in ("tier", "language", "enabling", "contextual"))


@pytest.mark.parametrize(
    ("name", "error"),
    [
        ("Item_schematron_invalid.xml", ("missing-data-provider", "edm:dataProvider")),
        ("Item_schematron_invalid2.xml", ("layout-empty-reference", "edm:hasView")),
        ("edm_external_invalid_edm_intendedUsage.xml", ("invalid-value", "edm:intendedUsage")),
        ("edm_external_invalid_schema_digitalSourceType.xml", ("invalid-value", "schema:digitalSourceType")),
        ("Item_35834473_wrong.xml", ("one-object", "edm:ProvidedCHO")),
    ],
)
def test_what_europeana_refuses_is_invalid_for_the_same_reason(cli, reference, name, error):
    (record,) = cli("validate", reference / "data/edm/metis-validation" / name, "--json", expect=1).json[
        "records"
    ]
    assert not record["valid"]
    assert error in errors(record)


def test_the_sandboxs_valid_archive_gets_the_sandboxs_tiers(cli, reference, tmp_path):
    result = cli("validate", reference / "data/edm/metis-sandbox/dataset-valid-small.zip", "--json").json
    assert (result["total"], result["valid"]) == (2, 2)
    assert [(scores(each), each["content"]["tier"]) for each in result["records"]] == [("ACCA", "4")] * 2
    assert not (tmp_path / "home").exists()


@pytest.mark.parametrize(
    ("name", "metadata", "content"),
    [
        ("tier_calculation_rdf", "A", "1"),
        ("to_sample_index_rdf", "BBBB", "4"),
        ("to_sample_index_string", "B", "4"),
    ],
)
def test_the_internal_form_gets_europeanas_tiers(cli, reference, name, metadata, content):
    file = reference / f"data/edm/metis-tiers/europeana_record_{name}.xml"
    (record,) = cli("validate", file, "--json").json["records"]
    assert record["form"] == "internal"
    assert scores(record).startswith(metadata)
    assert (record["content"]["tier"], record["content"]["estimated"]) == (content, False)


def test_europeanas_examples_show_their_problem_patterns(cli, reference):
    records = cli("validate", reference / "data/edm/metis-problem-patterns", "--json").json["records"]
    found = {
        each["file"].partition("record_")[2][:-4]: {p["rule"] for p in each["problems"]} for each in records
    }
    assert found.pop("no_problem_patterns") == set()
    assert "P7" in found.pop("empty_proxy_choices")
    assert len(found) == 8
    for name, patterns in found.items():
        assert name.split("_")[1] in patterns, name


def test_edm_is_judged_as_it_stands_with_the_repairs_that_publishing_would_make(cli, tmp_path):
    near_miss = CC0.replace("http:", "https:")
    file = tmp_path / "record.xml"
    file.write_text(edm_record(aggregation=PROVIDERS).replace(CC0, near_miss))
    result = cli("validate", file, "--json", expect=1).json
    (record,) = result["records"]
    assert (errors(record), record["publishable"], result["repairable"]) == (
        {("unaccepted-rights", "edm:rights")},
        True,
        1,
    )
    assert "edm:rights" in [each["field"] for each in record["on_publishing"]]
    shown = cli("validate", file, expect=1).out
    assert near_miss in shown
    assert "would repair 1 of the invalid ones" in shown


def test_a_default_helps_edm_to_be_published_but_not_to_be_valid(cli, tmp_path):
    file = tmp_path / "record.xml"
    file.write_text(edm_record(aggregation=PROVIDERS, rights=""))
    assert cli("validate", file, "--json", expect=1).json["repairable"] == 0
    assert cli("validate", file, "--json", "--rights", CC0, expect=1).json["repairable"] == 1


@pytest.mark.parametrize(
    ("cho", "error"),
    [
        ("\n<edm:type>IMAGE</edm:type>\n", ("repeated-element", "edm:type", 3)),
        (
            '\n<dc:date rdf:datatype="http://www.w3.org/2001/XMLSchema#string">1900</dc:date>',
            ("needless-datatype", "dc:date", 2),
        ),
    ],
)
def test_faults_that_only_the_xml_shows_name_their_line(cli, tmp_path, cho, error):
    (tmp_path / "record.xml").write_text(edm_record(cho, PROVIDERS))
    first = cli("validate", tmp_path / "record.xml", "--json", expect=1).json["records"][0]["problems"][0]
    assert (first["rule"], first["field"], first["line"]) == error


def test_a_doctype_is_refused_as_europeana_refuses_it(cli, tmp_path):
    (tmp_path / "record.xml").write_text("<!DOCTYPE rdf:RDF>\n" + edm_record(aggregation=PROVIDERS))
    (record,) = cli("validate", tmp_path / "record.xml", "--json", expect=1).json["records"]
    assert errors(record) == {("layout-doctype", "rdf:RDF")}


def test_lido_is_judged_by_the_edm_it_becomes_with_the_defaults(cli, tmp_path):
    file = write_lido(tmp_path / "export.xml", [lido_record("good"), lido_record("bare", rights=None)])
    result = cli("validate", file, "--json", expect=1).json
    assert [(each["record"], each["valid"]) for each in result["records"]] == [
        ("bare", False),
        ("good", True),
    ]
    assert (result["problems"][0]["field"], result["problems"][0]["count"]) == ("edm:rights", 1)
    assert "2 records: 2 valid, 0 invalid." in cli("validate", file, "--rights", CC0).out


def test_many_records_go_to_workers_and_only_some_are_listed(cli, tmp_path):
    records = [lido_record(f"r{number}", title=None if number == 440 else "A") for number in range(450)]
    result = cli(
        "validate",
        write_lido(tmp_path / "export.xml", records),
        "--json",
        "--limit",
        2,
        "--workers",
        2,
        expect=1,
    ).json
    assert (result["total"], result["invalid"], result["tiers"]["A"]) == (450, 1, 449)
    assert [each["record"] for each in result["records"]] == ["r440", "r0"]


def test_a_broken_file_fails_the_run_but_does_not_stop_it(cli, tmp_path):
    folder = tmp_path / "records"
    folder.mkdir()
    (folder / "a.xml").write_text(edm_record(aggregation=PROVIDERS)[:-40])
    (folder / "b.xml").write_text(edm_record(aggregation=PROVIDERS))
    result = cli("validate", shutil.make_archive(tmp_path / "records", "zip", folder), expect=1)
    assert "a.xml" in result.out
    assert "1 valid" in result.out
    assert "could not be read" in result.out


def test_other_input_gets_a_remedy(cli, tmp_path):
    (tmp_path / "table.csv").write_text("id,title\n1,Vase\n2,Jug\n")
    assert "neither EDM nor LIDO" in cli("validate", tmp_path / "table.csv", expect=1).out
    assert "no file or folder" in cli("validate", tmp_path / "absent.xml", expect=1).err
    assert "not addresses" in cli("validate", "http://127.0.0.1:1/record.xml", expect=2).err
    assert "PICTURES" in cli("validate", tmp_path / "table.csv", "--type", "PICTURES", expect=2).err
