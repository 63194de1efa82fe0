"""Filling the home folder that is stored for each format, with a row in every table."""

import dataclasses
import io
import json
from contextlib import closing, redirect_stdout, suppress
from datetime import UTC, datetime

from sqlalchemy import make_url, update

from lodgw.actions.accounts.recovery import make_password_link
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.accounts.tokens import create_token
from lodgw.actions.commands.once import once
from lodgw.actions.context import Context
from lodgw.actions.editor.drafts import keep_draft, open_editor
from lodgw.actions.editor.targets import set_bookmark
from lodgw.actions.importing.held_uploads import hold_uploads
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.jobs.kinds import find_kind
from lodgw.actions.jobs.queue import Upload, submit
from lodgw.actions.jobs.runner import run_waiting_jobs
from lodgw.actions.linking.matching import decide_values
from lodgw.actions.quality.dashboard import dashboard
from lodgw.catalog.mint import registered
from lodgw.catalog.public import outbox
from lodgw.catalog.tables.accounts import account_links
from lodgw.cli.main import main
from lodgw.errors import LodgwError
from lodgw.graph.remote.parts import Part
from lodgw.home import Home
from lodgw.plain import plain
from lodgw.settings.loading import all_sections
from tests.support import oai
from tests.support.accounts import as_user, make_user, session_secret
from tests.support.importing import save, zipped
from tests.support.installations import MAPPING
from tests.support.lido import PUBLIC_DOMAIN, lido_record, write_lido
from tests.support.loopback import Answer, loopback
from tests.support.repository import repository
from tests.support.serving import app_client
from tests.support.vocabularies import EX, MATERIALS, load

MEDALS = "museum/medals"
ODD_ID = "Ω 1901/7 é"
DRAFT = "# Unsaved.\n"
COMMAND = "a-command"
PART = Part(True, ["urn:a#graph"], {"urn:b#graph": ["<urn:s> <urn:p> 1 ."]}, {"urn:c#graph": []}, True)

_SETTINGS = {"page_size": 2, "header_page_size": 2}
# So that nothing in the sample expires.
_SETTINGS |= {"session_days": 36500, "receipt_days": 36500, "idle_hours": 876000, "keep_old_hours": 876000}
_XSL = '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">{}</xsl:stylesheet>'
_FINDS = (
    '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="find"><complexType><sequence>'
    '<element name="name"/></sequence></complexType></element></schema>'
)
# A waiting job of each kind, by what it needs besides a dataset. The defaults are stored too.
WAITING_JOBS = {
    "add-schema": {"name": "other", "main": "a.xsd"},
    "check-vocabulary": {"vocabulary": "materials"},
    "define-set": {"name": "other"},
    "delete-import": {"number": 1},
    "export": {"format": "edm"},
    "load-vocabulary": {"vocabulary": "other"},
    "remove-set": {"name": "images"},
    "remove-vocabulary": {"vocabulary": "materials"},
    "rollback": {"run": 1},
    "survey": {"what": "items"},
    **{name: {} for name in ("check", "check-links", "delete-dataset", "delete-items", "export-package")},
    **{name: {} for name in ("import", "ingest-package", "prepare", "publish", "transform", "withdraw")},
}


def fill_everything(folder):
    """Makes `folder / "home"`, and gives the secrets that its users hold."""
    save(folder / "home/lodgw.toml", "".join(_every_setting()))

    def cli(*arguments):
        with redirect_stdout(io.TextIOWrapper(io.BytesIO())):
            try:
                main(["--home", str(folder / "home"), *map(str, arguments)])
            except SystemExit as ended:
                assert not ended.code, arguments

    with closing(Home(folder / "home")) as home:
        context = Context(home)
        _add_terms_and_schemas(context, cli, folder)
        _publish_table(context, cli, folder)
        _publish_records(context, cli, folder)
        _harvest(cli)
        secrets = _add_people(context, cli)
        _add_work(context, folder)
        load(context, MATERIALS.replace("Metall", "Metalle"), title="Materials and colours")
        cli("search", "medal")
        cli("items", MEDALS, "--search", "medal")
        dashboard(context, MEDALS)
        with app_client(home) as client:
            page = oai.oai(client, verb="ListIdentifiers", metadataPrefix="edm", set="museum")
        return secrets | {"resumption": page.findtext("*/{*}resumptionToken")}


def _every_setting():
    for section in all_sections():
        yield f"\n[{section.table}]\n" if section.table else ""
        for field in dataclasses.fields(section):
            yield f"{field.name} = {json.dumps(_SETTINGS.get(field.name, field.default))}\n"


def _add_terms_and_schemas(context, cli, folder):
    cli("org", "add", "museum", "--name", "The Museum")
    load(context)
    load(context, "id,prefLabel,broader\n1,coins,\n2,denarii,1\n", "kinds", "kinds.csv", language="en")
    crosswalk = save(
        folder / "finds.xsl", _XSL.format(f'<xsl:template match="/">{lido_record("f")}</xsl:template>')
    )
    cli("schema", "add", "finds", save(folder / "finds.xsd", _FINDS), "--crosswalk", crosswalk)
    title = '<title xmlns="urn:titles"><xsl:value-of select="//*[local-name() = \'title\']"/></title>'
    titles = save(folder / "titles.xsl", _XSL.format(f'<xsl:template match="/">{title}</xsl:template>'))
    cli(
        "schema",
        "add-output",
        "titles",
        titles,
        "--namespace",
        "urn:titles",
        "--schema-url",
        "urn:titles.xsd",
    )


def _publish_table(context, cli, folder):
    """With a join, a mapping of several versions, a refused item, a tombstone and a rollback."""
    rows = [(1, "metal"), (2, "Eisenguss"), (3, "metal"), (ODD_ID, "wood")]
    table = "number,title,medium,link\n" + "".join(
        f"{id},Medal {id},{medium},https://museum.example/{n}\n" for n, (id, medium) in enumerate(rows)
    )
    makers = save(folder / "makers.csv", "number,maker\n1,Anna\n")
    cli("mapping", "upload", MEDALS, save(folder / "a.yaml", MAPPING.replace("medal}", "coin}")))
    cli("mapping", "upload", MEDALS, save(folder / "a.yaml", MAPPING), "--note", "They are medals.")
    options = [
        "--mapping",
        MEDALS,
        "--rights",
        PUBLIC_DOMAIN,
        "--language",
        "en",
        "--join",
        f"{makers} on number",
    ]
    cli("publish", MEDALS, save(folder / "medals.csv", f"{table}5,Unlinked,,\n"), *options)
    cli("mapping", "share", MEDALS)
    decide_values(context, MEDALS, "material", {"Eisenguss": f"{EX}iron"})
    cli("relation", "add", MEDALS, "1", "dc:relation", "2")
    save(folder / "medals.csv", table.replace("Medal 1", "Médaille n° 1") + "5,Unlinked,,\n")
    for command in (["publish", MEDALS, folder / "medals.csv"], ["rollback", MEDALS, 1], ["publish", MEDALS]):
        cli(*command)
    cli("withdraw", MEDALS, "--id", 3)
    cli("dataset", "edit", MEDALS, "--title", "Medals", "--description", "Cast and struck.")
    cli("prepare", MEDALS, "--accepted-by", "The director")


def _publish_records(context, cli, folder):
    """With a conflict, checked links, matched terms, sets and a deleted dataset."""
    with loopback(lambda request: Answer(b"<html>", 200 if request.path == "/page" else 404)) as server:
        links = {"record_link": f"{server.url}/page", "image": f"{server.url}/gone"}
        works = [lido_record(each, material="oak", **links) for each in ("p1", "p2", "1")]
        export = write_lido(folder / "paintings.xml", works)
        cli("import", "museum/paintings", save(folder / "a.zip", zipped({"a/b.xml": export.read_text()})))
        cli("vocab", "enrich", "museum/paintings", "--material", "materials")
        cli("publish", "museum/paintings")
        cli("links", "check", "museum/paintings")
    cli("set", "define", "images", "--title", "Images", "--type", "IMAGE", "--organisation", "museum")
    cli("set", "define", "first", "--query", "SELECT ?w { ?w dc:title 'Médaille n° 1'@en }")
    cli("set", "define", "former", "--type", "IMAGE")
    cli("set", "remove", "former")
    cli("publish", "museum/loans", write_lido(folder / "loans.xml", [lido_record("loan")]))
    cli("delete", "museum/loans", "--yes")
    cli("target", "set", "museum", "--records", 1000, "--due", "2099-12-31")


def _harvest(cli):
    with repository(3) as harbour:
        cli("import", "museum/harbour", harbour.url, "--oai", "lido")
        harbour.change("2024-02-01T00:00:00Z", r0=None, r1="Changed")
        cli("import", "museum/harbour")
    cli("schedule", "set", "museum/harbour", "30 2 * * 1", "--time-zone", "Europe/Athens")


def _add_people(context, cli):
    home = context.home
    cli("org", "add", "region", "--name", "The region", "--country", "GR", "--kind", "aggregator")
    cli("org", "edit", "museum", "--parent", "region", "--contact-email", "desk@museum.example")
    root = make_user(home, "root", site_administrator=True)
    make_user(home, "curator", "annotator", "region", manages_vocabularies=True)
    make_user(home, "invited", "viewer", password_hash="")
    with suppress(LodgwError):
        authenticate(context, "nobody", "a guess")
    curator = as_user(home, "curator")
    opened = open_editor(curator, MEDALS)
    keep_draft(curator, MEDALS, opened.token, DRAFT + opened.text, defaults={"language": "fr"})
    set_bookmark(curator, "lido", "descriptiveMetadata", marked=True)
    hold_uploads(curator, MEDALS, [Upload("held.csv", io.BytesIO(b"id\n1\n"))])
    link = make_password_link(context, "invited").url
    with home.catalog.write() as connection:
        connection.execute(update(account_links).values(expires_at=datetime(2126, 1, 1, tzinfo=UTC)))
        registered.register(
            connection, "sister", make_url("postgresql+psycopg://reader:secret@db.example/lodgw")
        )
    return {
        "token": create_token(root, "sample").secret,
        "session": session_secret(home, "curator"),
        "link": link,
    }


def _add_work(context, folder):
    """Jobs that are done, have failed and wait, a command's receipt, and a change for a remote store."""
    home, root = context.home, as_user(context.home, "root")
    submit(root, "export", {"dataset": MEDALS, "format": "csv"})
    submit(root, "rollback", {"dataset": MEDALS, "run": 999})
    run_waiting_jobs(home)
    submit(
        root, "import", {"dataset": "museum/uploaded"}, [Upload("é.csv", io.BytesIO(b"id,title\n1,a\n2,b\n"))]
    )
    for name, needed in WAITING_JOBS.items():
        parameters = find_kind(name).Parameters
        dataset = {"dataset": MEDALS} if "dataset" in parameters.__dataclass_fields__ else {}
        submit(root, name, plain(parameters(**dataset, **needed)))
    table = save(folder / "commanded.csv", "id,title\n1,Dawn\n")
    once(
        context,
        COMMAND,
        lambda: {"items": import_sources(context, "museum/commanded", [table]).items},
        retry_failed=False,
    )
    with home.catalog.write() as connection:
        outbox.stage_part(connection, PART.packed())
