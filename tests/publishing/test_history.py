import pytest

from lodgw.actions.datasets.preparing import prepare
from lodgw.actions.publishing.publish import publish, transform
from lodgw.actions.publishing.rollback import roll_back
from lodgw.actions.runs.history import record_difference
from lodgw.actions.upkeep.check import check
from lodgw.actions.upkeep.rebase import rebase
from tests.support.lido import lido_record, write_lido
from tests.support.publishing import DATASET, live, public_state, publish_records, works


def documents(home):
    return {slug: document for slug, (_, document) in public_state(home).items() if document}


@pytest.fixture
def runs(context):
    first = publish_records(context, works(1, 2, 3, description="A note"))
    kept = documents(context.home)
    second = publish_records(
        context, [lido_record("1", "Renamed", description="A note"), *works(2, 4, description="A note")]
    )
    return first.id, second.id, kept


def test_each_version_keeps_its_source_item_and_its_output(cli, runs):
    first, second, kept = runs
    versions = cli("versions", DATASET, "1", "--json").json["versions"]
    assert [(each["run"], each["change"]) for each in versions] == [(second, "updated"), (first, "added")]
    assert cli("versions", DATASET, "1", "--show", first, "--json").json["document"] == kept["1"]
    assert ">Work 1</lido:" in cli("versions", DATASET, "1", "--show", first, "--format", "source").out
    assert "not public" in cli("versions", DATASET, "3", "--show", second, expect=1).err


def test_the_difference_of_two_runs_and_of_two_versions(cli, runs):
    first, second, _ = runs
    changes = cli("diff", DATASET, first, second, "--json").json["records"]
    assert {each["record"]: each["change"] for each in changes} == {
        "1": "updated",
        "3": "deleted",
        "4": "added",
    }
    assert cli("diff", DATASET, "--id", "1").out.splitlines()[2:] == [
        "  - dc:title Work 1 @en",
        "  + dc:title Renamed @en",
    ]
    assert "No difference" in cli("diff", DATASET, first, second, "--id", "2").out


def test_a_transformation_shows_what_publishing_would_change(context, cli, runs, tmp_path):
    cli(
        "import", DATASET, write_lido(tmp_path / "next.xml", [lido_record("2", "Next", description="A note")])
    )
    run = transform(context, DATASET).id
    [difference] = record_difference(context, DATASET, "2", after=run).differences
    assert (difference.removed, difference.added) == (["Work 2 @en"], ["Next @en"])
    assert not any(each.added for each in record_difference(context, DATASET, "4", after=run).differences)


def test_a_rollback_restores_the_same_bytes_and_dates_only_what_changes(context, cli, runs):
    first, _, kept = runs
    before = public_state(context.home)
    report = cli("rollback", DATASET, first, "--json").json
    assert [report[name] for name in ("added", "updated", "unchanged", "deleted")] == [1, 1, 1, 1]
    assert documents(context.home) == kept
    assert public_state(context.home)["2"] == before["2"]
    assert check(context).ok
    publish(context, DATASET)
    assert live(context.home) == {"1", "2", "4"}


def test_a_rollback_undoes_a_withdrawal_but_needs_permission_to_redo_it(context, cli, runs):
    withdrawal = cli("withdraw", DATASET, "--json").json["id"]
    cli("rollback", DATASET, runs[1])
    assert live(context.home) == {"1", "2", "4"}
    assert "--allow-shrink" in cli("rollback", DATASET, withdrawal, expect=1).err
    cli("rollback", DATASET, withdrawal, "--allow-shrink")
    assert live(context.home) == set()


def test_a_rollback_keeps_to_the_present_base_url_and_scope(context, runs):
    rebase(context, "https://new.example")
    prepare(context, DATASET, scope="no-descriptions")
    roll_back(context, DATASET, runs[0])
    assert live(context.home) == {"1", "2", "3"}
    assert not any("localhost" in each or "A note" in each for each in documents(context.home).values())
    assert check(context).ok
