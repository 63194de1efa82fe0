"""Following a line of the fix list must do exactly what it said."""

import csv
import gzip
import io
import tarfile
from collections import Counter
from itertools import islice

import pytest

from lodgw.resources import SHAPES
from tests.support.lido import PUBLIC_DOMAIN, lido_record

DATASET = "museum/works"
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
DATED = {"creator_dates": (1800, 1870), "years": (1850, 1851), "material": "oil"}


def tiers(cli):
    return {
        row["record"]: row["tier"]
        for row in csv.DictReader(io.StringIO(cli("quality", DATASET, "--csv").out[1:]))
    }


def assert_comes_true(cli, fix, follow):
    before = tiers(cli)
    promised = cli("quality", DATASET, "--fix", fix["id"], "--limit", 10_000, "--json").json["records"]
    follow()
    now = tiers(cli)
    changed = {
        id: (before.get(id, "refused"), tier if id in before else "valid")
        for id, tier in now.items()
        if before.get(id) != tier
    }
    assert changed.keys() == {each["record"] for each in promised} >= set(fix["samples"])
    assert Counter(changed.values()) == {
        (each["before"], each["after"]): each["records"] for each in fix["moves"]
    }
    assert len(changed) == fix["records"] > 0


def fixes(cli):
    return cli("fixes", DATASET, "--limit", 100, "--json").json["fixes"]


def load_concepts(cli, tmp_path, labels_by_uri):
    lines = [
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .",
        '<urn:test:top> a skos:Concept ; skos:prefLabel "top"@en .',
    ]
    lines += [
        f'<{uri}> a skos:Concept ; skos:prefLabel "{label}"@en ; skos:broader <urn:test:top> .'
        for uri, label in labels_by_uri.items()
    ]
    (tmp_path / "terms.ttl").write_text("\n".join(lines), "utf-8")
    cli("vocab", "load", tmp_path / "terms.ttl", "--id", "terms")


def test_the_first_fix_for_the_nationalmuseum(cli, reference, tmp_path):
    export = tmp_path / "export"
    export.mkdir()
    with tarfile.open(
        reference / "data/lido/nationalmuseum-sweden/valid_items_transform_1677.tgz", "r|gz"
    ) as archive:
        for number, member in enumerate(islice((each for each in archive if each.isfile()), 60)):
            (export / f"{number}.xml").write_bytes(archive.extractfile(member).read())
    cli("publish", DATASET, export)
    first = fixes(cli)[0]
    assert first["id"] == "link:dc:subject"

    def follow():
        # The one subject that all its records have.
        load_concepts(cli, tmp_path, {"http://udcdata.info/065280": "painting"})
        cli("transform", DATASET)

    assert_comes_true(cli, first, follow)


def test_the_first_fix_for_tate(cli, reference, tmp_path):
    with gzip.open(
        reference / "data/tables/tate-artworks.derived.csv.gz", "rt", encoding="utf-8", newline=""
    ) as file:
        headers, *rows = islice(csv.reader(file), 0, None, 900)
    with (tmp_path / "tate.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([headers, *rows])
    cli("import", DATASET, tmp_path / "tate.csv")
    cli(
        "transform",
        DATASET,
        "--mapping",
        SHAPES.parent / "examples/tate.yaml",
        "--rights",
        IN_COPYRIGHT,
        "--workers",
        1,
    )
    first = fixes(cli)[0]
    assert (first["id"], first["steps"][0]["mapping_fields"]) == ("link:dc:type", ["work_type"])

    def follow():
        kinds = {row[headers.index("classification")] or "artwork" for row in rows}
        load_concepts(
            cli, tmp_path, {f"http://terms.example/{number}": kind for number, kind in enumerate(kinds)}
        )
        cli("vocab", "enrich", DATASET, "--type", "terms")
        cli("transform", DATASET, "--workers", 1)

    assert_comes_true(cli, first, follow)


def test_a_default_language_does_what_tagging_all_text_promised(cli, run):
    run(
        [
            lido_record("plain", language=None),
            lido_record("dated", language=None, **DATED),
            lido_record("coded", "1234", language=None, subject="25H213", **DATED),
            lido_record("tagged"),
        ]
    )
    first = fixes(cli)[0]
    assert first["id"] == "tag:all"
    assert first["summary"].startswith(
        "Tag the language of all text that has none: 1 record goes from 0 to A; "
    )
    assert_comes_true(cli, first, lambda: cli("transform", DATASET, "--language", "en"))


def test_refused_records_count_for_the_fix_that_removes_all_their_errors(cli, run):
    bare = [lido_record(f"bare{number}", rights=None) for number in range(3)]
    run([*bare, lido_record("nameless", None, rights=None), lido_record("fine", **DATED)])
    both, rights = fixes(cli)
    assert (both["records"], len(both["steps"]), rights["records"]) == (4, 2, 3)
    assert "3 records go from refused to valid" in " ".join(cli("fixes", DATASET).out.split())
    assert_comes_true(cli, rights, lambda: cli("transform", DATASET, "--rights", PUBLIC_DOMAIN))


@pytest.mark.parametrize(
    ("fix_id", "parts"),
    [
        ("add:dcterms:created", {"years": (1850, 1851)}),
        ("link:dc:creator+add:dcterms:medium", {"creator_dates": (1800, 1870), "material": "oil"}),
    ],
)
def test_steps_are_combined_where_none_would_help_alone(cli, run, fix_id, parts):
    run([lido_record(str(number)) for number in range(3)])
    listed = {each["id"]: each for each in fixes(cli)}
    assert "link:dc:creator" not in listed
    assert_comes_true(
        cli, listed[fix_id], lambda: run([lido_record(str(number), **parts) for number in range(3)])
    )


def test_fixes_are_ordered_by_the_records_they_gain(cli, run):
    run([lido_record("1", material="oil"), lido_record("2", material="oil"), lido_record("3", place="Oslo")])
    gains = [each["records"] for each in fixes(cli)]
    assert gains == sorted(gains, reverse=True)
    assert len(set(gains)) > 1
    run([lido_record("1", **DATED)])
    assert "no fix would" in cli("fixes", DATASET).out
