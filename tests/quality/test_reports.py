import csv
import io

import pytest

from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.quality import fixes, links, problems, quality, quality_records
from lodgw.errors import ForbiddenError, NotFoundError
from lodgw.identity import slug
from tests.support.lido import lido_record

DESCRIPTION = "A quiet view of the harbour at dawn, with three fishing boats at anchor."
RICH = {"creator_dates": (1800, 1870), "years": (1850, 1851), "material": "oil", "description": DESCRIPTION}
RECORDS = [
    lido_record("c", "The harbour", **RICH),
    lido_record("a 1", "Untitled"),
    lido_record("a2", "UNTITLED", creator=None, image=None),
    lido_record("zero", "=Ω", language=None),
    lido_record("refused", "Untitled", rights=None),
    lido_record("c", "The harbour", description="A second item with the same id"),
]


def rows(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


@pytest.mark.parametrize("command", ["transform", "publish"])
def test_a_dataset_has_tiers_completeness_and_patterns_before_and_after_publishing(cli, run, command):
    report = run(RECORDS, command=command)
    found = cli("quality", "museum/works", "--json").json
    assert found["run_is_published"] == (command == "publish")
    assert (found["records"], found["refused"]) == (4, 2)
    assert found["tiers"] == report["tiers"] == {"0": 1, "A": 2, "B": 0, "C": 1}
    assert (found["language"], found["contextual"]) == (
        {"0": 1, "A": 0, "B": 0, "C": 3},
        {"0": 0, "A": 3, "B": 0, "C": 1},
    )
    assert (found["content_tiers"], found["content_estimated"]) == (
        {"0": 1, "1": 0, "2": 0, "3": 0, "4": 3},
        4,
    )
    fields = {each["field"]: (each["records"], each["with_language"]) for each in found["completeness"]}
    assert (fields["dc:title"], fields["dc:creator"][0], fields["dcterms:spatial"]) == ((4, 3), 3, (0, 0))
    patterns = {each["pattern"]: each["records"] for each in found["patterns"]}
    assert patterns == {"P1": 2, "P2": 0, "P3": 0, "P5": 0, "P6": 1, "P7": 3, "P9": 0, "P12": 0}
    assert "Content tier (estimate)" in cli("quality", "museum/works").out


def test_reports_follow_the_newest_run(cli, run):
    run(RECORDS, command="publish")
    assert cli("quality", "museum/works", "--pattern", "p1", "--json").json["total"] == 2
    run([RECORDS[0], RECORDS[1]])
    assert cli("quality", "museum/works", "--json").json["records"] == 2
    assert cli("quality", "museum/works", "--pattern", "P1", "--json").json["total"] == 0


def test_one_record_is_found_by_its_id_or_its_slug(cli, run):
    run(RECORDS)
    one = cli("quality", "museum/works", "a 1", "--json").json
    assert (one["metadata"]["tier"], one["content_tier"], one["content_estimated"]) == ("A", "4", True)
    assert {"P1", "P7"} <= {each["rule"] for each in one["problems"]}
    assert "dcterms:created" in one["missing_fields"]
    assert cli("quality", "museum/works", slug("a 1"), "--json").json == one
    assert cli("quality", "museum/works", "c", "--json").json["metadata"]["tier"] == "C"
    assert "edm:rights" in cli("quality", "museum/works", "refused").out
    assert "0 of 2 fields have a language" in cli("quality", "museum/works", "zero").out
    assert "no record 'other'" in cli("quality", "museum/works", "other", expect=1).err


def test_the_records_behind_a_figure_are_listed_in_pages(cli, run):
    run(RECORDS)

    def listed(*flags):
        return [each["record"] for each in cli("quality", "museum/works", "--json", *flags).json["records"]]

    assert listed("--tier", "a") == ["a 1", "a2"]
    assert listed("--tier", "A", "--missing", "dc:creator") == listed("--content-tier", "0") == ["a2"]
    assert listed("--list", "--limit", 2, "--offset", 1) == ["a 1", "a2"]
    assert "1 more" in cli("quality", "museum/works", "--list", "--limit", 3).out
    (row,) = rows(cli("quality", "museum/works", "--tier", "0", "--csv").out)
    assert (row["title"], row["patterns"]) == ("'=Ω", "P6 P7")
    assert "dc:creator" in cli("quality", "museum/works", "--missing", "dc:creater", expect=2).err
    assert "not the id of a fix" in cli("quality", "museum/works", "--fix", "polish", "--csv", expect=2).err


@pytest.mark.usefixtures("either_catalog")
def test_problems_are_grouped_and_the_csv_has_every_occurrence(cli, run, tmp_path):
    run(RECORDS)
    groups = cli("problems", "museum/works", "--json").json["problems"]
    assert [each["severity"] for each in groups[:3]] == ["error", "error", "warning"]
    (no_description,) = cli("problems", "museum/works", "--rule", "P7", "--json").json["problems"]
    assert [each["record"] for each in no_description["samples"]] == ["a 1", "a2", "zero"]

    cli("problems", "museum/works", "--csv", tmp_path / "problems.csv")
    table = rows((tmp_path / "problems.csv").read_text("utf-8"))
    for group in groups:
        records = {
            row["record"] for row in table if (row["rule"], row["field"]) == (group["rule"], group["field"])
        }
        assert len(records) == group["count"]
    assert [(row["value"], row["origin"]) for row in table if row["rule"] == "P6"] == [("'=Ω", "export.xml")]
    page = cli("problems", "museum/works", "--severity", "error", "--list", "--limit", 1, "--json").json
    assert (page["total"], [each["record"] for each in page["occurrences"]]) == (2, ["refused"])


def test_every_page_of_occurrences_is_its_part_of_the_whole(run, context):
    run(RECORDS)
    wanted = problems.ProblemFilter()
    whole = problems.list_occurrences(context, "museum/works", wanted).occurrences
    assert [(each.record, each.rule) for each in whole if each.rule.startswith("P")] == [
        *(("a 1", "P1"), ("a 1", "P7"), ("a2", "P1"), ("a2", "P7"), ("zero", "P6"), ("zero", "P7")),
    ]
    for offset in range(len(whole) + 2):
        page = problems.list_occurrences(context, "museum/works", wanted, 2, offset)
        assert (page.total, page.occurrences) == (len(whole), whole[offset : offset + 2])


def test_a_dataset_that_was_only_imported_is_told_to_transform(cli, tmp_path):
    (tmp_path / "export.xml").write_text(RECORDS[0])
    cli("import", "museum/works", tmp_path / "export.xml")
    for command in (["quality"], ["fixes"], ["problems"], ["links", "check"]):
        assert "lodgw transform museum/works" in cli(*command, "museum/works", expect=1).err


def test_outsiders_see_nothing_and_viewers_cannot_start_a_check(run, home):
    run(RECORDS[:1])
    outsider = Context(home, Actor("outsider"))
    for action, *arguments in [
        (quality.dataset_quality,),
        (quality.record_quality, "c"),
        (quality_records.records_csv, quality_records.Selection()),
        (fixes.list_fixes,),
        (problems.problems_csv,),
        (links.links_csv,),
    ]:
        with pytest.raises(NotFoundError):
            action(outsider, "museum/works", *arguments)
    viewer = Context(home, Actor("viewer", rights={1: frozenset({Right.VIEW})}))
    assert quality.dataset_quality(viewer, "museum/works").records == 1
    with pytest.raises(ForbiddenError):
        links.check_links(viewer, "museum/works", limit=0)
