import subprocess
import sys

import pytest

from tests.support.lido import write_lido
from tests.support.publishing import DATASET, works


@pytest.fixture
def export(tmp_path):
    return write_lido(tmp_path / "export.xml", [*works(1, 2), *works(3, rights=None)])


def test_publish_prints_the_counts_tiers_and_problems_as_one_object(cli, export):
    report = cli("publish", DATASET, export, "--json").json
    counts = ["total", "added", "updated", "unchanged", "rejected", "conflicts", "filtered", "deleted"]
    assert [report[name] for name in counts] == [3, 2, 0, 0, 1, 0, 0, 0]
    assert sum(report["tiers"].values()) == 2
    assert report["problems"][0]["samples"][0]["record"] == "3"
    assert report["import"]["items"] == 3


def test_a_person_reads_what_was_refused_and_what_to_do(cli, export):
    out = cli("publish", DATASET, export).out
    assert "3 items: 2 added, 1 rejected" in out
    assert "--rights" in out
    assert "3: rejected" in cli("report", DATASET, "--status", "rejected").out
    assert "publish" in cli("reports", DATASET).out


def test_defaults_are_remembered_until_they_are_cleared(cli, export):
    assert cli("publish", DATASET, export, "--rights", "CC BY 4.0", "--json").json["added"] == 3
    assert cli("publish", DATASET, "--json").json["unchanged"] == 3
    assert cli("publish", DATASET, "--rights", "", "--json").json["rejected"] == 1


def test_a_refusal_exits_with_1_and_still_gives_the_report(cli, export):
    result = cli("--json", "publish", DATASET, export, "--strict", expect=1)
    assert result.json["rejected"] == 1
    assert "--strict" in result.json["error"] and "--strict" in result.err


def test_a_dry_run_can_append(cli, export, tmp_path):
    cli("publish", DATASET, export)
    more = write_lido(tmp_path / "more.xml", works(3, 4))
    report = cli("publish", DATASET, more, "--append", "--dry-run", "--json").json
    assert (report["total"], report["added"], report["unchanged"]) == (4, 2, 2)


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["publish", "paintings"], 2, "organisation/dataset"),
        (["publish", DATASET], 1, "There is no dataset"),
        (["publish", DATASET, "no-such-file.xml"], 1, "no-such-file.xml"),
        (["publish", DATASET, "x.xml", "--type", "SCULPTURE"], 2, "IMAGE"),
        (["publish", DATASET, "x.xml", "--rights", "https://example.org/terms"], 2, "rights"),
        (["publish", DATASET, "--id-path", "id"], 2, "need a SOURCE"),
        (["rebase", "data.example.org"], 1, "cannot be the base URL"),
        (["withdraw", DATASET], 1, "There is no dataset"),
    ],
)
def test_mistakes_get_a_message_and_the_right_exit_code(cli, arguments, code, message):
    assert message in cli(*arguments, expect=code).err


def test_help_imports_nothing_heavy():
    script = "import sys, atexit, lodgw.cli.main as m; atexit.register(lambda: print(*sys.modules)); m.main()"
    out = subprocess.run(
        [sys.executable, "-c", script, "--help"], capture_output=True, text=True, check=True
    ).stdout
    assert "withdraw" in out
    assert not {"saxonche", "rdflib", "flask", "sqlalchemy", "pyoxigraph"} & set(out.splitlines()[-1].split())
