import hashlib
import re
import zipfile
from contextlib import closing

import pytest
from lxml import etree

from lodgw.actions.context import Context
from lodgw.actions.datasets.preparing import prepare
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.exchange.package_export import export_package
from lodgw.actions.exchange.package_ingest import IngestOptions, ingest_package
from lodgw.actions.jobs.files import Upload
from lodgw.actions.jobs.queue import get_job, job_file, submit
from lodgw.actions.jobs.runner import run_waiting_jobs
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.errors import ForbiddenError
from lodgw.home import Home
from tests.support.accounts import make_user
from tests.support.lido import write_lido
from tests.support.loopback import loopback
from tests.support.publishing import DATASET, live, public_state, publish_records, works

TABLE = """no,name,page,maker,made,medium,size
1,Ηλιοβασίλεμα,https://museum.example/1,Anna Painter,c. 1850,oil,30 x 40 cm
a b,Night,https://museum.example/2,,1900,,
3,,,,,,
"""
MAPPING = """
fields:
  id: no
  title: name
  creator: maker
  date: made
  material: medium
  dimensions: size
  inventory_number: no
  repository: {value: The museum}
  work_type: {value: painting}
  record_link: page
"""
NATIVE = "items/1-1/native.xml"
XSLT = "xslt/1.xsl"


def documents(home, format="edm"):
    return {slug: document for slug, (_, document) in public_state(home, format).items()}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A mapped table's package, and what its maker published."""
    folder = tmp_path_factory.mktemp("maker")
    (folder / "table.csv").write_text(TABLE)
    (folder / "mapping.yaml").write_text(MAPPING)
    settings = PublishSettings(str(folder / "mapping.yaml"), "CC0", "IMAGE", "el", id_prefix="p-")
    with closing(Home(folder / "home")) as home:
        publish(Context(home), DATASET, Sources([folder / "table.csv"]), settings)
        exported = export_package(Context(home), DATASET, folder)
        assert (exported.items, exported.left_out) == (2, 1)
        return exported.path, documents(home), documents(home, "lido")


@pytest.fixture
def maker(tmp_path):
    with closing(Home(tmp_path / "maker")) as home:
        yield Context(home)


def repacked(package, target, changes, *, with_checksums=False):
    """`changes` gives files new content, as a function of the old; None removes one."""
    with zipfile.ZipFile(package) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    for name, change in changes.items():
        old = files.pop(name, b"")
        if change:
            files[name] = change(old)
        if with_checksums:
            sums = (hashlib.sha256(each).hexdigest().encode() for each in (old, files[name]))
            files["index.xml"] = files["index.xml"].replace(*sums)
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return target


def test_each_item_has_its_three_files_and_their_checksums(made):
    with zipfile.ZipFile(made[0]) as archive:
        items = etree.fromstring(archive.read("index.xml")).findall("{urn:lodgw:package}item")
        assert [item.get("id") for item in items] == ["1", "a b"]
        for item in items:
            assert [etree.QName(each).localname for each in item] == ["native", "mapped", "xslt"]
            for each in item:
                assert hashlib.sha256(archive.read(each.get("path"))).hexdigest() == each.get("sha256")


@pytest.mark.parametrize("how", [[], ["--native"]])
def test_another_installation_publishes_the_same(made, cli, home, tmp_path, how):
    package, edm, lido = made
    cli("package", "ingest", DATASET, package, "--report", tmp_path / "report.xml", *how)
    cli("publish", DATASET)
    assert documents(home) == edm
    assert documents(home, "lido") == lido
    report = etree.parse(tmp_path / "report.xml").getroot()
    assert (report.tag, report.get("status")) == ("{urn:lodgw:package}report", "ingested")
    cli("import", DATASET, "--from-original")
    assert cli("publish", DATASET, "--json").json["unchanged"] == 2


def test_a_package_comes_from_a_url(made, cli):
    with loopback(lambda request: made[0].read_bytes()) as server:
        assert cli("package", "ingest", DATASET, f"{server.url}/p.zip", "--json").json["items"] == 2
    assert cli("publish", DATASET, "--json").json["source"] == "p.zip"


def test_the_next_import_may_be_any_zip(made, cli, tmp_path):
    cli("package", "ingest", DATASET, made[0])
    with zipfile.ZipFile(tmp_path / "export.zip", "w") as archive:
        archive.write(write_lido(tmp_path / "works.xml", works(5, 6, 7)), "works.xml")
    assert cli("import", DATASET, tmp_path / "export.zip", "--json").json["items"] == 3


def test_a_user_reaches_no_file_of_the_server(made, home):
    with pytest.raises(ForbiddenError):
        ingest_package(make_user(home, "anna", "annotator"), DATASET, str(made[0]), IngestOptions())


def test_native_lido_needs_no_xslt_and_keeps_its_scope(maker, cli, home, tmp_path):
    publish_records(maker, works(1, 2, 2, description="Not for the public"))
    prepare(maker, DATASET, scope="no-descriptions")
    package = export_package(maker, DATASET, tmp_path / "p.zip").path
    assert zipfile.ZipFile(package).namelist() == [NATIVE, "items/2-2/native.xml", "index.xml"]
    cli("package", "ingest", DATASET, package)
    cli("publish", DATASET)
    assert documents(home) == documents(maker.home)
    assert "Not for the public" not in str(documents(home, "lido"))


@pytest.mark.parametrize("how", [[], ["--native"]])
def test_a_shipped_crosswalk_travels_too(maker, cli, home, tmp_path, request, how):
    monument = request.config.rootpath / "tests/formats/monument.xml"
    publish(maker, DATASET, Sources([monument]), PublishSettings(rights="CC0"))
    cli("package", "ingest", DATASET, export_package(maker, DATASET, tmp_path).path, *how)
    cli("publish", DATASET)
    assert documents(home) == documents(maker.home)


def test_the_same_dataset_gives_the_same_bytes(context, cli, tmp_path):
    publish_records(context, works(1, 2))
    first, second = (
        cli("package", "export", DATASET, "--out", tmp_path / name, "--json").json for name in "ab"
    )
    assert first["sha256"] == second["sha256"] == hashlib.sha256((tmp_path / "a").read_bytes()).hexdigest()
    assert "is sound" in cli("package", "verify", tmp_path / "a", "--sha256", first["sha256"]).out
    assert "checksum" in cli("package", "verify", tmp_path / "a", "--sha256", "0" * 64, expect=1).out


def including(xslt):
    return re.sub(rb"(</xsl:(stylesheet|transform)>)", rb'<xsl:include href="other.xsl"/>\1', xslt)


@pytest.mark.parametrize(
    ("changes", "with_checksums", "rule"),
    [
        ({NATIVE: lambda old: old + b" "}, False, "checksum"),
        ({XSLT: lambda old: old + b" "}, False, "checksum"),
        ({NATIVE: None}, False, "missing-file"),
        ({"../extra.xml": lambda old: b"<a/>"}, False, "unlisted-file"),
        ({"index.xml": None}, False, "bad-index"),
        ({"index.xml": lambda old: b""}, False, "bad-index"),
        ({"index.xml": lambda old: old[:-40]}, False, "bad-index"),
        ({"index.xml": lambda old: old.replace(b'version="1"', b'version="2"')}, False, "bad-index"),
        ({"index.xml": lambda old: old.replace(b'items="2"', b'items="3"')}, False, "item-count"),
        ({"index.xml": lambda old: old.replace(b'id="a b"', b'id="1"')}, False, "repeated-id"),
        ({"index.xml": lambda old: old.replace(b'"IMAGE"', b'"SMELL"')}, False, "bad-setting"),
        ({NATIVE: lambda old: old[:-3]}, True, "bad-xml"),
        ({NATIVE: lambda old: b'<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>'}, True, "bad-xml"),
        ({"items/1-1/mapped.xml": lambda old: b"<a/>"}, True, "not-mapped"),
        ({XSLT: including}, True, "refused-xslt"),
    ],
)
def test_a_tampered_package_is_refused_whole(made, cli, tmp_path, changes, with_checksums, rule):
    package = repacked(made[0], tmp_path / "p.zip", changes, with_checksums=with_checksums)
    report = etree.fromstring(
        cli("package", "ingest", DATASET, package, "--report", "-", expect=1).out.encode()
    )
    assert report.get("status") == "refused"
    assert [fault.get("rule") for fault in report.iterfind("{*}fault")] == [rule]
    assert cli("dataset", "list", "--json").json == {"datasets": []}


def test_damage_anywhere_gives_a_report(made, cli, tmp_path):
    whole = made[0].read_bytes()
    for cut in (0, 3, 200, len(whole) // 2, len(whole) - 30):
        for content in (whole[:cut], whole[:cut] + b"\xff" * 60 + whole[cut + 60 :]):
            (tmp_path / "p.zip").write_bytes(content)
            assert cli("package", "verify", tmp_path / "p.zip", "--json", expect=1).json["faults"]


def test_a_plain_import_verifies_too(made, cli, context, tmp_path):
    publish_records(context, works(7))
    package = repacked(made[0], tmp_path / "p.zip", {NATIVE: lambda old: old + b" "})
    assert "was changed" in cli("import", DATASET, package, expect=1).err
    cli("publish", DATASET)
    assert live(context.home) == {"7"}
    imported = cli("import", DATASET, made[0], "--json").json
    assert (imported["items"], imported["log_counts"]) == (2, {"package-settings": 1})


def test_jobs_ingest_an_upload_and_export_it_again(made, home, tmp_path):
    user = make_user(home, "anna", "annotator")
    jobs = []
    for package in (repacked(made[0], tmp_path / "p.zip", {NATIVE: None}), made[0]):
        with package.open("rb") as stream:
            jobs.append(submit(user, "ingest-package", {"dataset": DATASET}, [Upload("p.zip", stream)]).id)
    run_waiting_jobs(home)
    jobs.append(submit(user, "export-package", {"dataset": DATASET}).id)
    run_waiting_jobs(home)
    assert [get_job(user, each).state for each in jobs] == ["failed", "done", "done"]
    refusal, acceptance, exported = (job_file(user, each) for each in jobs)
    assert b"missing-file" in refusal.read_bytes()
    assert b'status="ingested"' in acceptance.read_bytes()
    assert NATIVE in zipfile.ZipFile(exported).namelist()
