import re
import subprocess
import sys

import pytest

from lodgw.errors import ForbiddenError, InputError, UsageError
from tests.support.loopback import Answer, loopback
from tests.support.repository import envelope, error, repository
from tests.support.sources import QUICK_RETRIES, read

ALL = [f"r{number}" for number in range(6)]


@pytest.fixture
def remote(monkeypatch):
    for name, value in QUICK_RETRIES.items():
        monkeypatch.setenv(name, value)
    with repository(6) as fake:
        yield fake


def harvest(remote, **options):
    return read(remote.url, **{"oai_prefix": "lido", **options})


def on_page(wanted, change):
    return lambda number, body: change(body) if number == wanted else body


def test_lists_formats_and_all_pages_of_sets(remote, cli):
    found = cli("repository", f"{remote.url}?verb=Identify", "--json").json
    assert (found["url"], found["name"]) == (remote.url, "Harbour")
    assert [each["prefix"] for each in found["formats"]] == ["lido"]
    assert [each["spec"] for each in found["sets"]] == ["paintings", "prints"]
    assert "more sets" in cli("repository", remote.url, "--limit", 1).out


@pytest.mark.parametrize(
    ("granularity", "since"), [("YYYY-MM-DD", "2024-01-01"), ("YYYY-MM-DDThh:mm:ssZ", "2024-01-01T12:00:00Z")]
)
def test_a_refresh_brings_changes_and_deletions(remote, cli, granularity, since):
    remote.granularity = granularity
    assert cli("import", "a/b", remote.url, "--oai", "lido", "--json").json["items"] == 6
    remote.change("2024-02-01T08:00:00Z", r1="Changed", r2=None, r9="New")
    report = cli("import", "a/b", "--json").json
    assert remote.lists[3] == {"verb": "ListRecords", "metadataPrefix": "lido", "from": since}
    assert [report[each] for each in ("items", "replaced", "deleted", "dataset_items")] == [2, 1, 1, 6]
    assert cli("import", "a/b", "--json").json["dataset_items"] == 6
    assert remote.lists[5]["from"].startswith("2024-02-01")
    assert cli("import", "a/b", "--full", "--json").json["items"] == 6


def test_a_repository_that_forgets_deletions_is_harvested_in_full_now_and_then(remote, cli, monkeypatch):
    remote.deleted_record = "no"
    cli("import", "a/b", remote.url, "--oai", "lido")
    del remote.records["r0"]
    assert cli("import", "a/b", "--json").json["dataset_items"] == 6
    monkeypatch.setenv("LODGW_SOURCES_FULL_HARVEST_DAYS", "0")
    assert cli("import", "a/b", "--json").json["dataset_items"] == 5


def test_set_and_dates(remote):
    harvest(remote, oai_set="paintings", oai_from="2020-01-01", oai_until="2024-01-01T02:00:00+02:00")
    asked = {"set": "paintings", "from": "2020-01-01T00:00:00Z", "until": "2024-01-01T00:00:00Z"}
    assert remote.lists[0] == {"verb": "ListRecords", "metadataPrefix": "lido", **asked}
    with pytest.raises(UsageError, match="not a date"):
        harvest(remote, oai_from="01/02/2024")
    with pytest.raises(InputError, match="Did you mean 'paintings'"):
        harvest(remote, oai_set="painting")
    with pytest.raises(InputError, match="It offers: lido"):
        harvest(remote, oai_prefix="edm")
    with pytest.raises(ForbiddenError):
        harvest(remote, local=False)


def test_an_interrupted_harvest_resumes(remote, cli):
    remote.tamper = on_page(3, lambda _: Answer(status=500))
    assert "resume" in cli("import", "a/b", remote.url, "--oai", "lido", expect=1).err
    remote.tamper = lambda _, body: body
    remote.server.requests.clear()
    assert cli("import", "a/b", remote.url, "--oai", "lido", "--json").json["items"] == 6
    assert [each["resumptionToken"] for each in remote.lists] == ["&3"]


def test_a_killed_harvest_resumes(remote, cli, tmp_path):
    arguments = "import", "a/b", remote.url, "--oai", "lido"
    remote.tamper = on_page(3, lambda body: process.kill() or body)
    process = subprocess.Popen([sys.executable, "-m", "lodgw", "--home", tmp_path / "home", *arguments])
    assert process.wait() < 0
    remote.tamper = lambda _, body: body
    assert cli(*arguments, "--json").json["items"] == 6
    assert [each.get("resumptionToken") for each in remote.lists] == [None, "&2", "&3", "&3"]


def test_a_page_that_stays_broken_gives_what_came_before_it(remote, cli):
    remote.tamper = on_page(3, lambda _: Answer(status=500))
    cli("import", "a/b", remote.url, "--oai", "lido", expect=1)
    report = cli("import", "a/b", remote.url, "--oai", "lido", "--json").json
    assert (report["items"], report["complete"]) == (4, False)


@pytest.mark.parametrize(
    "failure",
    [
        lambda _: Answer(status=503, headers={"Retry-After": "0"}),
        lambda body: body[:-200],
        lambda _: error("badResumptionToken"),
        lambda _: Answer(error("badResumptionToken"), 422),
        lambda _: error("badArgument"),
    ],
)
def test_a_failure_that_passes_loses_nothing(remote, failure):
    failures = [failure]
    remote.tamper = on_page(2, lambda body: failures.pop()(body) if failures else body)
    found = harvest(remote)
    assert (found.ids, found.log.losses, failures) == (ALL, 0, [])


@pytest.mark.parametrize(
    ("damage", "rule"),
    [
        (lambda body: b"\n<b>Notice</b>: undefined index\n" + body, "text-around-page"),
        (lambda body: body.replace(b"Work 2", b"Work\x0b 2"), "damaged-page"),
        (lambda body: body.replace(b"Work 2", b"Caf&eacute; & bar"), "damaged-page"),
        (lambda body: body.replace(b"Work 2", b"Caf\xe9"), "damaged-page"),
    ],
)
def test_a_slip_is_mended_and_reported(remote, damage, rule):
    remote.tamper = on_page(2, damage)
    found = harvest(remote)
    assert (found.ids, found.log.losses) == (ALL, 0)
    assert found.said(rule)


def test_a_damaged_record_is_a_loss_and_later_pages_still_come(remote):
    remote.tamper = on_page(2, lambda body: body.replace(b"Work 2", b"Work <b> 2"))
    found = harvest(remote)
    assert set(ALL) - set(found.ids) in ({"r2"}, {"r2", "r3"})
    assert found.log.losses


def test_a_token_loop_is_stopped(remote):
    remote.tamper = on_page(2, lambda body: body.replace(b"&amp;3", b"&amp;1"))
    found = harvest(remote)
    assert sorted(found.ids) == ALL[:4]
    assert found.said("token-loop")
    assert len(remote.lists) < 10


def test_of_a_record_that_came_twice_the_later_is_kept(remote):
    remote.tamper = lambda _, body: re.sub(rb'completeListSize="\d+"', b"", body).replace(b"r5", b"r0")
    found = harvest(remote)
    assert [(item.local_id, item.label) for item in found.items if item.local_id == "r0"] == [
        ("r0", "Work 5")
    ]


def test_an_incomplete_harvest_deletes_nothing_and_is_asked_for_again(remote, cli):
    cli("publish", "a/b", remote.url, "--oai", "lido")
    remote.change("2024-02-01T08:00:00Z", r0=None, r1="Changed", r2="Changed")
    remote.tamper = on_page(1, lambda body: body.replace(b"2024-01-01T12:00:00Z&amp;2", b""))
    assert "announced 3 records, but sent 2" in str(cli("import", "a/b", "--json").json["log"])
    report = cli("publish", "a/b", "--json").json
    assert (report["updated"], report["deleted"]) == (1, 0)
    remote.tamper = lambda _, body: body
    cli("import", "a/b")
    report = cli("publish", "a/b", "--json").json
    assert (report["updated"], report["deleted"]) == (1, 1)


@pytest.mark.parametrize("body", [b"<html><body>Sign in</body></html>", b"broken xml", b"", envelope("")])
def test_what_is_no_repository_is_refused(body):
    with loopback(lambda _: body) as server, pytest.raises(InputError, match=r"not OAI-PMH|does not answer"):
        read(server.url, oai_prefix="lido")


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("vufindharvest/oai_doaj.xml", 100),
        ("vufindharvest/marc.xml", 100),
        ("vufindharvest/subjectsplus.xml", 1),
        ("vufindharvest/list_records_response.xml", 1),
        ("pyoai/fake1/00005.xml", 16),
        ("pyoai/fake2/00002.xml", 79),
    ],
)
def test_pages_of_real_servers(reference, name, count):
    folder = reference / "data/other/oai-pmh"

    def answer(request):
        if request.arguments["verb"] == "Identify":
            return (folder / "pyoai/fake4/00001.xml").read_bytes()
        is_first = "resumptionToken" not in request.arguments
        return (folder / (name if is_first else "sickle/noRecordsMatch.xml")).read_bytes()

    with loopback(answer) as server:
        assert len(read(server.url, oai_prefix="any").items) == count


def test_a_login_is_sent_but_never_shown(remote, cli, tmp_path):
    url = remote.url.replace("//", "//ada:s3cret@") + "?apikey=t0ken"
    shown = [cli("publish", "a/b", url, "--oai", "lido"), cli("import", "a/b", "--json")]
    shown.append(cli("query", "SELECT * { GRAPH ?g { ?s ?p ?o } }"))
    assert not re.search("s3cret|t0ken", "".join(each.out + each.err for each in shown))
    assert "127.0.0.1" in shown[-1].out
    assert all(each.headers["Authorization"] and each.arguments["apikey"] for each in remote.server.requests)
