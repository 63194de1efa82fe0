import dataclasses

import pytest

from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.datasets.datasets import get_dataset, visible_datasets
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.publishing.publish import publish, transform
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.actions.runs.reports import PublicationRefusedError, get_report, list_entries, list_reports
from lodgw.actions.upkeep.check import check
from lodgw.errors import ForbiddenError, NotFoundError
from lodgw.home import Home
from tests.support.lido import lido_record, write_lido
from tests.support.publishing import BASE, DATASET, ask, live, public_state, publish_records, works

CC_BY = "http://creativecommons.org/licenses/by/4.0/"


def counts(report):
    names = ("added", "updated", "unchanged", "rejected", "conflicts", "filtered")
    assert report.total == sum(getattr(report, name) for name in names)
    return {name: getattr(report, name) for name in (*names, "deleted") if getattr(report, name)}


def test_a_second_export_adds_updates_and_deletes_and_dates_only_those(context):
    assert counts(publish_records(context, works(1, 2, 3, 4))) == {"added": 4}
    before = public_state(context.home)
    report = publish_records(context, [*works(1, 2, 5), lido_record("3", "Renamed")])
    assert counts(report) == {"added": 1, "updated": 1, "unchanged": 2, "deleted": 1}
    after = public_state(context.home)
    assert {slug for slug in after if after[slug] != before.get(slug)} == {"3", "4", "5"}
    assert after["4"][1] is None
    titles = ask(context.home, "SELECT ?t { ?cho a edm:ProvidedCHO ; dc:title ?t } ORDER BY ?t")
    assert titles == [("Renamed",), ("Work 1",), ("Work 2",), ("Work 5",)]
    assert check(context).ok


def test_publishing_the_same_again_changes_nothing(context):
    publish_records(context, works(1, 2))
    before = public_state(context.home), context.home.current_generation()
    report = publish_records(context, works(2, 1))
    assert counts(report) == {"unchanged": 2}
    assert sum(report.tiers.values()) == 2
    assert (public_state(context.home), context.home.current_generation()) == before


def test_a_changed_default_dates_only_the_records_that_use_it(context):
    export = [*works(1), *works(2, rights=None)]
    publish_records(context, export, settings={"rights": CC_BY})
    report = publish(context, DATASET, changes=PublishSettings(rights="CC0")).report
    assert counts(report) == {"updated": 1, "unchanged": 1}
    assert "publicdomain/zero" in public_state(context.home)["2"][1]
    assert counts(publish_records(context, export)) == {"unchanged": 2}


def test_a_refused_item_names_its_record_rule_file_and_remedy(context):
    report = publish_records(
        context, [*works(1), *works(2, rights="http://rightsstatements.org/vocab/UND/1.0/")]
    )
    assert counts(report) == {"added": 1, "rejected": 1}
    [group] = [group for group in report.problems if group.severity == "error"]
    [sample] = group.samples
    assert (group.field, group.count, sample.record) == ("edm:rights", 1, "2")
    assert "UND" in sample.value and group.remedy
    assert sample.origin.endswith("museum-paintings.xml")
    assert get_report(context, DATASET) == report


def test_a_record_that_turns_invalid_keeps_its_last_good_version(context):
    publish_records(context, works(1, 2))
    before = public_state(context.home)
    assert counts(publish_records(context, [*works(1), *works(2, rights=None)])) == {
        "unchanged": 1,
        "rejected": 1,
    }
    assert public_state(context.home) == before
    assert check(context).ok


def test_the_second_item_with_an_id_is_a_conflict_and_is_kept(context):
    report = publish_records(
        context, [lido_record("1", "First"), lido_record("1", "Second"), *works(2, 3, 4)]
    )
    assert counts(report) == {"added": 4, "conflicts": 1}
    assert "First" in public_state(context.home)["1"][1]
    [entry] = list_entries(context, DATASET, statuses=["conflict"])
    assert (entry.local_id, entry.problems[0].rule) == ("1", "id-taken")
    [first] = [each for each in list_entries(context, DATASET, statuses=["added"]) if each.local_id == "1"]
    assert entry.problems[0].value == f"1, held in museum-paintings.xml, line {first.line}"


def test_a_record_is_withdrawn_by_any_of_its_names_and_a_wrong_name_withdraws_nothing(context):
    publish_records(context, works(1, 2, 3, "a/b", 5))
    publish_records(context, works(6), "museum/prints")
    for wrong in ("nope", "6", f"{BASE}/resource/other/5", "https://elsewhere.example/resource/museum/5"):
        with pytest.raises(NotFoundError, match="nothing was withdrawn"):
            withdraw(context, DATASET, ["1", wrong])
    names = [f"{BASE}/resource/museum/1", f"{BASE}/resource/museum/2.html", "oai:lodgw:museum/3", "a/b"]
    assert withdraw(context, DATASET, names).deleted == 4
    assert withdraw(context, DATASET, names).deleted == 0
    assert sorted(live(context.home)) == ["5", "6"]


def test_an_id_belongs_to_one_dataset_of_an_organisation_until_it_is_withdrawn(context):
    publish_records(context, works(1))
    assert counts(publish_records(context, works(1), "other/paintings")) == {"added": 1}
    report = publish_records(context, works(1, 2), "museum/prints")
    assert counts(report) == {"added": 1, "conflicts": 1}
    assert "paintings" in report.problems[0].samples[0].value
    withdraw(context, DATASET)
    assert counts(publish(context, "museum/prints").report) == {"added": 1, "unchanged": 1}
    withdraw(context, "museum/prints")
    assert counts(publish(context, DATASET).report) == {"added": 1}
    assert check(context).ok


def test_deleting_over_half_needs_permission(context):
    publish_records(context, works(1, 2, 3, 4, 5, 6))
    assert publish_records(context, works(1, 2, 3)).deleted == 3
    with pytest.raises(PublicationRefusedError, match=r"2 of the dataset's 3 .* --allow-shrink"):
        publish_records(context, works(1, 7))
    assert live(context.home) == {"1", "2", "3"}
    publish_records(context, works(1, 7), allow_shrink=True)
    assert live(context.home) == {"1", "7"}


def test_a_run_that_refuses_every_item_deletes_nothing(context):
    publish_records(context, works(1))
    with pytest.raises(PublicationRefusedError, match="Every item was refused"):
        publish_records(context, works(2, rights=None), allow_shrink=True)
    assert live(context.home) == {"1"}


def test_an_import_that_lost_a_file_deletes_nothing_unless_told_to(context, cli, tmp_path):
    publish_records(context, works(1, 2, 3))
    (tmp_path / "export").mkdir()
    write_lido(tmp_path / "export/a.xml", works(1, 2))
    (tmp_path / "export/b.xml").write_text(works(3)[0][:400])
    report = cli("publish", DATASET, tmp_path / "export", "--allow-shrink", "--json").json
    assert (report["deleted"], report["deletions_withheld"]) == (0, 1)
    assert cli("publish", DATASET, "--trust-incomplete", "--json").json["deleted"] == 1


def test_strict_publishes_nothing_if_one_item_is_refused(context):
    with pytest.raises(PublicationRefusedError, match="1 of 2 items"):
        publish_records(context, [*works(1), *works(2, rights=None)], strict=True)
    assert public_state(context.home) == {}
    assert get_report(context, DATASET).rejected == 1


def test_a_dry_run_reports_and_keeps_nothing(context):
    publish_records(context, works(1, 2))
    before = public_state(context.home), get_dataset(context, DATASET), list_reports(context, DATASET)
    report = publish_records(context, works(2, 3), settings={"rights": CC_BY}, dry_run=True)
    assert counts(report) == {"added": 1, "unchanged": 1, "deleted": 1}
    assert (
        public_state(context.home),
        get_dataset(context, DATASET),
        list_reports(context, DATASET),
    ) == before
    assert counts(publish(context, DATASET).report) == {"unchanged": 2}


def test_a_dry_run_creates_no_dataset(context):
    assert publish_records(context, works(1), dry_run=True).added == 1
    assert visible_datasets(context) == []


def test_a_transformation_is_kept_but_not_public(context, cli, tmp_path):
    cli("import", DATASET, write_lido(tmp_path / "a.xml", [*works(1), *works(2, rights=None)]))
    run = transform(context, DATASET)
    assert [entry.status for entry in list_entries(context, DATASET, run.id)] == ["added", "rejected"]
    assert public_state(context.home) == {}
    assert (
        cli("export", DATASET, "--run", run.id, "--out", tmp_path / "run.zip", "--json").json["records"] == 1
    )


def test_workers_give_the_same_bytes_as_one_process(context, tmp_path):
    export = works(*range(120), place="Delft", position="52.0 4.36")
    publish_records(context, export)
    other = Context(Home(tmp_path / "other"))
    publish_records(other, export, workers=2)
    assert public_state(other.home) == public_state(context.home)


def test_a_shared_agent_is_counted_once_and_leaves_with_its_last_record(context):
    vermeer = {"creator": "Vermeer", "creator_id": "https://people.example/vermeer"}
    query = "SELECT ?name (COUNT(?cho) AS ?n) { ?cho dc:creator/skos:prefLabel ?name } GROUP BY ?name"
    publish_records(context, works(1, 2, 3, **vermeer))
    assert ask(context.home, query) == [("Vermeer", "3")]
    withdraw(context, DATASET, ["1", "2"])
    assert ask(context.home, query) == [("Vermeer", "1")]
    withdraw(context, DATASET)
    assert ask(context.home, "SELECT ?s { { ?s ?p ?o } UNION { GRAPH ?s {} } }") == []


def test_each_graph_says_who_published_it_when_and_from_what(context):
    publish_records(context, works(1))
    [(who, source, when)] = ask(
        context.home,
        f"""SELECT ?who ?source ?when {{ GRAPH <{BASE}/resource/museum/1#graph> {{
            ?graph prov:generatedAtTime ?when ; prov:wasGeneratedBy ?run .
            ?run prov:wasAssociatedWith/rdfs:label ?who ;
                 prov:used [ a prov:Entity ; rdfs:label ?source ] }} }}""",
    )
    assert (who, source) == ("operator", "museum-paintings.xml")
    assert when.startswith(str(get_report(context, DATASET).started_at.year))


def test_an_annotator_may_try_a_run_but_not_publish_or_withdraw(context):
    publish_records(context, works(1))
    rights = {get_dataset(context, DATASET).organisation_id: frozenset({Right.VIEW, Right.ANNOTATE})}
    annotator = dataclasses.replace(context, actor=Actor("annotator", rights=rights))
    assert transform(annotator, DATASET).unchanged == 1
    for action in (publish, withdraw):
        with pytest.raises(ForbiddenError):
            action(annotator, DATASET)
